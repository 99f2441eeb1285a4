#pragma once

#include <span>
#include <string>
#include <string_view>

namespace collinf::files {

/// A `common::Compose`.
void compose(std::span<std::string> texts);

/// Without letter case, character width or a final full stop. Such names may well be one vertex.
std::string folded(std::string_view name);

/// With references such as "&#235;", "&euml;" and "&amp;" replaced by their characters.
std::string with_characters(std::string_view text);

}  // namespace collinf::files
