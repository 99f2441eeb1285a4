#pragma once

#include <optional>

#include "collinf/detail/monitor.hpp"
#include "collinf/detail/vertex_set.hpp"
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

/// What a method returns. The order may stop short of the cap or run past it.
struct Selection {
  VertexList order{};
  bool is_final = false;  ///< The order is already an answer, and must not be rearranged.
  bool converged = true;
  std::optional<double> mu{};
};

}  // namespace collinf::detail
