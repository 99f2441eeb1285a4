#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>

#include "collinf/detail/graph/shells/live_graph.hpp"

namespace collinf::detail {

/// Scores at radius 2, before any removal, where many vertices share a few hubs. A shell is the
/// hubs' neighbours, summed once for each set of hubs, with a small correction.
class HubShells {
 public:
  explicit HubShells(const LiveGraph& graph) : graph_(&graph), seen_(graph.vertex_count()) {}

  /// The excess of a shell, unless a plain search would be as fast.
  std::optional<std::uint32_t> measure(Vertex center) {
    if (!choose_hubs(center)) return {};
    std::uint32_t shell = excess_around_hubs();
    mark(center);
    for (const Vertex neighbor : graph_->neighbors(center)) mark(neighbor);
    const std::size_t nearer = marked_.size();
    for (const Vertex neighbor : graph_->neighbors(center)) {
      if (std::binary_search(hubs_.begin(), hubs_.end(), neighbor)) continue;
      for (const Vertex beyond : graph_->neighbors(neighbor)) mark(beyond);
    }
    for (std::size_t i = 0; i < marked_.size(); ++i) {
      const bool is_counted = std::any_of(hubs_.begin(), hubs_.end(), [&](Vertex hub) {
        return graph_->are_adjacent(marked_[i], hub);
      });
      if (i < nearer && is_counted) shell -= graph_->node(marked_[i]).excess;
      if (i >= nearer && !is_counted) shell += graph_->node(marked_[i]).excess;
    }
    unmark();
    return shell;
  }

 private:
  // Of testing an adjacency, in arcs followed.
  static constexpr std::uint64_t test_cost = 8;

  bool choose_hubs(Vertex center) {
    if (graph_->around(center) < 16 * test_cost) return false;
    std::uint32_t longest = 0;
    for (const Vertex neighbor : graph_->neighbors(center)) {
      longest = std::max(longest, graph_->node(neighbor).length);
    }
    hubs_.clear();
    std::uint64_t saved = 0;
    std::uint64_t tested = graph_->node(center).length;
    for (const Vertex neighbor : graph_->neighbors(center)) {
      const std::uint32_t length = graph_->node(neighbor).length;
      if (length > longest / 8) hubs_.push_back(neighbor);
      (length > longest / 8 ? saved : tested) += length;
    }
    return saved > test_cost * tested * hubs_.size();
  }

  std::uint32_t excess_around_hubs() {
    if (hubs_.size() == 1) return graph_->around(hubs_.front());
    const auto [entry, is_new] = sums_.try_emplace(hubs_, 0);
    if (!is_new) return entry->second;
    for (const Vertex hub : hubs_) {
      for (const Vertex neighbor : graph_->neighbors(hub)) mark(neighbor);
    }
    for (const Vertex vertex : marked_) entry->second += graph_->node(vertex).excess;
    unmark();
    return entry->second;
  }

  void mark(Vertex vertex) {
    if (seen_.insert(vertex)) marked_.push_back(vertex);
  }

  void unmark() {
    seen_.clear(marked_);
    marked_.clear();
  }

  const LiveGraph* graph_;
  VertexSet seen_;
  VertexList marked_;
  VertexList hubs_;
  std::map<VertexList, std::uint32_t> sums_;
};

}  // namespace collinf::detail
