#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/graph/shells/ball.hpp"
#include "src/graph/shells/multi_source/source_mask.hpp"

// In a social network most of the graph lies within three steps of any hub, so searches from
// different sources cross the same edges. This searches from hundreds of sources at once, with a
// bit for each (Then et al., "The More the Merrier", VLDB 2014). It then follows removals: a vertex
// loses a source only if no neighbour one step nearer still has it, so the shells stay exact
// without a new search.

namespace collinf::detail {

class MultiSourceSearch {
 public:
  /// For a radius of 2 or more.
  MultiSourceSearch(const LiveGraph& graph, std::int64_t radius, Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        within_(static_cast<std::size_t>(radius)),
        is_reached_(graph.vertex_count()),
        tallies_(monitor.threads()) {
    for (Buffer<SourceMask>& level : within_) level.resize(graph.vertex_count());
  }

  /// Starts afresh from up to `SourceMask::width` vertices of positive excess.
  void search(VertexSpan sources) {
    clear();
    sources_.assign(sources.begin(), sources.end());
    for (std::size_t source = 0; source < sources.size(); ++source) {
      const SourceMask own = SourceMask::only(source);
      live_ |= own;
      if (is_reached_.insert(sources[source])) reached_.push_back(sources[source]);
      offer(sources[source], own, within_.front());
    }
    for (std::size_t level = 1; level < within_.size(); ++level) spread(level);
    const Buffer<SourceMask>& nearer = within_[within_.size() - 2];
    shells_ = tally([&](Vertex vertex) { return within_.back()[vertex] - nearer[vertex]; });
    if (within_.size() == 2) return;
    interiors_ = tally([&](Vertex vertex) { return nearer[vertex] - within_.front()[vertex]; });
  }

  /// The sources that have not been removed.
  [[nodiscard]] const SourceMask& live() const { return live_; }
  [[nodiscard]] Vertex vertex_of(std::size_t source) const { return sources_[source]; }
  /// The excess of a source's shell.
  [[nodiscard]] std::uint32_t shell_excess(std::size_t source) const { return shells_[source]; }
  /// The excess at distances from 2 to the radius less one, when the search was made.
  [[nodiscard]] std::uint32_t interior(std::size_t source) const { return interiors_[source]; }
  /// The arcs that the search followed.
  [[nodiscard]] std::size_t work() const { return work_; }

  [[nodiscard]] std::size_t reached() const { return reached_.size(); }

  /// The arcs that a search for each source would have followed, roughly.
  [[nodiscard]] std::size_t separate_work() const {
    std::size_t arcs = 0;
    for (std::size_t source = 0; source < sources_.size(); ++source) {
      arcs += std::size_t{interiors_[source]} + graph_.neighbor_excess(sources_[source]);
    }
    return arcs;
  }

  /// Follows a removal that the graph is about to make. Returns whether any shell may have changed.
  bool before_removal(Vertex removed) {
    const auto source = std::find(sources_.begin(), sources_.end(), removed);
    if (source != sources_.end()) {
      live_ = live_ - SourceMask::only(static_cast<std::size_t>(source - sources_.begin()));
    }
    const bool is_within = (within_.back()[removed] & live_).any();
    if (is_within) lengthen_paths(removed);
    bool changed = is_within || source != sources_.end();
    for (const Vertex neighbor : graph_.tails(removed)) {
      const SourceMask sources = shell_sources(neighbor);
      if (graph_.node(neighbor).excess == 0 || !sources.any()) continue;
      sources.for_each([&](std::size_t i) { --shells_[i]; });
      changed = true;
    }
    return changed;
  }

 private:
  struct Loss {
    SourceMask sources;
    Vertex vertex;
  };

  void clear() {
    for (Buffer<SourceMask>& level : within_) {
      for (const Vertex vertex : reached_) level[vertex] = {};
    }
    is_reached_.clear(reached_);
    reached_.clear();
    live_ = {};
    work_ = 0;
  }

  [[nodiscard]] SourceMask shell_sources(Vertex vertex) const {
    return (within_.back()[vertex] - within_[within_.size() - 2][vertex]) & live_;
  }

  // Gives sources to a vertex and its neighbours.
  void offer(Vertex vertex, const SourceMask& sources, Buffer<SourceMask>& level) {
    level[vertex] |= sources;
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (!is_reached_.contains(neighbor)) {
        if (graph_.is_dead_end(neighbor)) continue;
        is_reached_.insert(neighbor);
        reached_.push_back(neighbor);
      }
      level[neighbor] |= sources;
    }
    work_ += graph_.node(vertex).length;
  }

  void spread(std::size_t level) {
    std::size_t arcs = 0;
    for (const Vertex vertex : reached_) arcs += graph_.node(vertex).length;
    monitor_.tick(arcs);
    if (2 * arcs > graph_.size()) return gather(level);
    for (std::size_t i = 0, end = reached_.size(); i < end; ++i) {
      offer(reached_[i], within_[level - 1][reached_[i]], within_[level]);
    }
  }

