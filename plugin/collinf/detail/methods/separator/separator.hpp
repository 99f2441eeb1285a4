#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/detail/methods/separator/multilevel.hpp"
#include "collinf/detail/methods/separator/nets.hpp"
#include "collinf/detail/stages/annealing/anneal.hpp"
#include "collinf/detail/stages/strategy.hpp"

// kernel -> hypergraph -> multilevel partition -> the vertices of the cut nets -> polishing
//
// *Work* is in moves tried at each level, for each vertex and edge of the kernel. Moves are tried
// only along the boundaries, so the time is near linear whether those are short or long.

namespace collinf::detail {

/// Less for a kernel that outgrows the cache, where each move takes longer.
inline double light_work(const Kernel& kernel) {
  const std::size_t size = kernel.graph().vertex_count() + kernel.graph().edge_count();
  return 0.5 * std::min(1.0, std::sqrt(share(400'000, size)));
}

/// Anneals a kernel's set briefly, which undoes the chance in how edges were given to nets.
inline VertexList polish(const Kernel& kernel, VertexList set, double work, Random& random,
                         Monitor& monitor) {
  const Graph& graph = kernel.graph();
  const std::size_t length = pass_length(graph, set);
  // Each round reads the whole graph, which is most of the time where the set is small.
  const std::size_t rounds = 30 * length < graph.vertex_count() ? 4 : 8;
  const double tries = 2 * work * share(graph.vertex_count() + graph.edge_count(), length);
  const auto passes = static_cast<int>(std::clamp(tries / static_cast<double>(rounds), 8.0, 200.0));
  // The denser the graph, the more neighbours a move must evict.
  const double hottest = std::clamp(share(graph.edge_count(), graph.vertex_count()) / 4, 0.3, 3.0);
  return anneal_kernel(kernel, std::move(set), {hottest, 0.1}, rounds, passes, random.next(),
                       monitor);
}

/// A valid set of a kernel.
inline VertexList separate(const Kernel& kernel, double work, Random& random, Monitor& monitor) {
  const Nets nets(kernel, {}, random, monitor);
  Multilevel search(nets.hypergraph(), kernel.cap(), work, random.next(), monitor);
  return polish(kernel, nets.set(search.create().labels), work, random, monitor);
}

/// A valid set of a kernel that draws on the boundaries of an old one and of a new partition.
inline VertexList separate_again(const Kernel& kernel, VertexSpan old, double work, Random& random,
                                 Monitor& monitor) {
  const Nets nets(kernel, old, random, monitor);
  Multilevel search(nets.hypergraph(), kernel.cap(), work, random.next(), monitor);
  const Multilevel::Scored own = search.scored(nets.labels(old, monitor));
  const Multilevel::Scored rival = search.create();
  return polish(kernel, nets.set(search.cross(own, rival).labels), work, random, monitor);
}

/// A valid set of a graph.
inline VertexList separate(const Graph& graph, const Prices& prices, Vertex cap, Random& random,
                           Monitor& monitor) {
  const Kernel kernel(graph, prices, {}, cap, monitor);
  return kernel.lift(separate(kernel, light_work(kernel), random, monitor));
}

inline Selection select_separator(const Problem& problem) {
  const Stage stage(problem.monitor, "separating", 0, 1);
  Random random(problem.options.seed);
  return {separate(problem.graph, problem.prices, problem.cap, random, problem.monitor)};
}

inline constexpr Strategy separator_strategy{select_separator, Strategy::CapUse::steers};

}  // namespace collinf::detail
