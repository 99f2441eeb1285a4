// A block of numbers, with or without labels above and beside it. Any entry but 0 is an edge.
#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "errors.hpp"
#include "read/formats/readers.hpp"
#include "read/recognise.hpp"
#include "read/table/evidence.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

using Labels = std::vector<std::string>;

bool is_cell(std::string_view field) {
  return field.empty() || is_number(field) || is_missing_mark(field) ||
         is_one_of(lowercase(field), {"true", "false"});
}

bool is_link(std::string_view cell) {
  return is_number(cell) ? !is_zero(cell) : lowercase(cell) == "true";
}

bool count_up(std::span<const std::string> labels) {
  std::uint64_t expected = labels.size() < 2 ? 2 : as_count(labels.front()).value_or(2);
  return expected < 2 && std::all_of(labels.begin(), labels.end(), [&](const std::string& label) {
           return as_count(label) == expected++;
         });
}

/// Where the numbers are.
struct NumberBlock {
  Labels heading{};  ///< Of the columns of numbers; empty if there is none.
  SampleRows rows{};
  std::size_t labels = 0;   ///< 1 if rows start with a label.
  std::size_t width = 0;    ///< Of the numbers.
  bool has_corner = false;  ///< Nothing stands above the rows' labels.

  [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
    return rows[row].at(labels + column);
  }

  template <class Test>
  [[nodiscard]] std::size_t count_cells(std::size_t column, const Test& test) const {
    return static_cast<std::size_t>(
        std::count_if(rows.begin(), rows.end(),
                      [&](const SampleRow& row) { return test(row.at(labels + column)); }));
  }

  template <class Test>
  [[nodiscard]] bool all_cells(const Test& test) const {
    return std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
      return row.fields.size() <= labels + width &&
             std::all_of(row.fields.begin() +
                             static_cast<std::ptrdiff_t>(std::min(labels, row.fields.size())),
                         row.fields.end(), test);
    });
  }
};

NumberBlock block_in(SampleRows rows, const ReadOptions& options) {
  while (rows.size() > 2 && rows.front().fields.size() == 1 && !is_number(rows.front().at(0)))
    rows = rows.subspan(1);
  if (rows.empty()) return {};
  const Labels& top = rows.front().fields;
  const bool has_heading = options.header.value_or(
      rows.size() > 1 && !top.empty() &&
      (top.front().empty() || !std::all_of(top.begin() + 1, top.end(), is_cell) ||
       (top.size() > 2 && count_up(top))));
  NumberBlock block{.rows = rows.subspan(has_heading ? 1 : 0)};
  Labels firsts;
  std::size_t widest = 0;
  for (const SampleRow& row : block.rows) {
    firsts.emplace_back(row.at(0));
    widest = std::max(widest, row.fields.size());
  }
  const bool is_short = has_heading && widest == top.size() + 1;
  block.has_corner = has_heading && (is_short || rows.front().at(0).empty());
  const bool are_distinct = std::set(firsts.begin(), firsts.end()).size() == firsts.size();
  const bool repeat_heading = has_heading && top.size() > 2 && firsts.size() >= 2 &&
                              top[1] == firsts[0] && top[2] == firsts[1];
  block.labels = block.has_corner || repeat_heading ||
                 !std::all_of(firsts.begin(), firsts.end(), is_cell) ||
                 (firsts.size() > 2 && count_up(firsts)) ||
                 (has_heading && are_distinct && firsts.size() > 4 && !top.front().empty() &&
                  is_one_of(lowercase(top.front()), {"id", "name", "node", "label"}));
  if (has_heading)
    block.heading.assign(
        top.begin() + (is_short || top.empty() ? 0 : static_cast<std::ptrdiff_t>(block.labels)),
        top.end());
  block.width = has_heading ? block.heading.size() : widest - std::min(widest, block.labels);
  return block;
}

bool is_square_matrix(const NumberBlock& block) {
  if (block.rows.size() != block.width) return false;
  bool has_empty_diagonal = true;
  bool is_symmetric = true;
  for (std::size_t i = 0; i < block.width; ++i) {
    has_empty_diagonal &= !is_link(block.at(i, i));
    for (std::size_t j = 0; j < i; ++j) is_symmetric &= block.at(i, j) == block.at(j, i);
  }
  return has_empty_diagonal || (is_symmetric && block.width > 3);
}

