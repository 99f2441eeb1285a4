#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "collinf/detail/buffer.hpp"
#include "collinf/graph.hpp"
#include "src/support/parallel.hpp"
#include "src/support/vertex_set.hpp"

// Components cannot be followed cheaply while they split, but can while they merge. So every stage
// removes a whole order first, and puts vertices back.

namespace collinf::detail {

/// Union-find by size, in one array: a root holds its size, complemented.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count = 0) : links_(count, ~1) {}

  Vertex find(Vertex item) {
    while (links_[item] >= 0) {
      const auto parent = static_cast<Vertex>(links_[item]);
      if (links_[parent] < 0) return parent;
      links_[item] = links_[parent];
      item = static_cast<Vertex>(links_[parent]);
    }
    return item;
  }

  /// Writes nothing, so threads can share it.
  [[nodiscard]] Vertex peek(Vertex item) const {
    while (links_[item] >= 0) item = static_cast<Vertex>(links_[item]);
    return item;
  }

  /// Replaces each item by its root. Many climb together, so that their cache misses overlap.
  void find_all(std::span<Vertex> items, Monitor& monitor) const {
    constexpr std::size_t together = 256;
    parallel_for(
        monitor, items.size(), 64 * together, [&](std::size_t first, std::size_t end, std::size_t) {
          for (; first < end; first += together) {
            const std::span<Vertex> some = items.subspan(first, std::min(together, end - first));
            for (const Vertex item : some) prefetch_item(item);
            for (Vertex& item : some) prefetch_item(item = parent(item));
            for (Vertex& item : some) prefetch_item(item = parent(item));
            for (Vertex& item : some) item = peek(parent(item));
          }
        });
  }

  /// Calls `visit(item, root)` for every item, in order.
  template <class Visit>
  void for_each_root(Monitor& monitor, const Visit& visit) const {
    // So many roots are still in the cache when they are visited.
    constexpr std::size_t together = 2048;
    VertexList roots;
    for (Vertex first = 0; first < links_.size(); first += together) {
      roots.resize(std::min(together, links_.size() - first));
      std::iota(roots.begin(), roots.end(), first);
      find_all(roots, monitor);
      for (Vertex i = 0; i < roots.size(); ++i) visit(first + i, roots[i]);
      monitor.tick(roots.size());
    }
  }

  /// The item itself if it is a root.
  [[nodiscard]] Vertex parent(Vertex item) const {
    const auto is_root = static_cast<Vertex>(links_[item] >> 31);
    return (item & is_root) | (static_cast<Vertex>(links_[item]) & ~is_root);
  }

  [[nodiscard]] bool is_root(Vertex item) const { return links_[item] < 0; }
  [[nodiscard]] Vertex size(Vertex root) const { return static_cast<Vertex>(~links_[root]); }

  /// Makes `item` the root of a set of this size.
  void reset(Vertex item, Vertex size) { links_[item] = ~static_cast<std::int32_t>(size); }

  /// Hangs one root under another.
  void attach(Vertex child, Vertex root) {
    reset(root, size(root) + size(child));
    links_[child] = static_cast<std::int32_t>(root);
  }

  /// Joins two roots, which may be the same, and returns the root of the union.
  Vertex join(Vertex first, Vertex second) {
    if (first == second) return first;
    if (size(first) < size(second)) std::swap(first, second);
    attach(second, first);
    return first;
  }

  void prefetch_item(Vertex item) const { prefetch(&links_[item]); }
  void prefetch_parent(Vertex item) const {
    prefetch(&links_[static_cast<Vertex>(std::max(links_[item], 0))]);
  }

 private:
  Buffer<std::int32_t> links_;
};

