#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "src/stages/annealing/kernel.hpp"
#include "src/support/random.hpp"

// `separator` merges vertices into ever larger clusters, divides the coarsest graph into pieces
// within the cap, and anneals their boundaries at each level on the way back. multilevel.hpp tells
// why that finds bottlenecks, and hypergraph.hpp how the cost of a cut stays exact. The steps are:
//
// kernel -> hypergraph -> multilevel partition -> the vertices of the cut nets -> polishing
//
// The parameter `work` is the number of moves to try at each level of coarsening, per vertex and
// edge of the kernel. Moves are tried only on the boundaries between pieces, so the time is near
// linear whether the boundaries are short or long.

namespace collinf::detail {

/// The `work` for a quick run. It falls once the kernel outgrows the cache and moves get slower.
inline double light_work(const Kernel& kernel) {
  const std::size_t size = kernel.graph().vertex_count() + kernel.graph().edge_count();
  return 0.5 * std::min(1.0, std::sqrt(share(400'000, size)));
}

/// A valid set of a kernel.
VertexList separate(const Kernel& kernel, double work, Random& random, Monitor& monitor);

/// A valid set of a kernel that draws on the boundaries of an old one and of a new partition.
VertexList separate_again(const Kernel& kernel, VertexSpan old, double work, Random& random,
                          Monitor& monitor);

/// A valid set of a graph.
VertexList separate(const Graph& graph, const CostTable& costs, Vertex cap, Random& random,
                    Monitor& monitor);

}  // namespace collinf::detail
