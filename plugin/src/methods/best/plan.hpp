#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "src/methods/best/operator.hpp"
#include "src/methods/separator/separator.hpp"

// Before the driver runs: a first answer, and the quota that the options ask for.

namespace collinf::detail {

/// When a share of the time limit has passed, if there is one.
inline std::optional<Clock::time_point> time_at(const Problem& problem, double share) {
  if (!problem.options.time_limit) return {};
  return time_after(problem.monitor, *problem.options.time_limit * share);
}

/// With fewer edges a start takes a few hundredths of a second, so it is always worth waiting for.
inline bool is_large(const Graph& graph) { return graph.edge_count() >= 50'000; }

/// The order of `ci`, unless 40% of a time limit ends it first; then that of `hda`. On a dense
/// graph `ci` can take a hundred times as long, and after reinsertion they differ by a percent or
/// so.
inline Selection select_first_start(const Problem& problem) {
  std::optional<Selection> selection;
  problem.monitor.attempt(is_large(problem.graph) ? time_at(problem, 0.4) : std::nullopt,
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
///
/// A call with a time limit uses every thread, so it gets a chain for each, and at least two.
inline Quota quota_for(const Problem& problem, Clock::duration one, double runs) {
  const std::optional<Clock::time_point> end = time_at(problem, 0.98);
  if (!end) return quota_for_effort(problem.options.effort);
  const std::chrono::duration<double> left = *end - one - Clock::now();
  return {left / (runs * (one + Clock::duration(1))),
          std::max<std::size_t>(2, problem.monitor.threads()), *end - one};
}

/// Calls `search(first, whole)` with the first start and the call's whole quota, unless a time
/// limit leaves no room for more than that start.
///
/// There must be an answer to return, so the first start is always completed, even past the limit.
template <class Search>
Selection from_first_start(const Problem& problem, const Search& search) {
  // So many reinsertions take as long as effort 1, and a few as long as the shortest search.
  constexpr double reinsertions = 700;
  constexpr int fewest_reinsertions = 3;
  constexpr Strategy strategy{select_first_start};
  Selection first;
  Clock::duration reinsertion{};
  {
    const Stage stage(problem.monitor, "selecting", 0, 0.02);
    if (problem.options.time_limit) {
      first = select(strategy, problem);
      const Clock::time_point before = Clock::now();
      first = refine(strategy, problem, std::move(first));
      reinsertion = Clock::now() - before;
    } else {
      first = solve(strategy, problem);
    }
  }
  const Stage stage(problem.monitor, "annealing", 0.02, 1);
  Random random(problem.options.seed);
  const bool fell_back_on_hda = first.fell_back_on_hda;
  const Removals start = std::move(first).removals();
  const std::optional<Clock::time_point> end = time_at(problem, 1);
  const bool is_late =
      end && is_large(problem.graph) && Clock::now() + fewest_reinsertions * reinsertion > *end;
  Selection found =
      is_late
          ? finished(start, false)
          : search(start, {quota_for(problem, reinsertion, reinsertions), random, problem.monitor});
  found.fell_back_on_hda = fell_back_on_hda;
  return found;
}

/// Puts back whatever fits under the cap, the lowest index first.
inline VertexList greedy_separator(const Problem& problem, Vertex cap) {
  const CostTable& costs = problem.costs;
  VertexList set = all_but(problem.graph, {});
  std::erase_if(set, [&](Vertex vertex) { return costs.is_kept(vertex); });
  Components pieces(problem.graph, set, problem.monitor);
  Buffer<std::uint64_t> sizes(problem.graph.vertex_count());
  pieces.sets().for_each_root(
      problem.monitor, [&](Vertex vertex, Vertex root) { sizes[root] += costs.size(vertex); });
  std::erase_if(set, [&](Vertex vertex) {
    std::uint64_t size = sizes[vertex];
    for (const Vertex root : pieces.roots_beside(vertex)) size += sizes[root];
    problem.monitor.tick(problem.graph.degree(vertex));
    if (size <= cap) sizes[pieces.put_back(vertex)] = size;
    return size <= cap;
  });
  return set;
}

/// The first start where vertices have sizes: a separator, unless it would take most of a time
/// limit.
inline std::optional<VertexList> first_separator(const Problem& problem, Vertex cap,
                                                 Random& random) {
  const Stage aside(problem.monitor);
  std::optional<VertexList> set;
  problem.monitor.attempt(is_large(problem.graph) ? time_at(problem, 0.7) : std::nullopt, [&] {
    set = separate(problem.graph, problem.costs, cap, random, problem.monitor);
  });
  return set;
}

}  // namespace collinf::detail
