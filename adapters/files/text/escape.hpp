#pragma once

#include <string>
#include <string_view>

#include "common/tables/csv_cell.hpp"
#include "files/words.hpp"

// Keeping names and numbers intact, and inert, in each output format.

namespace collinf::files {

/// For TSV and JSON: backslashes, quotes and control characters are escaped as in JSON.
std::string escape_backslashes(std::string_view name);
std::string unescape_backslashes(std::string_view field);

using common::tables::escape_csv;
using common::tables::unguarded;

/// For XML. A character that it cannot hold at all is spelled as in JSON.
std::string escape_xml(std::string_view name);

}  // namespace collinf::files
