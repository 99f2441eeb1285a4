#include "files/tables/vertex_list.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "common/tables/column_names.hpp"
#include "files/errors.hpp"
#include "files/text/escape.hpp"
#include "files/text/rows.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

class ListBuilder {
 public:
  ListBuilder(const Text& text, const VertexNames& names)
      : text_(text), names_(names), listed_(names.size()) {}

  [[nodiscard]] bool knows(std::string_view name) const {
    return names_.find_stored(name).has_value();
  }

  void add(std::string_view name, std::size_t line) {
    const std::optional<Vertex> vertex = names_.find_stored(name);
    if (!vertex)
      throw FileError(text_.file, line,
                      "names " + quote(name) + ", which is not a vertex of the graph");
    if (listed_[*vertex])
      throw FileError(text_.file, line,
                      "repeats the vertex " + quote(name) + "; list each at most once");
    listed_[*vertex] = true;
    vertices_.push_back(*vertex);
  }

  std::vector<Vertex> take() { return std::move(vertices_); }

 private:
  const Text& text_;
  const VertexNames& names_;
  std::vector<bool> listed_;
  std::vector<Vertex> vertices_;
};

bool read_json(const Text& text, ListBuilder& list) {
  constexpr std::string_view key = "\"vertex\"";

  std::string_view rest = text.view();
  const std::size_t first = rest.find_first_not_of(spaces);
  if (first == std::string_view::npos || rest[first] != '[') return false;
  const std::size_t second = rest.find_first_not_of(spaces, first + 1);
  if (second == std::string_view::npos || (rest[second] != '{' && rest[second] != ']'))
    return false;
  if (rest[rest.find_last_not_of(spaces)] != ']') throw FileError(text.file, "the JSON is cut off");
  std::size_t line = 1;
  for (std::size_t at = rest.find(key); at != std::string_view::npos; at = rest.find(key)) {
    const std::size_t open =
        std::min(rest.find_first_not_of(": \t\r\n", at + key.size()), rest.size());
    line += static_cast<std::size_t>(std::count(rest.begin(), rest.begin() + open, '\n'));
    rest.remove_prefix(open);
    std::size_t close = 1;
    while (close < rest.size() && rest[close] != '"') close += rest[close] == '\\' ? 2U : 1U;
    if (!rest.starts_with('"') || close >= rest.size()) {
      throw FileError(text.file, line, "should give the vertex as a JSON string");
    }
    list.add(unescape_backslashes(rest.substr(1, close - 1)), line);
    rest.remove_prefix(close + 1);
  }
  if (rest.size() == text.bytes.size() && rest[second] == '{') {
    throw FileError(text.file, "the JSON objects have no \"vertex\"");
  }
  return true;
}

bool read_table(const Text& text, char separator, ListBuilder& list) {
  const std::string_view first_line = text.view().substr(0, text.view().find_first_of("\r\n"));
  if (text.grid ? text.grid->width < 2 || separator != ','
                : first_line.find(separator) == std::string_view::npos ||
                      lowercase(first_line).find("vertex") == std::string::npos) {
    return false;
  }
  Rows rows(text, {separator, ""});
  rows.next();
  const auto heading =
      std::find_if(rows.fields().begin(), rows.fields().end(),
                   [](std::string_view name) { return lowercase(name) == "vertex"; });
  if (heading == rows.fields().end()) return false;
  const auto column = static_cast<std::size_t>(heading - rows.fields().begin());
  const std::size_t width = rows.fields().size();
  while (rows.next()) {
    if (rows.fields().size() > width) rows.fail("has more fields than the header");
    if (column >= rows.fields().size()) rows.fail("has no vertex");
    const std::string_view field = rows.at(column);
    const std::string name =
        separator == '\t' ? unescape_backslashes(field) : unguard_formula(field);
    list.add(list.knows(name) ? name : field, rows.position().line);
  }
  return true;
}

void read_lines(const Text& text, ListBuilder& list) {
  if (text.view().starts_with("\"\",")) {
    throw FileError(text.file, "give one name a line, or a table with a column called 'vertex'");
  }
  bool is_first = true;
  for (Rows rows(text, {'\t', ""}); rows.next(); is_first = false) {
    const std::string_view name = rows.at(0);
    const bool is_remark = (name.starts_with('#') && !starts_with_error(name)) ||
                           (is_first && lowercase(name) == "vertex");
    if (is_remark && !list.knows(name)) continue;
    if (rows.fields().size() > 1)
      rows.fail("has several columns, and no header calls one 'vertex'");
    list.add(name, rows.position().line);
  }
}

}  // namespace

std::vector<Vertex> read_vertex_list(const Text& text, const VertexNames& names) {
  ListBuilder list(text, names);
  if (!read_json(text, list) && !read_table(text, '\t', list) && !read_table(text, ',', list) &&
      !read_table(text, ';', list)) {
    read_lines(text, list);
  }
  return list.take();
}

std::optional<Vertex> vertex_called(const VertexNames& names, std::string_view field) {
  std::optional<Vertex> vertex = names.find_stored(field);
  if (!vertex) vertex = names.find_stored(unescape_backslashes(field));
  return vertex ? vertex : names.find_stored(unguard_formula(field));
}

bool heads_names(std::string_view heading) {
  return is_one_of(tables::letters_and_digits(heading), {"vertex", "name", "node", "id", "label"});
}

void refuse_missing(const Text& text, const VertexNames& names, const std::vector<bool>& is_given,
                    const std::string& noun) {
  const auto missing = std::find(is_given.begin(), is_given.end(), false);
  if (missing == is_given.end()) return;
  const auto others = static_cast<std::size_t>(std::count(missing + 1, is_given.end(), false));
  throw FileError(text.file,
                  "gives no " + noun + " for the vertex " +
                      quote(names.name(static_cast<Vertex>(missing - is_given.begin()))) +
                      (others > 0 ? ", nor for " + counted(others, "other") : ""));
}

}  // namespace collinf::files
