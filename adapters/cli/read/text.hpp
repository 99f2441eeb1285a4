#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "collinf/detail/buffer.hpp"

namespace collinf::cli {

/// The longest line of a table. Markup, which may be all on one line, has no such limit.
inline constexpr std::size_t max_line_bytes = std::size_t{16} << 20U;

using Bytes = detail::Buffer<char>;

/// A whole file as UTF-8.
struct Text {
  std::string file;  ///< Its name in messages.
  Bytes bytes;
  std::vector<std::string> notes;  ///< What was recognised, for the summary.

  [[nodiscard]] std::string_view view() const { return {bytes.data(), bytes.size()}; }
};

/// Reads a file, or standard input for "-", through gzip if need be, and decodes it.
Text load_text(const std::string& path, const std::string& encoding);

/// Turns `text.bytes` into UTF-8, from `encoding` or, if that is empty, from what they look like.
void decode(Text& text, const std::string& encoding);

/// The composed (NFC) spelling with plain spaces, so that what looks the same is one name.
std::string composed(std::string_view name);

/// Without letter case, character width or a final full stop. Such names may well be one vertex.
std::string folded(std::string_view name);

bool is_ascii(std::string_view text);

}  // namespace collinf::cli
