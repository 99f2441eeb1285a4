#pragma once

#include <utility>

#include "collinf/detail/methods/strategies.hpp"
#include "collinf/detail/stages/cap_watch.hpp"
#include "collinf/detail/stages/highest_degree.hpp"

namespace collinf::detail {

COLLINF_DECL Selection select_hda(const Problem& problem) {
  CapWatch watch(problem);
  VertexList order =
      by_highest_degree(problem.whole, problem.prices, VertexSet(problem.graph.vertex_count()), 1,
                        problem.monitor, [&](VertexSpan so_far) { return watch.may_stop(so_far); });
  return {.order = std::move(order), .pieces = watch.take_pieces()};
}

}  // namespace collinf::detail
