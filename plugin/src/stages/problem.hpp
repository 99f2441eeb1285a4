#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "collinf/graph.hpp"
#include "collinf/options.hpp"
#include "src/graph/arcs.hpp"
#include "src/graph/cost_table.hpp"
#include "src/support/monitor.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// The `Options` that steer a method, with the question's defaults filled in.
struct Settings {
  Method method = Method::ci;
  std::int64_t radius = 2;
  std::optional<double> max_component{};
  std::optional<std::int64_t> count{};
  Stop stop = Stop::size;
  Reinsertion reinsertion = Reinsertion::size;
  std::uint64_t seed = 0;
  double effort = 1;
  Objective objective = Objective::size;
  Schedule schedule = Schedule::fast;
  std::optional<double> mu{};
  double beta = 0.99;  ///< The paper's.
  std::optional<double> gamma{};
  std::optional<double> budget{};
  std::optional<double> time_limit{};
  /// The time that `best` may take, in runs of `separator`. Effort shortens its annealing, but each
  /// of its other searches takes a few such runs at the least, and is left out if there is no room.
  double room = HUGE_VAL;
  std::int64_t size_of_one = 1;  ///< The size in the `CostTable` that stands for a value of 1.
};

/// What a method is given.
struct Problem {
  const Graph& graph;  ///< Less any edges that close a cycle of kept vertices.
  const CostTable& costs;
  const Settings& options;
  Vertex cap;
  Monitor& monitor;
  const Graph& whole = graph;  ///< With every edge, for scores that are fixed by a definition.
  Arcs arcs = whole;           ///< Along which `ci` and `hda` count.
};

}  // namespace collinf::detail
