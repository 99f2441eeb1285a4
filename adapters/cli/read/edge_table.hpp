#pragma once

#include "read/network.hpp"

namespace collinf::cli {

/// Reads a table with an edge in each row: an edge list, CSV or TSV.
Network read_edge_table(const Text& text, const ReadOptions& options);

}  // namespace collinf::cli
