#pragma once

#include <igraph.h>

#include <algorithm>
#include <functional>
#include <vector>

#include "support/graphs.hpp"

// igraph, as a host under test and as an independent judge.

namespace support {

struct IntVector {
  template <class Values = Vertices>
  explicit IntVector(const Values& values = {}) {
    igraph_vector_int_init(&raw, 0);
    for (const auto value : values) igraph_vector_int_push_back(&raw, value);
  }
  IntVector(const IntVector&) = delete;
  IntVector& operator=(const IntVector&) = delete;
  ~IntVector() { igraph_vector_int_destroy(&raw); }

  [[nodiscard]] Vertices values() const { return {raw.stor_begin, raw.end}; }

  igraph_vector_int_t raw{};
};

struct RealVector {
  RealVector() { igraph_vector_init(&raw, 0); }
  RealVector(const RealVector&) = delete;
  RealVector& operator=(const RealVector&) = delete;
  ~RealVector() { igraph_vector_destroy(&raw); }

  [[nodiscard]] std::vector<double> values() const { return {raw.stor_begin, raw.end}; }

  igraph_vector_t raw{};
};

struct Igraph {
  explicit Igraph(const Edges& graph, bool directed = false) {
    Vertices ends;
    for (const auto& [from, to] : graph.pairs) ends.insert(ends.end(), {from, to});
    const IntVector list(ends);
    igraph_create(&raw, &list.raw, graph.size, directed);
  }
  Igraph(const Igraph&) = delete;
  Igraph& operator=(const Igraph&) = delete;
  ~Igraph() { igraph_destroy(&raw); }

  igraph_t raw{};
};

inline Edges karate_club() {
  igraph_t famous;
  igraph_famous(&famous, "Zachary");
  Edges graph{34};
  for (int edge = 0; edge < igraph_ecount(&famous); ++edge) {
    graph.pairs.emplace_back(IGRAPH_FROM(&famous, edge), IGRAPH_TO(&famous, edge));
  }
  igraph_destroy(&famous);
  return graph;
}

/// The components' sizes after removing some vertices, by igraph.
inline Vertices sizes_without(const Edges& graph, const Vertices& removed) {
  Igraph rest(graph);
  const IntVector ids(removed);
  igraph_delete_vertices(&rest.raw, igraph_vss_vector(&ids.raw));
  IntVector found;
  igraph_connected_components(&rest.raw, nullptr, &found.raw, nullptr, IGRAPH_WEAK);
  return found.values();
}

inline std::int64_t pairs_without(const Edges& graph, const Vertices& removed) {
  std::int64_t pairs = 0;
  for (const std::int64_t size : sizes_without(graph, removed)) pairs += size * (size - 1) / 2;
  return pairs;
}

/// 0 for a component that is missing.
inline std::pair<Vertex, Vertex> two_largest(const Edges& graph, const Vertices& removed) {
  Vertices sizes = sizes_without(graph, removed);
  sizes.insert(sizes.end(), {0, 0});
  std::partial_sort(sizes.begin(), sizes.begin() + 2, sizes.end(), std::greater<>());
  return {sizes[0], sizes[1]};
}

inline Vertex largest_without(const Edges& graph, const Vertices& removed) {
  return two_largest(graph, removed).first;
}

inline Vertices first(const Vertices& order, std::size_t count) {
  return {order.begin(),
          order.begin() + static_cast<std::ptrdiff_t>(std::min(count, order.size()))};
}

}  // namespace support
