#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <utility>
#include <vector>

#include "src/graph/shells/ball.hpp"
#include "src/graph/shells/live_graph.hpp"

// The excess at the ends of a vertex's non-backtracking walks of length l bounds the excess of its
// shell at distance l. The bound is exact where the graph is a tree, and no removal raises it. In
// a directed graph few steps can be retraced, so the walks that do are counted too.

namespace collinf::detail {

inline constexpr std::uint32_t unknown = std::numeric_limits<std::uint32_t>::max();

/// The bound for every vertex at a radius of 1 or more, by one sweep over the graph for each step
/// of the walk: W(1) = A W(0), W(2) = A W(1) - D W(0), W(l) = A W(l-1) - (D-1) W(l-2).
inline Buffer<std::uint32_t> all_walk_bounds(const LiveGraph& graph, std::int64_t radius,
                                             Monitor& monitor) {
  const Vertex count = graph.vertex_count();
  Buffer<std::uint32_t> newer(count);
  Buffer<std::uint32_t> older(count);
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    older[vertex] = graph.node(vertex).excess;
    newer[vertex] = graph.neighbor_excess(vertex);
  }
  for (std::int64_t length = 2; length <= radius; ++length) {
    parallel_for(monitor, count, 1U << 14U, [&](std::size_t begin, std::size_t end, std::size_t) {
      for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
        std::uint64_t sum = 0;
        for (const Vertex neighbor : graph.neighbors(vertex)) sum += newer[neighbor];
        const std::uint32_t degree = graph.is_directed() ? 0 : graph.node(vertex).length;
        const std::uint64_t returns = length == 2 || degree == 0 ? degree : degree - 1;
        const bool overflows = sum >= unknown || older[vertex] == unknown;
        older[vertex] =
            overflows ? unknown : static_cast<std::uint32_t>(sum - returns * older[vertex]);
      }
    });
    std::swap(older, newer);
  }
  return newer;
}

/// The bound at radius 2, where one step and `neighbor_excess` suffice.
inline std::uint64_t two_step_bound(const LiveGraph& graph, Vertex vertex) {
  const std::uint32_t back = graph.excess_back_at(vertex);
  std::uint64_t bound = 0;
  for (const Vertex neighbor : graph.neighbors(vertex))
    bound += std::max(graph.neighbor_excess(neighbor), back) - back;
  return bound;
}

/// The same for many vertices.
///
/// The ends of short lists would be mispredicted, and each miss in the cache then waited for alone.
/// So the lists are first copied end to end, in blocks of one length, and then read in one loop.
class TwoStepBounds {
 public:
  explicit TwoStepBounds(const LiveGraph& graph) : graph_(&graph) {}

  /// Valid until the next call.
  std::span<const std::uint64_t> of(VertexSpan vertices) {
    constexpr std::size_t block = LiveGraph::list_slack;
    for (const Vertex vertex : vertices) graph_->prefetch_node(vertex);
    std::size_t count = 0;
    for (const Vertex vertex : vertices) {
      prefetch_start(graph_->neighbors(vertex));
      count += graph_->node(vertex).length;
    }
    if (steps_.size() < count + block) {
      steps_.resize(count + block);
      returns_.resize(count + block);
      sums_.resize(count + 1);
    }
    for (std::size_t end = 0; const Vertex vertex : vertices) {
      const VertexSpan neighbors = graph_->neighbors(vertex);
      const std::uint32_t back = graph_->excess_back_at(vertex);
      std::size_t first = 0;
      do {
        std::memcpy(&steps_[end + first], neighbors.data() + first, block * sizeof(Vertex));
        std::fill_n(&returns_[end + first], block, back);
      } while ((first += block) < neighbors.size());
      end += neighbors.size();
    }
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
      prefetch(&graph_->neighbor_excess(steps_[std::min(i + 2 * lookahead, count - 1)]));
      sum += std::max(graph_->neighbor_excess(steps_[i]), returns_[i]) - returns_[i];
      sums_[i + 1] = sum;
    }
    bounds_.resize(vertices.size());
    for (std::size_t i = 0, first = 0; i < vertices.size(); ++i) {
      const std::size_t end = first + graph_->node(vertices[i]).length;
      bounds_[i] = sums_[end] - sums_[std::exchange(first, end)];
    }
    return bounds_;
  }

 private:
  const LiveGraph* graph_;
  VertexList steps_;
  std::vector<std::uint32_t> returns_;  // The excess that each step counts for going back.
  std::vector<std::uint64_t> sums_{0};  // Of the steps before each.
  std::vector<std::uint64_t> bounds_;
};

