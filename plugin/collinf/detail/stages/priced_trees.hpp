#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/graph/prices.hpp"

// With costs, the cheapest way to break a tree is a knapsack problem. This goes from the leaves up,
// and wherever a vertex and what hangs on it exceed the cap, removes either that vertex or the
// children that shed the most for their price.

namespace collinf::detail {

/// Vertices to remove, leaves first, so that no tree of the graph less `removed` exceeds the cap.
inline VertexList cut_priced_trees(const Graph& graph, const Prices& prices, VertexSpan removed,
                                   Vertex cap, Monitor& monitor) {
  // Kept neighbours act as one vertex, the *top* of them all. `weights` are of tops only.
  Buffer<Vertex> tops(graph.vertex_count(), no_vertex);
  Buffer<Vertex> parents(graph.vertex_count(), no_vertex);
  Buffer<Vertex> weights(graph.vertex_count());
  Buffer<Vertex> first_child(graph.vertex_count(), no_vertex);
  Buffer<Vertex> next_sibling(graph.vertex_count(), no_vertex);
  VertexSet listed(graph.vertex_count(), removed);
  VertexList tree;
  VertexList children;
  VertexList cuts;

  const auto hang = [&](Vertex vertex) {
    const VertexSpan neighbors = graph.neighbors(vertex);
    const auto above = std::find_if(neighbors.begin(), neighbors.end(),
                                    [&](Vertex other) { return tops[other] != no_vertex; });
    const bool joins = above != neighbors.end() && prices.is_kept(vertex) && prices.is_kept(*above);
    tops[vertex] = joins ? tops[*above] : vertex;
    if (above != neighbors.end()) parents[vertex] = tops[*above];
    ++weights[tops[vertex]];
  };

  const auto shed = [&](Vertex top) {
    children.clear();
    for (Vertex child = first_child[top]; child != no_vertex; child = next_sibling[child]) {
      if (!prices.is_kept(child)) children.push_back(child);
    }
    const auto rate = [&](Vertex child) {
      return std::pair(prices.price(child) / static_cast<float>(weights[child]), child);
    };
    std::sort(children.begin(), children.end(),
              [&](Vertex a, Vertex b) { return rate(a) < rate(b); });
    std::size_t count = 0;
    double price = 0;
    Vertex left = weights[top];
    for (; left > cap && count < children.size(); ++count) {
      price += prices.price(children[count]);
      left -= weights[children[count]];
    }
    // What stays will need a removal further up sooner: count it as that share of another.
    if (left > cap || prices.price(top) <= price * (1 + share(left, cap))) {
      cuts.push_back(top);
      left = 0;
    } else {
      cuts.insert(cuts.end(), children.begin(),
                  children.begin() + static_cast<std::ptrdiff_t>(count));
    }
    weights[top] = left;
  };

  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    tree.clear();
    append_component(graph, root, tree, monitor,
                     [&](Vertex vertex) { return listed.insert(vertex); });
    if (tree.size() <= cap) continue;
    std::for_each(tree.begin(), tree.end(), hang);
    for (auto vertex = tree.rbegin(); vertex != tree.rend(); ++vertex) {
      if (tops[*vertex] != *vertex) continue;
      if (weights[*vertex] > cap) shed(*vertex);
      const Vertex parent = parents[*vertex];
      if (parent == no_vertex || weights[*vertex] == 0) continue;
      weights[parent] += weights[*vertex];
      next_sibling[*vertex] = std::exchange(first_child[parent], *vertex);
    }
  }
  return cuts;
}

}  // namespace collinf::detail
