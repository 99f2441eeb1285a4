#include "files/tables/vertex_file.hpp"
#include "common/tables/numbers.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "common/tables/column_names.hpp"
#include "files/errors.hpp"
#include "files/tables/sample.hpp"
#include "files/tables/written_name.hpp"
#include "files/text/escape.hpp"
#include "files/text/json.hpp"

namespace collinf::files {
namespace {

using detail::no_vertex;

/// Whether a heading is one that people write above the names of vertices.
bool heads_names(std::string_view heading) {
  const std::string noun = tables::noun_in(heading);
  return !noun.empty() && !tables::names_row_numbers(heading) &&
         (tables::names_vertex(noun) || tables::is_heading_word(heading) ||
          is_one_of(noun, {"label", "vertice", "bu", "farm", "holding", "herd", "premise", "seed",
                           "v1"}));
}

class VertexFileReader {
 public:
  VertexFileReader(const Text& text, const VertexNames& names, const std::string& name_column)
      : text_(text),
        names_(names),
        asked_(name_column),
        sample_(sample_that_fits(
            text, [&](const SampleRow& row) { return first_name_in(row).has_value(); })),
        table_{.file = text.file,
               .is_sheet = text.grid.has_value(),
               .separator = sample_.dialect.separator} {}

  VertexTable read() {
    read_rows(find_header());
    if (table_.columns.empty() || table_.columns[0].empty()) return {.file = text_.file};
    const std::vector<Vertex> vertices = choose_names();
    for (std::size_t row = 0; row < vertices.size(); ++row) {
      const VertexTable::Cell& cell = table_.columns[table_.name_column][row];
      if (vertices[row] == no_vertex && !cell.text.empty())
        table_.strangers.push_back({cell.line, cell.text});
    }
    for (std::vector<VertexTable::Cell>& column : table_.columns) {
      for (std::size_t row = 0; row < vertices.size(); ++row) column[row].vertex = vertices[row];
      std::erase_if(column, [](const auto& cell) { return cell.vertex == no_vertex; });
    }
    return std::move(table_);
  }

 private:
  /// The tool's own tables are known by their heading.
  [[nodiscard]] std::optional<Vertex> vertex_called(std::string_view field,
                                                    bool is_own = false) const {
    return find_written(names_, field, table_.separator == '\t', is_own);
  }

  [[nodiscard]] std::optional<std::size_t> first_name_in(const SampleRow& row) const {
    for (std::size_t column = 0; column < std::min(row.fields.size(), tables::widest_header);
         ++column) {
      const std::string_view field = row.at(column);
      if (names_.find_stored(field) || names_.find_stored(unescape_backslashes(field)) ||
          names_.find_stored(unguarded(field)))
        return column;
    }
    return {};
  }

  [[nodiscard]] bool is_remark(std::string_view first) const {
    return first.starts_with('#') && !starts_with_error(first) && !vertex_called(first);
  }

  /// Whether a word is no slip for a vertex's name: none starts or ends with that kind of letter.
  [[nodiscard]] bool is_unlike_the_names(std::string_view word) const {
    const auto shape = [](std::string_view name) {
      return std::pair(std::any_of(name.begin(), name.end(), is_digit),
                       name.substr(0, 1) == lowercase(name.substr(0, 1)));
    };
    for (Vertex vertex = 0; vertex < names_.size(); ++vertex) {
      const std::string name = names_.name(vertex);
      if (shape(name) == shape(word) || lowercase(name) == lowercase(word)) return false;
    }
    return true;
  }

