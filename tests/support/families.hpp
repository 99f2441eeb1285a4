#pragma once

#include <cmath>
#include <functional>
#include <numbers>
#include <string>
#include <vector>

#include "support/graphs.hpp"

// Kinds of graph that have each broken something: slow spectra, localised eigenvectors, mass ties.

namespace support {

/// Zachary (1977): each member's friends among the earlier ones.
inline Edges karate_club() {
  const std::vector<Vertices> friends{
      {},
      {0},
      {0, 1},
      {0, 1, 2},
      {0},
      {0},
      {0, 4, 5},
      {0, 1, 2, 3},
      {0, 2},
      {2},
      {0, 4, 5},
      {0},
      {0, 3},
      {0, 1, 2, 3},
      {},
      {},
      {5, 6},
      {0, 1},
      {},
      {0, 1},
      {},
      {0, 1},
      {},
      {},
      {},
      {23, 24},
      {},
      {2, 23, 24},
      {2},
      {23, 26},
      {1, 8},
      {0, 24, 25, 28},
      {2, 8, 14, 15, 18, 20, 22, 23, 29, 30, 31},
      {8, 9, 13, 14, 15, 18, 19, 20, 22, 23, 26, 27, 28, 29, 30, 31, 32}};
  Edges graph{34};
  for (Vertex id = 0; id < graph.size; ++id) {
    for (const Vertex earlier : friends[id]) graph.pairs.emplace_back(earlier, id);
  }
  return graph;
}

/// Random points in the unit square, joined when close.
inline Edges geometric(Vertex size, double mean_degree, std::uint64_t seed = 1) {
  Random random(seed);
  std::vector<std::pair<double, double>> points(size);
  for (auto& point : points) point = {random.uniform(), random.uniform()};
  std::sort(points.begin(), points.end());
  const double reach = std::sqrt(mean_degree / size / std::numbers::pi);
  Edges graph{size};
  for (Vertex from = 0; from < size; ++from) {
    for (Vertex to = from + 1; to < size && points[to].first - points[from].first < reach; ++to) {
      const double across = points[to].first - points[from].first;
      const double up = points[to].second - points[from].second;
      if (across * across + up * up < reach * reach) graph.pairs.emplace_back(from, to);
    }
  }
  return graph;
}

/// Watts and Strogatz: a ring of triangles with a share of its edges rewired.
inline Edges small_world(Vertex size, double rewired, std::uint64_t seed = 1, Vertex reach = 2) {
  Random random(seed);
  Edges graph = ring(size, reach);
  for (auto& pair : graph.pairs) {
    if (random.uniform() < rewired) pair.second = random.below(size);
  }
  return graph;
}

inline Edges random_bipartite(Vertex left, Vertex right, Vertex links, std::uint64_t seed = 1) {
  Random random(seed);
  Edges graph{left + right};
  for (Vertex i = 0; i < right * links; ++i) {
    graph.pairs.emplace_back(random.below(left), left + i / links);
  }
  return graph;
}

/// Cliques in a row, with a path of `gap` vertices between one and the next.
inline Edges clique_chain(Vertex cliques, Vertex clique_size, Vertex gap) {
  Edges graph = clique(clique_size);
  for (Vertex i = 1; i < cliques; ++i) {
    for (Vertex step = 0; step <= gap; ++step) {
      graph.pairs.emplace_back(graph.size - 1 + step, graph.size + step);
    }
    graph.size += gap;
    graph = side_by_side(std::move(graph), clique(clique_size));
  }
  return graph;
}

inline Edges wheel(Vertex spokes) {
  Edges graph = ring(spokes);
  for (Vertex rim = 0; rim < spokes; ++rim) graph.pairs.emplace_back(rim, spokes);
  ++graph.size;
  return graph;
}

/// Web sites: in each, the hubs link to each other and to nearly every page, and the pages to a few
/// others. A few links cross between sites.
inline Edges shared_hubs(Vertex sites, Vertex pages, Vertex hubs, std::uint64_t seed = 1) {
  Random random(seed);
  Edges graph;
  for (Vertex site = 0; site < sites; ++site) {
    const std::uint64_t site_seed = random.next();
    Edges part = random_graph(pages, 1 + 3 * random.uniform(), site_seed);
    for (Vertex hub = 0; hub < hubs; ++hub) {
      for (Vertex page = hub + 1; page < pages; ++page) {
        if (page < hubs || random.below(pages) > 0) part.pairs.emplace_back(hub, page);
      }
    }
    graph = side_by_side(std::move(graph), part);
  }
  for (Vertex link = 2; link < 2 * sites; ++link) {
    const Vertex from = random.below(graph.size);
    graph.pairs.emplace_back(from, random.below(graph.size));
  }
  return graph;
}

/// A random graph with hubs that each touch about half of it.
inline Edges rival_hubs(Vertex size, Vertex hubs, std::uint64_t seed = 1) {
  Random random(seed);
  Edges graph = random_graph(size, 4, random.next());
  for (Vertex hub = 0; hub < hubs; ++hub) {
    for (Vertex id = hub + 1; id < size; ++id) {
      if (random.below(2) == 0) graph.pairs.emplace_back(hub, id);
    }
  }
  return graph;
}

/// A random graph in which each vertex also joins one of some hubs.
inline Edges one_hub_each(Vertex size, Vertex hubs, std::uint64_t seed = 1) {
  Random random(seed);
  Edges graph = random_graph(size, 3, random.next());
  for (Vertex id = hubs; id < size; ++id) graph.pairs.emplace_back(random.below(hubs), id);
  return graph;
}

struct Family {
  std::string name;
  std::function<Edges(Vertex size, std::uint64_t seed)> make;  ///< Of about that size.
};

inline std::vector<Family> families() {
  const auto side = [](Vertex size) { return static_cast<Vertex>(std::sqrt(size)); };
  return {{"random", [](Vertex size, auto seed) { return random_graph(size, 3.5, seed); }},
          {"geometric", [](Vertex size, auto seed) { return geometric(size, 7, seed); }},
          {"lattice", [=](Vertex size, auto) { return lattice(side(size), side(size)); }},
          {"ladder", [](Vertex size, auto) { return lattice(2, size / 2); }},
          {"small-world", [](Vertex size, auto seed) { return small_world(size, 0.02, seed); }},
          {"preferential", [](Vertex size, auto seed) { return with_hubs(size, 2, seed); }},
          {"bipartite",
           [](Vertex size, auto seed) {
             return random_bipartite(size / 10, size - size / 10, 2, seed);
           }},
          {"clique-chain", [](Vertex size, auto) { return clique_chain(size / 8, 6, 2); }},
          {"barbell", [=](Vertex size, auto) { return clique_chain(2, side(size), size); }},
          {"wheel", [](Vertex size, auto) { return wheel(size); }},
          {"shared-hubs", [](Vertex size, auto seed) { return shared_hubs(1, size, 3, seed); }},
          {"rival-hubs", [](Vertex size, auto seed) { return rival_hubs(size, 2, seed); }},
          {"web-sites", [](Vertex size, auto seed) {
             const Vertex sites = 2 + size / 5000;
             return shared_hubs(sites, size / sites, 4, seed);
           }}};
}

}  // namespace support
