#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iomanip>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "common/tables/question.hpp"
#include "common/tables/rows.hpp"

// Which vertex each row and column of a matrix stands for.

namespace collinf::common::tables {

/// A matrix's labels, which may be missing, and its entries other than 0.
struct Matrix {
  enum class Sides {
    guessed,
    by_name,      ///< Labels are names, even if they count up.
    by_position,  ///< Row i and column i are one vertex, however they are spelt.
    apart,        ///< Rows and columns are different vertices.
  };
  struct Entry {
    std::size_t row;
    std::size_t column;
    double value;
  };

  std::size_t height = 0;
  std::size_t width = 0;
  Names rows{};
  Names columns{};
  std::vector<Entry> entries{};
  Sides sides = Sides::guessed;
  std::optional<double> least{};        ///< A smaller entry is no edge.
  bool may_be_full = false;             ///< The user takes every entry for an edge, or weighs them.
  std::array<std::size_t, 2> blanks{};  ///< Above the diagonal, and below it.

  void obey(const Instructions& given) {
    const std::string labels = word_for(given, "labels");
    if (!labels.empty()) sides = labels == "position" ? Sides::by_position : Sides::by_name;
    if (word_for(given, "format") == "incidence") sides = Sides::apart;
    least = as_real(word_for(given, "min_weight"));
    may_be_full |= least || word_for(given, "weight") == "none";
  }

  /// Passes over 0, an infinite distance, and NaN, which stands for a blank.
  void add(std::size_t row, std::size_t column, double value) {
    if (std::isnan(value) && row != column) ++blanks.at(row > column ? 1 : 0);
    if (value != 0 && std::isfinite(value)) entries.push_back({row, column, value});
  }

