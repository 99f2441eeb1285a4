#pragma once

#include "collinf/detail/graph/prices.hpp"
#include "collinf/detail/support/monitor.hpp"
#include "collinf/detail/support/vertex_set.hpp"
#include "collinf/graph.hpp"
#include "collinf/options.hpp"

namespace collinf::detail {

/// What a method is given.
struct Problem {
  const Graph& graph;  ///< Less any edges that close a cycle of kept vertices.
  const Prices& prices;
  const Options& options;
  Vertex cap;
  Monitor& monitor;
  const Graph& whole = graph;  ///< With every edge, for scores that are fixed by a definition.
};

}  // namespace collinf::detail
