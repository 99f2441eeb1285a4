#pragma once

#include <igraph.h>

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

/// The components' sizes after removing some vertices, by igraph.
inline Vertices sizes_without(const Edges& graph, const Vertices& removed) {
  Igraph rest(graph);
  const IntVector ids(removed);
  igraph_delete_vertices(&rest.raw, igraph_vss_vector(&ids.raw));
  IntVector found;
  igraph_connected_components(&rest.raw, nullptr, &found.raw, nullptr, IGRAPH_WEAK);
  return found.values();
}

}  // namespace support
