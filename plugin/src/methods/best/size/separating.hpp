#pragma once

#include "src/methods/best/operator.hpp"
#include "src/methods/best/size/smallest_set.hpp"
#include "src/methods/separator/separator.hpp"

// Annealing moves a few vertices at a time, so it cannot shift a cut to a distant bottleneck. A
// multilevel separator can.

namespace collinf::detail {

inline void separate_quickly(SmallestSet& best, const Turn& turn) {
  const Kernel& kernel = best.kernel;
  best.offer(kernel.lift(separate(kernel, light_work(kernel), turn.random, turn.monitor)));
}

/// Combines the incumbent's boundaries with those of a new separator. With under six pieces the two
/// seldom have a stretch of boundary to exchange, so then every second chain starts afresh.
inline VertexList cross_with_separator(const SmallestSet& best, const Turn& turn) {
  const Kernel& kernel = best.kernel;
  if (kernel.cap() > best.problem.graph.vertex_count() / 6 && turn.chain % 2 == 1) {
    return kernel.lift(separate(kernel, 1, turn.random, turn.monitor));
  }
  return kernel.lift(
      separate_again(kernel, kernel.project(best.set), 1, turn.random, turn.monitor));
}

}  // namespace collinf::detail
