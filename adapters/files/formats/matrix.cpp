// A block of numbers, with or without labels above and beside it. Any entry but 0 is an edge.
#include "common/tables/matrix.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "common/tables/choose.hpp"
#include "files/errors.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/edge_table.hpp"
#include "files/tables/figures.hpp"
#include "files/tables/sample.hpp"
#include "files/tables/weights.hpp"
#include "files/text/recognise.hpp"

namespace collinf::files {
namespace {

/// Without titles, or a line that gives the size.
SampleRows without_preamble(SampleRows rows) {
  while (rows.size() > 2 && !rows.front().fields.empty()) {
    const SampleRow& row = rows.front();
    const bool is_size = row.fields.size() <= 2 && rows[1].fields.size() > 3 &&
                         as_count(row.fields.back()) == rows[1].fields.size();
    if (!is_size && (row.fields.size() > 1 || is_number(row.at(0)))) break;
    rows = rows.subspan(1);
  }
  return rows;
}

bool starts_with_heading(const tables::Table& table) {
  if (table.rows.size() < 2 || table.rows.front().empty() ||
      tables::NumberBlock(table).is_two_rows_of_ends())
    return false;
  const tables::Names& top = table.rows.front();
  const std::span<const std::string> rest(top.begin() + 1, top.end());
  const bool has_word_in_corner = !tables::is_cell(top.front()) && is_number(table.at(1, 0));
  return top.front().empty() || !std::all_of(rest.begin(), rest.end(), tables::is_cell) ||
         has_word_in_corner || (top.size() > 2 && tables::count_up(top)) ||
         tables::are_ids(rest, std::span(table.rows).subspan(1));
}

/// A file's first rows, taken for those of a matrix.
class MatrixFile {
 public:
  MatrixFile(const Text& text, const ReadOptions& options)
      : text_(text),
        options_(options),
        sample_(sample_table(text, options)),
        rows_(without_preamble(sample_.rows)),
        table_(table_of(text, rows_)) {
    if (!rows_.empty() && options.header.value_or(starts_with_heading(table_))) {
      tables::Names heading = rows_.front().fields;
      rows_ = rows_.subspan(1);
      table_ = table_of(text, rows_);
      // R leaves out the corner.
      if (table_.width() == heading.size() + 1) heading.emplace(heading.begin());
      table_.names = std::move(heading);
    }
    width_ = table_.names.empty() ? table_.width() : table_.names.size();
    is_triangle_ = table_.names.empty() && rows_.size() > 3 &&
                   std::all_of(rows_.begin(), rows_.end(), [&](const SampleRow& row) {
                     return row.fields.size() == static_cast<std::size_t>(&row - rows_.data()) + 1;
                   });
  }

  [[nodiscard]] std::optional<Network> try_to_read() const {
    const bool may_be_short =
        is_triangle_ || (!table_.names.empty() && sample_.dialect.separator != ' ');
    const auto fits = [&](const SampleRow& row) {
      return row.fields.size() <= width_ && (may_be_short || row.width >= width_);
    };
    if (!std::all_of(rows_.begin(), rows_.end(), fits)) return {};
    const std::optional<tables::Reading> reading = tables::choose_block(table_);
    if (!reading) return {};
    return reading->kind == tables::Reading::Kind::matrix ? read()
                                                          : read_two_rows(reading->columns.size());
  }

  [[nodiscard]] bool lists_pairs() const { return tables::lists_pairs(table_); }

  [[nodiscard]] Network read() const {
    if (rows_.empty()) throw FileError(text_.file, "cannot be read as a matrix: it has no rows");
    check_formulas(text_);
    if (!options_.weight().empty()) {
      throw FileError(text_.file,
                      "this is a matrix, which takes --min-weight without --weight; pass --columns "
                      "if it is none");
    }
    Figures figures(text_, options_, sample_.dialect.separator);
    if (figures.are_wanted() && !figures.offer("weight")) {
      throw FileError(text_.file, "this is a matrix, whose cells are read with " +
                                      options_.figure->option +
                                      " weight; pass --columns if it is none");
    }
    try {
      Weights weights(text_, options_, sample_.dialect.separator);
      tables::Matrix matrix = read_cells(figures, weights);
      Network network = network_of(std::move(matrix), figures);
      weights.report(network);
      return network;
    } catch (const tables::Question&) {
      throw;
    } catch (const std::invalid_argument& error) {
      throw FileError(text_.file, error.what());
    }
  }

