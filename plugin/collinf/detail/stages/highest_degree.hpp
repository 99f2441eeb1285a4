#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/support/monitor.hpp"
#include "collinf/detail/support/vertex_set.hpp"
#include "collinf/graph.hpp"

namespace collinf::detail {

/// Removes from the graph less `absent` the vertex of highest remaining degree, again and again,
/// until `done(order)` or no vertex of degree `lowest` or more is left.
template <class Done>
VertexList by_highest_degree(const Graph& graph, VertexSet absent, Vertex lowest, Monitor& monitor,
                             const Done& done) {
  Buffer<Vertex> degrees(graph.vertex_count());
  std::vector<VertexList> buckets;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (absent.contains(vertex)) continue;
    Vertex& degree = degrees[vertex];
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      degree += static_cast<Vertex>(!absent.contains(neighbor));
    }
    if (degree >= buckets.size()) buckets.resize(degree + std::size_t{1});
    buckets[degree].push_back(vertex);
    monitor.tick(degree);
  }
  VertexList order;
  // A vertex whose degree falls stays in its bucket until that is opened.
  for (std::size_t degree = buckets.size(); degree-- > lowest;) {
    VertexList bucket = std::move(buckets[degree]);
    std::stable_sort(bucket.begin(), bucket.end());
    for (const Vertex vertex : bucket) {
      if (degrees[vertex] < degree) {
        buckets[degrees[vertex]].push_back(vertex);
        continue;
      }
      if (done(order)) return order;
      order.push_back(vertex);
      absent.insert(vertex);
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        degrees[neighbor] -= static_cast<Vertex>(!absent.contains(neighbor));
      }
      monitor.tick(graph.degree(vertex));
    }
  }
  return order;
}

}  // namespace collinf::detail
