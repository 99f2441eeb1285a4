#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "src/graph/fold_trees.hpp"
#include "src/graph/subgraph.hpp"

// Annealing takes time for every vertex, so it runs on a reduced graph, the *kernel*. Each tree
// that hangs on a vertex is contracted, or *folded*, into it. A kernel vertex's *weight* is the
// number of original vertices that it stands for, itself included.

namespace collinf::detail {

/// What is left to decide once some vertices are fixed as removed: hanging trees are folded into
/// weights, and components that already fit are dropped. No smallest answer is lost, unless
/// `spared` asks for more folding; see `FoldOptions`.
class Kernel {
 public:
  Kernel(const Graph& graph, const CostTable& costs, VertexSpan fixed, Vertex cap, Monitor& monitor,
         std::optional<VertexSet> spared = {})
      : index_(graph.vertex_count(), no_vertex), cap_(cap) {
    if (costs.has_sizes()) {
      build_with_sizes(graph, costs, fixed, cap, monitor);
      return;
    }
    std::vector<Edge> folds;
    FoldedTrees folded = fold_trees(graph, costs, fixed, cap, monitor, {&folds, std::move(spared)});
    settled_.assign(fixed.begin(), fixed.end());
    settled_.insert(settled_.end(), folded.cuts.begin(), folded.cuts.end());
    build(graph, costs, folded.weights, folds, monitor);
  }

  /// For a count or budget. There is no cap, and the sizes of the pieces that a hanging tree falls
  /// into affect the result, so whole trees cannot be folded. Only leaves are, and adjacent
  /// vertices that are both in `keep` are merged.
  Kernel(const Graph& graph, const CostTable& costs, Monitor& monitor)
      : index_(graph.vertex_count(), no_vertex), cap_(costs.has_sizes() ? 0 : 1) {
    if (costs.has_sizes()) {
      build_with_sizes(graph, costs, {}, no_vertex, monitor);
      return;
    }
    std::vector<Edge> folds;
    Buffer<Vertex> weights(graph.vertex_count(), 1);
    std::optional<Graph> merged;
    if (costs.least_cap() > 1) merged = fold_kept(graph, costs, weights, folds, monitor);
    fold_leaves(merged ? *merged : graph, costs, weights, folds);
    build(merged ? *merged : graph, costs, weights, folds, monitor);
  }

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const CostTable& costs() const { return costs_; }
  [[nodiscard]] Vertex weight(Vertex member) const { return weights_[member]; }
  [[nodiscard]] VertexSpan weights() const { return weights_; }
  [[nodiscard]] Vertex cap() const { return cap_; }

  [[nodiscard]] Vertex total_weight() const {
    return std::accumulate(weights_.begin(), weights_.end(), Vertex{0});
  }

  /// Whether a vertex has no weight and only kept neighbours, as the middle of a line has.
  [[nodiscard]] bool is_link(Vertex member) const {
    if (weights_[member] > 0 || costs_.is_kept(member) || graph_.degree(member) == 0) return false;
    const VertexSpan ends = graph_.neighbors(member);
    return std::all_of(ends.begin(), ends.end(), [&](Vertex end) { return costs_.is_kept(end); });
  }

  /// Whether nothing else can be removed. The annealer of sets is then of no use, since it works by
  /// removing a neighbour in place of a vertex.
  [[nodiscard]] bool has_only_links() const {
    for (Vertex member = 0; member < weights_.size(); ++member) {
      if (!costs_.is_kept(member) && !is_link(member)) return false;
    }
    return true;
  }

  /// The weight of each component of the kernel, at its root; 0 at the other vertices.
  [[nodiscard]] Buffer<Vertex> sizes_by_root(Components& components) const {
    Buffer<Vertex> sizes(weights_.size());
    for (Vertex member = 0; member < sizes.size(); ++member) {
      if (!components.is_removed(member)) sizes[components.sets().find(member)] += weights_[member];
    }
    return sizes;
  }

  /// Converts a valid set of the graph to a valid set of the kernel. A folded vertex is replaced by
  /// the kernel vertex that it was folded into.
  [[nodiscard]] VertexList project(VertexSpan removed) const {
    VertexSet listed(vertices_.size());
    VertexList members;
    for (const Vertex vertex : removed) {
      const Vertex member = index_[vertex];
      if (member != no_vertex && listed.insert(member)) members.push_back(member);
    }
    return members;
  }

  /// A valid set of the kernel as one of the graph, the fixed vertices first.
  [[nodiscard]] VertexList lift(VertexSpan members) const {
    VertexList removed = settled_;
    for (const Vertex member : members) removed.push_back(vertices_[member]);
    return removed;
  }

 private:
  // A folded tree would no longer fall into single vertices of size 1, so nothing is folded.
  void build_with_sizes(const Graph& graph, const CostTable& costs, VertexSpan fixed,
                        Vertex heaviest, Monitor& monitor) {
    Buffer<Vertex> present(graph.vertex_count(), 1);
    settled_.assign(fixed.begin(), fixed.end());
    for (const Vertex vertex : fixed) present[vertex] = 0;
    for (Vertex vertex = 0; vertex < present.size(); ++vertex) {
      if (costs.size(vertex) > heaviest && std::exchange(present[vertex], 0) != 0)
        settled_.push_back(vertex);
    }
    build(graph, costs, present, {}, monitor);
  }

  void build(const Graph& graph, const CostTable& costs, Buffer<Vertex>& weights,
             const std::vector<Edge>& folds, Monitor& monitor) {
    for (Vertex root = 0; root < graph.vertex_count(); ++root) {
      add_component(graph, costs, root, weights, monitor);
    }
    for (Vertex i = 0; i < vertices_.size(); ++i) index_[vertices_[i]] = i;
    for (auto fold = folds.rbegin(); fold != folds.rend(); ++fold) {
      index_[fold->from] = index_[fold->to];
    }
    graph_ = subgraph(graph, vertices_, monitor);
    costs_ = costs.of(vertices_);
  }

  // Lists a component breadth first, which keeps neighbours close in memory, and zeroes its
  // weights.
  void add_component(const Graph& graph, const CostTable& costs, Vertex root,
                     Buffer<Vertex>& weights, Monitor& monitor) {
    const std::size_t first = vertices_.size();
    std::size_t total = 0;
    append_component(graph, root, vertices_, monitor, [&](Vertex vertex) {
      if (weights[vertex] == 0) return false;
      total += weights_.emplace_back(std::exchange(weights[vertex], 0) * costs.size(vertex));
      return true;
    });
    if (total > cap_) return;
    vertices_.resize(first);
    weights_.resize(first);
  }

  Buffer<Vertex> index_;
  Vertex cap_;
  VertexList vertices_;
  VertexList weights_;
  VertexList settled_;
  Graph graph_;
  CostTable costs_;
};

}  // namespace collinf::detail
