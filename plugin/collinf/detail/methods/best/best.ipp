#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/allowance/allowance_search.hpp"
#include "collinf/detail/methods/best/least_area.hpp"
#include "collinf/detail/methods/best/plan.hpp"
#include "collinf/detail/methods/best/smallest_set.hpp"
#include "collinf/detail/methods/strategies.hpp"

namespace collinf::detail {

/// With a count or budget, every method as the caller would have run it, so that `best` is behind
/// none. Under a time limit, only those that there is probably time for.
inline void add_other_starts(const Problem& problem, const Quota& effort,
                             std::vector<Answer>& starts) {
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  const bool is_limited = Allowance::is_in(options);
  Options own = is_limited ? options : Options{.seed = options.seed};
  own.schedule = Schedule::fast;
  const auto add = [&, other = Problem{graph, prices, own, cap, monitor, whole}](
                       const Strategy& strategy, double least_effort, double from, double to) {
    if (!effort.has_time_for(least_effort)) return;
    const Stage stage(other.monitor, "selecting", from, to);
    starts.push_back(solve(strategy, other).answer);
  };
  // The others never take a leaf, however cheap, before a vertex on a cycle, however dear.
  if (is_limited || !prices.are_even()) add(hda_strategy, 0, 0, 0);
  if (is_limited) add(separator_strategy, 0, 0, 0.1);
  add(bpd_strategy, BestTuning::effort_for_bpd, 0.1, 0.3);
  if (is_limited && allowed_part(problem, starts.front()).order.size() > BestTuning::few_picks) {
    add(ci_p_strategy, BestTuning::effort_for_messages, 0.3, 0.5);
    add(ci_bp_strategy, BestTuning::effort_for_messages, 0.5, 1);
  }
  if (!is_limited && options.objective == Objective::area)
    add(ci_bp_strategy, BestTuning::effort_for_area_start, 0.5, 1);
}

/// Whether a time limit may end `ci`.
inline bool is_worth_timing(const Problem& problem) {
  return problem.options.time_limit && problem.graph.edge_count() >= BestTuning::edges_for_fallback;
}

/// The order of `ci`, unless a time limit ends it first; then that of `hda`. On a dense graph `ci`
/// can take a hundred times as long, and after reinsertion the two differ by a percent or so.
inline Selection select_first_start(const Problem& problem) {
  if (!is_worth_timing(problem)) return select_ci(problem);
  const double seconds = problem.options.time_limit.value_or(0) * BestTuning::time_for_starts;
  std::optional<Selection> selection;
  problem.monitor.attempt(time_after(problem.monitor, seconds),
                          [&] { selection = select_ci(problem); });
  if (selection) return std::move(*selection);
  selection = select_hda(problem);
  selection->fell_back_on_hda = true;
  return std::move(*selection);
}

inline Selection minimize_size(const Problem& problem, const std::vector<Answer>& starts,
                               const Plan& plan) {
  VertexList set = std::min_element(starts.begin(), starts.end(), Cheaper{problem.prices})->order;
  bool is_proved = false;
  problem.monitor.attempt(plan.alarm, [&] {
    is_proved = SmallestSet(problem.graph, problem.prices, problem.cap, set, problem.options.seed,
                            problem.monitor)
                    .improve(plan.effort);
  });
  Answer answer = complete(problem.graph, problem.prices, std::move(set), problem.cap,
                           Reinsertion::size, problem.monitor);
  return finished(std::move(answer), is_proved);
}

inline Answer minimize_area(const Problem& problem, const std::vector<Answer>& starts,
                            const Plan& plan) {
  Answer best = starts.front();
  problem.monitor.attempt(plan.alarm, [&] {
    LeastArea search(problem, best);
    for (const Answer& start : starts) search.arrange(start.order);
    {
      const Stage stage(problem.monitor, "separating", 0, 0.1);
      problem.monitor.attempt(plan.effort.sooner(BestTuning::time_for_separators).end,
                              [&] { search.try_separators(); });
    }
    {
      const Stage stage(problem.monitor, "annealing", 0.1, 0.35);
      const Plan part{plan.effort.sooner(BestTuning::time_for_size),
                      plan.effort.sooner(BestTuning::most_time_for_size).end};
      search.arrange(minimize_size(problem, starts, part).order);
    }
    const Stage stage(problem.monitor, "annealing for area", 0.35, 1);
    search.solve_windows(plan.effort);
  });
  return best;
}

/// Reinsertion orders a set better from fine pieces than from coarse ones, so an order for the
/// default cap, cut short, often has less area than one sought for a looser cap. So that order is
/// found first, just as if it had been asked for, and the search for the cap goes on from it.
inline Answer minimize_area_for_loose_cap(const Problem& problem, std::vector<Answer> starts,
                                          const Plan& plan) {
  constexpr double first_share = 1 / (1 + BestTuning::effort_for_loose_cap);
  {
    const Stage stage(problem.monitor, "annealing", 0, first_share);
    const Quota effort = plan.effort.sooner(first_share);
    starts.insert(starts.begin(),
                  minimize_area(with_usual_cap(problem), starts,
                                {effort, plan.effort.sooner(std::sqrt(first_share)).end}));
  }
  for (Answer& start : starts) {
    start = complete(problem.graph, problem.prices, std::move(start.order), problem.cap,
                     Reinsertion::none, problem.monitor);
  }
  const Stage stage(problem.monitor, "annealing", first_share, 1);
  {
    // `best` is never behind the answer that `ci` gives for this cap.
    const Stage aside(problem.monitor);
    problem.monitor.attempt(is_worth_timing(problem)
                                ? plan.effort.sooner(BestTuning::time_for_starts).end
                                : std::nullopt,
                            [&] { starts.push_back(solve(ci_strategy, problem).answer); });
  }
  std::iter_swap(starts.begin(), std::min_element(starts.begin(), starts.end(),
                                                  [&](const Answer& a, const Answer& b) {
                                                    return has_less_area(a, b, problem.prices);
                                                  }));
  return minimize_area(problem, starts,
                       {plan.effort.times(BestTuning::effort_for_loose_cap).sooner(1), plan.alarm});
}

/// Calls `minimize(starts, plan)`. The first start is exactly the answer of `ci` with the caller's
/// options, or under a time limit perhaps that of `hda`.
template <class Minimize>
Selection from_starts(const Problem& problem, const Minimize& minimize) {
  Solution first;
  {
    const Stage stage(problem.monitor, "selecting", 0, 0.02);
    first = solve({select_first_start}, problem);
  }
  std::vector<Answer> starts{std::move(first.answer)};
  Plan plan = make_plan(problem, starts.front());
  {
    const Stage stage(problem.monitor, "selecting", 0.02, 0.1);
    problem.monitor.attempt(plan.effort.sooner(BestTuning::time_for_starts).end,
                            [&] { add_other_starts(problem, plan.effort, starts); });
  }
  plan.effort = plan.effort.rest();
  const Stage stage(problem.monitor, "annealing", 0.1, 1);
  Selection found = minimize(starts, plan);
  found.fell_back_on_hda = first.fell_back_on_hda;
  return found;
}

inline Selection best_within_allowance(const Problem& problem) {
  const Options& options = problem.options;
  AllowanceSearch search(problem);
  std::optional<Clock::time_point> end;
  if (options.time_limit)
    end = time_after(problem.monitor, *options.time_limit * BestTuning::time_for_starts);
  if (std::optional<Answer> answer = search.exact(end ? 1 : options.effort, end)) {
    return finished(std::move(*answer), true);
  }
  return from_starts(problem, [&](const std::vector<Answer>& starts, const Plan& plan) {
    Answer answer = search.heuristic(starts, plan.effort, plan.alarm);
    return finished(std::move(answer), search.is_proved());
  });
}

inline Selection best_for_area(const Problem& problem) {
  const Problem usual = with_usual_cap(problem);
  const bool is_loose = problem.cap > usual.cap;
  return from_starts(is_loose ? usual : problem,
                     [&](const std::vector<Answer>& starts, const Plan& plan) {
                       Answer answer = is_loose ? minimize_area_for_loose_cap(problem, starts, plan)
                                                : minimize_area(problem, starts, plan);
                       const bool is_empty = answer.order.empty();
                       return finished(std::move(answer), is_empty);
                     });
}

inline Selection best_for_size(const Problem& problem) {
  return from_starts(problem, [&](const std::vector<Answer>& starts, const Plan& plan) {
    Selection found = minimize_size(problem, starts, plan);
    if (problem.options.reinsertion != Reinsertion::clusters) return found;
    return finished(complete_as_asked(problem, {std::move(found.order)}), found.proved_best);
  });
}

COLLINF_DECL Answer search_allowance(const Problem& problem, const std::vector<Answer>& starts,
                                     const Quota& effort) {
  return AllowanceSearch(problem).heuristic(starts, effort, effort.end);
}

COLLINF_DECL Selection select_best(const Problem& problem) {
  if (Allowance::is_in(problem.options)) return best_within_allowance(problem);
  return problem.options.objective == Objective::area ? best_for_area(problem)
                                                      : best_for_size(problem);
}

}  // namespace collinf::detail
