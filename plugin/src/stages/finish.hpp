#pragma once

#include "src/graph/components.hpp"
#include "src/graph/cost_table.hpp"

namespace collinf::detail {

/// Makes an order end at the first point where no component exceeds the cap, extending it if it
/// stops short. Turns the components after the whole order into those at that point.
///
/// To extend it, oversized components with a cycle lose their vertices of highest degree, and the
/// oversized trees that are left are then cut. Those cuts are the fewest possible if all costs are
/// equal and no vertex is kept. Otherwise they are greedy.
Components finish(Components components, const CostTable& costs, VertexList& order, Vertex cap,
                  Monitor& monitor);

inline Components finish(const Graph& graph, const CostTable& costs, VertexList& order, Vertex cap,
                         Monitor& monitor) {
  return finish(Components(graph, order, monitor), costs, order, cap, monitor);
}

}  // namespace collinf::detail
