#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "collinf/detail/buffer.hpp"
#include "src/graph/arcs.hpp"
#include "src/support/parallel.hpp"
#include "src/support/recount.hpp"
#include "src/support/vectors.hpp"
#include "src/support/vertex_set.hpp"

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
///
/// In a directed graph a vertex's degree and neighbours are those along its arcs, and the vertices
/// that are in no list are those with no arc out. A removal then lowers the excess of its `tails`.
class LiveGraph {
 public:
  struct Node {
    std::uint32_t length;  ///< Of its list.
    std::uint32_t excess;
  };

  /// So many entries may be read from the start of any list, however short it is.
  static constexpr std::size_t list_slack = 8;

  LiveGraph(Arcs arcs, Monitor& monitor)
      : tails_(arcs.are_directed() ? &arcs.tails : nullptr),
        lists_(arcs.heads.vertex_count()),
        excesses_(padded(lists_.size())),
        neighbor_excesses_(lists_.size()),
        arcs_(Layout(arcs.heads).arcs.size() + list_slack) {
    const Layout layout(arcs.heads);
    std::atomic<std::uint32_t> total = 0;
    parallel_for(monitor, lists_.size(), 1U << 12U,
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   std::uint32_t sum = 0;
                   for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
                     sum += copy_vertex(layout, vertex);
                   }
                   total += sum;
                 });
    total_excess_ = total;
    std::fill(excesses_.begin() + std::ssize(lists_), excesses_.end(), 0);
  }

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(lists_.size()); }
  [[nodiscard]] Node node(Vertex vertex) const {
    return {lists_[vertex].length, excesses_[vertex]};
  }
  /// The excess of every vertex, and then zeros up to a whole number of vectors.
  [[nodiscard]] std::span<const std::uint32_t> excesses() const { return excesses_; }
  void prefetch_node(Vertex vertex) const {
    prefetch(&lists_[vertex]);
    prefetch(&excesses_[vertex]);
  }
  /// The sum of the neighbours' excess; too high by the lag of any hubs among them.
  [[nodiscard]] const std::uint32_t& neighbor_excess(Vertex vertex) const {
    return neighbor_excesses_[vertex];
  }
  [[nodiscard]] std::uint32_t total_excess() const { return total_excess_; }
  /// About the arcs that a search of the whole graph follows.
  [[nodiscard]] std::size_t size() const { return std::size_t{total_excess_} + vertex_count(); }
  [[nodiscard]] VertexSpan neighbors(Vertex vertex) const {
    return {arcs_.data() + lists_[vertex].begin, lists_[vertex].length};
  }

  [[nodiscard]] bool is_directed() const { return tails_ != nullptr; }
  /// The vertices in whose lists this one is, and perhaps some that are removed.
  [[nodiscard]] VertexSpan tails(Vertex vertex) const {
    if (!is_directed()) return neighbors(vertex);
    return is_dead_end(vertex) ? VertexSpan() : tails_->neighbors(vertex);
  }
  /// Whether it adds nothing to a shell, and leads nowhere. A removed vertex is such.
  [[nodiscard]] bool is_dead_end(Vertex vertex) const {
    return excesses_[vertex] == 0 && (!is_directed() || lists_[vertex].length == 0);
  }
  /// What `neighbor_excess` of a vertex's neighbour counts for the step back, as far as is known.
  [[nodiscard]] std::uint32_t excess_back_at(Vertex vertex) const {
    return is_directed() ? 0 : excesses_[vertex];
  }

  /// Calls `visit(vertex)` for each, and meanwhile fetches the lists of the next few. Those lie far
  /// apart, and most are too short for the processor to notice that they are read in order.
  template <class Visit>
  void for_each_with_list(VertexSpan vertices, const Visit& visit) const {
    // So many lists take about as long to read as one takes to arrive from memory.
    constexpr std::size_t ahead = 12;
    const auto fetch_place = [&](std::size_t i) {
      if (i < vertices.size()) prefetch(&lists_[vertices[i]]);
    };
    const auto fetch_list = [&](std::size_t i) {
      if (i < vertices.size()) prefetch_start(neighbors(vertices[i]));
    };
    for (std::size_t i = 0; i < std::min(3 * ahead, vertices.size()); ++i) fetch_place(i);
    for (std::size_t i = 0; i < std::min(ahead, vertices.size()); ++i) fetch_list(i);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      fetch_place(i + 3 * ahead);
      fetch_list(i + ahead);
      visit(vertices[i]);
    }
  }

  [[nodiscard]] bool is_hub(Vertex vertex) const { return lists_[vertex].length > hub_length; }
  [[nodiscard]] std::uint32_t lag(Vertex vertex) const {
    return is_hub(vertex) && !lags_.empty() ? lags_[vertex] : 0;
  }

  /// If not, every `neighbor_excess` is exact.
  [[nodiscard]] bool may_lag() const { return !lags_.empty(); }

  /// For two remaining vertices of positive excess.
  [[nodiscard]] bool are_adjacent(Vertex first, Vertex second) const {
    if (lists_[first].length > lists_[second].length) std::swap(first, second);
    return std::binary_search(neighbors(first).begin(), neighbors(first).end(), second);
  }

  /// Removes a vertex of positive excess, at the cost of a search of radius 2 that skips the hubs.
  void remove(Vertex vertex) {
    const std::uint32_t counted = excesses_[vertex] + lag(vertex);
    total_excess_ -= excesses_[vertex];
    const auto detach = [&](Vertex neighbor) {
      if (lists_[neighbor].length == 0) return;
      const std::uint32_t drop = std::min(excesses_[neighbor], 1U);
      excesses_[neighbor] -= drop;
      neighbor_excesses_[neighbor] -= counted;
      total_excess_ -= drop;
      if (is_hub(neighbor)) {
        add_lag(neighbor, vertex);
      } else {
        prune(neighbor, drop, [vertex](Vertex other) { return other != vertex; });
      }
    };
    if (is_directed()) fetch_tails_of(tails(vertex));
    for_each_with_list(tails(vertex), detach);
    lists_[vertex] = {};
    excesses_[vertex] = neighbor_excesses_[vertex] = 0;
    if (recounts_.is_due()) recount();
  }

 private:
  struct List {
    std::uint32_t begin;
    std::uint32_t length;
  };

  static constexpr std::uint32_t hub_length = 128;

  void recount() const {
    std::uint32_t total = 0;
    for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
      total += excesses_[vertex];
      std::uint32_t around = 0;
      for (const Vertex other : neighbors(vertex)) around += excesses_[other] + lag(other);
      assert_recount(excesses_[vertex] == 0 || around == neighbor_excesses_[vertex],
                     "the excess of a vertex's neighbours");
    }
    assert_recount(total == total_excess_, "the total excess");
  }

  // `prune` would wait for each in turn.
  void fetch_tails_of(VertexSpan vertices) const {
    for (const Vertex vertex : vertices) {
      prefetch(&lists_[vertex]);
      prefetch(&excesses_[vertex]);
      prefetch(tails_->neighbors(vertex).data());
    }
  }

  // Shortens a vertex's list, and tells its tails how much excess it has lost.
  template <class Stays>
  void prune(Vertex owner, std::uint32_t drop, const Stays& stays) {
    List& list = lists_[owner];
    Vertex* const first = arcs_.data() + list.begin;
    Vertex* kept = first;
    const bool tells_list = !is_directed();
    for (const Vertex other : VertexSpan(first, list.length)) {
      const auto weight = static_cast<std::uint32_t>(stays(other));
      if (tells_list) neighbor_excesses_[other] -= drop * weight;
      *kept = other;
      kept += weight;
    }
    list.length = static_cast<std::uint32_t>(kept - first);
    if (tells_list || drop == 0) return;
    for (const Vertex tail : tails_->neighbors(owner)) {
      neighbor_excesses_[tail] -= lists_[tail].length == 0 ? 0 : drop;
    }
  }

  void add_lag(Vertex hub, Vertex removed) {
    if (lags_.empty()) lags_.resize(lists_.size());
    if (++lags_[hub] < lists_[hub].length / 16) return;
    prune(hub, std::exchange(lags_[hub], 0), [&](Vertex other) {
      return other != removed && (lists_[other].length != 0 || excesses_[other] != 0);
    });
  }

  // Returns its excess.
  std::uint32_t copy_vertex(const Layout& layout, Vertex vertex) {
    const auto degree = [&](Vertex of) { return layout.offsets[of + 1] - layout.offsets[of]; };
    const std::uint32_t least_degree = is_directed() ? 1 : 2;
    lists_[vertex] = {};
    excesses_[vertex] = neighbor_excesses_[vertex] = 0;
    if (degree(vertex) < least_degree) return 0;
    List list{layout.offsets[vertex], 0};
    std::uint32_t sum = 0;
    for (std::size_t arc = list.begin; arc < layout.offsets[vertex + 1]; ++arc) {
      prefetch(&layout.offsets[layout.arcs[std::min(arc + lookahead, layout.arcs.size() - 1)]]);
      const std::uint32_t beyond = degree(layout.arcs[arc]);
      arcs_[list.begin + list.length] = layout.arcs[arc];
      list.length += static_cast<std::uint32_t>(beyond >= least_degree);
      sum += std::max(beyond, 1U) - 1;
    }
    neighbor_excesses_[vertex] = sum;
    lists_[vertex] = list;
    return excesses_[vertex] = degree(vertex) - 1;
  }

  const Graph* tails_;  // Null if the graph is undirected.
  // Three arrays and not one, because each of the costly loops reads one of them alone.
  UnsetBuffer<List> lists_;
  UnsetBuffer<std::uint32_t> excesses_;
  UnsetBuffer<std::uint32_t> neighbor_excesses_;
  UnsetBuffer<Vertex> arcs_;
  Buffer<std::uint32_t> lags_;
  std::uint32_t total_excess_ = 0;
  Recounts recounts_;
};

}  // namespace collinf::detail
