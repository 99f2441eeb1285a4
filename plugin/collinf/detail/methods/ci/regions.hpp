#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "collinf/detail/graph/shells/live_graph.hpp"
#include "collinf/detail/methods/ci/wings.hpp"
#include "collinf/detail/support/marks.hpp"

// Scores at radius 2 beside an anchor, whose neighbours are *inside*:
//
//     shell(v) = all inside - v and its neighbours inside + what v reaches outside
//
// The first term is known, and the others are short sums, unless v has other large hubs beside it.
// What those reach goes into a wing.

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

/// What the shells of many vertices have in common: all inside an anchor, and a wing.
struct Region {
  Vertex anchor;
  Wings::Id wing;
};

/// A shell is its region, less the hubs that are `nearer`, plus the `farther`, plus its own part.
/// Hubs are named because nearly every removal changes them.
struct ShellParts {
  Region region{};
  VertexList nearer;
  VertexList farther;
  std::int64_t own = 0;
};

class Regions {
 public:
  explicit Regions(const LiveGraph& graph)
      : graph_(graph),
        notes_(graph.vertex_count()),

        wings_(graph),
        seen_(graph.vertex_count()) {}

  void add_anchor(Vertex anchor) {
    insides_.try_emplace(anchor, graph_, anchor);
    for (const Vertex neighbor : graph_.neighbors(anchor)) notes_[neighbor].inside = anchor;
  }

  /// For a remaining vertex of positive excess.
  bool is_in(Vertex vertex, Region region) {
    return wings_.members(region.wing).contains(vertex) || is_inside(vertex, region.anchor);
  }

  InsideExcess& inside(Vertex anchor) { return insides_.at(anchor); }
  [[nodiscard]] std::uint32_t wing_excess(Region region) const {
    return wings_.excess(region.wing);
  }

  void before_removal(Vertex removed) { wings_.before_removal(removed); }

  /// Takes a vertex's shell apart. The result lasts until the next call.
  const ShellParts& split(Vertex vertex, Vertex anchor, Monitor& monitor) {
    const Region region{anchor, choose_wing(vertex, anchor, monitor)};
    parts_.region = region;
    parts_.nearer.clear();
    parts_.farther.clear();
    parts_.own = -std::int64_t{graph_.node(vertex).excess};
    seen_.clear();
    seen_.insert(anchor);
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      const std::uint32_t excess = graph_.node(neighbor).excess;
      if (neighbor == anchor || excess == 0) continue;
      if (!is_in(neighbor, region)) {
        seen_.insert(neighbor);
      } else if (graph_.is_hub(neighbor)) {
        parts_.nearer.push_back(neighbor);
      } else {
        parts_.own -= excess;
      }
    }
    for (const Vertex neighbor : unread_) {
      const VertexSpan reached = outside(neighbor, anchor, monitor);
      add_unseen(reached);
      monitor.tick(reached.size());
    }
    monitor.tick(graph_.node(vertex).length);
    std::sort(parts_.farther.begin(), parts_.farther.end());
    return parts_;
  }

 private:
  // What was last found true of a vertex. Removals make neither false.
  struct Notes {
    Vertex inside = no_vertex;
    Vertex enclosed_by = no_vertex;  // An anchor that has all of its neighbours inside.
  };

  static constexpr std::size_t worth_keeping = 32;
  static constexpr std::uint32_t worth_sharing = 128;

  bool is_inside(Vertex vertex, Vertex anchor) {
    if (notes_[vertex].inside == anchor) return true;
    if (!graph_.are_adjacent(vertex, anchor)) return false;
    notes_[vertex].inside = anchor;
    return true;
  }

  // Offers the hubs beside a vertex to a wing, largest first. Leaves in unread_ the neighbours that
  // may reach beyond it.
  Wings::Id choose_wing(Vertex vertex, Vertex anchor, Monitor& monitor) {
    unread_.clear();
    offered_.clear();
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (neighbor == anchor || notes_[neighbor].enclosed_by == anchor) continue;
      (graph_.node(neighbor).length > worth_sharing ? offered_ : unread_).push_back(neighbor);
    }
    std::sort(offered_.begin(), offered_.end(), [&](Vertex a, Vertex b) {
      return std::pair(graph_.node(a).length, a) > std::pair(graph_.node(b).length, b);
    });
    Wings::Id wing = Wings::empty;
    for (const Vertex hub : offered_) {
      const VertexSpan reached = outside(hub, anchor, monitor);
      const Wings::Id wider =
          reached.size() > worth_sharing ? wings_.widen(wing, anchor, hub, reached) : wing;
      if (std::exchange(wing, wider) == wider) unread_.push_back(hub);
    }
    return wing;
  }

  void add_unseen(VertexSpan vertices) {
    const VertexSet& wing = wings_.members(parts_.region.wing);
    const std::uint32_t giant =
        std::max(worth_sharing, graph_.node(parts_.region.anchor).excess / 4);
    std::uint32_t sum = 0;
    for (const Vertex vertex : vertices) {
      // Whether a vertex counts is unpredictable, so that takes no branch.
      const std::uint32_t excess = graph_.node(vertex).excess *
                                   static_cast<std::uint32_t>(seen_.insert(vertex)) *
                                   static_cast<std::uint32_t>(!wing.contains(vertex));
      if (excess > giant) {
        parts_.farther.push_back(vertex);
      } else {
        sum += excess;
      }
    }
    parts_.own += sum;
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
  Wings wings_;
  std::unordered_map<Vertex, InsideExcess> insides_;
  std::unordered_map<std::uint64_t, VertexList> outside_;
  std::size_t kept_size_ = 0;
  ShellParts parts_;
  Marks seen_;
  VertexList offered_;
  VertexList unread_;
  VertexList found_;
};

}  // namespace collinf::detail
