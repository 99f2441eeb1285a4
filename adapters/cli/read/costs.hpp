#pragma once

#include <vector>

#include "read/bytes/text.hpp"
#include "read/vertex_names.hpp"

namespace collinf::cli {

/// Reads a table with a name and a cost in each row, and a row for each vertex. Throws `FileError`.
std::vector<double> read_costs(const Text& text, const VertexNames& names);

}  // namespace collinf::cli
