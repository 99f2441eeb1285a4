#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "common/tables/columns.hpp"
#include "common/tables/header.hpp"

// What a table's header and columns say of the direction of its edges.

namespace collinf::common::tables {

/// Whether two headers differ only as node1 and node2 do, or i and j.
inline bool names_equals(std::string_view first, std::string_view second) {
  const std::string one = letters_and_digits(first);
  const std::string other = letters_and_digits(second);
  const auto [own, others] = std::mismatch(one.begin(), one.end(), other.begin(), other.end());
  if (own == one.end() || others == other.end()) return false;
  return std::equal(own + 1, one.end(), others + 1, other.end()) &&
         is_one_of(std::string{std::min(*own, *others), std::max(*own, *others)},
                   {"01", "12", "ab", "ij", "uv", "xy"});
}

/// What a cell of `Reading::direction_column` declares.
inline Direction direction_in(std::string_view cell) {
  const std::string word = lowercase(trimmed(cell));
  if (is_one_of(word, {"directed", "true"})) return Direction::one_way;
  return is_one_of(word, {"undirected", "mutual", "false"}) ? Direction::both_ways
                                                            : Direction::unsaid;
}

/// Gephi's Type, or Cytoscape's "directed".
inline std::size_t direction_column_of(const Table& table, const Columns& columns) {
  for (std::size_t column = 0; column < std::min(table.names.size(), widest_header); ++column) {
    const std::string name = letters_and_digits(table.name(column));
    if (!is_one_of(name, {"type", "direction", "directed"})) continue;
    const auto declares = [&](const auto& use) {
      return direction_in(use.first) != Direction::unsaid &&
             (name == "directed" || !is_one_of(lowercase(use.first), {"true", "false"}));
    };
    const auto& uses = columns[column].uses;
    const auto directs = [](const auto& use) { return lowercase(use.first) != "mutual"; };
    if (std::all_of(uses.begin(), uses.end(), declares) &&
        std::any_of(uses.begin(), uses.end(), directs)) {
      return column;
    }
  }
  return no_column;
}

/// Fills in the direction of two columns of ends. Unless the user put them so, the one that gives
/// comes first.
inline void find_direction(const Table& table, const Columns& columns, Reading& reading,
                           bool is_users_choice) {
  const std::string_view first = table.name(reading.columns[0]);
  const std::string_view second = table.name(reading.columns[1]);
  reading.direction_column = direction_column_of(table, columns);
  if (names_roles(first, second)) {
    reading.direction = Direction::one_way;
  } else if (names_roles(second, first)) {
    reading.direction = is_users_choice ? Direction::backwards : Direction::one_way;
    if (!is_users_choice) std::swap(reading.columns[0], reading.columns[1]);
  } else if (has_header(table) && names_equals(first, second)) {
    reading.direction = Direction::either_way;
  }
}

}  // namespace collinf::common::tables
