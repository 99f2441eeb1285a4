#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "collinf/detail/graph/components.hpp"
#include "collinf/detail/methods/best/annealer.hpp"

namespace collinf::detail {

/// A geometric fall in temperature.
struct Cooling {
  double from;
  double to;
  std::size_t rounds;

  [[nodiscard]] double at(std::size_t round) const {
    return from * std::pow(to / from, share(round, rounds));
  }
};

inline std::size_t scaled(double effort, std::size_t work) {
  return static_cast<std::size_t>(std::ceil(effort * static_cast<double>(work)));
}

/// A valid set no larger than either of two. Removing what they share splits the graph into
/// independent parts, and each part takes the set that is smaller there; the first on a tie.
inline VertexList combine(const Graph& graph, VertexSpan first, VertexSpan second,
                          Monitor& monitor) {
  const VertexSet in_second(graph.vertex_count(), second);
  VertexList result;
  for (const Vertex vertex : first) {
    if (in_second.contains(vertex)) result.push_back(vertex);
  }
  Components parts(graph, result, monitor);
  std::vector<std::int32_t> surplus(graph.vertex_count());
  for (const Vertex vertex : first) ++surplus[parts.sets().find(vertex)];
  for (const Vertex vertex : second) --surplus[parts.sets().find(vertex)];
  for (const bool takes_second : {false, true}) {
    for (const Vertex vertex : takes_second ? second : first) {
      const bool second_is_smaller = surplus[parts.sets().find(vertex)] > 0;
      if (!parts.is_removed(vertex) && second_is_smaller == takes_second) result.push_back(vertex);
    }
  }
  return result;
}

/// Anneals from a valid set and returns the smallest seen.
///
/// Most hubs never come near to being put back. So each epoch starts with a few rounds on the whole
/// kernel, then fixes the vertices that were stuck, which folds much of the graph away, and runs
/// the rest on what remains.
inline VertexList anneal(const Graph& graph, VertexSpan start, Vertex cap, Cooling cooling,
                         std::uint64_t seed, Monitor& monitor) {
  constexpr std::size_t open_rounds = 5;
  constexpr std::size_t epoch_rounds = 100;
  Random seeds(seed);
  const Kernel whole(graph, {}, cap, monitor);
  VertexList current = whole.lift(whole.project(start));
  VertexList best = current;
  std::size_t round = 0;
  // Returns the stuck vertices.
  const auto run = [&](const Kernel& kernel, std::size_t rounds) {
    Annealer chain(kernel, kernel.project(current), seeds.next());
    VertexList smallest = chain.removed();
    for (const std::size_t end = std::min(round + rounds, cooling.rounds); round < end; ++round) {
      chain.run_round(cooling.at(round), monitor);
      if (chain.removed().size() <= smallest.size()) smallest = chain.removed();
    }
    current = kernel.lift(chain.removed());
    best = combine(graph, kernel.lift(smallest), best, monitor);
    return kernel.lift(chain.stuck());
  };
  while (round < cooling.rounds && whole.graph().vertex_count() > 0) {
    const VertexList stuck = run(whole, open_rounds);
    if (round < cooling.rounds) run(Kernel(graph, stuck, cap, monitor), epoch_rounds - open_rounds);
    monitor.report(share(round, cooling.rounds));
  }
  return best;
}

}  // namespace collinf::detail
