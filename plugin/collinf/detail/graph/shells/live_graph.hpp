#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/detail/support/buffer.hpp"
#include "collinf/detail/support/parallel.hpp"
#include "collinf/detail/support/recount.hpp"
#include "collinf/detail/support/vertex_set.hpp"
#include "collinf/graph.hpp"

namespace collinf::detail {

/// The remaining graph, laid out for CI. A vertex's *excess* is its degree less one, and its
/// *shell* is the vertices at distance exactly `radius`; a score is the product of two excesses.
///
/// Searches test nothing: a removed vertex has no excess and no list. Vertices that start as leaves
/// are in no list either, for they add nothing to a score and lead nowhere, yet are most of a hub's
/// neighbours.
///
/// A *hub* is a vertex with a long list. Reading that whenever a neighbour goes would be quadratic,
/// so a hub *lags*: its list keeps a few removed vertices, and its neighbours' `neighbor_excess`
/// counts its excess too high by as many.
class LiveGraph {
 public:
  struct Node {
    std::uint32_t begin;
    std::uint32_t length;
    std::uint32_t excess;
  };

  LiveGraph(const Graph& graph, Monitor& monitor)
      : nodes_(graph.vertex_count()),
        neighbor_excesses_(graph.vertex_count()),
        arcs_(2 * graph.edge_count()) {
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
  /// The sum of the neighbours' excess; too high by the lag of any hubs among them.
  [[nodiscard]] const std::uint32_t& neighbor_excess(Vertex vertex) const {
    return neighbor_excesses_[vertex];
  }
  [[nodiscard]] std::uint32_t total_excess() const { return total_excess_; }
  /// About the arcs that a search of the whole graph follows.
  [[nodiscard]] std::size_t size() const { return std::size_t{total_excess_} + vertex_count(); }
  [[nodiscard]] VertexSpan neighbors(Vertex vertex) const {
    return {arcs_.data() + nodes_[vertex].begin, nodes_[vertex].length};
  }

  [[nodiscard]] bool is_hub(Vertex vertex) const { return nodes_[vertex].length > hub_length; }
  [[nodiscard]] std::uint32_t lag(Vertex vertex) const {
    return is_hub(vertex) && !lags_.empty() ? lags_[vertex] : 0;
  }

  /// For two remaining vertices of positive excess.
  [[nodiscard]] bool are_adjacent(Vertex first, Vertex second) const {
    if (nodes_[first].length > nodes_[second].length) std::swap(first, second);
    return std::binary_search(neighbors(first).begin(), neighbors(first).end(), second);
  }

  /// Removes a vertex of positive excess, at the cost of a search of radius 2 that skips the hubs.
  void remove(Vertex vertex) {
    const std::uint32_t counted = nodes_[vertex].excess + lag(vertex);
    const VertexSpan list = neighbors(vertex);
    total_excess_ -= nodes_[vertex].excess;
    for (const Vertex neighbor : list) {
      Node& beside = nodes_[neighbor];
      if (beside.length == 0) continue;
      const std::uint32_t drop = std::min(beside.excess, 1U);
      beside.excess -= drop;
      neighbor_excesses_[neighbor] -= counted;
      total_excess_ -= drop;
      if (is_hub(neighbor)) {
        add_lag(neighbor, vertex);
      } else {
        prune(beside, drop, [vertex](Vertex other) { return other != vertex; });
      }
    }
    nodes_[vertex] = {};
    neighbor_excesses_[vertex] = 0;
    if (recounts_.is_due()) recount();
  }

 private:
  static constexpr std::uint32_t hub_length = 128;

  void recount() const {
    std::uint32_t total = 0;
    for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
      total += nodes_[vertex].excess;
      std::uint32_t around = 0;
      for (const Vertex other : neighbors(vertex)) around += nodes_[other].excess + lag(other);
      assert_recount(nodes_[vertex].excess == 0 || around == neighbor_excesses_[vertex],
                     "the excess of a vertex's neighbours");
    }
    assert_recount(total == total_excess_, "the total excess");
  }

  // Shortens a list, and tells those in it how much excess its owner has lost.
  template <class Stays>
  void prune(Node& owner, std::uint32_t drop, const Stays& stays) {
    Vertex* const first = arcs_.data() + owner.begin;
    Vertex* kept = first;
    for (const Vertex other : VertexSpan(first, owner.length)) {
      const auto weight = static_cast<std::uint32_t>(stays(other));
      neighbor_excesses_[other] -= drop * weight;
      *kept = other;
      kept += weight;
    }
    owner.length = static_cast<std::uint32_t>(kept - first);
  }

  void add_lag(Vertex hub, Vertex removed) {
    if (lags_.empty()) lags_.resize(nodes_.size());
    if (++lags_[hub] < nodes_[hub].length / 16) return;
    prune(nodes_[hub], std::exchange(lags_[hub], 0),
          [&](Vertex other) { return other != removed && nodes_[other].length != 0; });
  }

  const Node& copy_vertex(const Layout& layout, Vertex vertex) {
    const auto degree = [&](Vertex of) { return layout.offsets[of + 1] - layout.offsets[of]; };
    Node node{layout.offsets[vertex], 0, std::max(degree(vertex), 1U) - 1};
    if (node.excess == 0) return nodes_[vertex];
    std::uint32_t sum = 0;
    for (std::size_t arc = node.begin; arc < layout.offsets[vertex + 1]; ++arc) {
      prefetch(&layout.offsets[layout.arcs[std::min(arc + lookahead, layout.arcs.size() - 1)]]);
      const std::uint32_t excess = degree(layout.arcs[arc]) - 1;
      arcs_[node.begin + node.length] = layout.arcs[arc];
      node.length += static_cast<std::uint32_t>(excess != 0);
      sum += excess;
    }
    neighbor_excesses_[vertex] = sum;
    return nodes_[vertex] = node;
  }

  Buffer<Node> nodes_;
  Buffer<std::uint32_t>
      neighbor_excesses_;  // Apart, because bounds read nothing else of a neighbour.
  Buffer<Vertex> arcs_;
  Buffer<std::uint32_t> lags_;
  std::uint32_t total_excess_ = 0;
  Recounts recounts_;
};

}  // namespace collinf::detail
