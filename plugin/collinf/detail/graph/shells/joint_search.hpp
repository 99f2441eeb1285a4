#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/graph/shells/ball.hpp"
#include "collinf/detail/graph/shells/root_mask.hpp"

// In a social network most of the graph lies within three steps of any hub, so searches from
// different roots cross the same edges. This searches from hundreds of roots at once, with a bit
// for each (Then et al., "The More the Merrier", VLDB 2014). It then follows removals: a vertex
// loses a root only if no neighbour one step nearer still has it, so the shells stay exact without
// a new search.

namespace collinf::detail {

class JointSearch {
 public:
  /// For a radius of 2 or more.
  JointSearch(const LiveGraph& graph, std::int64_t radius, Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        within_(static_cast<std::size_t>(radius)),
        is_reached_(graph.vertex_count()),
        tallies_(monitor.threads()) {
    for (Buffer<RootMask>& level : within_) level.resize(graph.vertex_count());
  }

  /// Starts afresh from up to `RootMask::width` vertices of positive excess.
  void search(VertexSpan roots) {
    clear();
    roots_.assign(roots.begin(), roots.end());
    for (std::size_t root = 0; root < roots.size(); ++root) {
      const RootMask own = RootMask::only(root);
      live_ |= own;
      if (is_reached_.insert(roots[root])) reached_.push_back(roots[root]);
      offer(roots[root], own, within_.front());
    }
    for (std::size_t level = 1; level < within_.size(); ++level) spread(level);
    const Buffer<RootMask>& nearer = within_[within_.size() - 2];
    shells_ = tally([&](Vertex vertex) { return within_.back()[vertex] - nearer[vertex]; });
    if (within_.size() == 2) return;
    interiors_ = tally([&](Vertex vertex) { return nearer[vertex] - within_.front()[vertex]; });
  }

  /// The roots that have not been removed.
  [[nodiscard]] const RootMask& live() const { return live_; }
  [[nodiscard]] Vertex vertex_of(std::size_t root) const { return roots_[root]; }
  /// The excess of a root's shell.
  [[nodiscard]] std::uint32_t shell(std::size_t root) const { return shells_[root]; }
  /// The excess at distances from 2 to the radius less one, when the search was made.
  [[nodiscard]] std::uint32_t interior(std::size_t root) const { return interiors_[root]; }
  /// The arcs that the search followed.
  [[nodiscard]] std::size_t work() const { return work_; }

  [[nodiscard]] std::size_t reached() const { return reached_.size(); }

  /// The arcs that a search for each root would have followed, roughly.
  [[nodiscard]] std::size_t separate_work() const {
    std::size_t arcs = 0;
    for (std::size_t root = 0; root < roots_.size(); ++root) {
      arcs += std::size_t{interiors_[root]} + graph_.around(roots_[root]);
    }
    return arcs;
  }

  /// Follows a removal that the graph is about to make. Returns whether any shell may have changed.
  bool before_removal(Vertex removed) {
    const auto root = std::find(roots_.begin(), roots_.end(), removed);
    if (root != roots_.end()) {
      live_ = live_ - RootMask::only(static_cast<std::size_t>(root - roots_.begin()));
    }
    const bool is_within = (within_.back()[removed] & live_).any();
    if (is_within) lengthen_paths(removed);
    bool changed = is_within || root != roots_.end();
    for (const Vertex neighbor : graph_.neighbors(removed)) {
      const RootMask roots = shell_roots(neighbor);
      if (graph_.node(neighbor).excess == 0 || !roots.any()) continue;
      roots.for_each([&](std::size_t i) { --shells_[i]; });
      changed = true;
    }
    return changed;
  }

 private:
  struct Loss {
    RootMask roots;
    Vertex vertex;
  };

  void clear() {
    for (Buffer<RootMask>& level : within_) {
      for (const Vertex vertex : reached_) level[vertex] = {};
    }
    is_reached_.clear(reached_);
    reached_.clear();
    live_ = {};
    work_ = 0;
  }

  [[nodiscard]] RootMask shell_roots(Vertex vertex) const {
    return (within_.back()[vertex] - within_[within_.size() - 2][vertex]) & live_;
  }

  // Gives roots to a vertex and its neighbours.
  void offer(Vertex vertex, const RootMask& roots, Buffer<RootMask>& level) {
    level[vertex] |= roots;
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (!is_reached_.contains(neighbor)) {
        if (graph_.node(neighbor).length == 0) continue;  // Removed, but still in a hub's list.
        is_reached_.insert(neighbor);
        reached_.push_back(neighbor);
      }
      level[neighbor] |= roots;
    }
    work_ += graph_.node(vertex).length;
  }

  void spread(std::size_t level) {
    std::size_t arcs = 0;
    for (const Vertex vertex : reached_) arcs += graph_.node(vertex).length;
    monitor_.tick(arcs);
    if (2 * arcs > std::size_t{graph_.total_excess()} + graph_.vertex_count()) return gather(level);
    for (std::size_t i = 0, end = reached_.size(); i < end; ++i) {
      offer(reached_[i], within_[level - 1][reached_[i]], within_[level]);
    }
  }

  // When most arcs are to be followed, every vertex asks its neighbours: in memory order, in
  // registers and in parallel.
  void gather(std::size_t level) {
    parallel_for(monitor_, graph_.vertex_count(), 2048,
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   with_vectors([&](auto width) {
                     gather<BasicRootMask<(width + 1) / 2>>(level, begin, end);
                   });
                 });
    is_reached_.list_into(reached_);
    work_ += graph_.total_excess();
  }

