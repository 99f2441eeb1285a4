// Offers R the rules for tables, which all hosts share. Texts come and go in UTF-8, without NA.
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "common/tables/frame.hpp"
#include "common/tables/roles.hpp"

// After the rules, because R's headers define macros with common names.
#include <Rcpp.h>

namespace {

namespace tables = collinf::common::tables;

Rcpp::String utf8(const std::string& text) { return {text, CE_UTF8}; }

/// R counts from 1.
Rcpp::IntegerVector positions(const std::vector<std::size_t>& indices) {
  return Rcpp::IntegerVector::import_transform(
      indices.begin(), indices.end(), [](std::size_t i) { return static_cast<int>(i + 1); });
}

Rcpp::CharacterVector texts_of(const tables::Names& texts) {
  return Rcpp::CharacterVector::import_transform(texts.begin(), texts.end(), utf8);
}

tables::Instructions instructions_in(const Rcpp::List& given) {
  tables::Instructions instructions;
  if (given.size() == 0) return instructions;
  for (const std::string& name : Rcpp::as<tables::Names>(given.names()))
    instructions[name] = Rcpp::as<tables::Names>(given[name]);
  return instructions;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_rows_to_sample(std::size_t row_count, std::size_t width) {
  return positions(tables::rows_to_sample(row_count, width));
}

// [[Rcpp::export(rng = false)]]
void core_check_instructions(const Rcpp::List& given) {
  for (const auto& [name, words] : instructions_in(given))
    tables::check_instruction(name, words, "`" + name + "`");
}

/// `figure` counts from 1, and is 0 for none. `whole` gives a column's texts, if they are needed.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_choose(const std::vector<std::string>& names, const Rcpp::List& columns,
                       std::size_t row_count, bool has_index, bool is_pivot,
                       const Rcpp::List& given, std::size_t figure, bool has_figures,
                       const Rcpp::Function& whole) {
  tables::Table table{.row_count = row_count,
                      .has_index = has_index,
                      .is_pivot = is_pivot,
                      .figure = figure - 1,
                      .has_figures = has_figures};
  for (SEXP column : columns)
    table.add_column(names.at(table.names.size()), Rcpp::as<tables::Names>(column));
  const tables::Reading reading =
      tables::choose_for_frame(std::move(table), instructions_in(given), tables::Language::r);
  Rcpp::List found = Rcpp::List::create(
      Rcpp::Named("kind") = name_of(reading.kind),
      Rcpp::Named("columns") = positions(reading.columns),
      Rcpp::Named("expects_gaps") = reading.expects_gaps,
      Rcpp::Named("direction") = name_of(reading.direction),
      Rcpp::Named("direction_column") = reading.direction_column == tables::no_column
                                            ? Rcpp::IntegerVector()
                                            : positions({reading.direction_column}),
      Rcpp::Named("is_weighted") = reading.is_weighted,
      Rcpp::Named("has_times") = reading.has_times,
      Rcpp::Named("lists_contacts") = reading.lists_contacts);
  if (reading.kind != tables::Reading::Kind::edges || reading.is_plain()) return found;
  std::vector<tables::Names> cells;
  for (const std::size_t column : tables::columns_used_by(reading))
    cells.push_back(Rcpp::as<tables::Names>(whole(column + 1)));
  const tables::FrameEdges edges = tables::edges_in(reading, cells);
  found["edges"] = Rcpp::List::create(
      Rcpp::Named("names") = texts_of(edges.names), Rcpp::Named("tails") = positions(edges.tails),
      Rcpp::Named("heads") = positions(edges.heads), Rcpp::Named("rows") = positions(edges.rows),
      Rcpp::Named("gaps") = positions(edges.gaps));
  return found;
}

/// `cells` has a row, a column and a value for each cell but 0, with NA for a blank.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_matrix_graph(const std::vector<std::size_t>& size, std::vector<std::string> rows,
                             std::vector<std::string> columns, const Rcpp::NumericMatrix& cells,
                             bool by_name, const Rcpp::List& given, bool has_figures) {
  tables::Matrix matrix{size.at(0), size.at(1), std::move(rows), std::move(columns)};
  if (by_name) matrix.sides = tables::Matrix::Sides::by_name;
  for (std::size_t i = 0; i < static_cast<std::size_t>(cells.nrow()); ++i) {
    matrix.add(static_cast<std::size_t>(cells(i, 0)) - 1, static_cast<std::size_t>(cells(i, 1)) - 1,
               cells(i, 2));
  }
  const tables::MatrixGraph graph = tables::graph_for_frame(
      std::move(matrix), instructions_in(given), has_figures, tables::Language::r);
  std::vector<std::size_t> ends;
  for (const auto& [from, to] : graph.edges) ends.insert(ends.end(), {from, to});
  return Rcpp::List::create(
      Rcpp::Named("names") = texts_of(graph.names), Rcpp::Named("ends") = positions(ends),
      Rcpp::Named("values") = graph.values, Rcpp::Named("direction") = name_of(graph.direction));
}

// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector core_directions(const std::vector<std::string>& cells) {
  return Rcpp::CharacterVector::import_transform(
      cells.begin(), cells.end(),
      [](const std::string& cell) { return name_of(tables::direction_in(cell)); });
}

/// NA for a text that is no tie.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_ties(const std::vector<std::string>& texts) {
  return Rcpp::NumericVector::import_transform(
      texts.begin(), texts.end(), [](const std::string& text) {
        return tables::as_tie(tables::trimmed(text)).value_or(NA_REAL);
      });
}

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector core_are_absent(const std::vector<std::string>& texts) {
  return Rcpp::LogicalVector::import_transform(
      texts.begin(), texts.end(),
      [](const std::string& text) { return tables::is_absent(tables::trimmed(text)); });
}

// [[Rcpp::export(rng = false)]]
std::string core_missing_ends(std::size_t count, const std::string& first) {
  return tables::missing_ends(count, first);
}

/// NaN for a text that is no number.
// [[Rcpp::export(rng = false)]]
std::vector<double> core_numbers(const std::vector<std::string>& texts) {
  return tables::read_numbers(texts);
}

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector core_are_blank(const std::vector<std::string>& texts) {
  return Rcpp::LogicalVector::import_transform(
      texts.begin(), texts.end(),
      [](const std::string& text) { return tables::trimmed(text).empty(); });
}
