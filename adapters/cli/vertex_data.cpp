#include "vertex_data.hpp"

#include <filesystem>
#include <system_error>

#include "files/errors.hpp"
#include "files/tables/vertex_file.hpp"

namespace collinf::cli {
namespace {

bool is_file(const std::string& word) {
  std::error_code ignored;
  return word == "-" || std::filesystem::exists(word, ignored);
}

}  // namespace

VertexData::VertexData(const Request& request, Network& network)
    : request_(request), network_(network) {
  network.attributes.file = request.file;
  if (request.vertex_table.empty()) return;
  const Text text = load_text(request.vertex_table, "");
  table_ = read_vertex_table(text, network.names, request.vertex_column);
  std::vector<std::string> added;
  for (const VertexTable::Stranger& stranger : table_.strangers) {
    if (!tables::is_absent(stranger.name) && !tables::names_margin(stranger.name))
      added.push_back(stranger.name);
  }
  if (added.empty()) return;
  network.add_vertices(added);
  network.notes.push_back(std::to_string(added.size()) + " without an edge from --vertices");
  table_ = read_vertex_table(text, network.names, std::to_string(table_.name_column + 1));
}

std::optional<VertexData::Column> VertexData::column_called(const std::string& word) const {
  if (const auto column = table_.column_called(word)) return Column{table_, *column};
  const auto attribute = is_file(word) ? std::nullopt : network_.attributes.column_called(word);
  return attribute ? std::optional(Column{network_.attributes, *attribute}) : std::nullopt;
}

VertexTable VertexData::file_called(const std::string& word) const {
  const tables::Names& headings = (table_.headings.empty() ? network_.attributes : table_).headings;
  if (!is_file(word) && !headings.empty())
    throw FileError(word,
                    "there is no such file, and the vertices have only " + files::listed(headings));
  return read_vertex_table(load_text(word, ""), network_.names);
}

Costs VertexData::amounts(const std::string& source, const std::string& noun) const {
  if (source.empty()) return {};
  if (lowercase(source) == "degree") return degree_costs;
  if (const std::optional<Column> column = column_called(source))
    return column->table.amounts(column->index, network_.names, noun);
  const VertexTable table = file_called(source);
  if (network_.vertex_count() == 0) return std::vector<double>();
  return table.amounts(table.column_of(noun), network_.names, noun);
}

std::vector<Vertex> VertexData::listed(const std::string& source, bool may_be_absent) const {
  if (source.empty()) return {};
  if (const std::optional<Column> column = column_called(source))
    return column->table.marked(column->index, network_.names, {});
  const std::size_t equals = is_file(source) ? std::string::npos : source.find('=');
  if (const auto column =
          equals == std::string::npos ? std::nullopt : column_called(source.substr(0, equals)))
    return column->table.marked(column->index, network_.names, source.substr(equals + 1));
  const VertexTable table = file_called(source);
  if (!table.strangers.empty()) {
    const auto& [line, name] = table.strangers.front();
    if (!may_be_absent)
      table.fail(line, "names " + quote(name) + ", which is not a vertex of the graph");
    network_.warnings.push_back(table.file + " has " + counted(table.strangers.size(), "name") +
                                " that the graph lacks, such as " + quote(name));
  }
  return listed_in(table, network_.names);
}

std::vector<Vertex> VertexData::chosen(const std::string& source) const {
  return listed(source, false);
}

std::vector<Vertex> VertexData::planned(const std::string& source) const {
  return listed(source, true);
}

std::optional<page::Coordinates> VertexData::coordinates() const {
  const std::string& source = request_.coordinates;
  if (lowercase(source) == "none") return {};
  if (source.empty()) {
    const VertexTable& table = page::axes_among(table_.headings) ? table_ : network_.attributes;
    const std::optional<page::Axes> axes = page::axes_among(table.headings);
    return axes ? std::optional(table.coordinates(*axes, network_.names)) : std::nullopt;
  }
  const std::vector<std::string_view> words = tables::names_in(source, ',');
  const std::optional<Column> x = column_called(std::string(words.front()));
  const std::optional<Column> y = column_called(std::string(words.back()));
  if (words.size() == 2 && x && y && &x->table == &y->table) {
    // A latitude may be named first.
    const std::array both{x->table.headings[x->index], y->table.headings[y->index]};
    const page::Axes named = page::axes_among(both).value_or(page::Axes{0, 1, false});
    const std::array columns{x->index, y->index};
    return x->table.coordinates({columns.at(named.x), columns.at(named.y), named.are_geographic},
                                network_.names);
  }
  const VertexTable table = file_called(source);
  const std::optional<page::Axes> axes = table.axes();
  if (!axes)
    table.fail(0,
               "should have the columns name, x and y; among more, head two of them x and y, or "
               "lon and lat");
  return table.coordinates(*axes, network_.names);
}

}  // namespace collinf::cli
