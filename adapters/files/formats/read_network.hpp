#pragma once

#include "files/tables/network.hpp"

namespace collinf::files {

/// Reads a text in any supported format. Throws `FileError`.
Network read_network(const Text& text, const ReadOptions& options);

}  // namespace collinf::files
