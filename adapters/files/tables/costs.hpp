#pragma once

#include <string>
#include <vector>

#include "files/bytes/text.hpp"
#include "files/tables/vertex_names.hpp"

namespace collinf::files {

/// Reads a table with a name and a number in each row, and a row for each vertex. `noun` is what
/// messages and a header call the number: "cost" or "value". Throws `FileError`.
std::vector<double> read_costs(const Text& text, const VertexNames& names,
                               const std::string& noun = "cost");

}  // namespace collinf::files
