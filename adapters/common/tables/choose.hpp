#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "common/tables/ends.hpp"
#include "common/tables/headings.hpp"
#include "common/tables/number_block.hpp"
#include "common/tables/outcome.hpp"

// The one rule by which the tool, R and Python read a table. docs/formats.md states it.

namespace collinf::common::tables {

inline bool ends_in_totals(const Table& table) {
  const std::size_t first = table.has_index ? 1 : 0;
  const auto starts_so = [&](const Names& row) {
    return row.size() > first && names_margin(row[first]);
  };
  return table.width() > first + 2 && table.rows.size() > 2 && starts_so(table.rows.back()) &&
         std::count_if(table.rows.begin(), table.rows.end(), starts_so) == 1;
}

/// For a table that is known to be no matrix.
inline Reading choose_columns(const Table& table) {
  if (table.width() < 2 ||
      (table.width() == 2 && table.has_index && names_row_numbers(table.name(0)))) {
    return {Reading::Kind::unsure,
            {},
            {{"must have two columns, an edge's ends, not " +
              std::to_string(table.width() - (table.has_index ? 1 : 0))}}};
  }
  const Header header(table.names);
  const Columns columns(table);
  const ListFinder finder(table, header, columns);
  std::optional<Reading> lists = finder.by_infector();
  if (!lists) lists = finder.by_gaps();
  Reading reading = lists ? std::move(*lists) : EndChooser(table).choose();
  if (reading.kind == Reading::Kind::edges) check_edges(table, reading);
  if (reading.kind != Reading::Kind::unsure && ends_in_totals(table)) {
    reading.doubts.push_back({"ends in a row that seems to hold totals; delete it if it does"});
  }
  return reading;
}

/// The reading as a matrix or two rows of ends, if the table is either.
inline std::optional<Reading> choose_block(const Table& table) {
  const Header header(table.names);
  const Columns columns(table);
  const ListFinder finder(table, header, columns);
  const bool may_nominate =
      !table.is_pivot && std::any_of(table.names.begin(), table.names.end(), names_nomination);
  if ((may_nominate && finder.by_names()) || finder.by_infector() || finder.by_gaps()) return {};
  const NumberBlock block(table);
  Reading reading{Reading::Kind::matrix, std::vector<std::size_t>(block.labels(), 0)};
  if (!table.is_pivot && block.is_two_rows_of_ends()) {
    reading.kind = Reading::Kind::two_rows;
    reading.doubts = {{"the two rows were taken for the edges' ends", Doubt::Remedy::choose}};
  } else if (!block.is_surely_matrix()) {
    if (!block.may_be_matrix()) return {};
    reading.doubts = {
        {"the numbers were taken for a matrix, though few are 0", Doubt::Remedy::choose}};
  }
  return reading;
}

/// For a frame, whose header its host has taken already, rightly or not.
inline Reading choose(Table table, bool may_be_matrix = true) {
  if (const std::optional<Reading::Kind> kind = second_header(table)) return {*kind};
  table.drop_blank_rows();
  std::optional<Reading> block = may_be_matrix ? choose_block(table) : std::nullopt;
  Reading reading = block ? std::move(*block) : choose_columns(table);
  if (has_cells_for_names(table)) {
    reading.doubts = {{"the columns' names seem to be the first row of a square matrix",
                       Doubt::Remedy::no_header}};
  }
  return reading;
}

}  // namespace collinf::common::tables