/// Tells where that bound is exact: where no two walks meet. It reads only the neighbours' lists,
/// and marks the ends in a table that stays in the first-level cache, so it may see a meeting where
/// there is none.
class TreeCheck {
 public:
  /// For a vertex of positive excess, whose ball at radius 2 must be small to pass.
  bool is_tree(const LiveGraph& graph, Vertex center) {
    // The ends of so many walks share a slot in one ball out of eight, and of fewer far less often.
    constexpr std::uint32_t most_walks = 64;
    if (graph.may_lag() || graph.is_directed() || graph.neighbor_excess(center) > most_walks)
      return false;
    marks_.clear();
    std::uint32_t meetings = 0;
    const auto mark = [&](Vertex vertex) {
      meetings +=
          static_cast<std::uint32_t>(!marks_.insert((vertex * 0x9E3779B1U) >> (32 - slot_bits)));
    };
    for (const Vertex neighbor : graph.neighbors(center)) {
      mark(neighbor);
      for (const Vertex end : graph.neighbors(neighbor)) mark(end);
    }
    // Each neighbour leads back to the center.
    return meetings + 1 == graph.node(center).length;
  }

 private:
  static constexpr unsigned slot_bits = 14;

  BasicMarks<std::uint8_t> marks_{std::size_t{1} << slot_bits};
};

/// With more than this around a vertex, longer walks overlap too much to bound anything.
inline constexpr std::uint32_t too_many_walks = 512;

/// The same at radius 3: the bounds of their neighbours at radius 2,
/// less the walks that turn back. `steps` and `two_steps` are working room.
template <class Note>
void three_step_bounds(const LiveGraph& graph, VertexSpan vertices, VertexList& steps,
                       TwoStepBounds& two_steps, const Note& note) {
  for (const Vertex vertex : vertices) {
    graph.prefetch_node(vertex);
    prefetch(&graph.neighbor_excess(vertex));
  }
  for (const Vertex vertex : vertices) prefetch(graph.neighbors(vertex).data());
  const auto is_followed = [&](Vertex vertex) {
    return graph.neighbor_excess(vertex) <= too_many_walks;
  };
  steps.clear();
  for (const Vertex vertex : vertices) {
    if (!is_followed(vertex) || graph.node(vertex).excess == 0) continue;
    for (const Vertex neighbor : graph.neighbors(vertex)) steps.push_back(neighbor);
  }
  const std::span<const std::uint64_t> beyond_steps = two_steps.of(steps);
  for (std::size_t i = 0, step = 0; i < vertices.size(); ++i) {
    const bool has_steps = is_followed(vertices[i]) && graph.node(vertices[i]).excess != 0;
    const std::uint32_t beyond = graph.is_directed() ? 0 : graph.neighbor_excess(vertices[i]);
    std::uint64_t bound = has_steps ? 0 : unknown;
    for (const std::size_t end = step + (has_steps ? graph.node(vertices[i]).length : 0);
         step < end; ++step) {
      const std::uint32_t excess = graph.node(steps[step]).excess;
      bound += beyond_steps[step] -
               std::min<std::uint64_t>(beyond_steps[step], std::max(beyond, excess) - excess);
    }
    note(i, bound);
  }
}

/// Walks from a group of roots at once, a step at a time. A large sparse graph is bound by memory
/// latency, and this way the cache misses of all the roots overlap.
class Walks {
 public:
  static constexpr std::size_t max_roots = 128;

