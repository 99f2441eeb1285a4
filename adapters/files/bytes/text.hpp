#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/detail/buffer.hpp"
#include "files/bytes/grid.hpp"

namespace collinf::files {

/// The longest line of a table. Markup, which may be all on one line, has no such limit.
inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20U;

/// How deep XML, GML and JSON may nest.
inline constexpr std::size_t max_nesting = 256;
inline std::string too_deep() {
  return "nests deeper than the limit of " + std::to_string(max_nesting);
}

using Bytes = detail::UnsetBuffer<char>;

/// A whole file as UTF-8, or the cells of a workbook's sheet.
struct Text {
  std::string file;  ///< Its name in messages.
  Bytes bytes;
  std::vector<std::string> notes;  ///< What was recognised, for the summary.
  std::string guessed_encoding{};  ///< If the text is not Unicode, and nothing says what it is.
  std::optional<Grid> grid{};      ///< With this, there are no `bytes`.

  [[nodiscard]] std::string_view view() const { return {bytes.data(), bytes.size()}; }
  /// Where the last row ends: in bytes, or in the rows of a sheet.
  [[nodiscard]] std::size_t extent() const { return grid ? grid->rows.size() : bytes.size(); }
  /// "line 7", "row 7" or "record 6".
  [[nodiscard]] std::string name_of_line(std::size_t line) const {
    if (grid && grid->has_records)
      return line < 2 ? "the keys" : "record " + std::to_string(line - 1);
    return (grid ? "row " : "line ") + std::to_string(line);
  }
  /// The same, but "cell B7" in a sheet.
  [[nodiscard]] std::string name_of_cell(std::size_t line, std::size_t column) const {
    return grid && !grid->has_records ? "cell " + grid->cell_name(line, column)
                                      : name_of_line(line);
  }
};

/// Reads a file, or standard input for "-", unpacks it if need be, and decodes it. `member` chooses
/// among the files of an archive.
Text load_text(const std::string& path, const std::string& encoding,
               const std::string& member = "");

/// Refuses a line of more than `max_line_bytes`.
void check_line_lengths(const Text& text);

/// In lower case, without the dot, and looking past that of a compression.
std::string extension_of(std::string_view file);

/// The number of the line that holds a byte.
std::size_t line_at(std::string_view text, std::size_t offset);

/// Turns `text.bytes` into UTF-8, from `encoding` or, if that is empty, from what they look like.
void decode(Text& text, const std::string& encoding);

}  // namespace collinf::files
