#pragma once

#include "read/network.hpp"

namespace collinf::cli {

bool has_matrix_market_banner(const Text& text);

/// Whether, like some of Network Repository's files, it has only a size line that the rest bears
/// out.
bool is_bare_matrix_market(const Text& text);

/// Reads a square coordinate matrix. Vertices are named by their row, from 1.
Network read_matrix_market(const Text& text);

}  // namespace collinf::cli
