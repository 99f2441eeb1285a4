#pragma once

#include "read/network.hpp"

namespace collinf::cli {

/// Whether the text has the Matrix Market banner or, as some of Network Repository's files do, only
/// a size line that the rest bears out.
bool is_matrix_market(const Text& text);

/// Reads a square coordinate matrix. Vertices are named by their row, from 1.
Network read_matrix_market(const Text& text);

}  // namespace collinf::cli
