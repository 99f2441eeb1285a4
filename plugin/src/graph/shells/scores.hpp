#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "src/graph/shells/hubs/shared_hubs.hpp"
#include "src/graph/shells/multi_source/schedule.hpp"
#include "src/graph/subgraph.hpp"

namespace collinf::detail {

/// Scores many vertices of an unchanging graph, by single searches or multi-source ones.
class Scorer {
 public:
  Scorer(Arcs arcs, std::int64_t radius, Monitor& monitor)
      : graph_(arcs, monitor),
        radius_(radius),
        monitor_(monitor),
        empty_(without_shell(graph_, radius, monitor)),
        schedule_(graph_, radius),
        workers_(monitor.threads(), Worker{Ball(graph_), SharedHubs(graph_, radius)}) {}

  /// The scores of the vertices `vertex_at(0)` to `vertex_at(count - 1)`.
  template <class VertexAt>
  std::vector<std::int64_t> score(std::size_t count, const VertexAt& vertex_at) {
    std::vector<std::int64_t> scores(count);
    std::vector<std::size_t> places;
    for (std::size_t next = 0; next < count;) {
      const bool is_together = was_faster_ || schedule_.is_due();
      vertices_.clear();
      places.clear();
      for (; next < count && places.size() < (is_together ? SourceMask::width : block_); ++next) {
        const Vertex vertex = vertex_at(next);
        if (graph_.node(vertex).excess == 0 || empty_.contains(vertex)) continue;
        vertices_.push_back(vertex);
        places.push_back(next);
      }
      shells_.resize(vertices_.size());
      if (is_together) {
        measure_together();
      } else {
        measure_singly();
      }
      for (std::size_t i = 0; i < places.size(); ++i) {
        scores[places[i]] = std::int64_t{graph_.node(vertices_[i]).excess} * shells_[i];
      }
      monitor_.report(share(next, count));
    }
    return scores;
  }

 private:
  struct alignas(64) Worker {
    Ball ball;
    SharedHubs hubs;
    std::size_t work = 0;
    std::int64_t extra_arcs = 0;  // That sharing hubs has cost.
  };

  void measure_together() {
    if (!search_) search_.emplace(graph_, radius_, monitor_);
    search_->search(vertices_);
    for (std::size_t i = 0; i < vertices_.size(); ++i) shells_[i] = search_->shell_excess(i);
    // At radius 2 the estimate does not know how little `SharedHubs` would have read.
    was_faster_ = schedule_.note_search(*search_) && radius_ > 2;
    for (Worker& worker : workers_) {
      if (worker.hubs.note_any_search(search_->work())) was_faster_ = false;
    }
  }

  void measure_singly() {
    parallel_for(monitor_, vertices_.size(), block_ / 32 + 1,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (std::size_t i = begin; i < end; ++i) {
                     shells_[i] = measure(vertices_[i], workers_[worker]);
                   }
                 });
    std::size_t work = 0;
    for (Worker& worker : workers_) work += std::exchange(worker.work, 0);
    schedule_.note_work(work);
    // Blocks are kept short enough to report progress and to notice that a multi-source search is
    // due.
    const std::size_t affordable =
        block_ * std::max(schedule_.work_threshold(), least_work) / (work + 1);
    block_ = std::max(std::min({2 * block_, affordable, longest_block}), 2 * workers_.size());
  }

  std::uint32_t measure(Vertex vertex, Worker& worker) const {
    const auto count = [&](std::size_t work) {
      if (work >= MultiSourceSchedule::small_search) worker.work += work;
    };
    // Among many equal hubs, sharing one reads the others' lists more slowly than a plain search.
    const bool is_sharing = worker.extra_arcs < std::int64_t{4} * graph_.total_excess();
    if (const SharedHubs::Split* split = is_sharing ? worker.hubs.split(vertex) : nullptr) {
      count(worker.hubs.work());
      if (radius_ == 2)
        worker.extra_arcs += static_cast<std::int64_t>(split_arc_cost * worker.hubs.work()) -
                             graph_.neighbor_excess(vertex);
      return static_cast<std::uint32_t>(worker.hubs.excess_of(split->shared) + split->own);
    }
    const std::uint32_t shell = worker.ball.measure(vertex, radius_);
    if (!is_sharing || !worker.hubs.note_search(vertex, shell, worker.ball.work()))
      count(worker.ball.work());
    return shell;
  }

  // A split looks up each vertex that it meets in a hub's list, which takes as long as following so
  // many arcs in a plain search.
  static constexpr std::size_t split_arc_cost = 5;
  static constexpr std::size_t longest_block = std::size_t{1} << 14U;
  static constexpr std::size_t least_work = std::size_t{1} << 16U;

  LiveGraph graph_;
  std::int64_t radius_;
  Monitor& monitor_;
  VertexSet empty_;
  MultiSourceSchedule schedule_;
  std::vector<Worker> workers_;
  std::optional<MultiSourceSearch> search_;
  bool was_faster_ = false;
  std::size_t block_ = 16;
  VertexList vertices_;
  std::vector<std::uint32_t> shells_;
};

inline std::vector<std::int64_t> score_all(Arcs arcs, std::int64_t radius, Monitor& monitor) {
  return Scorer(arcs, radius, monitor).score(arcs.heads.vertex_count(), [](std::size_t i) {
    return static_cast<Vertex>(i);
  });
}

/// The sum of all scores after some removals. The paper's eigenvalue estimate is the (radius + 1)th
/// root of that over twice the original edge count.
inline double sum_of_scores(const Graph& graph, VertexSpan removed, std::int64_t radius,
                            Monitor& monitor) {
  const std::vector<std::int64_t> scores =
      score_all(subgraph(graph, all_but(graph, removed), monitor), radius, monitor);
  double sum = 0;
  for (const std::int64_t score : scores) sum += static_cast<double>(score);
  return sum;
}

}  // namespace collinf::detail
