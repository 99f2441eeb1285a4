#pragma once

#include <optional>
#include <string_view>

#include "read/network.hpp"

namespace collinf::cli {

/// GraphML, GML or Pajek, if the text starts like one.
std::optional<Format> markup_format(std::string_view text);

/// Reads one of those with igraph.
Network read_markup(const Text& text, Format format);

}  // namespace collinf::cli
