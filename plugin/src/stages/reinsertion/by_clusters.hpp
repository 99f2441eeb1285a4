#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "src/stages/reinsertion/keys.hpp"
#include "src/support/cost_heap.hpp"

namespace collinf::detail {

/// The paper's rule: puts back, one at a time, the vertex that joins the fewest components for its
/// cost; first among those that fit under the cap, then among the rest.
///
/// The queue holds lower bounds. A count falls only when two components merge, and then only for
/// neighbours of the smaller one, so each edge is visited a logarithmic number of times.
class ClusterRule {
 public:
  ClusterRule(Quotient& quotient, const CostTable& costs, Monitor& monitor)
      : quotient_(quotient),
        monitor_(monitor),
        key_(quotient, costs),
        bounds_(quotient.removed_count(), idle) {}

  std::vector<Return> run(Vertex cap) {
    VertexList waiting(bounds_.size());
    std::iota(waiting.begin(), waiting.end(), Vertex{0});
    put_back_within(put_back_within(waiting, cap), no_vertex);
    return std::move(returns_);
  }

 private:
  static constexpr Vertex idle = no_vertex;

  // Returns the nodes that did not fit.
  VertexList put_back_within(const VertexList& waiting, Vertex cap) {
    for (const Vertex node : waiting) enqueue(count(survey(node)), node);
    VertexList too_large;
    while (!heap_.empty()) {
      const Costed top = heap_.top();
      heap_.pop();
      const Vertex bound = bounds_[top.node()];
      if (bound == idle || key_(bound, top.node()) != top.cost()) continue;
      bounds_[top.node()] = idle;
      const Quotient::Survey around = survey(top.node());
      if (around.size > cap) {
        too_large.push_back(top.node());
      } else if (count(around) != bound) {
        enqueue(count(around), top.node());
      } else {
        put_back(top.node(), around);
      }
    }
    return too_large;
  }

  static Vertex count(const Quotient::Survey& around) {
    return static_cast<Vertex>(around.roots.size());
  }

  Quotient::Survey survey(Vertex node) {
    monitor_.tick(quotient_.neighbors(node).size());
    return quotient_.survey(node);
  }

  void enqueue(Vertex bound, Vertex node) {
    bounds_[node] = bound;
    heap_.push({key_(bound, node), node});
  }

  void put_back(Vertex node, const Quotient::Survey& around) {
    returns_.push_back({quotient_.vertex_of(node), around.size});
    for (const Vertex root : around.roots) {
      if (root == around.largest) continue;
      quotient_.for_each_beside(root, [&](Vertex other) {
        if (bounds_[other] != idle && bounds_[other] > 1) enqueue(bounds_[other] - 1, other);
      });
    }
    quotient_.put_back(node, around);
  }

  Quotient& quotient_;
  Monitor& monitor_;
  HarmKeys key_;
  Buffer<Vertex> bounds_;
  CostHeap heap_;
  std::vector<Return> returns_;
};

}  // namespace collinf::detail