  /// A row that names no vertex may be one of an absent vertex, so it takes more to be a header.
  [[nodiscard]] bool is_header(const SampleRow& row, SampleRows below) const {
    std::size_t names = row.fields.size();
    for (const SampleRow& other : below)
      names = std::min(names, first_name_in(other).value_or(names));
    const std::string_view cell = row.at(names < row.fields.size() ? names : 0);
    const auto heads_numbers = [&](const std::string& word) {
      const auto column = static_cast<std::size_t>(&word - row.fields.data());
      return column != names && !tables::as_tie(word) && !below.empty() &&
             std::all_of(below.begin(), below.end(),
                         [&](const SampleRow& other) {
                           return tables::as_tie(other.at(column)).has_value();
                         }) &&
             !below.front().at(column).empty();
    };
    const bool has_word_above_numbers =
        std::any_of(row.fields.begin(), row.fields.end(), heads_numbers);
    if (vertex_called(cell)) return heads_names(cell) && has_word_above_numbers;
    return (text_.grid && text_.grid->has_records) || cell.empty() || has_word_above_numbers ||
           (!asked_.empty() && !as_count(asked_)) ||
           std::any_of(row.fields.begin(), row.fields.end(),
                       [](const auto& word) {
                         return word == "x" || (word.size() > 1 && heads_names(word));
                       }) ||
           (!below.empty() && !is_number(cell) && is_unlike_the_names(cell));
  }

  /// Returns where the rows start.
  Position find_header() {
    std::vector<SampleRow> rows = sample_.rows;
    const auto top = std::find_if_not(rows.begin(), rows.end(),
                                      [&](const auto& row) { return is_remark(row.at(0)); });
    tables::Names comment = top == rows.begin() ? tables::Names() : (top - 1)->fields;
    std::erase_if(rows, [&](const SampleRow& row) { return is_remark(row.at(0)); });
    SampleRows rest = rows;
    width_ = usual_width(rest);
    // Titles.
    while (rest.size() > 1 && width_ > 1 && rest[0].fields.size() == 1 && !first_name_in(rest[0]) &&
           rest[0].at(0) != "x")
      rest = rest.subspan(1);
    if (rest.empty()) return sample_.start;
    if (rest[0].fields.empty()) return rest[0].position;
    if (is_header(rest[0], rest.subspan(1))) {
      table_.headings = rest[0].fields;
      // R writes no heading above its row names.
      if (!text_.grid && rest.size() > 1 &&
          table_.headings.size() + 1 == usual_width(rest.subspan(1)) &&
          text_.view()[rest[1].position.offset] == '"')
        table_.headings.emplace(table_.headings.begin());
      width_ = table_.headings.size();
      return rest.size() > 1 ? rest[1].position : Position{text_.extent()};
    }
    if (!comment.empty()) comment[0] = trimmed(comment[0].substr(1));
    if (comment.size() == width_ + 1 && comment[0].empty()) comment.erase(comment.begin());
    if (comment.size() == width_ && width_ > 1) table_.headings = std::move(comment);
    return rest[0].position;
  }

  void read_rows(Position start) {
    has_header_ = !table_.headings.empty();
    table_.columns.resize(std::min(width_, tables::widest_header));
    table_.headings.resize(table_.columns.size());
    for (Rows rows(text_, sample_.dialect, start); rows.next();) {
      if (is_remark(rows.fields().front())) continue;
      if (rows.fields().size() > width_ && !text_.grid)
        rows.fail(
            "has more fields than the others; quote a name or a number that holds the separator");
      // A formula without a value is refused only where it is needed, as #N/A.
      for (std::size_t column = 0; column < table_.columns.size(); ++column) {
        const bool is_there = column < rows.fields().size();
        table_.columns[column].push_back({no_vertex, rows.position().line,
                                          std::string(!is_there     ? ""
                                                      : width_ <= 2 ? rows.at(column)
                                                                    : rows.fields()[column])});
      }
    }
  }

  struct Match {
    std::size_t column;
    std::vector<Vertex> vertices{};  ///< By row.
    std::size_t count = 0;           ///< Of different vertices.
  };

  [[nodiscard]] Match match(std::size_t column) const {
    Match found{column};
    std::vector<bool> is_met(names_.size());
    for (const VertexTable::Cell& cell : table_.columns[column]) {
      const std::optional<Vertex> vertex =
          vertex_called(cell.text, table_.headings[column] == "vertex");
      found.vertices.push_back(vertex.value_or(no_vertex));
      if (!vertex || is_met[*vertex]) continue;
      is_met[*vertex] = true;
      ++found.count;
    }
    return found;
  }