/// A few stray words must not turn a matrix into an edge list; reading it will point them out.
bool is_mostly_cells(const NumberBlock& block) {
  std::size_t strays = 0;
  for (std::size_t column = 0; column < block.width; ++column) {
    const std::size_t words = block.count_cells(column, std::not_fn(is_cell));
    if (column < 3 && 2 * words >= block.rows.size()) return false;
    strays += words;
  }
  return 4 * strays <= block.rows.size() * block.width &&
         block.all_cells([](auto) { return true; });
}

/// Two columns of an edge list hold vertices, which are many; in a matrix all columns are alike.
bool is_matrix(const NumberBlock& block, char separator) {
  if (block.rows.size() < 2 || block.width < 2 || !is_mostly_cells(block) ||
      conventional_ends(block.heading))
    return false;
  const bool has_named_rows = block.labels == 1 && !is_number(block.rows.front().at(0));
  const auto is_full = [&](const SampleRow& row) {
    return row.fields.size() == block.labels + block.width;
  };
  if ((block.heading.empty() || separator == ' ') &&
      !std::all_of(block.rows.begin(), block.rows.end(), is_full))
    return false;
  std::set<std::string_view> names;
  for (const SampleRow& row : block.rows) names.insert(row.at(0));
  if (block.labels == 1 && names.size() < block.rows.size()) return false;
  const bool are_bits = block.all_cells([](std::string_view cell) {
    return !is_link(cell) || as_count(cell).value_or(1) == 1;
  }) && block.all_cells([](std::string_view cell) { return !is_number(cell) || as_count(cell); });
  if (block.width == 2)
    return has_named_rows && !block.heading.empty() && (are_bits || is_square_matrix(block));
  if ((are_bits && block.rows.size() + block.width > 5) || is_square_matrix(block) ||
      (has_named_rows && block.has_corner))
    return true;
  const auto is_sparse = [&](std::size_t column) {
    return 5 * block.count_cells(column, std::not_fn(is_link)) >= block.rows.size();
  };
  bool has_empty_pair = false;
  for (std::size_t row = 0; row < block.rows.size(); ++row) {
    has_empty_pair |= !is_link(block.at(row, 0)) && !is_link(block.at(row, 1));
  }
  if (is_sparse(0) && is_sparse(1) && is_sparse(2) && (has_empty_pair || block.width > 4))
    return true;
  const auto has_fractions = [&](std::size_t column) {
    return block.count_cells(column,
                             [](auto cell) { return is_number(cell) && !as_integer(cell); }) > 0;
  };
  if (has_fractions(0) && has_fractions(1) && has_fractions(2))
    return block.labels == 0 || !block.heading.empty() || block.width > 4;
  // Counts without zeros: many columns, with the same few values in each.
  const Evidence evidence(block.rows);
  bool are_alike = block.width > 4 && (block.labels == 0 || has_named_rows);
  for (std::size_t column = block.labels; column < block.labels + 4 && are_alike; ++column) {
    are_alike = evidence.overlap({column, column + 1}).share >= 0.25;
  }
  return are_alike;
}

/// Whether a column's label is a row's, as R rewrites it: "X7" for "7", "Ann.Lee" for "Ann Lee".
bool is_same_label(const std::string& row, const std::string& column) {
  const std::string simple = letters_and_digits(row);
  const std::string other = letters_and_digits(column);
  return simple == other || "x" + simple == other || "v" + simple == other;
}

Labels numbers_to(std::size_t count) {
  Labels numbers;
  for (std::size_t i = 1; i <= count; ++i) numbers.push_back(std::to_string(i));
  return numbers;
}

/// Whether the columns are only numbered, as 1, 2, 3 or V1, V2, V3.
bool are_numbered(Labels labels) {
  for (std::string& label : labels) {
    if (label.starts_with('V') || label.starts_with('X')) label.erase(0, 1);
  }
  return labels.empty() || count_up(labels);
}

