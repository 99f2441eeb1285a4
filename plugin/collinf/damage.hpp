#pragma once

#include "collinf/detail/standard.hpp"

#include <optional>
#include <string>
#include <vector>

#include "collinf/adjacency.hpp"

namespace collinf {

/// What removals do, if they are of edges or there are values or sources. Otherwise it is empty.
/// The first four lists have an entry before any removal and one after each.
struct Damage {
  /// With values, the two most valuable components and the pairs. A component of value s holds
  /// s (s - 1) / 2 pairs, or none if s is below 1.
  std::vector<double> largest_value{};
  std::vector<double> second_value{};
  std::vector<double> pairs_value{};
  /// With sources, the value that has lost its way to all of them, removed vertices included.
  std::vector<double> lost{};
  std::vector<Vertex> unsupplied{};   ///< Those vertices, after the last removal.
  std::optional<double> bound{};      ///< No set within the count or budget would lose more.
  std::optional<double> max_value{};  ///< With values, the cap.
  double total_value = 0;             ///< Of all vertices; with sources, of those that had supply.
  /// Each vertex's piece after the last removal, from 0 for the most valuable; `no_piece` if it was
  /// removed. With sources, 0 has supply, 1 has lost it, and 2 never had any.
  std::vector<Vertex> piece_of{};
  std::string description{};  ///< All this in a few lines of words.

  static constexpr Vertex no_piece = max_vertices;
};

}  // namespace collinf
