#pragma once

#include "collinf/detail/support/monitor.hpp"
#include "collinf/detail/support/vertex_set.hpp"
#include "collinf/graph.hpp"
#include "collinf/options.hpp"

namespace collinf::detail {

/// What a method is given.
struct Problem {
  const Graph& graph;
  const Options& options;
  Vertex cap;
  Monitor& monitor;
};

}  // namespace collinf::detail
