#pragma once

#include "collinf/detail/graph/components.hpp"
#include "collinf/detail/graph/prices.hpp"

namespace collinf::detail {

/// Makes an order end at the first point where no component exceeds the cap, extending it if it
/// stops short. Turns the components after the whole order into those at that point.
COLLINF_DECL Components finish(Components components, const Prices& prices, VertexList& order,
                               Vertex cap, Monitor& monitor);

inline Components finish(const Graph& graph, const Prices& prices, VertexList& order, Vertex cap,
                         Monitor& monitor) {
  return finish(Components(graph, order, monitor), prices, order, cap, monitor);
}

}  // namespace collinf::detail

#if COLLINF_DEFINITIONS
#include "collinf/detail/stages/finish.ipp"
#endif
