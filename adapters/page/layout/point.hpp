#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace collinf::detail::page {

struct Point {
  double x = 0;
  double y = 0;

  Point& operator+=(Point other) { return *this = *this + other; }
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
};

using Points = std::vector<Point>;

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double length(Point a) { return std::sqrt(dot(a, a)); }

/// From every x and then every y, which is how R and NumPy hand over a matrix.
inline Points points_from(const std::vector<double>& columns) {
  Points points(columns.size() / 2);
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = {columns[i], columns[points.size() + i]};
  return points;
}

inline std::vector<double> columns_of(const Points& points) {
  std::vector<double> columns;
  for (const Point point : points) columns.push_back(point.x);
  for (const Point point : points) columns.push_back(point.y);
  return columns;
}

/// The least upright rectangle around some points.
struct Box {
  explicit Box(std::span<const Point> points) {
    if (points.empty()) return;
    low = high = points.front();
    for (const Point point : points) {
      low = {std::min(low.x, point.x), std::min(low.y, point.y)};
      high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
  }

  [[nodiscard]] Point size() const { return high - low; }
  [[nodiscard]] double longer_side() const { return std::max(size().x, size().y); }

  Point low{};
  Point high{};
};

}  // namespace collinf::detail::page
