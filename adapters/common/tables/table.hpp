#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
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
  bool is_frame = false;      ///< A column called 2 is then meant by that word, and not the second.
  std::size_t figure = no_column;  ///< The user gave it as the edges' weights or exposures.
  bool has_figures = false;  ///< From that or elsewhere, so that a weak tie counts for little.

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

  /// From 1; a frame's index is 0.
  [[nodiscard]] std::size_t position_of(std::size_t column) const {
    return column + (has_index ? 0 : 1);
  }

  /// By its name, in any letter case, or its position. Later rows of a file may be longer, so that
  /// has no limit.
  [[nodiscard]] std::size_t column_called(std::string_view word) const {
    const std::optional<std::uint64_t> position = as_count(word);
    auto found = std::find(names.begin(), names.end(), word);
    if (found == names.end()) {
      found = std::find_if(names.begin(), names.end(), [&](const std::string& own) {
        return lowercase(own) == lowercase(word);
      });
    }
    if (found != names.end() && (is_frame || !position))
      return static_cast<std::size_t>(found - names.begin());
    const bool is_there = position && *position >= position_of(0) &&
                          *position < position_of(is_frame ? names.size() : std::size_t{1} << 24U);
    return is_there ? static_cast<std::size_t>(*position) - position_of(0) : no_column;
  }

  /// What a user calls a column.
  [[nodiscard]] std::string word_for(std::size_t column) const {
    const bool has_own = is_frame && !name(column).empty() &&
                         column_called(name(column)) == column &&
                         printable(name(column)) == name(column);
    return has_own ? names[column] : std::to_string(position_of(column));
  }

  /// A column's name in quotes, or else its position.
  [[nodiscard]] std::string title(std::size_t column) const {
    return name(column).empty() ? std::to_string(position_of(column)) : quote(name(column));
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
  // It may hold totals.
  if (row_count > 0 && rows.back() != row_count - 1) rows.push_back(row_count - 1);
  return rows;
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
    edges,     ///< Each row joins its cell in the first of `columns` to those in the others.
    matrix,    ///< `columns` has that of the rows' labels, if there is one.
    two_rows,  ///< Each column joins its two cells, but for that of the labels.
    header,    ///< The first row has the columns' true names. The host takes them, and asks again.
    subheading,  ///< The first row only explains the names. The host drops it, and asks again.
  };

  Kind kind = Kind::edges;
  std::vector<std::size_t> columns{};
  std::size_t parts = 1;  ///< So many of `columns` together make one id.
  /// If given, `columns` are an edge's id, a key and a value, and these are the keys of its ends.
  Names keys{};
  char split = 0;                      ///< Stands between several names in one cell.
  Names nobody{};                      ///< Such as a 0 that pads a list.
  std::size_t weight = no_column;      ///< A row with 0 or nothing there is no edge,
  std::optional<double> min_weight{};  ///< nor one with less.
  std::size_t totals = no_column;      ///< A row with "Total" there is passed over.
  bool is_two_mode = false;            ///< Equal ids in the two columns are different vertices.
  bool expects_gaps = false;           ///< For `is_gap`.
  Direction direction = Direction::unsaid;
  std::size_t direction_column = no_column;  ///< Declares it for each row; see `direction_in`.
  /// No other column holds amounts, which might be the sums of rows that were merged.
  bool lists_contacts = true;
  bool has_times = false;    ///< Another column tells when each row took place.
  bool is_weighted = false;  ///< A column is called weight.

  /// Whether each row is one edge, between the names in two cells.
  [[nodiscard]] bool is_plain() const {
    return columns.size() == 2 && split == 0 && nobody.empty() && weight == no_column &&
           totals == no_column && !is_two_mode;
  }
};

inline const char* name_of(Reading::Kind kind) {
  return std::array{"edges", "matrix", "two_rows", "header", "subheading"}.at(
      static_cast<std::size_t>(kind));
}

}  // namespace collinf::common::tables
