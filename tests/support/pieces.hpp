#pragma once

#include <algorithm>
#include <functional>
#include <utility>

#include "support/graphs.hpp"
#include "support/plain.hpp"

// What a removal leaves: by igraph, or where the tests are built without it, by the definition.

#if WITH_IGRAPH
#include "support/igraph_graph.hpp"
#endif

namespace support {

#if !WITH_IGRAPH
inline Vertices sizes_without(const Edges& graph, const Vertices& removed) {
  plain::Graph rest(graph);
  for (const Vertex id : removed) rest.set_present(id, false);
  Vertices sizes = rest.components().second;
  std::erase(sizes, Vertex{0});
  return sizes;
}
#endif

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
