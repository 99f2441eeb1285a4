#pragma once

#include "files/bytes/text.hpp"
#include "files/tables/network.hpp"
#include "page/coordinates.hpp"

namespace collinf::files {

/// Reads rows of a name, x and y; or any columns under a header that has x and y, or a longitude
/// and a latitude. Every vertex needs a row. Other rows are passed over, so that one list of towns
/// serves many networks. Throws `FileError`.
page::Coordinates read_coordinates(const Text& text, const VertexNames& names);

}  // namespace collinf::files
