#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "page/layout/point.hpp"
#include "page/layout/springs.hpp"

namespace collinf::detail::page {

struct DistantPair {
  Vertex first;
  Vertex second;
  double distance;
};

/// All distances along the edges, by Floyd and Warshall. A cluster fills a disc whose area is its
/// charge, so an edge is as long as the radii of its ends.
inline std::vector<DistantPair> all_distances(const Springs& springs) {
  const Vertex size = springs.size();
  std::vector<std::vector<double>> distances(size, std::vector<double>(size, HUGE_VAL));
  for (Vertex from = 0; from < size; ++from) {
    for (const Vertex to : springs.arcs.neighbors(from))
      distances[from][to] = std::sqrt(springs.charges[from]) + std::sqrt(springs.charges[to]);
  }
  for (Vertex via = 0; via < size; ++via) {
    for (std::vector<double>& row : distances) {
      const double to_via = row[via];
      for (Vertex to = 0; to < size; ++to) row[to] = std::min(row[to], to_via + distances[via][to]);
    }
  }
  std::vector<DistantPair> pairs;
  for (Vertex from = 0; from < size; ++from) {
    for (Vertex to = 0; to < from; ++to) pairs.push_back({from, to, distances[from][to]});
  }
  return pairs;
}

/// Places for a small graph, about as far apart as they are along the edges. Forces act locally and
/// cannot undo a fold, whereas this sees the whole shape.
///
/// Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent", 2019.
inline Points by_stress(const Springs& springs, Random& random) {
  // Steps start large enough to set any pair right at once, and end at a tenth of that for an edge.
  // Such cooling takes about 30 passes, which the paper found to be enough.
  constexpr double last_rate = 0.4;
  constexpr double cooling = 0.8;
  std::vector<DistantPair> pairs = all_distances(springs);
  double diameter = 0;
  for (const DistantPair& pair : pairs) diameter = std::max(diameter, pair.distance);
  Points places(springs.size());
  for (Point& place : places) place = {random.uniform(), random.uniform()};
  for (double rate = 4 * diameter * diameter; rate > last_rate;) {
    random.shuffle(pairs);
    for (const auto& [first, second, distance] : pairs) {
      const Point gap = places[second] - places[first];
      const double now = std::max(length(gap), 1e-9);
      const double share = std::min(1.0, rate / (distance * distance));
      const Point move = share * (now - distance) / (2 * now) * gap;
      places[first] += move;
      places[second] += -1 * move;
    }
    rate *= cooling;
  }
  return places;
}

}  // namespace collinf::detail::page
