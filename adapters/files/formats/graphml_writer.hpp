#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/graph.hpp"
#include "files/tables/network.hpp"

namespace collinf::files {

/// A value for each vertex; NaN where it has none.
struct VertexAttribute {
  std::string_view name;
  std::vector<double> values;
  bool is_integer = false;
};

/// `rank`, the place in the order from 1, or 0 for a vertex that is not in it.
VertexAttribute ranks_in(std::span<const Vertex> order, Vertex vertex_count);

/// `rank`; and `piece`, the component that a vertex stays in, numbered from 1 by falling size, or 0
/// if it is removed.
std::vector<VertexAttribute> rank_and_piece(const Graph& graph, std::span<const Vertex> order);

std::string graphml_of(const Graph& graph, const VertexNames& names,
                       std::span<const VertexAttribute> attributes);

/// With the edges as they were listed, and their figures.
std::string graphml_of(const Network& network, bool is_directed,
                       std::span<const VertexAttribute> attributes);

}  // namespace collinf::files
