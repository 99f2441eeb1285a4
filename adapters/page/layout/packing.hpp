#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "page/layout/point.hpp"

namespace collinf::detail::page {

/// Rectangles in rows of at most some width, each as high as its first. Within a row, lower ones
/// are stacked in columns, so that the room beside a giant component is used.
struct Shelves {
  /// `order` lists the rectangles by falling height.
  Shelves(const Points& sizes, const std::vector<std::size_t>& order, double width)
      : corners(sizes.size()) {
    double row_top = 0;
    double column_left = 0;
    double column_width = 0;
    double next_top = 0;
    for (const std::size_t index : order) {
      const Point size = sizes[index];
      const bool suits_column = 2 * size.x > column_width && column_left + size.x <= width;
      if (!suits_column || next_top + size.y > extent.y) {
        column_left += std::exchange(column_width, 0);
        if (column_left + size.x > width) {
          column_left = 0;
          row_top = extent.y;
        }
        next_top = row_top;
      }
      corners[index] = {column_left, next_top};
      column_width = std::max(column_width, size.x);
      next_top += size.y;
      extent = {std::max(extent.x, column_left + size.x), std::max(extent.y, next_top)};
    }
  }

  Points corners;
  Point extent{};
};

/// A corner for each rectangle, such that none overlap and together they fill a frame of the given
/// width over height as well as shelves can.
inline Points packed(const Points& sizes, double aspect) {
  std::vector<std::size_t> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return sizes[a].y > sizes[b].y; });
  double area = 0;
  double widest = 0;
  for (const Point size : sizes) {
    area += size.x * size.y;
    widest = std::max(widest, size.x);
  }
  const auto frame = [&](const Shelves& shelves) {
    return std::max(shelves.extent.x, aspect * shelves.extent.y);
  };
  // Without gaps the least width would do. Shelves never waste so much as to need twice that.
  constexpr int trials = 20;
  const double least = std::max(widest, std::sqrt(area * aspect));
  Shelves best(sizes, order, least);
  for (int trial = 1; trial <= trials; ++trial) {
    Shelves wider(sizes, order, least + least * trial / trials);
    if (frame(wider) < frame(best)) best = std::move(wider);
  }
  return best.corners;
}

}  // namespace collinf::detail::page
