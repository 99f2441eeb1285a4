#pragma once

#include <map>
#include <string>
#include <string_view>

namespace collinf::detail::page {

/// Text that may stand in an element, or in an attribute between double quotes.
std::string escape_html(std::string_view text);

/// assets/page.html with its style and script, and the HTML for each other {{slot}}.
std::string document(std::map<std::string_view, std::string> slots);

}  // namespace collinf::detail::page
