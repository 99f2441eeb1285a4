#pragma once

#include <optional>
#include <string>
#include <vector>

#include "collinf/options.hpp"
#include "src/graph/cost_table.hpp"
#include "src/graph/lines.hpp"

namespace collinf::detail {

/// A question about edges, values or sources as one about the vertices of a graph, its *nodes*. The
/// caller's vertices come first, and then the middles of its lines, if edges are to be removed.
///
/// With edges, each middle has size 0 and all other nodes are kept, so removing a node removes a
/// line. Values become whole sizes in `costs`. So the searches for vertices serve both as they are.
struct Structure {
  /// Throws `std::invalid_argument`.
  Structure(const EdgeSource& edges, const Options& options, Monitor& monitor);

  /// For vertices or edges, as the caller numbers them.
  [[nodiscard]] VertexList nodes_of(const std::string& argument, VertexSpan items) const;
  [[nodiscard]] VertexList items_of(VertexList nodes) const;
  /// The first node that is an item; all later ones are too.
  [[nodiscard]] Vertex first_item() const { return removes_edges ? vertex_count : 0; }
  [[nodiscard]] Vertex item_count() const { return graph.vertex_count() - first_item(); }
  [[nodiscard]] double total_cost() const;

  /// The cap as a value: that which is asked for, or the default, which rises to what is possible.
  [[nodiscard]] double cap_for(const Options& options, Monitor& monitor) const;
  /// The cap for the sizes in `costs`.
  [[nodiscard]] Vertex size_within(double value) const;

  Vertex vertex_count;
  bool removes_edges;
  bool has_values;
  bool has_costs;
  std::optional<VertexList> sources;
  Lines lines;
  Graph graph;
  std::vector<double> values;  ///< Of all nodes.
  double total_value = 0;
  double size_of_one = 1;  ///< The searches need whole sizes, which are the values times this.
  CostTable costs;
};

}  // namespace collinf::detail