/// Gives rows and columns the names of their vertices. Returns whether they are of two modes.
bool name_sides(Labels& rows, Labels& columns, std::size_t height, std::size_t width,
                std::optional<Format> format) {
  const bool is_square = height == width && format != Format::incidence;
  const bool are_alike =
      std::equal(rows.begin(), rows.end(), columns.begin(), columns.end(), is_same_label);
  if (is_square && (rows.empty() || are_numbered(columns) || are_alike) &&
      (rows.empty() || columns.empty() || are_alike ||
       !std::is_permutation(rows.begin(), rows.end(), columns.begin()))) {
    if (rows.empty() || (!are_numbered(columns) && count_up(rows))) rows = columns;
    columns = rows = rows.empty() ? numbers_to(height) : rows;
    return false;
  }
  if (is_square && count_up(rows) && !is_number(columns.front())) {
    rows = columns;  // R numbers the rows of a matrix that has only column names.
    return false;
  }
  const bool must_part = format == Format::incidence || rows.empty() || columns.empty() ||
                         (!is_square && count_up(rows) && count_up(columns));
  if (rows.empty()) rows = numbers_to(height);
  if (columns.empty()) columns = numbers_to(width);
  const std::set<std::string> of_rows(rows.begin(), rows.end());
  const bool meet = std::any_of(columns.begin(), columns.end(),
                                [&](const auto& label) { return of_rows.contains(label); });
  if (meet && must_part) {
    for (std::string& label : rows) label = two_mode_name(0, label);
    for (std::string& label : columns) label = two_mode_name(1, label);
  }
  return !meet || must_part;
}

Network read_block(const Text& text, const Dialect& dialect, const NumberBlock& block,
                   const ReadOptions& options) {
  if (block.rows.empty()) throw FileError(text.file, "cannot be read as a matrix: it has no rows");
  Labels row_labels;
  Labels column_labels = block.heading;
  std::vector<detail::Edge> cells;
  Vertex height = 0;
  for (Rows rows(text, dialect, block.rows.front().position); rows.next(); ++height) {
    const std::vector<std::string_view>& fields = rows.fields();
    const std::size_t count = fields.size() - block.labels;
    if (count > block.width || (count < block.width && dialect.separator == ' ')) {
      rows.fail("has " + counted(count, "cell") + " in a matrix of " +
                counted(block.width, "column"));
    }
    if (block.labels == 1) row_labels.emplace_back(fields.front());
    for (Vertex column = 0; column < count; ++column) {
      const std::string_view cell = fields[block.labels + column];
      if (cell == "0") continue;
      if (!is_cell(cell))
        rows.fail("has " + quote(cell) + " in a matrix; pass --format edgelist if it is none");
      if (is_link(cell)) cells.push_back({height, column});
    }
  }
  const bool is_two_mode =
      name_sides(row_labels, column_labels, height, block.width, options.format);
  Network network{.notes = {std::string(is_two_mode ? "incidence" : "adjacency") + " matrix of " +
                            std::to_string(height) + " by " + std::to_string(block.width)}};
  TextNames names;
  std::array<std::vector<Vertex>, 2> vertices;
  for (const std::size_t side : {0U, 1U}) {
    std::set<Vertex> seen;
    for (const std::string& label : side == 0 ? row_labels : column_labels) {
      if (is_one_of(lowercase(label), {"total", "sum", "grand total"}))
        network.warnings.push_back(quote(label) +
                                   " was taken for a vertex; delete it if it holds sums");
      if (label.empty()) throw FileError(text.file, "a row or column of the matrix has no label");
      vertices.at(side).push_back(names.add(label));
      if (!seen.insert(vertices.at(side).back()).second)
        throw FileError(text.file, "the matrix repeats the label " + quote(label));
    }
  }
  for (const auto [row, column] : cells) network.add_edge(vertices[0][row], vertices[1][column]);
  if (cells.size() + (is_two_mode ? 0 : height) >= height * block.width) {
    network.warnings.emplace_back(
        "every entry but 0 is an edge, so this matrix joins everything; set weak ties to 0");
  }
  network.adopt(std::move(names));
  network.merge_directions();
  return network;
}

}  // namespace

Network read_matrix(const Text& text, const ReadOptions& options) {
  if (is_matrix_market(text.view())) return read_matrix_market(text, options);
  if (is_konect(text.view(), "bip")) return read_edge_table(text, options);
  const Sample sample = sample_table(text, options);
  return read_block(text, sample.dialect, block_in(sample.rows, options), options);
}

std::optional<Network> try_matrix(const Text& text, const ReadOptions& options) {
  if (is_konect(text.view(), "sym") || is_konect(text.view(), "asym") ||
      is_konect(text.view(), "bip"))
    return {};
  const Sample sample = sample_table(text, options);
  const NumberBlock block = block_in(sample.rows, options);
  if (!is_matrix(block, sample.dialect.separator)) return {};
  return read_block(text, sample.dialect, block, options);
}

}  // namespace collinf::cli
