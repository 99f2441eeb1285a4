#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/stages/annealing/kernel.hpp"
#include "src/stages/picks/cut_vertices.hpp"
#include "src/support/pairs.hpp"
#include "src/support/parallel.hpp"

// A vertex whose neighbours lie in one biconnected block without it is *redundant*: whichever other
// vertex goes, it splits nothing more. Most vertices of a dense graph are, and one search shows it
// for many at once.

namespace collinf::detail {

class Blocks {
 public:
  explicit Blocks(const Graph& graph)
      : graph_(graph),
        cuts_(graph.vertex_count(), {}),
        blocks_(graph.vertex_count()),
        parents_(graph.vertex_count()) {}

  void find_without(VertexSpan removed) {
    cuts_.restart(removed);
    for (const Vertex vertex : removed) blocks_[vertex] = no_vertex;
    for (Vertex root = 0; root < graph_.vertex_count(); ++root) {
      if (!cuts_.is_new(root)) continue;
      cuts_.search(graph_, root);
      blocks_[root] = parents_[root] = root;
      for (Vertex i = 1; i < cuts_.count(); ++i) {
        const Vertex vertex = cuts_.member(i);
        parents_[vertex] = cuts_.parent(i);
        blocks_[vertex] = cuts_.starts_block(i) ? vertex : blocks_[parents_[vertex]];
      }
    }
  }

  [[nodiscard]] bool are_in_one(VertexSpan vertices) const {
    const auto is_shared = [&](Vertex member) {
      const Vertex block = blocks_[member];
      return block != no_vertex && std::all_of(vertices.begin(), vertices.end(), [&](Vertex other) {
               return blocks_[other] == block || other == parents_[block];
             });
    };
    return vertices.size() < 2 || is_shared(vertices[0]) || is_shared(vertices[1]);
  }

 private:
  const Graph& graph_;
  CutVertices<PairsHarm> cuts_;
  // A block is named by its first vertex in the search, and also holds that vertex's parent.
  Buffer<Vertex> blocks_;
  Buffer<Vertex> parents_;
};

/// The places in `candidates`, which are by rising cost, of vertices such that some best pair of
/// removals holds one: those not redundant, and the heaviest for their cost in each component.
inline std::vector<std::size_t> first_pick_candidates(const Kernel& kernel,
                                                      const VertexList& removed,
                                                      VertexSpan candidates, Monitor& monitor) {
  // Neighbours that are taken out together spoil each other's proof.
  const std::size_t batches = std::min<std::size_t>(256, 1 + candidates.size() / 8);
  const Graph& graph = kernel.graph();
  std::vector<std::uint8_t> is_redundant(candidates.size());
  parallel_for(monitor, batches, 8, [&](std::size_t begin, std::size_t end, std::size_t) {
    Blocks blocks(graph);
    for (std::size_t batch = begin; batch < end; ++batch) {
      VertexList absent = removed;
      for (std::size_t i = batch; i < candidates.size(); i += batches) {
        absent.push_back(candidates[i]);
      }
      blocks.find_without(absent);
      for (std::size_t i = batch; i < candidates.size(); i += batches) {
        is_redundant[i] = blocks.are_in_one(graph.neighbors(candidates[i])) ? 1 : 0;
      }
    }
  });
  Components components(graph, removed, monitor);
  Buffer<Vertex> heaviest(graph.vertex_count());
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (is_redundant[i] != 0) {
      Vertex& weight = heaviest[components.sets().find(candidates[i])];
      if (kernel.weight(candidates[i]) <= weight) continue;
      weight = kernel.weight(candidates[i]);
    }
    places.push_back(i);
  }
  return places;
}

}  // namespace collinf::detail
