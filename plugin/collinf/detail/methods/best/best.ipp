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

inline Answer minimize_size(const Problem& problem, const std::vector<Answer>& starts,
                            const Plan& plan) {
  VertexList set = std::min_element(starts.begin(), starts.end(), Cheaper{problem.prices})->order;
  problem.monitor.attempt(plan.alarm, [&] {
    SmallestSet(problem.graph, problem.prices, problem.cap, set, problem.options.seed,
                problem.monitor)
        .improve(plan.effort);
  });
  return complete(problem.graph, problem.prices, std::move(set), problem.cap, Reinsertion::size,
                  problem.monitor);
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

/// The order of `ci`, unless a time limit ends it first; then that of `hda`. On a dense graph `ci`
/// can take a hundred times as long, and after reinsertion the two differ by a percent or so.
inline Selection select_first_start(const Problem& problem) {
  const std::optional<double> limit = problem.options.time_limit;
  if (!limit || problem.graph.edge_count() < BestTuning::edges_for_fallback)
    return select_ci(problem);
  std::optional<Selection> selection;
  problem.monitor.attempt(time_after(problem.monitor, *limit * BestTuning::time_for_starts),
                          [&] { selection = select_ci(problem); });
  if (selection) return std::move(*selection);
  selection = select_hda(problem);
  selection->fell_back_on_hda = true;
  return std::move(*selection);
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
  Answer answer = minimize(starts, plan);
  return {.order = std::move(answer.order),
          .largest = std::move(answer.largest),
          .fell_back_on_hda = first.fell_back_on_hda};
}

inline Selection best_within_allowance(const Problem& problem) {
  const Options& options = problem.options;
  AllowanceSearch search(problem);
  std::optional<Clock::time_point> end;
  if (options.time_limit)
    end = time_after(problem.monitor, *options.time_limit * BestTuning::time_for_starts);
  if (std::optional<Answer> answer = search.exact(end ? 1 : options.effort, end)) {
    return {.order = std::move(answer->order), .largest = std::move(answer->largest)};
  }
  return from_starts(problem, [&](const std::vector<Answer>& starts, const Plan& plan) {
    return search.heuristic(starts, plan.effort, plan.alarm);
  });
}

inline Selection best_for_cap(const Problem& problem) {
  return from_starts(problem, [&](const std::vector<Answer>& starts, const Plan& plan) {
    if (problem.options.objective == Objective::area) return minimize_area(problem, starts, plan);
    Answer answer = minimize_size(problem, starts, plan);
    if (problem.options.reinsertion != Reinsertion::clusters) return answer;
    return complete_as_asked(problem, {std::move(answer.order)});
  });
}

COLLINF_DECL Answer search_allowance(const Problem& problem, const std::vector<Answer>& starts,
                                     const Quota& effort) {
  return AllowanceSearch(problem).heuristic(starts, effort, effort.end);
}

COLLINF_DECL Selection select_best(const Problem& problem) {
  return Allowance::is_in(problem.options) ? best_within_allowance(problem) : best_for_cap(problem);
}

}  // namespace collinf::detail
