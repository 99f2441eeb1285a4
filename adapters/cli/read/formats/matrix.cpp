// A block of numbers, with or without labels above and beside it. Any entry but 0 is an edge.
#include <algorithm>
#include <set>
#include <utility>

#include "errors.hpp"
#include "read/formats/readers.hpp"
#include "read/recognise.hpp"
#include "read/table/column_names.hpp"
#include "read/table/number_block.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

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

struct Body {
  Labels row_labels;
  std::vector<detail::Edge> cells;  ///< Row and column of each link.
  Vertex height = 0;
};

Body read_body(const Text& text, const Dialect& dialect, const NumberBlock& block) {
  if (block.rows.empty()) throw FileError(text.file, "cannot be read as a matrix: it has no rows");
  Body body;
  auto& [row_labels, cells, height] = body;
  for (Rows rows(text, dialect, block.rows.front().position); rows.next(); ++height) {
    const std::vector<std::string_view>& fields = rows.fields();
    const std::size_t count = fields.size() - block.labels;
    if (count > block.width ||
        (count < block.width && dialect.separator == ' ' && !block.is_triangle)) {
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
  return body;
}

std::vector<Vertex> add_side(const Text& text, const Labels& labels, TextNames& names,
                             Network& network) {
  std::vector<Vertex> vertices;
  std::set<Vertex> seen;
  for (const std::string& label : labels) {
    if (is_one_of(lowercase(label), {"total", "sum", "grand total", "all"}))
      network.warnings.push_back(quote(label) +
                                 " was taken for a vertex; delete it if it holds sums");
    if (label.empty()) throw FileError(text.file, "a row or column of the matrix has no label");
    vertices.push_back(names.add(label));
    if (!seen.insert(vertices.back()).second)
      throw FileError(text.file, "the matrix repeats the label " + quote(label));
  }
  return vertices;
}

Network read_block(const Text& text, const Dialect& dialect, const NumberBlock& block,
                   const ReadOptions& options) {
  auto [row_labels, cells, height] = read_body(text, dialect, block);
  Labels column_labels = block.heading;
  // Different labels on a symmetric matrix are abbreviations, and not a second set of vertices.
  const bool are_apart =
      std::find_first_of(row_labels.begin(), row_labels.end(), column_labels.begin(),
                         column_labels.end()) == row_labels.end();
  if (!options.format && are_apart && block.labels == 1 && !count_up(row_labels) && height > 3 &&
      is_symmetric(block) && has_empty_diagonal(block))
    column_labels = row_labels;
  const bool is_two_mode =
      name_sides(row_labels, column_labels, height, block.width, options.format);
  Network network{.notes = {std::string(is_two_mode ? "incidence" : "adjacency") + " matrix of " +
                            std::to_string(height) + " by " + std::to_string(block.width)}};
  TextNames names;
  const std::vector<Vertex> of_row = add_side(text, row_labels, names, network);
  const std::vector<Vertex> of_column = add_side(text, column_labels, names, network);
  for (const auto [row, column] : cells) network.add_edge(of_row[row], of_column[column]);
  if (cells.size() + (is_two_mode ? 0 : height) >= height * block.width) {
    network.warnings.emplace_back(
        "every entry but 0 is an edge, so this matrix joins everything; set weak ties to 0");
  }
  const auto on_diagonal = std::count_if(cells.begin(), cells.end(),
                                         [](detail::Edge cell) { return cell.from == cell.to; });
  network.adopt(std::move(names));
  if (!network.merge_directions() && !is_two_mode && on_diagonal > 0 &&
      are_numbered(block.heading)) {
    network.warnings.emplace_back(
        "rows and columns were taken for the same vertices; pass --format incidence if they are "
        "two sets");
  }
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
