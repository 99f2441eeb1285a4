#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "support/graphs.hpp"

namespace plain {

/// What more can flow from each node to each other. Vertex v is entered at 2 v and left at 2 v + 1.
using Room = std::vector<std::map<support::Vertex, std::size_t>>;

/// The nodes that there is room to reach, nearest first. A source is its own parent.
inline support::Vertices search_room(const Room& room, const support::Vertices& sources,
                                     std::vector<support::Vertex>& parents) {
  parents.assign(room.size(), collinf::detail::no_vertex);
  support::Vertices order;
  for (const support::Vertex source : sources)
    order.push_back(parents[2 * source + 1] = 2 * source + 1);
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const auto& [next, left] : room[order[i]]) {
      if (left == 0 || parents[next] != collinf::detail::no_vertex) continue;
      parents[next] = order[i];
      order.push_back(next);
    }
  }
  return order;
}

/// The fewest vertices that part some sources from the half of their reach that is furthest from
/// them, by Edmonds and Karp's flow. Nothing if that takes more than `most`.
inline std::optional<support::Vertices> ring_round(const support::Edges& graph,
                                                   const support::Vertices& sources,
                                                   std::size_t most) {
  using support::Vertex;
  Room room(2 * std::size_t{graph.size});
  for (const auto& [from, to] : graph.pairs)
    room[2 * from + 1][2 * to] = room[2 * to + 1][2 * from] = most + 1;
  for (Vertex v = 0; v < graph.size; ++v) room[2 * std::size_t{v}][2 * v + 1] = 1;
  std::vector<Vertex> parents;
  const auto search = [&] { return search_room(room, sources, parents); };
  support::Vertices far = search();
  far.erase(far.begin(), far.begin() + std::ssize(far) / 2);
  std::erase_if(far, [&](Vertex node) { return node % 2 == 0 || parents[node] == node; });
  for (std::size_t flow = 0; flow <= most; ++flow, search()) {
    const auto end = std::ranges::find_if(
        far, [&](Vertex node) { return parents[node] != collinf::detail::no_vertex; });
    if (end == far.end()) {
      support::Vertices ring;
      for (Vertex v = 0; v < graph.size; ++v) {
        if (parents[2 * std::size_t{v}] != collinf::detail::no_vertex &&
            parents[2 * v + 1] == collinf::detail::no_vertex)
          ring.push_back(v);
      }
      return ring;
    }
    for (Vertex node = *end; parents[node] != node; node = parents[node]) {
      --room[parents[node]][node];
      ++room[node][parents[node]];
    }
  }
  return {};
}

}  // namespace plain
