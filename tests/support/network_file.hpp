#pragma once

#include <algorithm>
#include <filesystem>
#include <set>
#include <string>

#include "files/formats/read_network.hpp"
#include "support/graphs.hpp"

namespace support {

/// An edge list of integer ids, with those ids as indices. `size` allows for isolated vertices,
/// which have no line.
inline Edges read_edges(const std::string& file, Vertex size = 0) {
  const auto network = collinf::files::read_network(collinf::files::load_text(file, ""), {});
  Edges graph{size};
  const auto id = [&](Vertex vertex) {
    const auto number = static_cast<Vertex>(std::stoul(network.names.name(vertex)));
    graph.size = std::max(graph.size, number + 1);
    return number;
  };
  network.for_each_edge(
      [&](Vertex from, Vertex to) { graph.pairs.emplace_back(id(from), id(to)); });
  return graph;
}

/// The files NAME.txt.gz in a folder; none if the folder's name is empty.
inline std::set<std::filesystem::path> networks_at(const std::string& folder) {
  std::set<std::filesystem::path> found;
  if (folder.empty()) return found;
  for (const auto& entry : std::filesystem::directory_iterator(std::filesystem::absolute(folder))) {
    if (entry.path().string().ends_with(".txt.gz")) found.insert(entry.path());
  }
  return found;
}

}  // namespace support
