#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "collinf/detail/support/checks.hpp"
#include "collinf/detail/support/vertex_set.hpp"

namespace collinf::detail {

/// Narrows a host's vertex index, refusing one that is out of range.
inline Vertex checked_vertex(std::string_view argument, std::int64_t index, Vertex vertex_count) {
  if (index < 0 || index >= vertex_count) {
    refuse("each vertex in " + std::string(argument),
           "0 or more and below " + std::to_string(vertex_count), index);
  }
  return static_cast<Vertex>(index);
}

inline void check_vertices(std::string_view argument, VertexSpan vertices, Vertex vertex_count) {
  for (const Vertex vertex : vertices) checked_vertex(argument, vertex, vertex_count);
}

inline void check_order(VertexSpan order, Vertex vertex_count) {
  check_vertices("order", order, vertex_count);
  VertexSet seen(vertex_count);
  for (const Vertex vertex : order) {
    if (seen.insert(vertex)) continue;
    throw std::invalid_argument("order must list a vertex at most once, but repeats " +
                                std::to_string(vertex));
  }
}

}  // namespace collinf::detail
