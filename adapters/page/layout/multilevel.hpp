#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "page/layout/repulsion.hpp"
#include "page/layout/springs.hpp"
#include "page/layout/stress.hpp"

// The spring-electrical model, solved from coarse to fine: Hu, "Efficient and High Quality
// Force-Directed Graph Drawing", 2005. It takes his weaker repulsion, which crowds the rim less.

namespace collinf::detail::page {

/// A spring pulls with the square of its length. With a `stride` above 1, only one spring in so
/// many is read, and stands for the others; the next `pass` reads the next.
inline Point pull_on(Vertex vertex, const Springs& springs, const Points& places,
                     std::size_t stride = 1, std::size_t pass = 0) {
  // Fewer would say too little of where the neighbours are.
  constexpr std::size_t fewest_read = 8;
  const ArcLists<double>& arcs = springs.arcs;
  stride = std::clamp<std::size_t>(arcs.neighbors(vertex).size() / fewest_read, 1, stride);
  Point pull;
  for (std::size_t arc = arcs.offsets[vertex] + pass % stride; arc < arcs.offsets[vertex + 1];
       arc += stride) {
    const Point gap = places[arcs.heads[arc]] - places[vertex];
    pull += arcs.figure(arc) * length(gap) * gap;
  }
  return static_cast<double>(stride) * pull;
}

/// 1 if there is no edge.
inline double mean_edge_length(const Springs& springs, const Points& places) {
  double total = 0;
  for (Vertex vertex = 0; vertex < springs.size(); ++vertex) {
    for (const Vertex other : springs.arcs.neighbors(vertex))
      total += length(places[other] - places[vertex]);
  }
  return total > 0 ? total / static_cast<double>(springs.arcs.heads.size()) : 1;
}

/// Scales the drawing to the size of least energy, which small steps would take long to reach. The
/// springs' energy grows with the cube of the scale, and that of the charges falls with the scale.
inline void scale_to_balance(const Springs& springs, Points& places, Monitor& monitor) {
  const Points pushes = Repulsion(places, springs.charges).forces(monitor);
  Point centre;
  for (const Point place : places) centre += 1.0 / springs.size() * place;
  double outwards = 0;
  double inwards = 0;
  for (Vertex vertex = 0; vertex < springs.size(); ++vertex) {
    outwards += dot(pushes[vertex], places[vertex] - centre);
    inwards -= dot(pull_on(vertex, springs, places), places[vertex] - centre);
  }
  if (!(outwards > 0 && inwards > 0)) return;
  const double scale = std::sqrt(std::sqrt(outwards / inwards));
  for (Point& place : places) place = scale * (place - centre);
}

/// Moves each vertex along the force on it, by steps that shrink.
inline void relax(const Springs& springs, Points& places, Monitor& monitor) {
  // Steps fall from about an edge's length to a fiftieth of it, which the eye no longer sees. A
  // large level inherits its shape and only has to settle, so it cools in 25 passes, not 130.
  constexpr double last_step = 0.02;
  const double cooling = springs.size() > 20'000 ? 0.85 : springs.size() > 2000 ? 0.94 : 0.97;
  scale_to_balance(springs, places, monitor);
  const double edge = mean_edge_length(springs, places);
  // So many springs take about half a millisecond.
  const std::size_t stride = 1 + springs.arcs.heads.size() / 100'000;
  std::size_t pass = 0;
  for (double step = 1; step > last_step; ++pass) {
    const Points pushes = Repulsion(places, springs.charges).forces(monitor);
    for (Vertex vertex = 0; vertex < springs.size(); ++vertex) {
      const Point force = pushes[vertex] + pull_on(vertex, springs, places, stride, pass);
      if (length(force) > 0) places[vertex] += step * edge / length(force) * force;
    }
    monitor.tick(springs.arcs.heads.size());
    step *= cooling;
  }
}

/// Each vertex starts between its own cluster and those of its neighbours. A little noise parts the
/// vertices that have the same neighbours.
inline Points refined(const Springs& fine, const std::vector<Vertex>& clusters,
                      const Points& coarse, double noise, Random& random) {
  Points places(fine.size());
  for (Vertex vertex = 0; vertex < fine.size(); ++vertex) {
    Point sum;
    double total = 0;
    fine.arcs.for_each_arc(vertex, [&](Vertex other, double stiffness) {
      sum += stiffness * coarse[clusters[other]];
      total += stiffness;
    });
    const Point jitter{random.uniform() - 0.5, random.uniform() - 0.5};
    places[vertex] = 0.5 * (coarse[clusters[vertex]] + 1 / total * sum) + noise * jitter;
  }
  return places;
}

/// Places for a connected graph, at any scale.
inline Points by_forces(Springs springs, Monitor& monitor) {
  // Enough to show a graph's outline, and few enough for the cubic time of all distances.
  constexpr Vertex most_by_stress = 120;
  Random random(0);
  std::vector<Springs> levels;
  std::vector<std::vector<Vertex>> clusters;
  levels.push_back(std::move(springs));
  while (levels.back().size() > most_by_stress) {
    clusters.push_back(clusters_of(levels.back(), random));
    levels.push_back(contracted(levels.back(), clusters.back()));
    monitor.poll();
  }
  Points places = by_stress(levels.back(), random);
  for (std::size_t level = clusters.size(); level-- > 0;) {
    const double noise = mean_edge_length(levels[level + 1], places) / 4;
    places = refined(levels[level], clusters[level], places, noise, random);
    if (level > 0) relax(levels[level], places, monitor);
  }
  relax(levels.front(), places, monitor);
  return places;
}

}  // namespace collinf::detail::page
