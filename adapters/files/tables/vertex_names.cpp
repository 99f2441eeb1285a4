#include "files/tables/vertex_names.hpp"

#include <utility>

#include "files/words.hpp"

namespace collinf::files {
namespace {

std::optional<Vertex> find_in(const VertexNames::Table& table, std::string_view name) {
  if (const auto* texts = std::get_if<TextNames>(&table)) return texts->find(name);
  const std::optional<std::uint64_t> id = as_count(name);
  if (!id || std::to_string(*id) != as_integer(name)) return {};
  return std::get<IntegerNames>(table).find(*id);
}

}  // namespace

std::string VertexNames::name(Vertex vertex) const {
  const auto* texts = std::get_if<TextNames>(&table);
  return texts != nullptr ? std::string(texts->name(vertex))
                          : std::to_string(std::get<IntegerNames>(table).id(vertex));
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  const std::optional<Vertex> vertex = find_in(table, name);
  return vertex ? vertex : find_in(former, name);
}

std::optional<Vertex> VertexNames::find_stored(std::string_view name) const {
  const std::optional<Vertex> vertex = find(name);
  return vertex ? vertex : find(with_characters(name));
}

void VertexNames::rename(const std::vector<std::string>& names) {
  TextNames renamed;
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    std::string name = names[vertex];
    while (renamed.find(name) || find(name).value_or(vertex) != vertex) name += '\'';
    renamed.add(name);
  }
  former = std::exchange(table, std::move(renamed));
}

}  // namespace collinf::files
