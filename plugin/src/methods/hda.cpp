#include <utility>

#include "src/methods/strategies.hpp"
#include "src/stages/highest_degree.hpp"
#include "src/stages/stopping.hpp"

namespace collinf::detail {

Selection select_hda(const Problem& problem) {
  StopRule stop(problem);
  VertexList order =
      by_highest_degree(problem.whole, problem.costs, VertexSet(problem.graph.vertex_count()), 1,
                        problem.monitor, [&](VertexSpan so_far) { return stop.is_met(so_far); });
  return {.order = std::move(order), .pieces = stop.take_pieces()};
}

}  // namespace collinf::detail