  /// Lower for a column that is likelier to hold the names. Numbers may pass for ids, too.
  [[nodiscard]] int doubt_about(std::size_t column) const {
    const std::string& heading = table_.headings[column];
    if (lowercase(heading) == "vertex") return 0;
    if (heads_names(heading) && heading.size() > 1) return 1;
    const bool is_other = tables::names_row_numbers(heading) || page::axis_called(heading) ||
                          tables::names_attribute(heading) ||
                          is_one_of(tables::noun_in(heading), {"rank", "price", "risk"});
    return has_header_ && is_other ? 3 : 2;
  }

  std::vector<Vertex> choose_names() {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table_.columns.size(); ++column) {
      if (asked_.empty() ||
          tables::Table{.names = table_.headings, .is_frame = true}.column_called(asked_) == column)
        columns.push_back(column);
    }
    if (columns.empty())
      table_.fail(0, "--vertex-column asks for " + quote(asked_) + ", but the columns are " +
                         numbered(table_.headings));
    std::stable_sort(columns.begin(), columns.end(),
                     [&](auto a, auto b) { return doubt_about(a) < doubt_about(b); });
    const std::size_t possible = std::min(table_.columns[0].size(), names_.size());
    std::optional<Match> best;
    for (const std::size_t column : columns) {
      if (best && (doubt_about(column) > 1 || doubt_about(best->column) == 0) &&
          (has_header_ || table_.columns[0].size() >= names_.size()))
        break;
      Match other = match(column);
      if (best && !has_header_ && other.count > 0)
        table_.fail(0,
                    "has names in several columns; give one a line, or head their column 'vertex'");
      if (2 * other.count < possible) continue;
      if (best && other.count == best->count && other.vertices != best->vertices) {
        table_.fail(0, "has names under " + quote(table_.headings[best->column]) + " and under " +
                           quote(table_.headings[column]) +
                           "; head the right one 'vertex', or give the file as --vertices with "
                           "--vertex-column");
      }
      if (!best || other.count > best->count) best = std::move(other);
    }
    if (!best) refuse_names(columns.front());
    table_.name_column = best->column;
    return std::move(best->vertices);
  }

  [[noreturn]] void refuse_names(std::size_t column) const {
    const std::vector<Vertex> vertices = match(column).vertices;
    const auto row = static_cast<std::size_t>(
        std::find(vertices.begin(), vertices.end(), no_vertex) - vertices.begin());
    if (row == vertices.size()) table_.fail(0, "repeats its vertices; list each at most once");
    const auto known = static_cast<std::size_t>(
        std::ssize(vertices) - std::count(vertices.begin(), vertices.end(), no_vertex));
    table_.fail(table_.columns[column][row].line,
                "names " + quote(table_.columns[column][row].text) +
                    ", which is not a vertex of the graph; only " + std::to_string(known) + " of " +
                    counted(vertices.size(), "row") + " name one, such as " +
                    quote(names_.size() == 0 ? "" : names_.name(0)));
  }

  const Text& text_;
  const VertexNames& names_;
  const std::string& asked_;
  Sample sample_;
  VertexTable table_;
  std::size_t width_ = 0;
  bool has_header_ = false;
};

}  // namespace

VertexTable read_vertex_table(const Text& text, const VertexNames& names,
                              const std::string& name_column) {
  if (!is_json(text.view())) return VertexFileReader(text, names, name_column).read();
  const std::optional<Text> table = JsonFile(text, true).table();
  if (!table) throw FileError(text.file, "this is JSON, but no list of records");
  return VertexFileReader(*table, names, name_column).read();
}

std::vector<Vertex> listed_in(const VertexTable& table, const VertexNames& names) {
  std::vector<Vertex> vertices;
  if (table.columns.empty()) return vertices;
  const bool has_header = !table.headings[table.name_column].empty();
  if (table.separator == ' ' && table.columns.size() > 1 && !has_header && !table.is_sheet &&
      !names.are_integers())
    table.fail(table.columns[0].front().line, "has several words, which together name no vertex");
  std::vector<bool> is_listed(names.size());
  for (const auto& [vertex, line, name] : table.columns[table.name_column]) {
    if (is_listed[vertex])
      table.fail(line, "repeats the vertex " + quote(name) + "; list each at most once");
    is_listed[vertex] = true;
    vertices.push_back(vertex);
  }
  return vertices;
}

}  // namespace collinf::files
