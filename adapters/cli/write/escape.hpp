#pragma once

#include <string>
#include <string_view>

// Keeping a vertex's name intact, and inert, in each output format.

namespace collinf::cli {

/// For TSV and JSON: backslashes, quotes and control characters are escaped as in JSON.
std::string escape_backslashes(std::string_view name);
std::string unescape_backslashes(std::string_view field);

/// For CSV: quoted where need be, and behind an apostrophe if a spreadsheet would run it.
std::string escape_csv(std::string_view name);
/// Takes that apostrophe off again.
std::string unguard_formula(std::string_view field);

}  // namespace collinf::cli
