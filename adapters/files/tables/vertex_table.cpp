#include "files/tables/vertex_table.hpp"

#include <algorithm>
#include <cmath>

#include "common/tables/column_names.hpp"
#include "common/tables/numbers.hpp"
#include "files/errors.hpp"

namespace collinf::files {
namespace {

using Cell = VertexTable::Cell;

/// Each vertex's cell, or nothing.
std::vector<const Cell*> by_vertex(const VertexTable& table, std::size_t column,
                                   const VertexNames& names, Cell& usual) {
  const auto given = table.defaults.find(table.headings[column]);
  usual = {0, 0, given == table.defaults.end() ? "" : given->second};
  std::vector<const Cell*> cells(names.size(), &usual);
  for (const Cell& cell : table.columns[column]) {
    const Cell*& known = cells[cell.vertex];
    if (known != &usual && cell.line == 0 && known->text != cell.text)
      table.fail(0, "gives " + quote(names.name(cell.vertex)) + " several values of " +
                        quote(table.headings[column]));
    if (known != &usual && cell.line != 0)
      table.fail(cell.line, "repeats the vertex " + quote(names.name(cell.vertex)) + " of line " +
                                std::to_string(known->line));
    known = &cell;
  }
  return cells;
}

std::vector<double> numbers_in(const VertexTable& table, std::size_t column,
                               const VertexNames& names, const std::string& noun,
                               bool may_be_negative) {
  Cell usual;
  const std::vector<const Cell*> cells = by_vertex(table, column, names, usual);
  const auto is_missing = [](const Cell* cell) { return cell->text.empty() && cell->line == 0; };
  tables::NumberColumn reader(table.separator);
  std::vector<double> numbers(names.size());
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    const Cell& cell = *cells[vertex];
    if (is_missing(&cell)) continue;
    if (cell.text.empty())
      table.fail(cell.line, "has no " + noun + " for " + quote(names.name(vertex)));
    numbers[vertex] = reader.read(cell.text, cell.line).value_or(NAN);
    if (!std::isfinite(numbers[vertex]) || (numbers[vertex] < 0 && !may_be_negative)) {
      std::string problem = "gives " + quote(names.name(vertex));
      problem.append(" the ").append(noun).append(" ").append(quote(cell.text));
      problem.append(", but a ").append(noun).append(" is a finite number");
      table.fail(cell.line, may_be_negative ? problem : problem + ", 0 or more");
    }
  }
  if (const auto& fault = reader.fault())
    table.fail(fault->place, "has the " + noun + " " + quote(fault->text) + ", " + fault->reason);
  if (const auto missing = std::find_if(cells.begin(), cells.end(), is_missing);
      missing != cells.end()) {
    const auto others =
        static_cast<std::size_t>(std::count_if(missing + 1, cells.end(), is_missing));
    table.fail(0, "gives no " + noun + " for the vertex " +
                      quote(names.name(static_cast<Vertex>(missing - cells.begin()))) +
                      (others > 0 ? ", nor for " + counted(others, "other") : "") +
                      (table.strangers.empty()
                           ? ""
                           : "; line " + std::to_string(table.strangers[0].line) + " names " +
                                 quote(table.strangers[0].name) + ", which is not a vertex"));
  }
  return numbers;
}

/// Those beside the names that hold a number, and do not just number the rows.
std::vector<std::size_t> numeric_columns(const VertexTable& table) {
  const bool has_header = std::any_of(table.headings.begin(), table.headings.end(),
                                      [](const auto& heading) { return !heading.empty(); });
  std::vector<std::size_t> found;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const bool numbers_rows = has_header && column < table.name_column &&
                              table.columns.size() > 2 &&
                              tables::names_row_numbers(table.headings[column]);
    const auto is_numeral = [](const Cell& cell) {
      return tables::as_numeral(cell.text).has_value();
    };
    const std::vector<Cell>& cells = table.columns[column];
    if (column != table.name_column && !numbers_rows &&
        (table.columns.size() == 2 || std::any_of(cells.begin(), cells.end(), is_numeral)))
      found.push_back(column);
  }
  return found;
}

}  // namespace

void VertexTable::fail(std::size_t line, const std::string& problem) const {
  if (line == 0) throw FileError(file, problem);
  if (is_sheet) throw FileError(file, "row " + std::to_string(line) + " " + problem);
  throw FileError(file, line, problem);
}

void VertexTable::renumber(const std::vector<Vertex>& new_numbers) {
  for (std::vector<Cell>& column : columns) {
    for (Cell& cell : column) cell.vertex = new_numbers[cell.vertex];
  }
}

std::optional<std::size_t> VertexTable::column_called(std::string_view heading) const {
  const std::size_t column =
      tables::Table{.names = headings, .is_frame = true}.column_called(heading);
  return column == tables::no_column || (name_column == tables::no_column &&
                                         lowercase(headings[column]) != lowercase(heading))
             ? std::nullopt
             : std::optional(column);
}

std::size_t VertexTable::column_of(const std::string& noun) const {
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (is_one_of(tables::noun_in(headings[column]), {noun, noun == "cost" ? "price" : "risk"}))
      return column;
  }
  const std::vector<std::size_t> choices = numeric_columns(*this);
  if (choices.size() == 1) return choices.front();
  if (choices.empty()) fail(0, "should have a name and a " + noun + " in each row");
  tables::Names titles;
  for (const std::size_t column : choices)
    titles.push_back(headings[column].empty() ? std::to_string(column + 1) : headings[column]);
  fail(0, "has numbers in the columns " + listed(titles) +
              "; give the file as --vertices, and the column as --" + noun + "s");
}

std::vector<double> VertexTable::amounts(std::size_t column, const VertexNames& names,
                                         const std::string& noun) const {
  return numbers_in(*this, column, names, noun, false);
}

std::vector<Vertex> VertexTable::marked(std::size_t column, const VertexNames& names,
                                        const std::optional<std::string>& wanted) const {
  Cell usual;
  const std::vector<const Cell*> cells = by_vertex(*this, column, names, usual);
  std::vector<Vertex> vertices;
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    const std::string& text = cells[vertex]->text;
    const std::optional<double> mark =
        wanted ? double(lowercase(text) == lowercase(*wanted)) : tables::as_tie(text);
    if (!mark) {
      fail(cells[vertex]->line, "has " + quote(text) + " under " + quote(headings[column]) +
                                    ", which is neither true nor false; to choose by it, pass " +
                                    quote(headings[column] + "=" + text));
    }
    if (*mark != 0) vertices.push_back(vertex);
  }
  if (wanted && vertices.empty())
    fail(0, "no vertex has " + quote(*wanted) + " under " + quote(headings[column]));
  return vertices;
}

std::optional<page::Axes> VertexTable::axes() const {
  if (const std::optional<page::Axes> named = page::axes_among(headings)) return named;
  if (columns.size() != 3 || name_column != 0) return {};
  return page::Axes{1, 2, false};
}

page::Coordinates VertexTable::coordinates(page::Axes axes, const VertexNames& names) const {
  const std::vector<double> x = numbers_in(*this, axes.x, names, "coordinate", true);
  const std::vector<double> y = numbers_in(*this, axes.y, names, "coordinate", true);
  page::Coordinates result{page::Points(names.size()), axes.are_geographic};
  for (std::size_t vertex = 0; vertex < names.size(); ++vertex)
    result.places[vertex] = {x[vertex], y[vertex]};
  return result;
}

}  // namespace collinf::files
