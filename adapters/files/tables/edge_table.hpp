#pragma once

#include "files/tables/network.hpp"

namespace collinf::files {

/// Reads a table with an edge, or a vertex and its neighbours, in each row. Throws `FileError`.
Network read_edge_table(const Text& text, const ReadOptions& options);

}  // namespace collinf::files
