#pragma once

#include <string>
#include <string_view>

#include "collinf/detail/item_error.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

inline void check_vertices(std::string_view argument, VertexSpan vertices, Vertex vertex_count) {
  for (const Vertex vertex : vertices) checked_vertex(argument, vertex, vertex_count);
}

inline void check_distinct(std::string_view argument, VertexSpan vertices, Vertex vertex_count) {
  check_vertices(argument, vertices, vertex_count);
  VertexSet seen(vertex_count);
  for (const Vertex vertex : vertices) {
    if (seen.insert(vertex)) continue;
    throw VertexError(std::string(argument) + " must list a vertex at most once, but repeats ",
                      vertex, "");
  }
}

}  // namespace collinf::detail
