#pragma once

#include <utility>

#include "collinf/detail/methods/strategies.hpp"
#include "collinf/detail/stages/highest_degree.hpp"
#include "collinf/detail/stages/stopping.hpp"

namespace collinf::detail {

COLLINF_DECL Selection select_hda(const Problem& problem) {
  StopRule stop(problem);
  VertexList order =
      by_highest_degree(problem.whole, problem.prices, VertexSet(problem.graph.vertex_count()), 1,
                        problem.monitor, [&](VertexSpan so_far) { return stop.is_met(so_far); });
  return {.order = std::move(order), .pieces = stop.take_pieces()};
}

}  // namespace collinf::detail
