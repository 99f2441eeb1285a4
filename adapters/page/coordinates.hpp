#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/detail/item_error.hpp"
#include "common/tables/column_names.hpp"
#include "page/layout/point.hpp"

namespace collinf::detail::page {

namespace tables = common::tables;

/// A place for each vertex, with y upwards.
struct Coordinates {
  Points places{};
  bool are_geographic = false;  ///< x is the longitude and y the latitude, in degrees.
};

/// Refuses a place that is no finite number, and the wrong number of places.
inline void check_coordinates(const Coordinates& coordinates, std::size_t vertex_count) {
  if (coordinates.places.size() != vertex_count) {
    refuse("the number of coordinates", "that of the vertices, " + std::to_string(vertex_count),
           coordinates.places.size());
  }
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex) {
    const auto [x, y] = coordinates.places[vertex];
    if (!std::isfinite(x) || !std::isfinite(y))
      throw VertexError("the coordinates of vertex ", vertex, " are missing or not finite");
    if (coordinates.are_geographic && std::abs(y) > 90) {
      throw VertexError("a latitude must be from -90 to 90, but that of vertex ", vertex,
                        " is " + spelled(y));
    }
  }
}

/// Longitudes and latitudes, with 360 degrees added to some longitudes if the map would otherwise
/// be torn, as one of the Pacific is at 180. A map of the whole world keeps its usual edge.
inline Points in_one_piece(Points places) {
  std::vector<double> longitudes;
  for (const Point place : places) longitudes.push_back(place.x);
  std::sort(longitudes.begin(), longitudes.end());
  if (places.empty() || !(longitudes.back() - longitudes.front() <= 360)) return places;
  double least_width = 0.75 * (longitudes.back() - longitudes.front());
  double west = longitudes.front();
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    const double width = 360 - (longitudes[i] - longitudes[i - 1]);
    if (width >= least_width) continue;
    least_width = width;
    west = longitudes[i];
  }
  for (Point& place : places) place.x += place.x < west ? 360 : 0;
  return places;
}

enum class Axis { x, y, longitude, latitude };

/// What a column or an attribute of this name holds.
inline std::optional<Axis> axis_called(std::string_view name) {
  const std::string word = tables::letters_and_digits(name);
  if (tables::is_one_of(word, {"x", "easting", "eastings", "xcoord"})) return Axis::x;
  if (tables::is_one_of(word, {"y", "northing", "northings", "ycoord"})) return Axis::y;
  if (tables::is_one_of(word, {"lon", "lng", "long", "longitude"})) return Axis::longitude;
  if (tables::is_one_of(word, {"lat", "latitude"})) return Axis::latitude;
  return {};
}

/// Two columns, counted from 0.
struct Axes {
  std::size_t x;
  std::size_t y;
  bool are_geographic;
};

/// A map is preferred, since an x and a y beside it are usually some program's own layout.
inline std::optional<Axes> axes_among(std::span<const std::string> names) {
  const auto column_of = [&](Axis axis) {
    const auto is_it = [&](const std::string& name) { return axis_called(name) == axis; };
    return static_cast<std::size_t>(std::find_if(names.begin(), names.end(), is_it) -
                                    names.begin());
  };
  for (const Axes axes : {Axes{column_of(Axis::longitude), column_of(Axis::latitude), true},
                          Axes{column_of(Axis::x), column_of(Axis::y), false}}) {
    if (std::max(axes.x, axes.y) < names.size()) return axes;
  }
  return {};
}

}  // namespace collinf::detail::page
