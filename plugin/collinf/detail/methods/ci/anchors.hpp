#pragma once

#include <algorithm>
#include <cstdint>

#include "collinf/detail/graph/shells/live_graph.hpp"

// CI leaves in place a vertex that touches nearly all of its component, as a site's home page does,
// for its own shell is nearly empty. At radius 2 every neighbour then has nearly the same huge
// shell. Call such a vertex their *anchor*. Costs and `keep` make anchors of lesser hubs too.

namespace collinf::detail {

class Anchors {
 public:
  explicit Anchors(const LiveGraph& graph) : graph_(graph), is_anchor_(graph.vertex_count()) {}

  /// The neighbour with the most excess around it, if that is nearly all of the vertex's shell. A
  /// giant needs only a fair share, since wings can hold the rest.
  static Vertex candidate(const LiveGraph& graph, Vertex vertex, std::uint32_t shell) {
    Vertex best = no_vertex;
    std::uint32_t most = 0;
    const std::uint32_t least = too_short(graph, vertex);
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      if (graph.around(neighbor) <= most || graph.node(neighbor).length <= least) continue;
      const std::uint32_t enough =
          is_giant(graph, neighbor, vertex) ? shell / 4 : shell - shell / 8;
      if (graph.around(neighbor) <= enough) continue;
      most = graph.around(neighbor);
      best = neighbor;
    }
    return best;
  }

  /// Returns whether the anchor is new.
  bool adopt(Vertex anchor) { return is_anchor_.insert(anchor); }

  /// The first adopted neighbour that has about as much around it as any, or `no_vertex`.
  [[nodiscard]] Vertex anchor_of(Vertex vertex) const {
    Vertex anchor = no_vertex;
    std::uint32_t reach = 0;  // What another must have around it to be clearly better.
    const std::uint32_t least = too_short(graph_, vertex);
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (graph_.node(neighbor).length <= least) continue;
      const std::uint32_t around = graph_.around(neighbor);
      if (around > reach) anchor = no_vertex;
      if (anchor != no_vertex) continue;
      if (is_anchor_.contains(neighbor) && around >= reach - reach / 4) anchor = neighbor;
      reach = std::max(reach, around + around / 8);
    }
    return anchor;
  }

 private:
  // Beside lesser hubs, as in most social networks, a joint search is faster.
  static bool is_giant(const LiveGraph& graph, Vertex hub, Vertex vertex) {
    const std::uint32_t length = graph.node(hub).length;
    return length / 512 > graph.node(vertex).length || length > graph.vertex_count() / 8;
  }

  // A small vertex between hubs has much excess around it too, but little of a hub's shell, and it
  // spares no reading of a hub's list. So an anchor's list must be longer than this.
  static std::uint32_t too_short(const LiveGraph& graph, Vertex vertex) {
    std::uint32_t longest = 0;
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      longest = std::max(longest, graph.node(neighbor).length);
    }
    return std::max(graph.node(vertex).length / 4, longest / 8);
  }

  const LiveGraph& graph_;
  VertexSet is_anchor_;
};

}  // namespace collinf::detail
