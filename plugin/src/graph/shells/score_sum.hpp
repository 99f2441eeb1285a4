#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/graph.hpp"
#include "src/support/marks.hpp"
#include "src/support/monitor.hpp"

// The sum of all scores is a sum over the pairs that lie exactly `radius` apart. A removal changes
// a pair's term only if an end loses a neighbour, or if their shortest paths all went through the
// removed vertex. Either way one end lies *near* it: within one step, or half of the radius. So
// searches from the near vertices, before and after, give the change.

namespace collinf::detail {

/// Follows the sum of all scores along removals.
class ScoreSum {
 public:
  ScoreSum(const Graph& graph, std::int64_t radius, Monitor& monitor)
      : graph_(graph),
        radius_(radius),
        monitor_(monitor),
        excesses_(graph.vertex_count()),
        removed_(graph.vertex_count()),
        is_near_(graph.vertex_count()),
        seen_(graph.vertex_count()) {
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex)
      excesses_[vertex] = std::max(graph.degree(vertex), 1U) - 1;
  }

  /// Whether following these removals should take fewer searches than scoring the graph afresh.
  [[nodiscard]] bool is_cheaper_to_follow(VertexSpan removals) const {
    double searches = 0;
    for (const Vertex vertex : removals)
      searches += 2 * std::pow(graph_.degree(vertex) + 1.0, static_cast<double>(reach()));
    // Scoring shares its searches among threads, and beside hubs.
    return searches < graph_.vertex_count() / 4.0;
  }

  void remove(Vertex vertex) {
    removed_.insert(vertex);
    for (const Vertex neighbor : graph_.neighbors(vertex))
      excesses_[neighbor] -= std::min(excesses_[neighbor], 1U);
  }

  /// Removes a vertex, and returns by how much the sum changes.
  std::int64_t follow(Vertex vertex) {
    search(vertex, reach());
    near_ = ball_;
    for (const Vertex member : near_) is_near_.insert(member);
    const std::int64_t before = terms_of_near();
    remove(vertex);
    const std::int64_t change = terms_of_near() - before;
    is_near_.clear(near_);
    return change;
  }

 private:
  [[nodiscard]] std::int64_t reach() const { return std::max<std::int64_t>(radius_ / 2, 1); }

  // Leaves the ball in `ball_`, and returns the shell.
  VertexSpan search(Vertex center, std::int64_t radius) {
    seen_.clear();
    seen_.insert(center);
    ball_.assign(1, center);
    std::size_t first = 0;
    for (std::int64_t distance = 0; distance < radius && first < ball_.size(); ++distance) {
      for (const std::size_t end = ball_.size(); first < end; ++first) {
        for (const Vertex neighbor : graph_.neighbors(ball_[first])) {
          if (!removed_.contains(neighbor) && seen_.insert(neighbor)) ball_.push_back(neighbor);
        }
      }
    }
    monitor_.tick(ball_.size());
    return VertexSpan(ball_).subspan(first);
  }

  // A pair counts from both of its ends, and a far end is not searched from.
  std::int64_t terms_of_near() {
    std::int64_t sum = 0;
    for (const Vertex vertex : near_) {
      if (excesses_[vertex] == 0 || removed_.contains(vertex)) continue;
      std::int64_t shell = 0;
      for (const Vertex end : search(vertex, radius_))
        shell += std::int64_t{excesses_[end]} * (is_near_.contains(end) ? 1 : 2);
      sum += shell * excesses_[vertex];
    }
    return sum;
  }

  const Graph& graph_;
  std::int64_t radius_;
  Monitor& monitor_;
  Buffer<std::uint32_t> excesses_;
  VertexSet removed_;
  VertexSet is_near_;
  Marks seen_;
  VertexList ball_;
  VertexList near_;
};

}  // namespace collinf::detail
