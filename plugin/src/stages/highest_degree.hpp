#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "src/graph/arcs.hpp"
#include "src/graph/cost_table.hpp"

// Removes the vertex of highest remaining degree for its cost, again and again. Degrees only fall,
// so a vertex can wait under an old one until that comes to the top.

namespace collinf::detail {

/// The degrees of a graph that is losing vertices.
class RemainingDegrees {
 public:
  RemainingDegrees(Arcs arcs, VertexSet absent, Monitor& monitor)
      : tails_(arcs.tails),
        monitor_(monitor),
        absent_(std::move(absent)),
        degrees_(arcs.heads.vertex_count()) {
    for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
      if (absent_.contains(vertex)) continue;
      for (const Vertex neighbor : arcs.heads.neighbors(vertex)) {
        degrees_[vertex] += static_cast<Vertex>(!absent_.contains(neighbor));
      }
      monitor.tick(arcs.heads.degree(vertex));
    }
  }

  [[nodiscard]] Vertex vertex_count() const { return tails_.vertex_count(); }
  [[nodiscard]] bool has(Vertex vertex) const { return !absent_.contains(vertex); }
  Vertex operator[](Vertex vertex) const { return degrees_[vertex]; }

  void remove(Vertex vertex) {
    absent_.insert(vertex);
    for (const Vertex neighbor : tails_.neighbors(vertex)) {
      degrees_[neighbor] -= static_cast<Vertex>(has(neighbor));
    }
    monitor_.tick(tails_.degree(vertex));
  }

 private:
  const Graph& tails_;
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

/// Calls `take(vertex, degree)` for each, until that returns false or no vertex of degree `lowest`
/// or more is left. A vertex stays if it is kept, or once `may_take` refuses it.
template <class Take, class MayTake = AnyVertex>
void by_highest_degree(RemainingDegrees degrees, const CostTable& costs, Vertex lowest,
                       const Take& take, const MayTake& may_take = {}) {
  VertexList vertices;
  for (Vertex vertex = 0; vertex < degrees.vertex_count(); ++vertex) {
    if (degrees.has(vertex) && !costs.is_kept(vertex) && degrees[vertex] >= lowest &&
        may_take(vertex))
      vertices.push_back(vertex);
  }
  const auto offer = [&](Vertex vertex) {
    if (!may_take(vertex)) return true;
    degrees.remove(vertex);
    return take(vertex, degrees[vertex]);
  };
  if (costs.are_even()) {
    offer_by_degree(vertices, degrees, lowest, offer);
  } else {
    offer_by_yield(vertices, degrees, costs, lowest, offer);
  }
}

}  // namespace collinf::detail
