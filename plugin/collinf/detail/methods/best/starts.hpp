#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/plan.hpp"
#include "collinf/detail/methods/strategies.hpp"

// `best` improves on *starts*, which are the answers of the other methods.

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

}  // namespace collinf::detail
