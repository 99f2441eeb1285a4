#include "src/methods/strategies.hpp"
#include "src/stages/highest_degree.hpp"
#include "src/stages/stopping.hpp"

namespace collinf::detail {

Selection select_hda(const Problem& problem) {
  StopRule stop(problem);
  Selection selection;
  if (!stop.is_met({})) {
    by_highest_degree(
        {problem.arcs, VertexSet(problem.graph.vertex_count()), problem.monitor}, problem.costs, 1,
        [&](Vertex vertex, Vertex degree) {
          selection.add(vertex, degree);
          return !stop.is_met(selection.order);
        },
        [&](Vertex vertex) { return stop.head().can_take(vertex); });
  }
  selection.pieces = stop.take_pieces();
  return selection;
}

}  // namespace collinf::detail
