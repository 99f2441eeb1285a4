#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "collinf/adjacency.hpp"
#include "collinf/control.hpp"
#include "collinf/detail/edge_source.hpp"

namespace collinf {

class Graph;

namespace detail {
struct Layout;
inline Graph graph_from(NeighborLists lists);
}  // namespace detail

/// The compact, undirected, simple graph that every algorithm runs on. Any model of `Adjacency`
/// converts to it; make one yourself to pay for that once over several calls.
///
/// Neighbours are sorted, so no result depends on the order of the edges.
/// Throws `std::length_error` past `max_vertices` or `max_edges`.
class Graph {
 public:
  Graph() = default;

  template <Adjacency G>
  Graph(const G& graph, const Control& control = {})
      : lists_(detail::build_lists(detail::EdgeSource(graph), control)) {}

  [[nodiscard]] Vertex vertex_count() const {
    return lists_.offsets.empty() ? 0 : static_cast<Vertex>(lists_.offsets.size() - 1);
  }
  [[nodiscard]] std::size_t edge_count() const { return lists_.arcs.size() / 2; }
  [[nodiscard]] Vertex degree(Vertex vertex) const {
    return lists_.offsets[vertex + 1] - lists_.offsets[vertex];
  }
  [[nodiscard]] std::span<const Vertex> neighbors(Vertex vertex) const {
    return {lists_.arcs.data() + lists_.offsets[vertex], degree(vertex)};
  }

 private:
  friend struct detail::Layout;
  friend Graph detail::graph_from(detail::NeighborLists lists);

  detail::NeighborLists lists_;
};

namespace detail {

inline Graph graph_from(NeighborLists lists) {
  Graph graph;
  graph.lists_ = std::move(lists);
  return graph;
}

/// A model of `Adjacency` that has to be converted. Each public function has an overload for these,
/// because an implicit conversion would not know the call's threads and hooks.
template <class G>
concept OwnGraph = Adjacency<G> && !std::derived_from<G, Graph>;

/// The graph's flat arrays, for loops that run over arcs or prefetch.
struct Layout {
  explicit Layout(const Graph& graph) : offsets(graph.lists_.offsets), arcs(graph.lists_.arcs) {}

  std::span<const std::uint32_t> offsets;
  std::span<const Vertex> arcs;
};

}  // namespace detail

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
