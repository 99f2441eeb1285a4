#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/graph/cost_table.hpp"

// With costs, the cheapest way to break a tree is a knapsack problem. This goes from the leaves up,
// and wherever a vertex and what hangs on it exceed the cap, removes either that vertex or the
// children that shed the most for their cost.

namespace collinf::detail {

class CheapestTreeCuts {
 public:
  CheapestTreeCuts(const Graph& graph, const CostTable& costs, Vertex cap)
      : graph_(graph), costs_(costs), cap_(cap) {}

  /// Appends the cuts for a tree, whose vertices are listed breadth first.
  void cut(const VertexList& tree, VertexList& cuts) {
    for (const Vertex vertex : tree) hang(vertex);
    for (auto vertex = tree.rbegin(); vertex != tree.rend(); ++vertex) {
      if (tops_[*vertex] != *vertex) continue;
      if (weights_[*vertex] > cap_) shed(*vertex, cuts);
      const Vertex parent = parents_[*vertex];
      if (parent == no_vertex || weights_[*vertex] == 0) continue;
      weights_[parent] += weights_[*vertex];
      next_sibling_[*vertex] = std::exchange(first_child_[parent], *vertex);
    }
  }

 private:
  void hang(Vertex vertex) {
    const VertexSpan neighbors = graph_.neighbors(vertex);
    const auto above = std::find_if(neighbors.begin(), neighbors.end(),
                                    [&](Vertex other) { return tops_[other] != no_vertex; });
    const bool joins = above != neighbors.end() && costs_.is_kept(vertex) && costs_.is_kept(*above);
    tops_[vertex] = joins ? tops_[*above] : vertex;
    if (above != neighbors.end()) parents_[vertex] = tops_[*above];
    ++weights_[tops_[vertex]];
  }

  void shed(Vertex top, VertexList& cuts) {
    children_.clear();
    for (Vertex child = first_child_[top]; child != no_vertex; child = next_sibling_[child]) {
      if (!costs_.is_kept(child)) children_.push_back(child);
    }
    const auto rate = [&](Vertex child) {
      return std::pair(costs_.relative_cost(child) / static_cast<float>(weights_[child]), child);
    };
    std::sort(children_.begin(), children_.end(),
              [&](Vertex a, Vertex b) { return rate(a) < rate(b); });
    std::size_t count = 0;
    double cost = 0;
    Vertex left = weights_[top];
    for (; left > cap_ && count < children_.size(); ++count) {
      cost += costs_.relative_cost(children_[count]);
      left -= weights_[children_[count]];
    }
    // What stays will need a removal further up sooner: count it as that share of another.
    if (left > cap_ || costs_.relative_cost(top) <= cost * (1 + share(left, cap_))) {
      cuts.push_back(top);
      left = 0;
    } else {
      cuts.insert(cuts.end(), children_.begin(),
                  children_.begin() + static_cast<std::ptrdiff_t>(count));
    }
    weights_[top] = left;
  }

  const Graph& graph_;
  const CostTable& costs_;
  Vertex cap_;
  // Kept neighbours act as one vertex, the *top* of them all. Weights are of tops only.
  Buffer<Vertex> tops_ = Buffer<Vertex>(graph_.vertex_count(), no_vertex);
  Buffer<Vertex> parents_ = Buffer<Vertex>(graph_.vertex_count(), no_vertex);
  Buffer<Vertex> weights_ = Buffer<Vertex>(graph_.vertex_count());
  Buffer<Vertex> first_child_ = Buffer<Vertex>(graph_.vertex_count(), no_vertex);
  Buffer<Vertex> next_sibling_ = Buffer<Vertex>(graph_.vertex_count(), no_vertex);
  VertexList children_;
};

/// Vertices to remove, leaves first, so that no tree of the graph less `removed` exceeds the cap.
inline VertexList cut_trees_cheaply(const Graph& graph, const CostTable& costs, VertexSpan removed,
                                    Vertex cap, Monitor& monitor) {
  CheapestTreeCuts trees(graph, costs, cap);
  VertexList cuts;
  for_each_oversized(graph, removed, cap, monitor, [&](const VertexList& tree) {
    trees.cut(tree, cuts);
    return true;
  });
  return cuts;
}

}  // namespace collinf::detail
