#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/methods/separator/partition.hpp"
#include "src/stages/annealing/kernel.hpp"

namespace collinf::detail {

/// A kernel as a hypergraph. Converts between removed sets of the kernel and partitions (`Labels`)
/// of the hypergraph.
///
/// Each edge goes to the net of the end with the lower cost per degree, times a random factor so
/// that each search can find different cuts. Adjacent vertices that are both in `keep` share a
/// node, so their nets are never cut. A link needs no node of its own: its net joins its ends.
class Nets {
 public:
  /// Each edge with an end in `set` goes to the net of such an end. So the partition `labels(set)`
  /// cuts only nets of vertices in `set`, and its cost is at most that of `set`.
  Nets(const Kernel& kernel, VertexSpan set, Random& random, Monitor& monitor)
      : kernel_(kernel), ranks_(kernel.graph().vertex_count()), nodes_(ranks_.size(), no_vertex) {
    const Graph& graph = kernel.graph();
    const CostTable& costs = kernel.costs();
    Vertex node_count = 0;
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      ranks_[vertex] = costs.relative_cost(vertex) * static_cast<float>(1 + random.uniform() / 2) /
                       static_cast<float>(graph.degree(vertex));
      if (nodes_[vertex] != no_vertex || kernel.is_link(vertex)) continue;
      VertexList members;
      append_component(graph, vertex, members, monitor, [&](Vertex other) {
        return costs.is_kept(other) && std::exchange(nodes_[other], node_count) == no_vertex;
      });
      nodes_[vertex] = node_count++;
    }
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      if (nodes_[vertex] == no_vertex) nodes_[vertex] = nodes_[graph.neighbors(vertex).front()];
    }
    for (const Vertex vertex : set) ranks_[vertex] = -1 / ranks_[vertex];
    HypergraphBuilder builder(node_count, graph.vertex_count(),
                              graph.vertex_count() + graph.edge_count());
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      builder.add_to_node(nodes_[vertex], {0, kernel.weight(vertex)});
      builder.add_pin(nodes_[vertex]);
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        builder.add_pin(nodes_[owns(vertex, neighbor) ? neighbor : vertex]);
      }
      builder.end_net({costs.relative_cost(vertex), kernel.weight(vertex)});
      monitor.tick(graph.degree(vertex));
    }
    hypergraph_ = builder.finish();
  }

  [[nodiscard]] const Hypergraph& hypergraph() const { return hypergraph_; }

  /// A piece for each component that a set leaves.
  [[nodiscard]] Labels labels(VertexSpan set, Monitor& monitor) const {
    Components components(kernel_.graph(), set, monitor);
    Labels pieces(nodes_.size(), no_vertex);
    Labels labels(hypergraph_.node_count());
    Vertex count = 0;
    for (Vertex vertex = 0; vertex < nodes_.size(); ++vertex) {
      if (kernel_.is_link(vertex)) continue;
      Vertex root = components.sets().find(vertex);
      if (components.is_removed(vertex)) {
        // A removed vertex joins the piece of an adjacent component. If there is only one, its net
        // would then be uncut and its weight could take that piece above the cap, so it gets a
        // piece of its own.
        const VertexSpan roots = components.roots_beside(vertex);
        if (roots.size() > 1) root = roots[vertex % roots.size()];
      }
      if (pieces[root] == no_vertex) pieces[root] = count++;
      labels[nodes_[vertex]] = pieces[root];
    }
    return labels;
  }

  /// The vertices whose nets are cut.
  [[nodiscard]] VertexList set(const Labels& labels) const {
    VertexList cut;
    for (Vertex vertex = 0; vertex < nodes_.size(); ++vertex) {
      const VertexSpan neighbors = kernel_.graph().neighbors(vertex);
      if (std::any_of(neighbors.begin(), neighbors.end(), [&](Vertex other) {
            return labels[nodes_[other]] != labels[nodes_[vertex]] && owns(vertex, other);
          })) {
        cut.push_back(vertex);
      }
    }
    return cut;
  }

 private:
  [[nodiscard]] bool owns(Vertex vertex, Vertex neighbor) const {
    return ranks_[vertex] < ranks_[neighbor] ||
           (ranks_[vertex] == ranks_[neighbor] && vertex < neighbor);
  }

  const Kernel& kernel_;
  Buffer<float> ranks_;
  Buffer<Vertex> nodes_;
  Hypergraph hypergraph_;
};

}  // namespace collinf::detail
