#pragma once

#include <string>
#include <vector>

#include "files/bytes/text.hpp"
#include "files/tables/vertex_table.hpp"

namespace collinf::files {

/// Reads a table with a row for each of some vertices: costs, places, a list of names, or the
/// tool's own output. The graph's names show how to split it, and which column is theirs, unless
/// `name_column` says. Throws a `FileError`, also if few of its names are the graph's.
VertexTable read_vertex_table(const Text& text, const VertexNames& names,
                              const std::string& name_column = "");

/// The distinct vertices that such a table lists, in its order.
std::vector<Vertex> listed_in(const VertexTable& table, const VertexNames& names);

}  // namespace collinf::files
