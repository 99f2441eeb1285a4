#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "collinf/graph.hpp"
#include "read/text.hpp"
#include "read/vertex_names.hpp"

namespace collinf::cli {

enum class Format { edgelist, adjlist, mtx, graphml, gml, pajek };

/// What the user said of a file. Whatever is unset is guessed.
struct ReadOptions {
  std::optional<Format> format{};
  std::optional<bool> header{};
  std::vector<std::string> columns{};  ///< None or two: header names, or positions from 1.
  std::optional<char> separator{};
  std::optional<std::string> comments{};
  bool ids_are_names = false;
  std::string encoding{};
  int threads = 0;
};

/// The edges of a file, as it lists them. A model of `Adjacency`.
struct Network {
  VertexNames names{};
  std::vector<std::vector<detail::Edge>> edge_blocks{1};
  std::vector<std::string> notes{};  ///< What was recognised, for the summary.

  [[nodiscard]] std::size_t vertex_count() const { return names.size(); }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (const std::vector<detail::Edge>& block : edge_blocks) {
      for (const detail::Edge edge : block) visit(edge.from, edge.to);
    }
  }

  void add_edge(Vertex from, Vertex to) { edge_blocks.back().push_back({from, to}); }

  /// Takes the names that the edges index, and renumbers both if all names are integers.
  void adopt(TextNames text_names);
};

/// Reads a text in any supported format. Throws `FileError`.
Network read_network(const Text& text, const ReadOptions& options);

/// Refuses a vertex count that a header claims, before anything is allocated for it.
void check_claimed_vertices(const Text& text, std::uint64_t count);

}  // namespace collinf::cli
