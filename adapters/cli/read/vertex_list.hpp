#pragma once

#include <vector>

#include "read/bytes/text.hpp"
#include "read/vertex_names.hpp"

namespace collinf::cli {

/// Reads distinct vertices in order: a name on each line, or a table with a `vertex` column, such
/// as the tool's own output in any of its formats.
std::vector<Vertex> read_vertex_list(const Text& text, const VertexNames& names);

}  // namespace collinf::cli
