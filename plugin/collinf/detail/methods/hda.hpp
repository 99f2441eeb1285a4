#pragma once

#include <utility>

#include "collinf/detail/stages/cap_watch.hpp"
#include "collinf/detail/stages/highest_degree.hpp"
#include "collinf/detail/stages/strategy.hpp"

namespace collinf::detail {

inline Selection select_hda(const Problem& problem) {
  CapWatch watch(problem);
  VertexList order =
      by_highest_degree(problem.whole, problem.prices, VertexSet(problem.graph.vertex_count()), 1,
                        problem.monitor, [&](VertexSpan so_far) { return watch.may_stop(so_far); });
  return {.order = std::move(order), .pieces = watch.take_pieces()};
}

inline constexpr Strategy hda_strategy{select_hda};

}  // namespace collinf::detail
