#pragma once

#include "src/graph/components.hpp"
#include "src/graph/cost_table.hpp"

namespace collinf::detail {

/// Makes an order end at the first point where no component exceeds the cap, extending it if it
/// stops short. Turns the components after the whole order into those at that point.
Components finish(Components components, const CostTable& costs, VertexList& order, Vertex cap,
                  Monitor& monitor);

inline Components finish(const Graph& graph, const CostTable& costs, VertexList& order, Vertex cap,
                         Monitor& monitor) {
  return finish(Components(graph, order, monitor), costs, order, cap, monitor);
}

}  // namespace collinf::detail
