#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "src/graph/cost_table.hpp"

// Removes the vertex of highest remaining degree for its cost, again and again. Degrees only fall,
// so a vertex can wait under an old one until that comes to the top.

namespace collinf::detail {

/// The degrees of a graph that is losing vertices.
class RemainingDegrees {
 public:
  RemainingDegrees(const Graph& graph, VertexSet absent, Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        absent_(std::move(absent)),
        degrees_(graph.vertex_count()) {
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      if (absent_.contains(vertex)) continue;
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        degrees_[vertex] += static_cast<Vertex>(!absent_.contains(neighbor));
      }
      monitor.tick(graph.degree(vertex));
    }
  }

  [[nodiscard]] bool has(Vertex vertex) const { return !absent_.contains(vertex); }
  Vertex operator[](Vertex vertex) const { return degrees_[vertex]; }

  void remove(Vertex vertex) {
    absent_.insert(vertex);
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      degrees_[neighbor] -= static_cast<Vertex>(has(neighbor));
    }
    monitor_.tick(graph_.degree(vertex));
  }

 private:
  const Graph& graph_;
  Monitor& monitor_;
  VertexSet absent_;
  Buffer<Vertex> degrees_;
};

/// With even costs, a bucket for each degree serves. `offer` returns false to stop.
template <class Offer>
void offer_by_degree(const VertexList& vertices, const RemainingDegrees& degrees, Vertex lowest,
                     const Offer& offer) {
  std::vector<VertexList> buckets;
  for (const Vertex vertex : vertices) {
    if (degrees[vertex] >= buckets.size()) buckets.resize(degrees[vertex] + std::size_t{1});
    buckets[degrees[vertex]].push_back(vertex);
  }
  for (std::size_t degree = buckets.size(); degree-- > lowest;) {
    VertexList bucket = std::move(buckets[degree]);
    std::stable_sort(bucket.begin(), bucket.end());
    for (const Vertex vertex : bucket) {
      if (degrees[vertex] < degree) {
        buckets[degrees[vertex]].push_back(vertex);
      } else if (!offer(vertex)) {
        return;
      }
    }
  }
}

template <class Offer>
void offer_by_yield(const VertexList& vertices, const RemainingDegrees& degrees,
                    const CostTable& costs, Vertex lowest, const Offer& offer) {
  // The complement makes the lowest index win a tie.
  const auto entry = [&](Vertex vertex) {
    return std::pair(costs.yield(degrees[vertex], vertex), ~vertex);
  };
  std::vector<std::pair<std::uint64_t, Vertex>> entries(vertices.size());
  std::transform(vertices.begin(), vertices.end(), entries.begin(), entry);
  for (std::priority_queue queue(std::less<>(), std::move(entries)); !queue.empty();) {
    const auto top = queue.top();
    queue.pop();
    const Vertex vertex = ~top.second;
    if (degrees[vertex] < lowest) continue;
    if (entry(vertex) < top) {
      queue.push(entry(vertex));
    } else if (!offer(vertex)) {
      return;
    }
  }
}

struct AnyVertex {
  bool operator()(Vertex /*vertex*/) const { return true; }
};

/// From the graph less `absent`, until `done(order)` or no vertex of degree `lowest` or more is
/// left. A vertex that is kept, or that `accept` refuses at its turn, stays.
template <class Done, class Accept = AnyVertex>
VertexList by_highest_degree(const Graph& graph, const CostTable& costs, VertexSet absent,
                             Vertex lowest, Monitor& monitor, const Done& done,
                             const Accept& accept = {}) {
  RemainingDegrees degrees(graph, std::move(absent), monitor);
  VertexList vertices;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (degrees.has(vertex) && !costs.is_kept(vertex) && degrees[vertex] >= lowest)
      vertices.push_back(vertex);
  }
  VertexList order;
  const auto offer = [&](Vertex vertex) {
    if (done(order)) return false;
    if (!accept(vertex)) return true;
    order.push_back(vertex);
    degrees.remove(vertex);
    return true;
  };
  if (costs.are_even()) {
    offer_by_degree(vertices, degrees, lowest, offer);
  } else {
    offer_by_yield(vertices, degrees, costs, lowest, offer);
  }
  return order;
}

}  // namespace collinf::detail