  template <class Mask>
  void gather(std::size_t level, std::size_t begin, std::size_t end) {
    const RootMask* nearer = within_[level - 1].data();
    const Mask live = Mask::from(live_);
    for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
      if (graph_.node(vertex).excess == 0) continue;
      Mask roots = Mask::from(nearer[vertex]);
      VertexSpan rest = graph_.neighbors(vertex);
      // Most arcs belong to well-connected vertices, which soon have every root.
      for (; rest.size() > 8 && (live - roots).any(); rest = rest.subspan(8)) {
        for (const Vertex neighbor : rest.first<8>()) roots |= Mask::from(nearer[neighbor]);
      }
      if (rest.size() <= 8) {
        for (const Vertex neighbor : rest) roots |= Mask::from(nearer[neighbor]);
      }
      within_[level][vertex] = RootMask::from(roots);
      // A chunk has whole words of the set to itself.
      if (roots.any()) is_reached_.insert(vertex);
    }
  }

  template <class RootsOf>
  RootSums tally(const RootsOf& roots_of) {
    parallel_for(monitor_, reached_.size(), 4096,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (const Vertex vertex : VertexSpan(reached_).subspan(begin, end - begin)) {
                     const std::uint32_t excess = graph_.node(vertex).excess;
                     if (excess != 0) tallies_[worker].add(roots_of(vertex), excess);
                   }
                 });
    RootSums sums{};
    for (RootTally& each : tallies_) each.drain_into(sums);
    return sums;
  }

  // A shell is the last level less the one before, so losses at those two change its excess.
  void lengthen_paths(Vertex removed) {
    losses_.clear();
    for (std::size_t level = 0; level < within_.size(); ++level) {
      if (level > 0) find_losses(level, removed);
      losses_.push_back({within_[level][removed] & live_, removed});
      for (const auto& [roots, vertex] : losses_) {
        within_[level][vertex] = within_[level][vertex] - roots;
        const std::uint32_t excess = graph_.node(vertex).excess;
        if (level + 1 == within_.size()) roots.for_each([&](auto i) { shells_[i] -= excess; });
        if (level + 2 == within_.size()) roots.for_each([&](auto i) { shells_[i] += excess; });
      }
    }
  }

  // Turns the losses of the level before into those of this one.
  void find_losses(std::size_t level, Vertex removed) {
    const Buffer<RootMask>& nearer = within_[level - 1];
    if (places_.empty()) places_.assign(graph_.vertex_count(), no_vertex);
    suspects_.clear();
    const auto suspect = [&](Vertex vertex, const RootMask& lost) {
      const RootMask roots = (lost - nearer[vertex]) & within_[level][vertex];
      if (!roots.any() || vertex == removed) return;
      if (places_[vertex] == no_vertex) {
        places_[vertex] = static_cast<Vertex>(suspects_.size());
        suspects_.push_back({{}, vertex});
      }
      suspects_[places_[vertex]].roots |= roots;
    };
    for (const auto& [roots, vertex] : losses_) {
      if (!roots.any()) continue;
      suspect(vertex, roots);
      for (const Vertex neighbor : graph_.neighbors(vertex)) suspect(neighbor, roots);
      monitor_.tick(graph_.node(vertex).length);
    }
    losses_.clear();
    for (auto [roots, vertex] : suspects_) {
      places_[vertex] = no_vertex;
      for (const Vertex neighbor : graph_.neighbors(vertex)) {
        roots = roots - nearer[neighbor];
        if (!roots.any()) break;
      }
      if (roots.any()) losses_.push_back({roots, vertex});
    }
  }

  const LiveGraph& graph_;
  Monitor& monitor_;
  std::vector<Buffer<RootMask>> within_;  // Level l: the roots at most l + 1 steps from a vertex.
  VertexSet is_reached_;
  VertexList reached_;
  std::vector<RootTally> tallies_;
  VertexList roots_;
  RootMask live_;
  RootSums shells_{};
  RootSums interiors_{};
  std::size_t work_ = 0;
  std::vector<Loss> losses_;
  std::vector<Loss> suspects_;
  Buffer<Vertex> places_;  // In suspects_.
};

/// When to search jointly. That pays only where balls are large and overlap, which trying it shows.
/// So it is due once single searches have cost enough: a fraction of its price while it pays, and a
/// multiple while it does not.
class JointSchedule {
 public:
  /// Single searches below this are not worth counting.
  static constexpr std::size_t small_search = 512;

  JointSchedule(const LiveGraph& graph, std::int64_t radius)
      : is_possible_(radius >= 2 && radius <= longest_walk),
        patience_(4 * (std::size_t{graph.vertex_count()} + graph.total_excess())) {}

  void charge(std::size_t work) { spent_ += work < small_search ? 0 : work; }
  [[nodiscard]] bool is_due() const { return is_possible_ && spent_ >= patience_; }
  [[nodiscard]] std::size_t patience() const { return patience_; }

  /// Notes a joint search, and returns whether it paid.
  bool settle(const JointSearch& search) {
    const std::size_t work = search.work();
    // An arc costs a joint search more than a single one, and each vertex reached far more.
    const bool paid = search.separate_work() > 4 * work + 64 * search.reached();
    patience_ = paid ? work / 2 : std::clamp(4 * patience_, 16 * work, 256 * work);
    spent_ = 0;
    return paid;
  }

 private:
  bool is_possible_;
  std::size_t patience_;
  std::size_t spent_ = 0;
};

}  // namespace collinf::detail
