#pragma once

#include <optional>

#include "read/network.hpp"

namespace collinf::cli {

/// Reads lines of a vertex and then its neighbours, the input of the CI_HEAP program.
Network read_adjacency_list(const Text& text, const ReadOptions& options);

/// Reads the text as an adjacency list if it can hardly be anything else: integers, a line for each
/// vertex, and every neighbour listing the vertex back.
std::optional<Network> try_adjacency_list(const Text& text);

}  // namespace collinf::cli
