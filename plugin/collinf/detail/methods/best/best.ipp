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
#include "collinf/detail/methods/best/starts.hpp"
#include "collinf/detail/methods/strategies.hpp"

namespace collinf::detail {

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
  const bool is_loose = problem.cap > usual.cap &&
                        Components(problem.graph, {}, problem.monitor).largest() > problem.cap;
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
