#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "collinf/adjacency.hpp"
#include "collinf/detail/checks.hpp"

namespace collinf::detail {

/// A refusal that is about one vertex or edge, which a host can put in its own terms.
class ItemError : public std::invalid_argument {
 public:
  [[nodiscard]] std::string with_name(const std::string& name) const {
    return std::string(what()).replace(place_, length_, name);
  }

 protected:
  ItemError(const std::string& before, const std::string& item, const std::string& after)
      : std::invalid_argument(before + item + after), place_(before.size()), length_(item.size()) {}

 private:
  std::size_t place_;
  std::size_t length_;
};

/// The name takes the place of the vertex's number.
class VertexError : public ItemError {
 public:
  VertexError(const std::string& before, Vertex vertex, const std::string& after)
      : ItemError(before, std::to_string(vertex), after), vertex_(vertex) {}

  [[nodiscard]] Vertex vertex() const { return vertex_; }

 private:
  Vertex vertex_;
};

/// The name, such as "row 4", takes the place of "edge 3". Edges count from 0, as they are listed.
class EdgeError : public ItemError {
 public:
  EdgeError(const std::string& before, std::size_t edge, const std::string& after)
      : ItemError(before, "edge " + std::to_string(edge), after), edge_(edge) {}

  [[nodiscard]] std::size_t edge() const { return edge_; }

 private:
  std::size_t edge_;
};

/// Narrows a host's vertex index, refusing one that is out of range.
inline Vertex checked_vertex(std::string_view argument, std::int64_t index, Vertex vertex_count) {
  if (index < 0 || index >= vertex_count) {
    refuse("each vertex in " + std::string(argument),
           "0 or more and below " + std::to_string(vertex_count), index);
  }
  return static_cast<Vertex>(index);
}

}  // namespace collinf::detail
