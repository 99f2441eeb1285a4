#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/tables/table.hpp"
#include "files/tables/vertex_names.hpp"
#include "files/words.hpp"
#include "page/coordinates.hpp"

namespace collinf::files {

namespace page = detail::page;

/// What a file says of the vertices: a table with a row for each, or a graph's own attributes.
/// Its functions throw a `FileError`.
struct VertexTable {
  struct Cell {
    Vertex vertex;
    std::size_t line;  ///< 0 for an attribute.
    std::string text;
  };
  /// A row that names no vertex of the graph.
  struct Stranger {
    std::size_t line;
    std::string name;
  };

  std::string file{};
  bool is_sheet = false;
  char separator = ' ';      ///< It hints at the decimal mark.
  tables::Names headings{};  ///< One for each column, empty without a header.
  std::vector<std::vector<Cell>> columns{};
  std::map<std::string, std::string> defaults{};  ///< By heading.
  std::size_t name_column = tables::no_column;
  std::vector<Stranger> strangers{};

  void renumber(const std::vector<Vertex>& new_numbers);

  /// By its heading, in any letter case.
  [[nodiscard]] std::optional<std::size_t> column_called(std::string_view heading) const;

  /// The one that is headed by the noun, "cost" or "value", or else the only one with numbers.
  [[nodiscard]] std::size_t column_of(const std::string& noun) const;
  /// A cost or value for every vertex.
  [[nodiscard]] std::vector<double> amounts(std::size_t column, const VertexNames& names,
                                            const std::string& noun) const;

  /// Those with a truth, a cross or a number other than 0; or else with just the text `wanted`.
  [[nodiscard]] std::vector<Vertex> marked(std::size_t column, const VertexNames& names,
                                           const std::optional<std::string>& wanted) const;

  /// By their headings. A table of a name and two numbers needs none.
  [[nodiscard]] std::optional<page::Axes> axes() const;
  [[nodiscard]] page::Coordinates coordinates(page::Axes axes, const VertexNames& names) const;

  /// `problem` continues "line 7 ", or else the file's name.
  [[noreturn]] void fail(std::size_t line, const std::string& problem) const;
};

}  // namespace collinf::files
