#pragma once

#include <optional>

#include "files/tables/layout.hpp"

namespace collinf::files {

/// The fast path, for rows that start with two plain integers, and whose figure, if one is
/// wanted, is a plain number. It gives up at anything else, and leaves that to the general reader,
/// which alone reports errors.
std::optional<Network> read_integer_edges(const Text& text, const TableLayout& layout, int threads);

}  // namespace collinf::files
