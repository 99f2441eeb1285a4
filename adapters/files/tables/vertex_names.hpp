#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "common/integer_names.hpp"
#include "common/text_names.hpp"
#include "files/text/unicode.hpp"

namespace collinf::files {

using common::IntegerNames;

/// The hosts' table of names, with ICU for Unicode.
struct TextNames : common::TextNames {
  TextNames() : common::TextNames(compose) {}
};

/// The way between a file's names and vertex indices.
struct VertexNames {
  using Table = std::variant<IntegerNames, TextNames>;

  Table table{};
  Table former{};

  [[nodiscard]] std::size_t size() const {
    return std::visit([](const auto& names) { return names.size(); }, table);
  }
  [[nodiscard]] std::string name(Vertex vertex) const;
  [[nodiscard]] bool are_integers() const {
    const auto* texts = std::get_if<TextNames>(&table);
    return texts == nullptr || texts->are_integers();
  }
  [[nodiscard]] bool are_labels() const {
    return std::holds_alternative<TextNames>(former) || std::get<IntegerNames>(former).size() > 0;
  }
  /// By its name, or by the one that it had before `rename`.
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  /// For a user's list. Earlier releases printed GML's "M&uuml;ller" as it stands.
  [[nodiscard]] std::optional<Vertex> find_stored(std::string_view name) const;

  /// Gives each vertex a new name, which is none of the others' old ones. A name that is taken gets
  /// a mark added.
  void rename(const std::vector<std::string>& names);
};

}  // namespace collinf::files
