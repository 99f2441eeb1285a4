#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "collinf/detail/buffer.hpp"
#include "collinf/detail/parallel.hpp"
#include "collinf/detail/vertex_set.hpp"
#include "collinf/graph.hpp"

namespace collinf::detail {

/// The remaining graph, laid out for CI. A vertex's *excess* is its degree less one.
///
/// Lists hold remaining neighbours only, so searches test nothing. Vertices that start as leaves
/// are in no list: they add nothing to a score and lead nowhere, yet are most of a hub's
/// neighbours.
class LiveGraph {
 public:
  /// All that a search needs of a vertex, in one cache line.
  struct Node {
    std::uint32_t begin;
    std::uint32_t length;
    std::uint32_t excess;
    std::uint32_t around;  ///< The sum of the neighbours' excess.
  };

  LiveGraph(const Graph& graph, Monitor& monitor)
      : nodes_(graph.vertex_count()), arcs_(2 * graph.edge_count()) {
    const Layout layout(graph);
    std::atomic<std::uint32_t> total = 0;
    parallel_for(monitor, nodes_.size(), 1U << 14U,
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   std::uint32_t sum = 0;
                   for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
                     sum += copy_vertex(layout, vertex).excess;
                   }
                   total += sum;
                 });
    total_excess_ = total;
  }

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(nodes_.size()); }
  [[nodiscard]] const Node& node(Vertex vertex) const { return nodes_[vertex]; }
  [[nodiscard]] std::uint32_t total_excess() const { return total_excess_; }
  [[nodiscard]] VertexSpan neighbors(Vertex vertex) const {
    return {arcs_.data() + nodes_[vertex].begin, nodes_[vertex].length};
  }

  /// Removes a vertex of positive excess, at the cost of one search of radius 2.
  void remove(Vertex vertex) {
    const std::uint32_t excess = nodes_[vertex].excess;
    for (const Vertex neighbor : neighbors(vertex)) {
      Node& near = nodes_[neighbor];
      const std::uint32_t drop = std::min(near.excess, 1U);
      near.excess -= drop;
      near.around -= excess;
      total_excess_ -= drop;
      Vertex* kept = arcs_.data() + near.begin;
      for (const Vertex far : neighbors(neighbor)) {
        nodes_[far].around -= drop;
        *kept = far;
        kept += static_cast<int>(far != vertex);
      }
      --near.length;
    }
    total_excess_ -= excess;
    nodes_[vertex] = {};
  }

 private:
  const Node& copy_vertex(const Layout& layout, Vertex vertex) {
    const auto degree = [&](Vertex of) { return layout.offsets[of + 1] - layout.offsets[of]; };
    Node node{layout.offsets[vertex], 0, std::max(degree(vertex), 1U) - 1, 0};
    for (std::size_t arc = node.begin; arc < layout.offsets[vertex + 1]; ++arc) {
      prefetch(&layout.offsets[layout.arcs[std::min(arc + lookahead, layout.arcs.size() - 1)]]);
      const std::uint32_t excess = degree(layout.arcs[arc]) - 1;
      arcs_[node.begin + node.length] = layout.arcs[arc];
      node.length += static_cast<std::uint32_t>(excess != 0);
      node.around += excess;
    }
    return nodes_[vertex] = node.excess == 0 ? Node{} : node;
  }

  Buffer<Node> nodes_;
  Buffer<Vertex> arcs_;
  std::uint32_t total_excess_ = 0;
};

}  // namespace collinf::detail
