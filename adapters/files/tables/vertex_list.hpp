#pragma once

#include <vector>

#include "files/bytes/text.hpp"
#include "files/tables/vertex_names.hpp"

namespace collinf::files {

/// Reads distinct vertices in order: a name on each line, or a table with a `vertex` column, such
/// as the tool's own output in any of its formats.
std::vector<Vertex> read_vertex_list(const Text& text, const VertexNames& names);

/// By its name, or as the tool's own tables spell that.
std::optional<Vertex> vertex_called(const VertexNames& names, std::string_view field);

/// Whether a column under this heading is meant to name the vertices.
bool heads_names(std::string_view heading);

/// Refuses a table that is to give something, such as a "cost", for every vertex, and does not.
void refuse_missing(const Text& text, const VertexNames& names, const std::vector<bool>& is_given,
                    const std::string& noun);

}  // namespace collinf::files
