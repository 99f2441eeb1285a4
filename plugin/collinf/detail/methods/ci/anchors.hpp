#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "collinf/detail/graph/shells/live_graph.hpp"

// Scores at radius 2 beside a vertex that touches nearly all of its component, as a site's home
// page does. CI leaves such a vertex in place, for its own shell is nearly empty, and then every
// neighbour has nearly the same huge shell. Call it their *anchor*, and its neighbours *inside*:
//
//     shell(v) = all inside - v and its neighbours inside + what v reaches outside
//
// The first term is known, and the others are short sums.

namespace collinf::detail {

/// The excess inside an anchor: `around`, less the lag of the hubs there.
class InsideExcess {
 public:
  InsideExcess(const LiveGraph& graph, Vertex anchor) : graph_(graph), anchor_(anchor) {
    for (const Vertex neighbor : graph.neighbors(anchor)) {
      if (graph.is_hub(neighbor)) hubs_.push_back(neighbor);
    }
  }

  std::uint32_t now() {
    // Every removal lowers the total, so it tells whether there was one.
    if (std::exchange(total_then_, graph_.total_excess()) == graph_.total_excess()) return value_;
    std::erase_if(hubs_, [&](Vertex hub) { return !graph_.is_hub(hub); });
    value_ = graph_.around(anchor_);
    for (const Vertex hub : hubs_) value_ -= graph_.lag(hub);
    return value_;
  }

 private:
  const LiveGraph& graph_;
  Vertex anchor_;
  VertexList hubs_;
  std::uint32_t total_then_ = 0;
  std::uint32_t value_ = 0;
};

class Anchors {
 public:
  explicit Anchors(const LiveGraph& graph)
      : graph_(graph),
        notes_(graph.vertex_count()),
        is_anchor_(graph.vertex_count()),
        seen_(graph.vertex_count()) {}

  /// The neighbour with the most excess around it, if that is nearly all of the vertex's shell.
  static Vertex candidate(const LiveGraph& graph, Vertex vertex, std::uint32_t shell) {
    Vertex best = no_vertex;
    std::uint32_t most = shell - shell / 8;
    for (const Vertex neighbor : graph.neighbors(vertex)) {
      if (graph.around(neighbor) <= most || !may_anchor(graph, neighbor, vertex)) continue;
      most = graph.around(neighbor);
      best = neighbor;
    }
    return best;
  }

  void adopt(Vertex anchor) {
    if (!is_anchor_.insert(anchor)) return;
    insides_.try_emplace(anchor, graph_, anchor);
    for (const Vertex neighbor : graph_.neighbors(anchor)) notes_[neighbor].inside = anchor;
  }

  /// The first adopted neighbour that has about as much around it as any, or `no_vertex`.
  [[nodiscard]] Vertex anchor_of(Vertex vertex) const {
    Vertex anchor = no_vertex;
    std::uint32_t reach = 0;  // What another must have around it to be clearly better.
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (!may_anchor(graph_, neighbor, vertex)) continue;
      const std::uint32_t around = graph_.around(neighbor);
      if (around > reach) anchor = no_vertex;
      if (anchor != no_vertex) continue;
      if (is_anchor_.contains(neighbor) && around >= reach - reach / 4) anchor = neighbor;
      reach = std::max(reach, around + around / 8);
    }
    return anchor;
  }

  /// For a remaining vertex of positive excess.
  bool is_inside(Vertex vertex, Vertex anchor) {
    if (notes_[vertex].inside == anchor) return true;
    if (!graph_.are_adjacent(vertex, anchor)) return false;
    notes_[vertex].inside = anchor;
    return true;
  }

  InsideExcess& inside(Vertex anchor) { return insides_.at(anchor); }

  /// The part of a shell that is the vertex's own: what it reaches outside, less itself and its
  /// neighbours inside. Hubs among those are not subtracted, but appended to `hubs`.
  std::int64_t own_part(Vertex vertex, Vertex anchor, VertexList& hubs, Monitor& monitor) {
    std::int64_t own = -std::int64_t{graph_.node(vertex).excess};
    marked_.assign(1, anchor);
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      const std::uint32_t excess = graph_.node(neighbor).excess;
      if (neighbor == anchor || excess == 0) continue;
      if (!is_inside(neighbor, anchor)) {
        marked_.push_back(neighbor);
      } else if (graph_.is_hub(neighbor)) {
        hubs.push_back(neighbor);
      } else {
        own -= excess;
      }
    }
    for (const Vertex nearer : marked_) seen_.insert(nearer);
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (neighbor == anchor || notes_[neighbor].enclosed_by == anchor) continue;
      for (const Vertex beyond : outside(neighbor, anchor, monitor)) {
        if (!seen_.insert(beyond)) continue;
        marked_.push_back(beyond);
        own += graph_.node(beyond).excess;
      }
    }
    monitor.tick(graph_.node(vertex).length + marked_.size());
    seen_.clear(marked_);
    return own;
  }

 private:
  // What was last found true of a vertex. Removals make neither false.
  struct Notes {
    Vertex inside = no_vertex;
    Vertex enclosed_by = no_vertex;  // An anchor that has all of its neighbours inside.
  };

  static constexpr std::size_t worth_keeping = 32;

  // A small vertex between hubs has much excess around it too, but little of a hub's shell.
  static bool may_anchor(const LiveGraph& graph, Vertex anchor, Vertex vertex) {
    return graph.node(anchor).length > graph.node(vertex).length / 4;
  }

  // A vertex's neighbours outside, and perhaps some that are removed by now.
  VertexSpan outside(Vertex vertex, Vertex anchor, Monitor& monitor) {
    const std::uint64_t pair = std::uint64_t{anchor} << 32U | vertex;
    const bool is_long = graph_.node(vertex).length > worth_keeping;
    if (is_long) {
      if (const auto kept = outside_.find(pair); kept != outside_.end()) return kept->second;
    }
    found_.clear();
    for (const Vertex other : graph_.neighbors(vertex)) {
      if (other == anchor || notes_[other].inside == anchor) continue;
      if (graph_.node(other).excess != 0 && !is_inside(other, anchor)) found_.push_back(other);
    }
    monitor.tick(graph_.node(vertex).length);
    if (found_.empty()) notes_[vertex].enclosed_by = anchor;
    // Another anchor may overwrite the note, and a hub's list must not be read again for that.
    if (is_long && (!found_.empty() || graph_.is_hub(vertex))) keep(pair);
    return found_;
  }

  void keep(std::uint64_t pair) {
    constexpr std::size_t overhead = 16;
    kept_size_ += found_.size() + overhead;
    if (kept_size_ > 4 * (std::size_t{graph_.total_excess()} + graph_.vertex_count())) {
      outside_.clear();
      kept_size_ = found_.size() + overhead;
    }
    outside_.emplace(pair, found_);
  }

  const LiveGraph& graph_;
  Buffer<Notes> notes_;
  VertexSet is_anchor_;
  std::unordered_map<Vertex, InsideExcess> insides_;
  std::unordered_map<std::uint64_t, VertexList> outside_;
  std::size_t kept_size_ = 0;
  VertexSet seen_;
  VertexList marked_;
  VertexList found_;
};

}  // namespace collinf::detail
