#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "collinf/detail/stages/annealing/kernel.hpp"
#include "collinf/detail/support/random.hpp"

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

/// A valid set of a kernel.
COLLINF_DECL VertexList separate(const Kernel& kernel, double work, Random& random,
                                 Monitor& monitor);

/// A valid set of a kernel that draws on the boundaries of an old one and of a new partition.
COLLINF_DECL VertexList separate_again(const Kernel& kernel, VertexSpan old, double work,
                                       Random& random, Monitor& monitor);

/// A valid set of a graph.
COLLINF_DECL VertexList separate(const Graph& graph, const Prices& prices, Vertex cap,
                                 Random& random, Monitor& monitor);

}  // namespace collinf::detail

#if COLLINF_DEFINITIONS
#include "collinf/detail/methods/separator/separator.ipp"
#endif
