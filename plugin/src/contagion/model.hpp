#pragma once

#include <string>
#include <vector>

#include "collinf/contagion.hpp"
#include "src/contagion/arc_lists.hpp"
#include "src/graph/build_lists.hpp"

namespace collinf::detail {

/// What a `Contagion` holds.
struct Model {
  Chances arcs{};                ///< In the direction of travel, sorted, without loops or repeats.
  bool is_symmetric = false;     ///< Each arc has a reverse with the same probability.
  std::vector<double> values{};  ///< Empty if each is 1.
  double total_value = 0;
  double efficacy = 1;
  std::string description{};

  [[nodiscard]] Vertex size() const { return arcs.vertex_count(); }
  [[nodiscard]] double value(Vertex vertex) const { return values.empty() ? 1 : values[vertex]; }
};

/// The simple, undirected graph under a model.
inline Graph contacts_of(const Model& model, Monitor& monitor) {
  if (model.is_symmetric) return graph_from({model.arcs.offsets, model.arcs.heads});
  return graph_from(build_lists(EdgeSource(model.arcs), monitor));
}

}  // namespace collinf::detail