/// The components of a graph with some vertices removed. Vertices can be put back, so one backward
/// pass over an order visits the graph after every removal.
class Components {
 public:
  Components(const Graph& graph, VertexSpan removed, Monitor& monitor)
      : graph_(&graph), removed_(graph.vertex_count(), removed), sets_(graph.vertex_count()) {
    largest_ = removed.size() < graph.vertex_count() ? 1 : 0;
    std::array<Edge, 512> batch{};
    std::size_t size = 0;
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      if (is_removed(vertex)) continue;
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        batch[size] = {vertex, neighbor};
        size += static_cast<std::size_t>(neighbor < vertex) &
                static_cast<std::size_t>(!is_removed(neighbor));
        if (size == batch.size()) join_all({batch.data(), std::exchange(size, 0)}, monitor);
      }
    }
    join_all({batch.data(), size}, monitor);
  }

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] bool is_removed(Vertex vertex) const { return removed_.contains(vertex); }
  [[nodiscard]] Vertex largest() const { return largest_; }
  DisjointSets& sets() { return sets_; }
  [[nodiscard]] const DisjointSets& sets() const { return sets_; }
  Vertex size_around(Vertex vertex) { return sets_.size(sets_.find(vertex)); }

  /// The roots of the distinct components next to a vertex; valid until the next call.
  VertexSpan roots_beside(Vertex vertex) {
    roots_.clear();
    for (const Vertex neighbor : graph_->neighbors(vertex)) {
      if (!is_removed(neighbor)) roots_.push_back(sets_.find(neighbor));
    }
    std::sort(roots_.begin(), roots_.end());
    roots_.erase(std::unique(roots_.begin(), roots_.end()), roots_.end());
    return roots_;
  }

  /// The size of the component that putting a vertex back would make.
  Vertex size_with(Vertex vertex) {
    Vertex size = 1;
    for (const Vertex root : roots_beside(vertex)) size += sets_.size(root);
    return size;
  }

  /// For a loop that puts these back from the last to the first: fetches what its next few turns
  /// will read, each turn a step further along the way from a vertex to its neighbours' roots.
  void warm_cache(VertexSpan waiting) const {
    constexpr std::size_t stride = 6;
    if (waiting.size() <= 4 * stride) return;
    const auto ahead = [&](std::size_t steps) { return waiting[waiting.size() - steps * stride]; };
    prefetch(&Layout(*graph_).offsets[ahead(4)]);
    prefetch(graph_->neighbors(ahead(3)).data());
    sets_.prefetch_item(ahead(3));
    for (const Vertex neighbor : graph_->neighbors(ahead(2))) sets_.prefetch_item(neighbor);
    for (const Vertex neighbor : graph_->neighbors(ahead(1))) sets_.prefetch_parent(neighbor);
  }

  /// Puts a removed vertex back and returns the root of its component.
  Vertex put_back(Vertex vertex) {
    Vertex root = vertex;
    for (const Vertex neighbor : graph_->neighbors(vertex)) {
      if (!is_removed(neighbor)) root = sets_.join(root, sets_.find(neighbor));
    }
    removed_.erase(vertex);
    largest_ = std::max(largest_, sets_.size(root));
    return root;
  }

 private:
  void join_all(std::span<const Edge> edges, Monitor& monitor) {
    for (const Edge edge : edges) sets_.prefetch_item(edge.to);
    for (const Edge edge : edges) sets_.prefetch_parent(edge.to);
    for (const auto [from, to] : edges) {
      largest_ = std::max(largest_, sets_.size(sets_.join(sets_.find(to), sets_.find(from))));
    }
    monitor.tick(edges.size());
  }

  const Graph* graph_;
  VertexSet removed_;
  DisjointSets sets_;
  Vertex largest_ = 0;
  VertexList roots_;
};

/// `Components` that also counts each component's independent cycles.
class CycleCounter {
 public:
  CycleCounter(Components components, Monitor& monitor)
      : components_(std::move(components)), arcs_(components_.graph().vertex_count()) {
    components_.sets().for_each_root(monitor, [&](Vertex vertex, Vertex root) {
      if (!is_removed(vertex)) arcs_[root] += live_degree(vertex);
    });
  }

  CycleCounter(const Graph& graph, VertexSpan removed, Monitor& monitor)
      : CycleCounter(Components(graph, removed, monitor), monitor) {}

  [[nodiscard]] const Components& components() const { return components_; }
  [[nodiscard]] bool is_removed(Vertex vertex) const { return components_.is_removed(vertex); }
  Vertex size_around(Vertex vertex) { return components_.size_around(vertex); }
  Vertex cycles_around(Vertex vertex) { return arcs_[find(vertex)] / 2 + 1 - size_around(vertex); }

  /// Of the component that putting a vertex back would make.
  Vertex cycles_with(Vertex vertex) {
    return arcs_with(vertex) / 2 + 1 - components_.size_with(vertex);
  }

  void put_back(Vertex vertex) {
    const std::uint32_t arcs = arcs_with(vertex);
    arcs_[components_.put_back(vertex)] = arcs;
  }

 private:
  Vertex find(Vertex vertex) { return components_.sets().find(vertex); }

  std::uint32_t arcs_with(Vertex vertex) {
    std::uint32_t arcs = 2 * live_degree(vertex);
    for (const Vertex root : components_.roots_beside(vertex)) arcs += arcs_[root];
    return arcs;
  }

  [[nodiscard]] Vertex live_degree(Vertex vertex) const {
    const VertexSpan neighbors = components_.graph().neighbors(vertex);
    return static_cast<Vertex>(std::count_if(neighbors.begin(), neighbors.end(),
                                             [&](Vertex other) { return !is_removed(other); }));
  }

  Components components_;
  Buffer<std::uint32_t> arcs_;
};

}  // namespace collinf::detail
