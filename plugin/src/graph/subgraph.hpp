#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/graph.hpp"
#include "src/graph/build_lists.hpp"
#include "src/support/monitor.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// The edges of some vertices, with both ends numbered anew. An end at `no_vertex` drops its edge.
struct MappedEdges {
  const Graph& graph;
  std::size_t size;
  VertexSpan vertices;
  Buffer<Vertex> index;

  [[nodiscard]] std::size_t vertex_count() const { return size; }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (const Vertex vertex : vertices) {
      const Vertex from = index[vertex];
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        if (index[neighbor] < from) visit(from, index[neighbor]);
      }
    }
  }
};

/// The graph induced by some vertices. Its vertex `i` is `vertices[i]`.
inline Graph subgraph(const Graph& graph, VertexSpan vertices, Monitor& monitor) {
  Buffer<Vertex> index(graph.vertex_count(), no_vertex);
  std::size_t most_arcs = 0;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    index[vertices[i]] = i;
    most_arcs += graph.degree(vertices[i]);
  }
  NeighborLists lists{Buffer<std::uint32_t>(vertices.size() + 1), Buffer<Vertex>(most_arcs)};
  Vertex* const arcs = lists.arcs.data();
  const bool keeps_order = std::is_sorted(vertices.begin(), vertices.end());
  std::uint32_t end = 0;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    prefetch(graph.neighbors(vertices[std::min(i + lookahead / 4, vertices.size() - 1)]).data());
    for (const Vertex neighbor : graph.neighbors(vertices[i])) {
      arcs[end] = index[neighbor];
      end += static_cast<std::uint32_t>(arcs[end] != no_vertex);
    }
    if (!keeps_order) sort_few(arcs + lists.offsets[i], arcs + end);
    lists.offsets[i + 1] = end;
    monitor.tick(graph.degree(vertices[i]));
  }
  lists.arcs.resize(end);
  if (end < most_arcs / 2) lists.arcs.shrink_to_fit();
  return graph_from(std::move(lists));
}

/// The vertices that are not in `removed`, in index order.
inline VertexList all_but(const Graph& graph, VertexSpan removed) {
  const VertexSet absent(graph.vertex_count(), removed);
  VertexList rest;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (!absent.contains(vertex)) rest.push_back(vertex);
  }
  return rest;
}

/// Appends a component to `list`, breadth first. `claim(vertex)` returns true, once, for each
/// vertex that counts as present.
template <class Claim>
void append_component(const Graph& graph, Vertex root, VertexList& list, Monitor& monitor,
                      const Claim& claim) {
  if (!claim(root)) return;
  list.push_back(root);
  for (std::size_t i = list.size() - 1; i < list.size(); ++i) {
    for (const Vertex neighbor : graph.neighbors(list[i])) {
      if (claim(neighbor)) list.push_back(neighbor);
    }
    monitor.tick(graph.degree(list[i]));
  }
}

/// Calls `visit(members)` for each component above the cap, listed breadth first, until it returns
/// false. Returns whether it never did.
template <class Visit>
bool for_each_oversized(const Graph& graph, VertexSpan removed, Vertex cap, Monitor& monitor,
                        const Visit& visit) {
  VertexSet listed(graph.vertex_count(), removed);
  VertexList members;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    members.clear();
    append_component(graph, root, members, monitor,
                     [&](Vertex vertex) { return listed.insert(vertex); });
    if (members.size() > cap && !visit(members)) return false;
  }
  return true;
}

}  // namespace collinf::detail
