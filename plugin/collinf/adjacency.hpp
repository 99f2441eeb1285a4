#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>

namespace collinf {

/// A vertex index, from 0 to the vertex count less one.
using Vertex = std::uint32_t;

/// The size limits. They keep an index in 32 bits and a CI score in 63.
inline constexpr std::uint64_t max_vertices = std::numeric_limits<std::int32_t>::max();
inline constexpr std::uint64_t max_edges = std::numeric_limits<std::int32_t>::max();

namespace detail {

inline constexpr Vertex no_vertex = ~Vertex{0};

struct AnyEdgeVisitor {
  template <std::integral From, std::integral To>
  void operator()(From /*from*/, To /*to*/) const {}
};

template <class G>
concept ListsEdges = requires(const G& graph) {
  graph.for_each_edge(AnyEdgeVisitor{});
};

template <class G>
concept ListsNeighbors = requires(const G& graph, Vertex vertex) {
  std::begin(std::declval<decltype(graph.neighbors(vertex))&>());
};

template <class G>
concept CountsVertices = requires(const G& graph) {
  { graph.vertex_count() } -> std::convertible_to<std::size_t>;
};

}  // namespace detail

/// What collinf asks of a graph: `vertex_count()`, and either
///  - `neighbors(v)`, a range of vertex indices, or
///  - `for_each_edge(visit)`, which calls `visit(u, v)` for every edge.
///
/// An edge may be listed from one end or both; loops and repeats are ignored. The graph is read
/// twice, from the calling thread, and must list the same edges both times.
template <class G>
concept Adjacency = detail::CountsVertices<G> &&
    (detail::ListsEdges<G> || detail::ListsNeighbors<G>);

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