 private:
  [[nodiscard]] Network read_two_rows(std::size_t labels) const {
    if (options_.has_weights()) throw FileError(text_.file, "two rows of ends have no weights");
    check_formulas(text_);
    Network network{.notes = {"two rows of ends"}};
    TextNames names;
    for (std::size_t i = labels; i < width_; ++i) {
      const Vertex from = names.add(table_.at(0, i));
      network.add_edge(from, names.add(table_.at(1, i)));
    }
    network.adopt(std::move(names));
    return network;
  }

  [[nodiscard]] tables::Matrix read_cells(Figures& figures, Weights& weights) const {
    const std::size_t labels = std::min(tables::NumberBlock(table_).labels(), width_);
    tables::Matrix matrix{.width = width_ - labels};
    matrix.obey(options_.table);
    if (!table_.names.empty())
      matrix.columns.assign(table_.names.begin() + static_cast<std::ptrdiff_t>(labels),
                            table_.names.end());
    for (Rows rows(text_, sample_.dialect, rows_.front().position); rows.next(); ++matrix.height) {
      const std::size_t count = rows.fields().size() - labels;
      if (is_triangle_) matrix.width = std::max(matrix.width, matrix.height + 1 - labels);
      if (count > matrix.width ||
          (count < matrix.width && sample_.dialect.separator == ' ' && !is_triangle_)) {
        rows.fail("has " + counted(count, "cell") + " in a matrix of " +
                  counted(matrix.width, "column"));
      }
      if (labels == 1) matrix.rows.emplace_back(rows.at(0));
      add_row(rows, labels, matrix, figures, weights);
    }
    return matrix;
  }

  static void add_row(const Rows& rows, std::size_t labels, tables::Matrix& matrix,
                      Figures& figures, Weights& weights) {
    for (std::size_t column = 0; labels + column < rows.fields().size(); ++column) {
      const std::string_view cell = rows.at(labels + column);
      const std::optional<double> tie = cell == "0" ? 0 : weights.read(cell, rows.position().line);
      if (!tie)
        rows.fail("has " + quote(cell) + " in a matrix; pass --format edgelist if it is none");
      if (figures.are_wanted()) figures.check_mark(cell, rows.position().line);
      matrix.add(matrix.height, column, *tie == 0 && tables::is_absent(cell) ? NAN : *tie);
    }
    for (std::size_t column = rows.fields().size() - labels; column < matrix.width; ++column)
      matrix.add(matrix.height, column, NAN);
  }

  Network network_of(tables::Matrix matrix, Figures& figures) const {
    const std::string size = std::to_string(matrix.height) + " by " + std::to_string(matrix.width);
    const tables::MatrixGraph graph = tables::graph_of(std::move(matrix), figures.are_wanted());
    Network network{.notes = {std::string(graph.is_two_mode ? "incidence" : "adjacency") +
                              " matrix of " + size}};
    TextNames names;
    std::vector<Vertex> vertices;
    for (const std::string& name : graph.names) vertices.push_back(names.add(name));
    for (const auto& [from, to] : graph.edges) network.add_edge(vertices[from], vertices[to]);
    for (std::size_t edge = 0; figures.are_wanted() && edge < graph.values.size(); ++edge)
      figures.set(edge, graph.values[edge]);
    network.adopt(std::move(names));
    figures.hand_to(network);
    network.merge_directions(options_);
    network.set_all_directions(is_triangle_ ? Direction::both_ways : graph.direction);
    return network;
  }

  const Text& text_;
  const ReadOptions& options_;
  Sample sample_;
  SampleRows rows_;  // Below the heading.
  tables::Table table_;
  std::size_t width_;  // With the labels.
  bool is_triangle_;   // Rows end at the diagonal.
};

}  // namespace

Network read_matrix(const Text& text, const ReadOptions& options) {
  if (is_matrix_market(text.view())) return read_matrix_market(text, options);
  if (is_konect(text.view(), "bip")) return read_edge_table(text, options);
  const MatrixFile file(text, options);
  const bool is_list =
      options.format == Format::incidence && (options.speak_of_rows() || file.lists_pairs());
  return is_list ? read_edge_table(text, options) : file.read();
}

std::optional<Network> try_matrix(const Text& text, const ReadOptions& options) {
  if (is_konect(text.view())) return {};
  return MatrixFile(text, options).try_to_read();
}

}  // namespace collinf::files
