#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "src/graph/shells/live_graph.hpp"

// Which hubs to *share*: to sum their contribution once for all the shells that contain it (see
// shared_hubs.hpp). The choice affects the time, and never a score. *Shell*, *excess*, *hub* and a
// vertex's *list* are defined in live_graph.hpp.

namespace collinf::detail {

/// Set on web graphs, social networks with degree costs, and random graphs with added hubs.
struct HubTuning {
  /// A smaller shell is cheap to search, and few can share it.
  static constexpr std::uint32_t least_shell = 64;
  /// Setting up sharing costs more than a few plain searches. So a hub is shared only once the
  /// plain searches that it dominates have followed this many times as many arcs as its list has. A
  /// shorter list counts as `least_list` long.
  static constexpr std::size_t readings = 16;
  static constexpr std::uint32_t least_list = 2048;
  /// A hub is *huge* if its list is this many times its neighbour's, or reaches one vertex in
  /// `huge_share`. Beside lesser ones, as in most social networks, a multi-source search is faster.
  static constexpr std::uint32_t huge_ratio = 512;
  static constexpr std::uint32_t huge_share = 8;
  /// A neighbour of v is likely to be shared later if its list is `likely_ratio` times as long as
  /// v's and it supplies over 1 / `likely_share` of the excess of v's shell. The lazy queue then
  /// does not score v ahead of need.
  static constexpr std::uint32_t likely_ratio = 8;
  static constexpr std::uint32_t likely_share = 16;
  /// A vertex's neighbours that are not adjacent to the shared hub (`main_hub`) are cached if its
  /// list is longer than this.
  static constexpr std::uint32_t stored_list = 32;
  /// A second hub may become a landmark if it adds more vertices than this.
  static constexpr std::uint32_t landmark_gain = 128;
};

/// Hubs are ranked by `neighbor_excess`. That is also high for a low-degree vertex adjacent to
/// hubs, but sharing such a vertex saves nothing, since its list is short. So a neighbour of
/// `vertex` can be its main hub only if its list is longer than the length returned.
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

/// The *main hub*, whose neighbours form the shared part of the vertex's shell at radius 2: the
/// first neighbour in `shared` whose `neighbor_excess` is near the highest, or `no_vertex`.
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

/// At radius 3, up to `most` hubs whose degrees each exceed the typical size of a ball that avoids
/// them all. That size is estimated as (<k^2> / <k>)^3, with these hubs left out of <k^2>.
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