  /// Half of a symmetric matrix leaves the other half blank, where a directed one has its zeros.
  [[nodiscard]] bool is_half() const {
    const auto [fewer, more] = std::minmax(blanks[0], blanks[1]);
    return height > 2 && fewer == 0 && more == height * (height - 1) / 2;
  }
};

struct MatrixGraph {
  Names names{};  ///< Of the rows, and then of the other columns. Margins are left out.
  bool is_two_mode = false;
  std::vector<std::pair<std::size_t, std::size_t>> edges{};
  std::vector<double> values{};  ///< Each edge's entry.
  Direction direction = Direction::by_cells;
};

inline Names numbers_to(std::size_t count) {
  Names numbers;
  for (std::size_t i = 1; i <= count; ++i) numbers.push_back(std::to_string(i));
  return numbers;
}

/// Drops a last row or column of sums, as `crosstab`, `addmargins` and spreadsheets add them.
inline void drop_margins(Matrix& matrix) {
  if (matrix.height < 2 || matrix.width < 2) return;
  const auto holds_sums = [&](auto line, std::size_t count, auto across, std::size_t length,
                              const Names& labels) {
    if (labels.empty()) return false;
    // Below such a label, sums of rounded figures need not add up exactly.
    const double tolerance = names_margin(labels.back()) ? 0.05 : 1e-6;
    std::vector<double> excess(length);
    double scale = 0;
    for (const Matrix::Entry& entry : matrix.entries) {
      excess[entry.*across] += entry.*line + 1 == count ? -entry.value : entry.value;
      scale = std::max(scale, std::abs(entry.value));
    }
    return scale > 0 && std::all_of(excess.begin(), excess.end(),
                                    [&](double sum) { return std::abs(sum) <= tolerance * scale; });
  };
  const bool row_sums = holds_sums(&Matrix::Entry::row, matrix.height, &Matrix::Entry::column,
                                   matrix.width, matrix.rows);
  const bool column_sums = holds_sums(&Matrix::Entry::column, matrix.width, &Matrix::Entry::row,
                                      matrix.height, matrix.columns);
  const bool are_both =
      row_sums && column_sums && matrix.rows.back() == matrix.columns.back() && matrix.height > 2;
  if (row_sums && (are_both || names_margin(matrix.rows.back())))
    matrix.rows.resize(--matrix.height);
  if (column_sums && (are_both || names_margin(matrix.columns.back())))
    matrix.columns.resize(--matrix.width);
  std::erase_if(matrix.entries, [&](const Matrix::Entry& entry) {
    return entry.row >= matrix.height || entry.column >= matrix.width;
  });
}

/// Drops the rows with neither a label nor an entry, which a frame keeps of a file's blank lines.
inline void drop_blank_rows(Matrix& matrix) {
  if (matrix.rows.empty()) return;
  std::vector<bool> is_used(matrix.height);
  for (const Matrix::Entry& entry : matrix.entries) is_used[entry.row] = true;
  Names kept;
  std::vector<std::size_t> places;
  for (std::size_t row = 0; row < matrix.height; ++row) {
    places.push_back(kept.size());
    if (is_used[row] || !matrix.rows[row].empty()) kept.push_back(std::move(matrix.rows[row]));
  }
  for (Matrix::Entry& entry : matrix.entries) entry.row = places[entry.row];
  matrix.height = kept.size();
  matrix.rows = std::move(kept);
}

/// Undoes what R does to a column's label.
inline void restore_column_labels(Matrix& matrix) {
  std::unordered_map<std::string, std::string> originals;
  for (const std::string& label : matrix.rows) originals.try_emplace(as_r_name(label), label);
  for (const std::string& label : matrix.rows) originals[label] = label;
  for (std::string& label : matrix.columns) {
    if (const auto found = originals.find(label); found != originals.end()) label = found->second;
  }
}

inline bool is_symmetric_and_hollow(const Matrix& matrix) {
  std::set<std::tuple<std::size_t, std::size_t, double>> entries;
  for (const auto& [row, column, value] : matrix.entries) entries.emplace(row, column, value);
  return std::all_of(matrix.entries.begin(), matrix.entries.end(), [&](const Matrix::Entry& entry) {
    return entry.row != entry.column && entries.contains({entry.column, entry.row, entry.value});
  });
}

/// Whether row i and column i are one vertex, whatever they are called.
inline bool are_sides_alike(const Matrix& matrix) {
  const Names& rows = matrix.rows;
  const Names& columns = matrix.columns;
  if (matrix.height != matrix.width || matrix.sides == Matrix::Sides::apart) return false;
  if (rows.empty() || columns.empty() || rows == columns ||
      matrix.sides == Matrix::Sides::by_position)
    return true;
  if (matrix.sides == Matrix::Sides::by_name) return false;
  const auto is_same = [](const std::string& row, const std::string& column) {
    return letters_and_digits(row) == letters_and_digits(column);
  };
  if (std::equal(rows.begin(), rows.end(), columns.begin(), is_same)) return true;
  const std::set<std::string_view> of_rows(rows.begin(), rows.end());
  const auto met = std::count_if(columns.begin(), columns.end(),
                                 [&](const auto& label) { return of_rows.contains(label); });
  if (met == std::ssize(columns)) return false;
  // Different labels on a symmetric matrix are abbreviations.
  return are_numbered(columns) || (count_up(rows) && !is_number(columns.front())) ||
         (met == 0 && matrix.height > 3 && is_symmetric_and_hollow(matrix));
}

/// Gives both sides the names of their vertices. Returns whether they are of two modes.
inline bool name_sides(Matrix& matrix) {
  Names& rows = matrix.rows;
  Names& columns = matrix.columns;
  if (are_sides_alike(matrix)) {
    if (rows.empty() || (count_up(rows) && !are_numbered(columns))) rows = columns;
    columns = rows = rows.empty() ? numbers_to(matrix.height) : rows;
    return false;
  }
  const bool must_part = matrix.sides == Matrix::Sides::apart || rows.empty() || columns.empty() ||
                         (matrix.sides == Matrix::Sides::guessed && matrix.height != matrix.width &&
                          count_up(rows) && count_up(columns));
  if (rows.empty()) rows = numbers_to(matrix.height);
  if (columns.empty()) columns = numbers_to(matrix.width);
  const std::set<std::string> of_rows(rows.begin(), rows.end());
  const bool meet = std::any_of(columns.begin(), columns.end(),
                                [&](const auto& label) { return of_rows.contains(label); });
  if (meet && must_part) {
    for (std::string& label : rows) label = two_mode_name(0, label);
    for (std::string& label : columns) label = two_mode_name(1, label);
  }
  return !meet || must_part;
}

/// Returns the vertex of each label, and adds those that are new.
inline std::vector<std::size_t> add_side(const Names& labels,
                                         std::unordered_map<std::string, std::size_t>& vertices,
                                         MatrixGraph& graph) {
  std::vector<std::size_t> side;
  std::set<std::string_view> seen;
  for (const std::string& label : labels) {
    if (label.empty()) throw std::invalid_argument("a row or column of the matrix has no label");
    if (!seen.insert(label).second)
      throw std::invalid_argument("the matrix repeats the label " + quote(label));
    const auto [vertex, is_new] = vertices.try_emplace(label, vertices.size());
    side.push_back(vertex->second);
    if (is_new) graph.names.push_back(label);
  }
  return side;
}

/// For a square matrix in which some rows have no column. A table of who chose whom has such rows
/// too, so the stray labels must stand in the same places or begin alike.
inline void ask_about_spellings(const Matrix& matrix) {
  const auto strays = [](const Names& side, const Names& other) {
    const std::set<std::string_view> known(other.begin(), other.end());
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < side.size(); ++i) {
      if (!known.contains(side[i])) found.push_back(i);
    }
    return found;
  };
  const std::vector<std::size_t> rows = strays(matrix.rows, matrix.columns);
  const std::vector<std::size_t> columns = strays(matrix.columns, matrix.rows);
  if (rows.empty() || rows.size() != columns.size()) return;
  const auto start_of = [](const std::string& label) {
    return letters_and_digits(label).substr(0, 3);
  };
  bool are_alike = rows == columns;
  std::string pairs;
  constexpr std::size_t most_shown = 5;
  for (std::size_t i = 0; i < std::min(rows.size(), most_shown); ++i) {
    const std::string& row = matrix.rows[rows[i]];
    const std::string& column = matrix.columns[columns[i]];
    are_alike |= stem_of(row) != stem_of(column) && start_of(row) == start_of(column);
    pairs += (i == 0 ? "row " : ", row ") + quote(row) + " and column " + quote(column);
  }
  if (!are_alike) return;
  std::vector<Answer> answers{{{{"labels", {"name"}}}, "each label is a vertex of its own"}};
  if (rows == columns)
    answers.insert(answers.begin(), {{{"labels", {"position"}}}, "each such pair is one vertex"});
  throw Question("the matrix is square, but its labels differ: " + pairs +
                     (rows.size() > most_shown ? ", and more" : "") +
                     "; spell them alike if they are one",
                 answers);
}

