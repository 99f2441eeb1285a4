#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "collinf/detail/graph/shells/live_graph.hpp"

// Which hubs are worth sharing. The choice affects the time, and never a score.

namespace collinf::detail {

/// Set on web graphs, social networks with degree costs, and random graphs with added hubs.
struct HubTuning {
  /// A smaller shell is cheap to search, and few can share it.
  static constexpr std::uint32_t least_shell = 64;
  /// Sharing costs more than a few plain searches, so it must first have been able to spare this
  /// many readings of the hub's list, or of a list of `least_list`.
  static constexpr std::size_t readings = 16;
  static constexpr std::uint32_t least_list = 2048;
  /// A hub is *huge* if its list is this many times its neighbour's, or reaches one vertex in
  /// `huge_share`. Beside lesser ones, as in most social networks, a multi-source search is faster.
  static constexpr std::uint32_t huge_ratio = 512;
  static constexpr std::uint32_t huge_share = 8;
  /// A neighbour with a list so many times longer, and one part in `likely_share` of the shell, may
  /// come to be shared. The queue spares such a vertex an early search.
  static constexpr std::uint32_t likely_ratio = 8;
  static constexpr std::uint32_t likely_share = 16;
  /// What a list has outside the main hub is stored if the list is longer than this.
  static constexpr std::uint32_t stored_list = 32;
  /// A second hub may become a landmark if it adds more vertices than this.
  static constexpr std::uint32_t landmark_gain = 128;
};

/// A small vertex between hubs has much excess around it too, but little of a hub's shell, and it
/// spares no reading of a hub's list. So a main hub's list must be longer than this.
inline std::uint32_t too_short_beside(const LiveGraph& graph, Vertex vertex) {
  std::uint32_t longest = 0;
  for (const Vertex neighbor : graph.neighbors(vertex)) {
    longest = std::max(longest, graph.node(neighbor).length);
  }
  return std::max(graph.node(vertex).length / 4, longest / 8);
}

/// At radius 2, the neighbour with the most excess around it, if that is nearly all of the vertex's
/// shell. A huge hub needs only a quarter, since landmarks can hold the rest.
inline Vertex dominant_hub(const LiveGraph& graph, Vertex vertex, std::uint32_t shell) {
  Vertex best = no_vertex;
  std::uint32_t most = 0;
  const std::uint32_t least = too_short_beside(graph, vertex);
  for (const Vertex neighbor : graph.neighbors(vertex)) {
    const std::uint32_t length = graph.node(neighbor).length;
    if (graph.neighbor_excess(neighbor) <= most || length <= least) continue;
    const bool is_huge = length / HubTuning::huge_ratio > graph.node(vertex).length ||
                         length > graph.vertex_count() / HubTuning::huge_share;
    if (graph.neighbor_excess(neighbor) <= (is_huge ? shell / 4 : shell - shell / 8)) continue;
    most = graph.neighbor_excess(neighbor);
    best = neighbor;
  }
  return best;
}

/// The first neighbour in `shared` that has about as much around it as any, or `no_vertex`.
inline Vertex main_hub(const LiveGraph& graph, Vertex vertex, const VertexSet& shared) {
  Vertex hub = no_vertex;
  std::uint32_t bar = 0;  // What another must have around it to be clearly better.
  const std::uint32_t least = too_short_beside(graph, vertex);
  for (const Vertex neighbor : graph.neighbors(vertex)) {
    if (graph.node(neighbor).length <= least) continue;
    const std::uint32_t beyond = graph.neighbor_excess(neighbor);
    if (beyond > bar) hub = no_vertex;
    if (hub != no_vertex) continue;
    if (shared.contains(neighbor) && beyond >= bar - bar / 4) hub = neighbor;
    bar = std::max(bar, beyond + beyond / 8);
  }
  return hub;
}

/// At radius 3, up to `most` hubs whose lists are each longer than a ball that avoids them all.
inline VertexList outstanding_hubs(const LiveGraph& graph, std::size_t most) {
  const auto length = [&](Vertex vertex) { return static_cast<double>(graph.node(vertex).length); };
  VertexList hubs;
  double arcs = 0;
  double paths = 0;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    arcs += length(vertex);
    if (graph.is_hub(vertex)) {
      hubs.push_back(vertex);
    } else {
      paths += length(vertex) * length(vertex);
    }
  }
  std::stable_sort(hubs.begin(), hubs.end(),
                   [&](Vertex a, Vertex b) { return length(a) > length(b); });
  while (!hubs.empty() && (hubs.size() > most || length(hubs.back()) < std::pow(paths / arcs, 3))) {
    paths += length(hubs.back()) * length(hubs.back());
    hubs.pop_back();
  }
  return hubs;
}

}  // namespace collinf::detail
