#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "files/bytes/text.hpp"

namespace collinf::files {

using Json = nlohmann::json;

/// Also takes comments, a value on each line, and the NaN and Infinity that Python writes. Those
/// become text if `reads_figures`, and otherwise 0. Throws a `FileError`.
Json parse_json(const Text& text, bool reads_figures);

/// The table that a list of records is, bare or as the only list in an object; or pandas' `split`.
std::optional<Text> table_in(const Text& text, const Json& root);

}  // namespace collinf::files
