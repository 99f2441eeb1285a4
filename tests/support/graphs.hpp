#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/adjacency.hpp"
#include "src/support/random.hpp"

// Seeded graphs for the tests and benchmarks.

namespace support {

using collinf::Vertex;
using collinf::detail::Random;
using Vertices = std::vector<Vertex>;

struct Edges {
  Vertex size = 0;
  std::vector<std::pair<Vertex, Vertex>> pairs{};

  [[nodiscard]] std::size_t vertex_count() const { return size; }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (const auto& [from, to] : pairs) visit(from, to);
  }
};

/// A random graph that stores nothing: it draws the same edges each time it is read.
struct RandomGraph {
  Vertex size;
  double mean_degree;
  std::uint64_t seed = 1;

  [[nodiscard]] std::size_t vertex_count() const { return size; }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    Random random(seed);
    for (auto left = static_cast<std::size_t>(size * mean_degree / 2); left > 0; --left) {
      const Vertex from = random.below(size);
      visit(from, random.below(size));
    }
  }
};

template <class Items>
void shuffle(Items& items, Random& random) {
  for (std::size_t i = 1; i < items.size(); ++i) std::swap(items[i], items[random.below(i + 1)]);
}

inline Edges random_graph(Vertex size, double mean_degree, std::uint64_t seed = 1) {
  Edges graph{size};
  RandomGraph{size, mean_degree, seed}.for_each_edge(
      [&](Vertex from, Vertex to) { graph.pairs.emplace_back(from, to); });
  return graph;
}

/// A simple regular graph: pairs stubs at random until there is no loop or repeat.
inline Edges regular(Vertex size, Vertex degree, std::uint64_t seed = 1) {
  Random random(seed);
  Vertices stubs;
  for (Vertex i = 0; i < size * degree; ++i) stubs.push_back(i / degree);
  while (true) {
    shuffle(stubs, random);
    Edges graph{size};
    for (std::size_t i = 0; i < stubs.size(); i += 2) {
      graph.pairs.emplace_back(std::minmax(stubs[i], stubs[i + 1]));
    }
    std::sort(graph.pairs.begin(), graph.pairs.end());
    if (std::adjacent_find(graph.pairs.begin(), graph.pairs.end()) == graph.pairs.end() &&
        std::none_of(graph.pairs.begin(), graph.pairs.end(),
                     [](auto pair) { return pair.first == pair.second; })) {
      return graph;
    }
  }
}

/// Preferential attachment.
inline Edges with_hubs(Vertex size, Vertex links, std::uint64_t seed = 1) {
  Random random(seed);
  Edges graph{size};
  Vertices ends{0};
  for (Vertex vertex = 1; vertex < size; ++vertex) {
    for (Vertex link = 0; link < links; ++link) {
      const Vertex target = ends[random.below(ends.size())];
      graph.pairs.emplace_back(vertex, target);
      ends.insert(ends.end(), {vertex, target});
    }
  }
  return graph;
}

/// Each vertex hangs on one of the `reach` before it: a path at 1, bushier above.
inline Edges tree(Vertex size, Vertex reach, std::uint64_t seed = 1) {
  Random random(seed);
  Edges graph{size};
  for (Vertex vertex = 1; vertex < size; ++vertex) {
    graph.pairs.emplace_back(vertex, vertex - 1 - random.below(std::min(vertex, reach)));
  }
  return graph;
}

/// Each vertex is joined to the next `reach` around a ring; triangles from 2.
inline Edges ring(Vertex size, Vertex reach = 1) {
  Edges graph{size};
  for (Vertex vertex = 0; vertex < size; ++vertex) {
    for (Vertex step = 1; step <= reach; ++step)
      graph.pairs.emplace_back(vertex, (vertex + step) % size);
  }
  return graph;
}

inline Edges clique(Vertex size) { return ring(size, size / 2); }

inline Edges bipartite(Vertex left, Vertex right) {
  Edges graph{left + right};
  for (Vertex i = 0; i < left * right; ++i) graph.pairs.emplace_back(i / right, left + i % right);
  return graph;
}

inline Edges star(Vertex leaves) { return bipartite(1, leaves); }

inline Edges lattice(Vertex width, Vertex height) {
  Edges graph{width * height};
  for (Vertex cell = 0; cell < graph.size; ++cell) {
    if (cell % width > 0) graph.pairs.emplace_back(cell, cell - 1);
    if (cell >= width) graph.pairs.emplace_back(cell, cell - width);
  }
  return graph;
}

inline Edges side_by_side(Edges first, const Edges& second) {
  for (const auto& [from, to] : second.pairs)
    first.pairs.emplace_back(first.size + from, first.size + to);
  first.size += second.size;
  return first;
}

inline Edges relabelled(Edges graph, Random& random) {
  Vertices labels(graph.size);
  for (Vertex vertex = 0; vertex < graph.size; ++vertex) labels[vertex] = vertex;
  shuffle(labels, random);
  for (auto& pair : graph.pairs) pair = {labels[pair.first], labels[pair.second]};
  return graph;
}

inline Edges of_kind(Vertex kind, Vertex size, Random& random) {
  const Vertex width = 1 + random.below(std::min(size, 6U));
  // Drawn first, since compilers evaluate a call's arguments in different orders.
  const std::uint64_t seed = kind <= 3 || kind == 5 ? random.next() : 0;
  switch (kind) {
    case 0:
      return random_graph(size, 1 + 2 * random.uniform(), seed);
    case 1:
      return random_graph(size, 3 + 2 * random.uniform(), seed);
    case 2:
      return random_graph(size, size * 0.6 * random.uniform(), seed);
    case 3:
      return with_hubs(size, 1 + random.below(3), seed);
    case 4:
      return lattice(width, size / width);
    case 5:
      return tree(size, 1 + random.below(size), seed);
    case 6:
      return random.below(2) == 0 ? star(size - 1) : clique(std::min(size, 12U));
    default:
      return ring(size, 1 + random.below(2));
  }
}

/// One of every kind of small graph, relabelled, some disconnected, some with loops and repeats.
inline Edges assorted(std::uint64_t seed, Vertex most_vertices) {
  Random random(seed);
  const Vertex size = 2 + random.below(most_vertices - 1);
  const Vertex apart = random.below(4) == 0 ? size / 2 : 0;
  Edges graph = of_kind(random.below(8), size - apart, random);
  if (apart > 0) graph = side_by_side(graph, of_kind(random.below(8), apart, random));
  for (Vertex extra = random.below(4); extra > 0 && !graph.pairs.empty(); --extra) {
    const auto [from, to] = graph.pairs[random.below(graph.pairs.size())];
    graph.pairs.emplace_back(to, extra == 2 ? to : from);
  }
  return relabelled(std::move(graph), random);
}

}  // namespace support
