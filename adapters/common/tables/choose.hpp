#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "common/tables/ends.hpp"
#include "common/tables/number_block.hpp"
#include "common/tables/outcome.hpp"

// The one rule by which the tool, R and Python read a table. docs/formats.md states it. Each
// function throws a `Question` where the table could be read in several ways, or an instruction
// does not fit it.

namespace collinf::common::tables {

/// The columns that the user gave. "a+b" joins the parts of one id.
inline Reading given_columns(const Table& table, const Names& words) {
  Reading reading;
  for (const std::string& word : words) {
    const bool is_one = table.column_called(word) != no_column;
    const auto parts = is_one ? std::vector<std::string_view>{word} : names_in(word, '+');
    if (&word == &words.front()) reading.parts = parts.size();
    if (parts.size() != reading.parts || words.size() < 2)
      throw Question("the columns must be two or more, each of as many parts", {}, table);
    for (const std::string_view part : parts) reading.columns.push_back(column_for(table, part));
  }
  return reading;
}

/// For a table that is known to be no matrix.
inline Reading choose_columns(const Table& table, const Instructions& given = {}) {
  const bool has_columns = given.contains("columns");
  if (!has_columns && (table.width() < 2 || (table.width() == 2 && table.has_index &&
                                             names_row_numbers(table.name(0))))) {
    throw Question("the table must have two columns, an edge's ends, not " +
                       std::to_string(table.width() - (table.has_index ? 1 : 0)),
                   {});
  }
  std::optional<Reading> reading =
      has_columns ? given_columns(table, given.at("columns")) : keys_and_values(table);
  if (!reading) reading = EndChooser(table).choose();
  settle_rows(table, given, *reading);
  return std::move(*reading);
}

/// Whether what the user calls an incidence lists the pairs of one, and is not its matrix.
inline bool lists_pairs(const Table& table) {
  const NumberBlock block(table);
  const std::size_t last = table.has_index ? 2 : 1;
  if (table.width() <= last || block.is_surely_matrix() || block.may_be_matrix()) return false;
  const auto holds_bits = [&](const Names& row) {
    return row.size() <= last || is_one_of(row[last], {"0", "1"});
  };
  const auto holds_cells = [&](const Names& row) {
    return row.size() <= last ||
           std::all_of(row.begin() + static_cast<std::ptrdiff_t>(last), row.end(), is_cell);
  };
  return !std::all_of(table.rows.begin(), table.rows.end(), holds_cells) ||
         has_heading_words(table.names) ||
         (table.width() == last + 1 &&
          !std::all_of(table.rows.begin(), table.rows.end(), holds_bits));
}

/// The reading as a matrix or two rows of ends, if the table is either.
inline std::optional<Reading> choose_block(const Table& table, const Instructions& given = {}) {
  const std::string format = word_for(given, "format");
  if (given.contains("columns") || given.contains("split") || given.contains("nobody") ||
      format == "edgelist" || (format == "incidence" && lists_pairs(table)))
    return {};
  const NumberBlock block(table);
  Reading reading{Reading::Kind::matrix, std::vector<std::size_t>(block.labels(), 0)};
  if (!format.empty()) return reading;
  const Header header(table.names);
  const Columns columns(table);
  const ListFinder lists(table, header, columns);
  const bool may_nominate =
      !table.is_pivot && std::any_of(table.names.begin(), table.names.end(), names_nomination);
  if ((may_nominate && lists.by_names()) || lists.by_infector() ||
      (!table.is_pivot && lists.by_values(0, false)))
    return {};
  if (!table.is_pivot && block.is_two_rows_of_ends()) {
    reading.kind = Reading::Kind::two_rows;
  } else if (!block.is_surely_matrix()) {
    if (!block.may_be_matrix()) return {};
    throw Question("the numbers could be a matrix, though few are 0",
                   {{{{"format", {"matrix"}}}, "they are one"}, as_ends(table, {0, 1})}, table);
  }
  return reading;
}

}  // namespace collinf::common::tables
