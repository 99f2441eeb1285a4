#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "src/methods/best/operator.hpp"

// Before the driver runs: a first answer, and the quota that the options ask for.

namespace collinf::detail {

/// When a share of the time limit has passed, if there is one.
inline std::optional<Clock::time_point> time_at(const Problem& problem, double share) {
  if (!problem.options.time_limit) return {};
  return time_after(problem.monitor, *problem.options.time_limit * share);
}

/// The order of `ci`, unless half of a time limit ends it first; then that of `hda`. On a dense
/// graph `ci` can take a hundred times as long, and after reinsertion they differ by a percent or
/// so.
inline Selection select_first_start(const Problem& problem) {
  // With fewer edges `ci` takes a few hundredths of a second, so it is always worth waiting for.
  constexpr std::size_t many_edges = 50'000;
  std::optional<Selection> selection;
  problem.monitor.attempt(
      problem.graph.edge_count() >= many_edges ? time_at(problem, 0.5) : std::nullopt,
      [&] { selection = select_ci(problem); });
  if (selection) return std::move(*selection);
  selection = select_hda(problem);
  selection->fell_back_on_hda = true;
  return std::move(*selection);
}

/// The number of chains and their length each grow as the square root of the effort, so that many
/// cores finish sooner with the same answer. Chains come in pairs, and over 64 would outnumber the
/// cores.
inline Quota quota_for_effort(double effort) {
  const double pairs = std::clamp(std::floor(std::sqrt(effort)), 1.0, 32.0);
  return {effort / pairs, 2 * static_cast<std::size_t>(pairs)};
}

/// Under a time limit, estimates the effort that fits by `one` run of something, of which effort 1
/// takes so many. Time is also kept back for one more.
inline Quota quota_for(const Problem& problem, Clock::duration one, double runs) {
  const std::optional<Clock::time_point> end = time_at(problem, 0.98);
  if (!end) return quota_for_effort(problem.options.effort);
  const std::chrono::duration<double> left = *end - one - Clock::now();
  return {left / (runs * (one + Clock::duration(1))),
          std::max<std::size_t>(2, problem.monitor.threads()), *end - one};
}

/// The same by a reinsertion of `first`, which the answer will need too.
inline Quota quota_for(const Problem& problem, const Removals& first) {
  const Clock::time_point before = Clock::now();
  if (problem.options.time_limit)
    complete(problem.graph, problem.costs, first.order, problem.cap, Reinsertion::size,
             problem.monitor);
  return quota_for(problem, Clock::now() - before, 700);
}

/// Calls `search(first, whole)` with the first start and the call's whole quota.
template <class Search>
Selection from_first_start(const Problem& problem, const Search& search) {
  Selection first;
  {
    const Stage stage(problem.monitor, "selecting", 0, 0.02);
    first = solve({select_first_start}, problem);
  }
  const Stage stage(problem.monitor, "annealing", 0.02, 1);
  Random random(problem.options.seed);
  const bool fell_back_on_hda = first.fell_back_on_hda;
  const Removals start = std::move(first).removals();
  Selection found = search(start, {quota_for(problem, start), random, problem.monitor});
  found.fell_back_on_hda = fell_back_on_hda;
  return found;
}

}  // namespace collinf::detail
