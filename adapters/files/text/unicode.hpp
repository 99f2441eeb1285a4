#pragma once

#include <span>
#include <string>
#include <string_view>

namespace collinf::files {

/// A `common::Compose`.
void compose(std::span<std::string> texts);

/// Takes away letter case and character width, for `TextNames::near_twins`.
void fold(std::span<std::string> texts);

/// With references such as "&#235;", "&euml;" and "&amp;" replaced by their characters.
std::string with_characters(std::string_view text);

}  // namespace collinf::files
