#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "common/tables/cells.hpp"

namespace collinf::common::tables {

using Names = std::vector<std::string>;
using Pair = std::array<std::size_t, 2>;

inline constexpr std::size_t no_column = ~std::size_t{0};

/// Columns are compared in pairs, which would take long in a wide table. So only the first few may
/// hold the ends by their values alone, and only the first names are read.
inline constexpr std::size_t most_candidates = 16;
inline constexpr std::size_t widest_header = 200;

/// What a host shows of a table.
struct Table {
  Names names{};              ///< Of the columns; empty without a header.
  std::vector<Names> rows{};  ///< All of them, or runs of rows from all over, with trimmed cells.
  std::size_t row_count = 0;  ///< Of the whole table, roughly.
  bool has_index = false;     ///< The first column is a frame's index or row names.
  bool is_pivot = false;      ///< The host knows that the names are values of a variable.
  std::size_t weight = no_column;  ///< The column that the user gave as such.

  [[nodiscard]] bool is_whole() const { return rows.size() >= row_count; }

  /// For a host that holds its cells by column.
  void add_column(std::string_view title, const Names& cells) {
    names.emplace_back(trimmed(title));
    rows.resize(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row)
      rows[row].emplace_back(trimmed(cells[row]));
  }

  /// A frame keeps the blank rows that the tool passes over. In a square one they may be those of
  /// vertices without edges.
  void drop_blank_rows() {
    if (row_count == width()) return;
    const auto is_empty = [](const std::string& cell) { return cell.empty(); };
    const std::size_t dropped = std::erase_if(
        rows, [&](const Names& row) { return std::all_of(row.begin(), row.end(), is_empty); });
    row_count -= std::min(dropped, row_count);
  }

  /// Empty past the row's end.
  [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
    return column < rows[row].size() ? std::string_view(rows[row][column]) : std::string_view();
  }

  [[nodiscard]] std::string_view name(std::size_t column) const {
    return column < names.size() ? std::string_view(names[column]) : std::string_view();
  }

  /// A column's name in quotes, or else its number.
  [[nodiscard]] std::string title(std::size_t column) const {
    if (!name(column).empty()) return quote(name(column));
    return has_index && column == 0 ? "0 (the index)"
                                    : std::to_string(column + (has_index ? 0 : 1));
  }

  [[nodiscard]] std::string titles(Pair pair) const {
    return "columns " + title(pair[0]) + " and " + title(pair[1]);
  }

  [[nodiscard]] std::size_t width() const {
    std::size_t widest = names.size();
    for (const Names& row : rows) widest = std::max(widest, row.size());
    return widest;
  }
};

/// The rows that a host with random access should show. They come in runs, so that a sorted table
/// shows its order and also many of its vertices.
inline std::vector<std::size_t> rows_to_sample(std::size_t row_count, std::size_t width) {
  constexpr std::size_t most_cells = 100'000;
  constexpr std::size_t runs = 32;
  const std::size_t run = std::clamp<std::size_t>(most_cells / runs / (width + 1), 2, 128);
  const std::size_t stride = std::max(run, row_count / runs);
  std::vector<std::size_t> rows;
  for (std::size_t start = 0; start < row_count; start += stride) {
    for (std::size_t row = start; row < std::min(start + run, row_count); ++row)
      rows.push_back(row);
  }
  return rows;
}

/// Why a reading may be wrong. A host warns of it, and says how to apply the remedy.
struct Doubt {
  enum class Remedy {
    none,
    choose,     ///< Choose the two columns of the ends; `columns` are the likeliest others, if any.
    lists,      ///< Read `columns` as a vertex and its neighbours.
    weight,     ///< Drop the rows without a tie in the one column in `columns`.
    threshold,  ///< Drop a matrix's weak ties.
    split,      ///< Split the cells in the two `columns` of the ends at `mark`.
    two_mode,   ///< Keep the ids in the two `columns` apart.
    pivot,      ///< Make a row of each id and a column of each key; `columns` are id, key, value.
    no_header,  ///< Read the file again, with its first row as data.
  };

  std::string problem;  ///< A sentence; it continues the table's name where there is no remedy.
  Remedy remedy = Remedy::none;
  std::vector<std::size_t> columns{};
  char mark = ' ';
};

/// For the rows that lack an end. `first` says where the first is, as in "row 3".
inline Doubt missing_ends(std::size_t count, const std::string& first) {
  return {"has " + (count == 1 ? "1 row" : std::to_string(count) + " rows") +
          " with a missing end (" + (count == 1 ? "" : "first ") + first +
          "); such a row gives no edge, but its other end is a vertex"};
}

inline const char* name_of(Doubt::Remedy remedy) {
  return std::array{"none",  "choose",   "lists", "weight",   "threshold",
                    "split", "two_mode", "pivot", "no_header"}
      .at(static_cast<std::size_t>(remedy));
}

/// What an input says of the way that its edges go.
enum class Direction {
  unsaid,
  one_way,     ///< From the first end to the second.
  backwards,   ///< The user listed the ends against their roles, as in recipient, sender.
  by_cells,    ///< From a matrix's row to its column, or both ways if it is symmetric.
  either_way,  ///< The ends are equals, or of two kinds. A user may still give them a direction.
  both_ways,   ///< Declared undirected, whatever mode is given.
};

inline constexpr std::array direction_names{"unsaid",   "one_way",    "backwards",
                                            "by_cells", "either_way", "both_ways"};

inline const char* name_of(Direction direction) {
  return direction_names.at(static_cast<std::size_t>(direction));
}

inline Direction direction_called(std::string_view name) {
  return static_cast<Direction>(std::find(direction_names.begin(), direction_names.end(), name) -
                                direction_names.begin());
}

/// How to read a table.
struct Reading {
  enum class Kind {
    edges,     ///< Each row joins its cells in the two `columns`.
    lists,     ///< Each row joins its cell in the first of `columns` to those in the others.
    matrix,    ///< `columns` has that of the rows' labels, if there is one.
    two_rows,  ///< Each column joins its two cells, but for that of the labels.
    unsure,    ///< The host refuses, with the first doubt.
    header,    ///< The first row has the columns' true names. The host takes them, and asks again.
    subheading,  ///< The first row only explains the names. The host drops it, and asks again.
  };

  Kind kind = Kind::edges;
  std::vector<std::size_t> columns{};
  std::vector<Doubt> doubts{};
  bool expects_gaps = false;  ///< For `is_gap`.
  Direction direction = Direction::unsaid;
  std::size_t direction_column = no_column;  ///< Declares it for each row; see `direction_in`.
  /// No other column holds amounts, which might be the sums of rows that were merged.
  bool lists_contacts = true;
  bool is_weighted = false;  ///< A column is called weight.

  /// Whether the columns are beyond doubt, whatever becomes of the rows.
  [[nodiscard]] bool is_sure() const {
    return std::all_of(doubts.begin(), doubts.end(), [](const Doubt& doubt) {
      return doubt.remedy == Doubt::Remedy::weight || doubt.remedy == Doubt::Remedy::split;
    });
  }
};

inline const char* name_of(Reading::Kind kind) {
  return std::array{"edges", "lists", "matrix", "two_rows", "unsure", "header", "subheading"}.at(
      static_cast<std::size_t>(kind));
}

}  // namespace collinf::common::tables
