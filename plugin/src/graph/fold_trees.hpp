#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/graph.hpp"
#include "src/graph/build_lists.hpp"
#include "src/graph/cost_table.hpp"
#include "src/support/parallel.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

struct FoldedTrees {
  VertexList cuts;         ///< Vertices to remove, leaves first.
  Buffer<Vertex> weights;  ///< Of each vertex left: itself and what hangs on it. 0 for the others.
};

struct FoldOptions {
  std::vector<Edge>* folds =
      nullptr;  ///< Gets each leaf and the vertex that it went into, in turn.
  /// A valid set. If given, a cheaper leaf outside it is folded too, unless shedding a cap's worth
  /// of such leaves would cost less than their neighbour. That may lose the best answer, but not
  /// this one.
  std::optional<VertexSet> spared{};
};

/// Whether a leaf is too cheap beside its neighbour to be folded into it.
inline bool is_bargain(const CostTable& costs, Edge fold, Vertex weight, Vertex cap,
                       const std::optional<VertexSet>& spared) {
  if (costs.are_plain()) return false;
  const float reach = spared && !spared->contains(fold.from)
                          ? std::max(1.0F, static_cast<float>(share(cap, weight)))
                          : 1;
  // CostTable are rounded to single precision, which must not decide a fold that is to lose
  // nothing.
  if (reach == 1 && !costs.is_kept(fold.to) && !costs.is_kept(fold.from)) {
    return costs.cost(fold.to) > costs.cost(fold.from);
  }
  return costs.relative_cost(fold.to) > costs.relative_cost(fold.from) * reach;
}

/// A vertex's remaining neighbours. Their sum names the last one, so a leaf's list is never read.
struct NeighborSum {
  Vertex count = 0;
  Vertex sum = 0;
};

inline Buffer<NeighborSum> neighbor_sums(const Graph& graph, const VertexSet& removed,
                                         Monitor& monitor) {
  Buffer<NeighborSum> sums(graph.vertex_count());
  parallel_for(monitor, sums.size(), 1U << 14U,
               [&](std::size_t begin, std::size_t end, std::size_t) {
                 for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
                   if (removed.contains(vertex)) continue;
                   NeighborSum own;
                   for (const Vertex neighbor : graph.neighbors(vertex)) {
                     const auto is_there = static_cast<Vertex>(!removed.contains(neighbor));
                     own = {own.count + is_there, own.sum + is_there * neighbor};
                   }
                   sums[vertex] = own;
                 }
               });
  monitor.tick(graph.edge_count());
  return sums;
}

/// Folds each leaf into its neighbour until none is left, and cuts a vertex as soon as it weighs
/// more than the cap. Some smallest answer holds every cut and no folded vertex, since removing the
/// vertex that a subtree hangs on does at least as much. So this solves a forest exactly. That
/// needs the neighbour to cost no more than the leaf; a cheaper leaf stays.
inline FoldedTrees fold_trees(const Graph& graph, const CostTable& costs, VertexSpan removed,
                              Vertex cap, Monitor& monitor, FoldOptions options = {}) {
  std::optional<VertexSet>& spared = options.spared;
  FoldedTrees result{{}, Buffer<Vertex>(graph.vertex_count(), 1)};
  Buffer<Vertex>& weights = result.weights;
  for (const Vertex vertex : removed) weights[vertex] = 0;
  Buffer<NeighborSum> beside = neighbor_sums(graph, VertexSet(weights.size(), removed), monitor);
  VertexList leaves;
  for (Vertex vertex = 0; vertex < weights.size(); ++vertex) {
    if (beside[vertex].count <= 1 && weights[vertex] != 0) leaves.push_back(vertex);
  }
  const auto unlink = [&](Vertex gone, Vertex neighbor) {
    beside[neighbor].sum -= gone;
    if (--beside[neighbor].count == 1) leaves.push_back(neighbor);
  };
  for (std::size_t next = 0; next < leaves.size(); ++next) {
    prefetch(&beside[leaves[std::min(next + lookahead, leaves.size() - 1)]]);
    const Vertex soon = beside[leaves[std::min(next + lookahead / 2, leaves.size() - 1)]].sum;
    prefetch(&beside[soon]);
    prefetch(&weights[soon]);
    monitor.tick(1);
    const Vertex leaf = leaves[next];
    const Vertex parent = beside[leaf].sum;
    if (beside[leaf].count == 0) weights[leaf] = 0;
    if (weights[leaf] == 0 || is_bargain(costs, {leaf, parent}, weights[leaf], cap, spared))
      continue;
    unlink(leaf, parent);
    weights[parent] += std::exchange(weights[leaf], 0);
    if (options.folds != nullptr) options.folds->push_back({leaf, parent});
    if (spared && spared->contains(leaf)) spared->insert(parent);
    if (weights[parent] <= cap) continue;
    result.cuts.push_back(parent);
    weights[parent] = 0;
    for (const Vertex neighbor : graph.neighbors(parent)) {
      if (weights[neighbor] != 0) unlink(parent, neighbor);
    }
  }
  return result;
}

/// Folds only the graph's own leaves, which a removed neighbour leaves with no pair connected.
inline void fold_leaves(const Graph& graph, const CostTable& costs, Buffer<Vertex>& weights,
                        std::vector<Edge>& folds) {
  for (Vertex leaf = 0; leaf < graph.vertex_count(); ++leaf) {
    if (graph.degree(leaf) != 1 || weights[leaf] != 1) continue;
    const Vertex parent = graph.neighbors(leaf).front();
    if (!costs.is_kept(leaf) && (costs.is_kept(parent) || costs.cost(leaf) < costs.cost(parent))) {
      continue;
    }
    weights[leaf] = 0;
    ++weights[parent];
    folds.push_back({leaf, parent});
  }
}

/// Folds each component of kept vertices into one of them, which gets the edges of all. With a
/// short list of candidates, little else is left.
inline Graph fold_kept(const Graph& graph, const CostTable& costs, Buffer<Vertex>& weights,
                       std::vector<Edge>& folds, Monitor& monitor) {
  VertexList all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  MappedEdges edges{graph, all.size(), all, {all.begin(), all.end()}};
  VertexSet listed(graph.vertex_count());
  VertexList members;
  for (const Vertex root : all) {
    members.clear();
    append_component(graph, root, members, monitor,
                     [&](Vertex vertex) { return costs.is_kept(vertex) && listed.insert(vertex); });
    for (std::size_t i = 1; i < members.size(); ++i) {
      edges.index[members[i]] = root;
      weights[root] += std::exchange(weights[members[i]], 0);
      folds.push_back({members[i], root});
    }
  }
  return graph_from(build_lists(EdgeSource(edges), monitor));
}

}  // namespace collinf::detail
