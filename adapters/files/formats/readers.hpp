#pragma once

#include <optional>

#include "files/tables/network.hpp"

// One reader for each format. `read_x` throws a `FileError` for what it cannot read, or a
// `Question`. `try_x` is for formats without a signature: it reads the text only if that can hardly
// be anything else.

namespace collinf::files {

Network read_gexf(const Text& text, const ReadOptions& options);
Network read_gml(const Text& text, const ReadOptions& options);
Network read_graphml(const Text& text, const ReadOptions& options);
Network read_json(const Text& text, const ReadOptions& options);
Network read_pajek(const Text& text, const ReadOptions& options);
Network read_dimacs(const Text& text, const ReadOptions& options);
Network read_sif(const Text& text, const ReadOptions& options);
Network read_tntp(const Text& text, const ReadOptions& options);
Network read_ucinet(const Text& text, const ReadOptions& options);

Network read_adjacency_list(const Text& text, const ReadOptions& options);
std::optional<Network> try_adjacency_list(const Text& text, const ReadOptions& options);

Network read_matrix(const Text& text, const ReadOptions& options);
std::optional<Network> try_matrix(const Text& text, const ReadOptions& options);

Network read_matrix_market(const Text& text, const ReadOptions& options);
std::optional<Network> try_matrix_market(const Text& text, const ReadOptions& options);

Network read_metis(const Text& text, const ReadOptions& options);
std::optional<Network> try_metis(const Text& text, const ReadOptions& options);

}  // namespace collinf::files