  // When most arcs are to be followed, every vertex asks its tails: in memory order, in
  // registers and in parallel.
  void gather(std::size_t level) {
    constexpr std::size_t chunk = 2048;
    static_assert(chunk % 64 == 0, "threads must not share a word of is_reached_");
    parallel_for(monitor_, graph_.vertex_count(), chunk,
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   with_vectors([&](auto width) {
                     gather<BasicSourceMask<(width + 1) / 2>>(level, begin, end);
                   });
                 });
    is_reached_.list_into(reached_);
    work_ += graph_.total_excess();
  }

  template <class Mask>
  void gather(std::size_t level, std::size_t begin, std::size_t end) {
    const SourceMask* nearer = within_[level - 1].data();
    const Mask live = Mask::from(live_);
    for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
      if (graph_.is_dead_end(vertex)) continue;
      Mask sources = Mask::from(nearer[vertex]);
      VertexSpan rest = graph_.tails(vertex);
      // Most arcs belong to well-connected vertices, which soon have every source.
      for (; rest.size() > 8 && (live - sources).any(); rest = rest.subspan(8)) {
        for (const Vertex neighbor : rest.first<8>()) sources |= Mask::from(nearer[neighbor]);
      }
      if (rest.size() <= 8) {
        for (const Vertex neighbor : rest) sources |= Mask::from(nearer[neighbor]);
      }
      within_[level][vertex] = SourceMask::from(sources);
      if (sources.any()) is_reached_.insert(vertex);
    }
  }

  template <class SourcesOf>
  SourceSums tally(const SourcesOf& sources_of) {
    parallel_for(monitor_, reached_.size(), 4096,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (const Vertex vertex : VertexSpan(reached_).subspan(begin, end - begin)) {
                     const std::uint32_t excess = graph_.node(vertex).excess;
                     if (excess != 0) tallies_[worker].add(sources_of(vertex), excess);
                   }
                 });
    SourceSums sums{};
    for (SourceTally& each : tallies_) each.drain_into(sums);
    return sums;
  }

  // A shell is the last level less the one before, so losses at those two change its excess.
  void lengthen_paths(Vertex removed) {
    losses_.clear();
    for (std::size_t level = 0; level < within_.size(); ++level) {
      if (level > 0) find_losses(level, removed);
      losses_.push_back({within_[level][removed] & live_, removed});
      for (const auto& [sources, vertex] : losses_) {
        within_[level][vertex] = within_[level][vertex] - sources;
        const std::uint32_t excess = graph_.node(vertex).excess;
        if (level + 1 == within_.size()) sources.for_each([&](auto i) { shells_[i] -= excess; });
        if (level + 2 == within_.size()) sources.for_each([&](auto i) { shells_[i] += excess; });
      }
    }
  }

  // Turns the losses of the level before into those of this one.
  void find_losses(std::size_t level, Vertex removed) {
    const Buffer<SourceMask>& nearer = within_[level - 1];
    if (places_.empty()) places_.assign(graph_.vertex_count(), no_vertex);
    suspects_.clear();
    const auto suspect = [&](Vertex vertex, const SourceMask& lost) {
      const SourceMask sources = (lost - nearer[vertex]) & within_[level][vertex];
      if (!sources.any() || vertex == removed) return;
      if (places_[vertex] == no_vertex) {
        places_[vertex] = static_cast<Vertex>(suspects_.size());
        suspects_.push_back({{}, vertex});
      }
      suspects_[places_[vertex]].sources |= sources;
    };
    for (const auto& [sources, vertex] : losses_) {
      if (!sources.any()) continue;
      suspect(vertex, sources);
      for (const Vertex neighbor : graph_.neighbors(vertex)) suspect(neighbor, sources);
      monitor_.tick(graph_.node(vertex).length);
    }
    losses_.clear();
    for (auto [sources, vertex] : suspects_) {
      places_[vertex] = no_vertex;
      for (const Vertex neighbor : graph_.tails(vertex)) {
        sources = sources - nearer[neighbor];
        if (!sources.any()) break;
      }
      if (sources.any()) losses_.push_back({sources, vertex});
    }
  }

  const LiveGraph& graph_;
  Monitor& monitor_;
  std::vector<Buffer<SourceMask>>
      within_;  // Level l: the sources at most l + 1 steps from a vertex.
  VertexSet is_reached_;
  VertexList reached_;
  std::vector<SourceTally> tallies_;
  VertexList sources_;
  SourceMask live_;
  SourceSums shells_{};
  SourceSums interiors_{};
  std::size_t work_ = 0;
  std::vector<Loss> losses_;
  std::vector<Loss> suspects_;
  Buffer<Vertex> places_;  // In suspects_.
};

}  // namespace collinf::detail
