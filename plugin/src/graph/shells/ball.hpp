#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "src/graph/shells/live_graph.hpp"
#include "src/support/marks.hpp"

namespace collinf::detail {

/// Breadth-first search to a radius, summing the excess at each distance.
class Ball {
 public:
  /// A ball that `goes_back` is explored against the arcs, and is never measured.
  explicit Ball(const LiveGraph& graph, bool goes_back = false)
      : graph_(&graph), goes_back_(goes_back), seen_(graph.vertex_count()) {}

  /// Finds the shells up to `radius`, or to the first empty one.
  void explore(Vertex center, std::int64_t radius) {
    if (is_large(center, radius)) {
      search(center, radius, fresh_marks());
    } else {
      search(center, radius, seen_);
      seen_.clear({vertices_.data(), size()});
    }
  }

  /// Returns the excess at distance exactly `radius`. That shell may be left unlisted.
  std::uint32_t measure(Vertex center, std::int64_t radius) {
    ++measured_;
    if (is_large(center, radius)) {
      search(center, radius - 1, fresh_marks());
      if (depth() == radius - 1) sum_next_shell(*marks_);
    } else {
      explore(center, radius);
    }
    return excess_between(radius, radius);
  }

  [[nodiscard]] bool is_large(Vertex center, std::int64_t radius) const {
    return radius > 1 && graph_->neighbor_excess(center) >
                             std::max(large_ball, graph_->vertex_count() / vertices_per_reset);
  }

  /// How many shells it has measured.
  [[nodiscard]] std::size_t measured() const { return measured_; }
  /// The arcs that the last search followed.
  [[nodiscard]] std::size_t work() const { return work_; }

  void prefetch_mark(Vertex vertex) const { seen_.prefetch_vertex(vertex); }

  /// The distance of the last shell explored, which may be empty.
  [[nodiscard]] std::int64_t depth() const { return std::ssize(shells_) - 1; }
  [[nodiscard]] std::size_t size() const { return shells_.back().end; }

  [[nodiscard]] VertexSpan shell(std::int64_t distance) const {
    const Shell& shell = shells_[static_cast<std::size_t>(distance)];
    return {vertices_.data() + shell.begin, shell.end - shell.begin};
  }

  /// The excess at distances `nearest` to `farthest`.
  [[nodiscard]] std::uint32_t excess_between(std::int64_t nearest, std::int64_t farthest) const {
    std::uint32_t sum = 0;
    for (std::int64_t distance = nearest; distance <= std::min(farthest, depth()); ++distance) {
      sum += shells_[static_cast<std::size_t>(distance)].excess;
    }
    return sum;
  }

 private:
  using ByteMarks = BasicMarks<std::uint8_t>;

  struct Shell {
    std::size_t begin;
    std::size_t end;
    std::uint32_t excess;
  };

  // A bit a vertex stays in cache where balls are small and scattered. Above this much excess
  // around the center, marks are faster, since they take one pass and no clearing.
  static constexpr std::uint32_t large_ball = 64;
  // But every 255th search resets all marks, which in a huge graph only a larger ball repays.
  static constexpr std::uint32_t vertices_per_reset = 1U << 14U;

  // Marking a vertex takes half as long as marking it and adding its excess. So a pass over all
  // vertices, in vectors, pays once the lists hold an arc for so many of them.
  static constexpr std::size_t vertices_per_arc = 10;

  ByteMarks& fresh_marks() {
    if (!marks_) marks_.emplace(graph_->vertex_count());
    marks_->clear();
    return *marks_;
  }

  // Nearly all of a large ball is its last shell, and a score needs only its excess.
  void sum_next_shell(ByteMarks& seen) {
    const VertexSpan inner = shell(depth());
    const bool is_marked_first = vertices_per_arc * shells_.back().excess > graph_->vertex_count();
    std::uint32_t excess = 0;
    graph_->for_each_with_list(inner, [&](Vertex vertex) {
      const VertexSpan neighbors = graph_->neighbors(vertex);
      work_ += neighbors.size();
      if (is_marked_first) return seen.insert_all(neighbors);
      excess += seen.insert_and_weigh(neighbors, graph_->excesses());
    });
    if (is_marked_first) excess = seen.weigh(graph_->excesses()) - excess_between(0, depth());
    shells_.push_back({size(), size(), excess});
  }

  template <class Seen>
  void search(Vertex center, std::int64_t radius, Seen& seen) {
    if (vertices_.empty()) vertices_.resize(64);
    vertices_[0] = center;
    work_ = 0;
    seen.insert(center);
    shells_.assign(1, {0, 1, graph_->node(center).excess});
    while (depth() < radius && shells_.back().begin != shells_.back().end) add_shell(seen);
  }

  template <class Seen>
  void add_shell(Seen& seen) {
    const Shell inner = shells_.back();
    std::size_t end = inner.end;
    for (std::size_t i = inner.begin; i < inner.end; ++i) {
      const VertexSpan neighbors =
          goes_back_ ? graph_->tails(vertices_[i]) : graph_->neighbors(vertices_[i]);
      if (end + neighbors.size() > vertices_.size()) vertices_.resize(2 * end + neighbors.size());
      work_ += neighbors.size();
      end += seen.insert_all(neighbors, vertices_.data() + end);
    }
    std::uint32_t excess = 0;
    for (std::size_t i = inner.end; i < end; ++i) excess += graph_->node(vertices_[i]).excess;
    shells_.push_back({inner.end, end, excess});
  }

  const LiveGraph* graph_;
  bool goes_back_;
  VertexSet seen_;
  std::optional<ByteMarks> marks_;
  VertexList vertices_;
  std::vector<Shell> shells_;
  std::size_t work_ = 0;
  std::size_t measured_ = 0;
};

/// Radii above this get no help from walk counts, which explode.
inline constexpr std::int64_t longest_walk = 8;

/// The vertices whose shell at this radius is certainly empty. At a large radius, one search for
/// each component of an undirected graph proves that for most or all, and spares a search from
/// each.
inline VertexSet without_shell(const LiveGraph& graph, std::int64_t radius, Monitor& monitor) {
  VertexSet result(graph.vertex_count());
  if (radius <= longest_walk || graph.is_directed()) return result;
  VertexSet covered(graph.vertex_count());
  Ball ball(graph);
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (covered.contains(root)) continue;
    ball.explore(root, graph.vertex_count());
    const bool too_few = static_cast<std::int64_t>(ball.size()) <= radius;
    const std::int64_t eccentricity = ball.depth() - 1;
    for (std::int64_t distance = 0; distance <= ball.depth(); ++distance) {
      for (const Vertex vertex : ball.shell(distance)) {
        covered.insert(vertex);
        if (too_few || distance + eccentricity < radius) result.insert(vertex);
      }
    }
    monitor.tick(ball.size());
  }
  return result;
}

}  // namespace collinf::detail