/// For a matrix without a 0, such as one of correlations or distances.
inline void ask_about_weak_ties(const Matrix& matrix) {
  std::vector<double> values;
  for (const auto& [row, column, value] : matrix.entries) {
    if (row != column) values.push_back(value);
  }
  std::sort(values.begin(), values.end());
  if (values.front() == values.back()) return;
  std::ostringstream least;
  least.imbue(std::locale::classic());
  least << std::setprecision(3)
        << (values[values.size() / 2] +
            *std::upper_bound(values.begin(), values.end() - 1, values[values.size() / 2])) /
               2;
  throw Question("the matrix has no 0, so it would join everything",
                 {{{{"min_weight", {least.str()}}}, "only entries of that much or more are edges"},
                  {{{"weight", {"none"}}}, "every entry is an edge"}});
}

/// With figures, a weak tie counts for little, and so is no cause for doubt. Throws a `Question`,
/// or a plain `std::invalid_argument` for a label that is missing or repeated.
inline MatrixGraph graph_of(Matrix matrix, bool has_figures) {
  for (Names* side : {&matrix.rows, &matrix.columns}) {
    for (std::string& label : *side) label = std::string(trimmed(label));
  }
  const bool is_half = matrix.is_half();
  drop_blank_rows(matrix);
  drop_margins(matrix);
  if (matrix.sides == Matrix::Sides::guessed) restore_column_labels(matrix);
  MatrixGraph graph{.is_two_mode = name_sides(matrix)};
  if (graph.is_two_mode) graph.direction = Direction::either_way;
  if (is_half) graph.direction = Direction::both_ways;
  std::unordered_map<std::string, std::size_t> vertices;
  add_side(matrix.rows, vertices, graph);
  const std::vector<std::size_t> column_vertices = add_side(matrix.columns, vertices, graph);
  if (!graph.is_two_mode && matrix.height == matrix.width &&
      matrix.sides == Matrix::Sides::guessed) {
    ask_about_spellings(matrix);
  }
  std::size_t loops = 0;
  for (const auto& [row, column, value] : matrix.entries) {
    if (value < matrix.least.value_or(value)) continue;
    graph.edges.emplace_back(row, column_vertices[column]);
    graph.values.push_back(value);
    loops += static_cast<std::size_t>(row == column_vertices[column]);
  }
  const std::size_t diagonal = matrix.height + matrix.width - graph.names.size();
  if (matrix.height > 2 && !matrix.may_be_full && !has_figures &&
      graph.edges.size() - loops + diagonal == matrix.height * matrix.width)
    ask_about_weak_ties(matrix);
  return graph;
}

}  // namespace collinf::common::tables
