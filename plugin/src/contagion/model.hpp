#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "collinf/contagion.hpp"
#include "src/contagion/arc_lists.hpp"
#include "src/contagion/kept_sampler.hpp"
#include "src/contagion/time/timing.hpp"
#include "src/graph/build_lists.hpp"
#include "src/graph/lines.hpp"
#include "src/support/check_vertices.hpp"

namespace collinf::detail {

/// What a `Contagion` holds.
struct Model {
  Chances arcs{};                ///< In the direction of travel, sorted, without loops or repeats.
  bool is_symmetric = false;     ///< Each arc has a reverse with the same probability.
  std::vector<double> values{};  ///< Empty if each is 1.
  double total_value = 0;
  double efficacy = 1;
  std::string description{};
  /// The graph's own vertices. If edges are to be closed, the middles of its lines follow them.
  Vertex people = 0;
  bool counts_values = false;  ///< The caller gave some.
  std::optional<Lines> lines{};
  /// With a rate, times or a horizon. Outbreaks then run in time, and `arcs` only guides searches:
  /// it has the chance that each arc transmits in one illness.
  std::optional<Timing> timing{};
  KeptSampler kept_sampler{};

  [[nodiscard]] const Sampler& sampler(Monitor& monitor) const {
    return kept_sampler.of(arcs, monitor);
  }
  [[nodiscard]] bool has_contacts() const {
    return timing && timing->kind == Timing::Kind::contacts;
  }
  [[nodiscard]] Vertex size() const { return arcs.vertex_count(); }
  [[nodiscard]] double value(Vertex vertex) const { return values.empty() ? 1 : values[vertex]; }

  /// The vertices that stand for the caller's doses or closed edges.
  [[nodiscard]] VertexList doses_for(const std::string& argument, VertexSpan given) const {
    if (lines) return lines->middles_of(argument, given, people, true);
    check_distinct(argument, given, size());
    return {given.begin(), given.end()};
  }
};

inline void check_removes_vertices(const Model& model, const std::string& call) {
  if (model.lines)
    throw std::invalid_argument(
        call + " is not defined for removing edges; vaccination and simulation are");
}

/// The simple, undirected graph under a model.
inline Graph contacts_of(const Model& model, Monitor& monitor) {
  if (model.is_symmetric) return graph_from({model.arcs.offsets, model.arcs.heads});
  return graph_from(build_lists(EdgeSource(model.arcs), monitor));
}

}  // namespace collinf::detail
