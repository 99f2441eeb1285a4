#pragma once

#include <array>
#include <charconv>
#include <string>
#include <string_view>

#include "common/tables/csv_cell.hpp"

// Keeping names and numbers intact, and inert, in each output format.

namespace collinf::files {

/// For TSV and JSON: backslashes, quotes and control characters are escaped as in JSON.
std::string escape_backslashes(std::string_view name);
std::string unescape_backslashes(std::string_view field);

using common::tables::escape_csv;
using common::tables::unguard_formula;

/// For XML. A character that it cannot hold at all is spelled as in JSON.
std::string escape_xml(std::string_view name);

/// The shortest spelling that reads back as the same number.
template <class Number>
std::string spelled(Number value) {
  std::array<char, 32> room{};
  return {room.data(), std::to_chars(room.data(), room.data() + room.size(), value).ptr};
}

}  // namespace collinf::files
