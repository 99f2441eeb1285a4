#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/graph.hpp"
#include "src/graph/build_lists.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// The ways along which a score is counted. An undirected graph is its own reverse.
struct Arcs {
  Arcs(const Graph& undirected) : heads(undirected), tails(undirected) {}
  Arcs(const Graph& out_lists, const Graph& in_lists) : heads(out_lists), tails(in_lists) {}

  [[nodiscard]] bool are_directed() const { return &heads != &tails; }

  const Graph& heads;  ///< Lists where each vertex's arcs lead,
  const Graph& tails;  ///< and where those to it come from.
};

/// What the `Arcs` of a directed graph refer to. It has no loops and no repeats.
struct DirectedLists {
  /// `mode` is `out` or `in`.
  DirectedLists(const EdgeSource& edges, Mode mode, Monitor& monitor)
      : heads(graph_from(build_lists(edges, monitor, mode))),
        tails(graph_from(build_lists(edges, monitor, mode == Mode::out ? Mode::in : Mode::out))) {}

  [[nodiscard]] Arcs arcs() const { return {heads, tails}; }

  Graph heads;
  Graph tails;
};

/// The same vertices, less every edge or arc of some.
inline Graph with_isolated(const Graph& graph, const VertexSet& isolated, Monitor& monitor) {
  NeighborLists lists{Buffer<std::uint32_t>(1), {}};
  lists.arcs.reserve(Layout(graph).arcs.size());
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      if (!isolated.contains(vertex) && !isolated.contains(neighbor))
        lists.arcs.push_back(neighbor);
    }
    lists.offsets.push_back(static_cast<std::uint32_t>(lists.arcs.size()));
    monitor.tick(graph.degree(vertex));
  }
  return graph_from(std::move(lists));
}

}  // namespace collinf::detail
