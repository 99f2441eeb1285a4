#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <vector>

#include "page/layout/point.hpp"
#include "src/support/monitor.hpp"

namespace collinf::detail::page {

/// Moves two places apart until there is a gap between them.
inline void keep_apart(Point& first, Point& second, double gap) {
  const double distance = length(second - first);
  if (distance >= gap) return;
  const Point direction = distance > 0 ? 1 / distance * (second - first) : Point{1, 0};
  first += (distance - gap) / 2 * direction;
  second += (gap - distance) / 2 * direction;
}

/// Hubs that share their neighbours are pulled to one spot by more springs than their charges can
/// resist, and would hide each other. This parts any vertices that are closer than a gap.
inline void part_overlaps(Points& places, double gap, Monitor& monitor) {
  // A move may cause a new overlap, but a smaller one, so a few rounds leave none that shows.
  constexpr int rounds = 8;
  std::vector<std::tuple<double, double, std::size_t>> sorted(places.size());
  for (int round = 0; round < rounds; ++round) {
    // Only vertices in one level strip are compared. The strips shift by half from round to round,
    // so a close pair shares one at least every other time.
    for (std::size_t i = 0; i < places.size(); ++i)
      sorted[i] = {std::floor((places[i].y / gap + round) / 2), places[i].x, i};
    std::sort(sorted.begin(), sorted.end());
    for (auto first = sorted.begin(); first != sorted.end(); ++first) {
      const auto [strip, x, vertex] = *first;
      const std::tuple end(strip, x + gap, std::size_t{0});
      for (auto second = first + 1; second != sorted.end() && *second < end; ++second)
        keep_apart(places[vertex], places[std::get<2>(*second)], gap);
    }
    monitor.tick(places.size());
  }
}

}  // namespace collinf::detail::page
