#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/tables/header.hpp"
#include "common/tables/number_block.hpp"

// Notices a header that was taken for data, and data that was taken for a header.

namespace collinf::common::tables {

/// Whether a later row has the first row's cell, or one that differs only in its last digits.
inline bool recurs(const Table& table, std::size_t column) {
  const std::string_view stem = stem_of(table.at(0, column));
  return std::any_of(table.rows.begin() + 1, table.rows.end(), [&](const Names& row) {
    return std::any_of(row.begin(), row.end(),
                       [&](const std::string& cell) { return stem_of(cell) == stem; });
  });
}

inline bool has_numbers_below_first_row(const Table& table, std::size_t column) {
  std::size_t numbers = 0;
  for (std::size_t row = 1; row < table.rows.size(); ++row) {
    const std::string_view cell = table.at(row, column);
    if (is_absent(cell)) continue;
    if (!is_number(cell)) return false;
    ++numbers;
  }
  return numbers > 2;
}

/// What the first row is if it is a second header, as in NodeXL and in surveys' exports. Read as an
/// edge, it would join two names that no other row has.
inline std::optional<Reading::Kind> second_header(const Table& table) {
  if (table.rows.size() < 2) return {};
  const Names& row = table.rows.front();
  std::vector<std::size_t> words;
  for (std::size_t i = table.has_index ? 1 : 0; i < std::min(row.size(), widest_header); ++i) {
    if (row[i].empty()) continue;
    if (is_number(row[i]) || is_date_or_time(row[i])) return {};
    if (!is_cell(row[i])) words.push_back(i);
  }
  if (words.size() < 2) return {};
  const auto named_ends = [](const Names& names) {
    return Header(names).pair_naming(NamedPair::Says::vertices);
  };
  const std::optional<Pair> named = named_ends(row);
  const std::optional<Pair> above = named_ends(table.names);
  const Pair ends = named.value_or(above.value_or(Pair{words[0], words[1]}));
  const bool is_named = named
                            ? row[ends[0]].size() > 1 && !named_ends(table.rows.back())
                            : !above && has_heading_words(row) && !has_heading_words(table.names) &&
                                  !has_heading_words(table.rows.back());
  const bool heads_numbers = std::any_of(words.begin(), words.end(), [&](std::size_t column) {
    return has_numbers_below_first_row(table, column);
  });
  if (!(is_named || heads_numbers) || recurs(table, ends[0]) || recurs(table, ends[1])) return {};
  return is_named && !above ? Reading::Kind::header : Reading::Kind::subheading;
}

/// Whether the names are numbers, one row short of a square of them. R writes X before a number,
/// and each reader adds an ending of its own to a name that repeats.
inline bool has_cells_for_names(const Table& table) {
  const auto is_numeric = [](std::string_view name) {
    take_one_of(name, "X");
    return !name.empty() && is_digit(name.front());
  };
  const auto are_cells = [](const Names& row) {
    return std::all_of(row.begin(), row.end(), is_cell);
  };
  const auto is_zero_name = [](std::string_view name) {
    return is_one_of(name, {"0", "X0", "0.0", "X0.0"}) || name.starts_with("0...");
  };
  // Ids or years above the columns are numbers too, but a matrix's row has a 0.
  return table.names.size() > 3 && table.row_count + 1 == table.names.size() &&
         std::all_of(table.names.begin(), table.names.end(), is_numeric) && has_header(table) &&
         std::any_of(table.names.begin(), table.names.end(), is_zero_name) &&
         std::all_of(table.rows.begin(), table.rows.end(), are_cells);
}

}  // namespace collinf::common::tables
