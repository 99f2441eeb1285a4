#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "collinf/detail/graph/shells/live_graph.hpp"

// Costs or `keep` can leave several large hubs in place, none of which touches nearly everything.
// Vertices beside the same few then share more than one anchor's neighbours. A *wing* is what the
// other hubs add: their neighbours outside the anchor, with the excess of those kept up to date.

namespace collinf::detail {

class Wings {
 public:
  using Id = std::uint32_t;
  static constexpr Id empty = 0;

  explicit Wings(const LiveGraph& graph)
      : graph_(graph), wings_(1, Wing{VertexSet(graph.vertex_count()), 0}) {}

  [[nodiscard]] const VertexSet& members(Id wing) const { return wings_[wing].members; }
  [[nodiscard]] std::uint32_t excess(Id wing) const { return wings_[wing].excess; }

  /// The wing that also holds `reached`, a hub's neighbours outside the anchor. Returns `wing`
  /// itself until reading that list has cost as much as the upkeep of a new wing can.
  Id widen(Id wing, Vertex anchor, Vertex hub, VertexSpan reached) {
    Step& step = steps_[{wing, anchor, hub}];
    if (step.wider != empty) return step.wider;
    step.debt += reached.size();
    const std::size_t price = std::size_t{graph_.total_excess()} + graph_.vertex_count() / 32;
    if (step.debt < price || wings_.size() == most) return wing;
    Wing wider = wings_[wing];
    for (const Vertex vertex : reached) {
      if (wider.members.insert(vertex)) wider.excess += graph_.node(vertex).excess;
    }
    step.wider = static_cast<Id>(wings_.size());
    wings_.push_back(std::move(wider));
    return step.wider;
  }

  void before_removal(Vertex removed) {
    for (Wing& wing : std::span(wings_).subspan(1)) {
      if (wing.members.contains(removed)) wing.excess -= graph_.node(removed).excess;
      for (const Vertex neighbor : graph_.neighbors(removed)) {
        wing.excess -= static_cast<std::uint32_t>(wing.members.contains(neighbor)) &
                       static_cast<std::uint32_t>(graph_.node(neighbor).excess != 0);
      }
    }
  }

 private:
  static constexpr std::size_t most = 128;  // Each takes a bit for every vertex.

  struct Wing {
    VertexSet members;
    std::uint32_t excess;
  };

  struct Step {
    std::size_t debt = 0;
    Id wider = empty;
  };

  const LiveGraph& graph_;
  std::vector<Wing> wings_;
  std::map<std::array<Vertex, 3>, Step> steps_;
};

}  // namespace collinf::detail