  explicit Walks(const LiveGraph& graph) : graph_(&graph) {}

  void clear() { roots_ = count_ = 0; }

  void add_root(Vertex vertex) {
    graph_->prefetch_node(vertex);
    if (steps_.size() < max_roots) steps_.resize(max_roots);
    bounds_[roots_] = 0;
    steps_[count_++] = {vertex, no_vertex, static_cast<std::uint32_t>(roots_++)};
  }

  /// Holds a root's place, and gives it no bound.
  void skip_root() { bounds_[roots_++] = unknown; }

  /// Brings into cache what will be needed to check and remove the roots. `ball` is that of their
  /// searches, or null if a `TreeCheck` will spare those.
  void warm_cache(const Ball* ball, std::int64_t radius) {
    for (std::int64_t length = 1; length <= radius; ++length) {
      step([&](Vertex vertex) {
        if (ball != nullptr) {
          ball->prefetch_mark(vertex);
          prefetch(&graph_->excesses()[vertex]);
        }
        if (length < radius) graph_->prefetch_node(vertex);
        if (length <= 2) prefetch(&graph_->neighbor_excess(vertex));
      });
    }
  }

  /// Computes the roots' bounds at a radius of 2 or more. `neighbor_excess` saves the last step.
  void measure(std::int64_t radius) {
    for (std::int64_t length = 2; length < radius; ++length) {
      step([&](Vertex vertex) { graph_->prefetch_node(vertex); });
    }
    step([&](Vertex vertex) { prefetch(&graph_->neighbor_excess(vertex)); });
    // Steps are in their roots' order, so a running total, noted at each root, needs no branch.
    std::array<std::uint64_t, max_roots> totals{};
    std::uint64_t total = 0;
    for (const Step& end : std::span(steps_.data(), count_)) {
      // A removed vertex in a hub's list has nothing around it.
      const std::uint32_t beyond = graph_->neighbor_excess(end.vertex);
      total += beyond - std::min(beyond, graph_->excess_back_at(end.previous));
      totals[end.root] = total;
    }
    total = 0;
    for (std::size_t root = 0; root < roots_; ++root) {
      if (totals[root] > total) bounds_[root] += totals[root] - std::exchange(total, totals[root]);
    }
  }

  /// The bound of the `root`th root; huge if it had too many walks to follow.
  [[nodiscard]] std::uint64_t bound(std::size_t root) const { return bounds_[root]; }

 private:
  struct Step {
    Vertex vertex;
    Vertex previous;
    std::uint32_t root;
  };
  static constexpr std::size_t max_steps = std::size_t{1} << 14U;

  // `fetch(vertex)` asks for what will be read next of each vertex reached.
  template <class Fetch>
  void step(const Fetch& fetch) {
    const std::span<const Step> ends(steps_.data(), count_);
    std::size_t needed = 0;
    for (const Step& end : ends) {
      const VertexSpan neighbors = graph_->neighbors(end.vertex);
      prefetch(neighbors.data());
      needed += neighbors.size();
    }
    if (next_.size() < needed) next_.resize(std::min(2 * needed, max_steps));
    Step* next = next_.data();
    for (const Step end : ends) {
      const VertexSpan neighbors = graph_->neighbors(end.vertex);
      if (static_cast<std::size_t>(next - next_.data()) + neighbors.size() > next_.size()) {
        bounds_[end.root] = unknown;
        continue;
      }
      for (const Vertex neighbor : neighbors) {
        fetch(neighbor);
        *next = {neighbor, end.vertex, end.root};
        next += static_cast<int>(neighbor != end.previous);
      }
    }
    count_ = static_cast<std::size_t>(next - next_.data());
    steps_.swap(next_);
  }

  const LiveGraph* graph_;
  std::vector<Step> steps_;
  std::vector<Step> next_;
  std::size_t count_ = 0;
  std::size_t roots_ = 0;
  std::array<std::uint64_t, max_roots> bounds_{};
};

}  // namespace collinf::detail
