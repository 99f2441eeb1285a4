#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <utility>
#include <vector>

#include "collinf/detail/bands.hpp"
#include "collinf/detail/cap_watch.hpp"
#include "collinf/detail/ci/ball.hpp"
#include "collinf/detail/ci/walks.hpp"
#include "collinf/detail/problem.hpp"

namespace collinf::detail {

/// Adaptive Collective Influence, exactly, without updating the ball of each removed vertex.
///
/// Every vertex waits in a band of a bucket queue under an upper bound on its score. When a band
/// reaches the top, its bounds are tightened in one batch, and most fall to a lower band. The rest
/// are scored exactly, best first, and removed if the score meets the bound.
///
/// From radius 3 a removal can raise a score, by pushing vertices out onto the shell. That happens
/// only within radius - 2 of the removed vertex, and those bounds are lifted.
class CiSelector {
 public:
  explicit CiSelector(const Problem& problem)
      : monitor_(problem.monitor),
        radius_(problem.options.radius),
        graph_(problem.graph, monitor_),
        watch_(problem),
        workers_(monitor_.threads(), Worker{Ball(graph_), Walks(graph_)}) {}

  VertexList run() {
    fill_bands();
    const std::size_t initial_excess = graph_.total_excess();
    for (open_ = bands_.size(); open_-- > 1;) {
      if (bands_[open_].empty()) continue;
      tighten_open_band();
      if (!remove_contenders()) break;
      // Sparse graphs fall apart with a quarter or so of their excess left.
      monitor_.report(1.3 * (1 - share(graph_.total_excess(), initial_excess)));
    }
    return std::move(order_);
  }

 private:
  struct Contender {
    std::uint64_t key;
    Vertex vertex;
    std::uint32_t shell;     // A bound on the excess at distance `radius`.
    std::uint32_t ceiling;   // A bound on `shell` now and after any removals.
    std::uint32_t exact_at;  // The number of removals at which `key` was exact.

    bool operator<(const Contender& other) const {
      return key != other.key ? key < other.key : vertex > other.vertex;
    }
  };

  // Kept from radius 3, where a lifted vertex is queued again and leaves a stale entry behind, and
  // where shells are costly to score. Otherwise a vertex's band is bound enough.
  struct Bounds {
    std::uint32_t shell;
    std::uint32_t ceiling;
    std::uint32_t band;  // Of its current entry; 0 if it has none.
  };

  struct alignas(64) Worker {
    Ball ball;
    Walks walks;
  };

  static constexpr std::uint32_t never = no_vertex;
  // A shell above this is worth a thread's while to score.
  static constexpr std::uint32_t large_shell = 1024;
  // How much excess one group of walks should cover, to stay in the first-level cache.
  static constexpr std::size_t group_excess = 4096;
  static constexpr unsigned band_bits = 6;

  static std::size_t band_of(std::uint64_t key) { return leading_bits_band<band_bits>(key); }

  [[nodiscard]] bool scores_can_rise() const { return radius_ > 2; }

  [[nodiscard]] bool is_stale(Vertex vertex, std::uint32_t shell) const {
    return scores_can_rise() && bounds_[vertex].shell != shell;
  }

  [[nodiscard]] Contender contender(Vertex vertex, std::uint32_t shell, std::uint32_t ceiling,
                                    std::uint32_t exact_at = never) const {
    return {std::uint64_t{graph_.node(vertex).excess} * shell, vertex, shell, ceiling, exact_at};
  }

  [[nodiscard]] Contender scored(Vertex vertex, Ball& ball) const {
    const std::uint32_t shell = ball.measure(vertex, radius_);
    return contender(vertex, shell, ball.excess_between(2, radius_), removals());
  }

  [[nodiscard]] std::uint32_t removals() const { return static_cast<std::uint32_t>(order_.size()); }

  void fill_bands() {
    open_ = band_of(std::uint64_t{graph_.total_excess()} * graph_.vertex_count()) + 1;
    bands_.resize(open_);
    if (scores_can_rise()) return fill_from_sweeps();
    // Up to radius 2 the usual batches are as fast as sweeps, and need no arrays.
    VertexList chunk;
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      if (graph_.node(vertex).excess > 0) chunk.push_back(vertex);
      if (chunk.size() < Band::chunk_size && vertex + 1 < graph_.vertex_count()) continue;
      tighten(chunk, Walks::max_roots);
      chunk.clear();
    }
  }

  void fill_from_sweeps() {
    const Buffer<std::uint32_t> walks = all_walk_bounds(graph_, radius_, monitor_);
    const VertexSet empty = without_shell(graph_, radius_, monitor_);
    keep_bounds();
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      const std::uint32_t ceiling = std::min(walks[vertex], graph_.total_excess());
      stays_on_top(contender(vertex, empty.contains(vertex) ? 0 : ceiling, ceiling));
    }
  }

  void keep_bounds() { bounds_.assign(graph_.vertex_count(), {unknown, unknown, 0}); }

  // Records new bounds. Returns true if the vertex belongs in the open band, else queues it.
  bool stays_on_top(const Contender& entry) {
    const std::size_t band = band_of(entry.key);
    if (bounds_.empty() && entry.shell > large_shell) keep_bounds();
    if (!bounds_.empty()) {
      Bounds& bounds = bounds_[entry.vertex];
      bounds = {entry.shell, std::min(bounds.ceiling, entry.ceiling),
                static_cast<std::uint32_t>(band)};
    }
    if (band > 0 && band < open_) bands_[band].push(entry.vertex);
    return band >= open_;
  }

  [[nodiscard]] std::uint32_t queued_shell(Vertex vertex) const {
    const std::uint32_t kept = bounds_.empty() ? unknown : bounds_[vertex].shell;
    const std::uint64_t implied =
        band_ceiling<band_bits>(open_) / std::max(graph_.node(vertex).excess, 1U);
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(implied, kept));
  }

  // Leaves in contenders_, best first, the vertices that still belong in the open band.
  void tighten_open_band() {
    contenders_.clear();
    for (Band band = std::move(bands_[open_]); !band.empty();) {
      VertexList chunk = band.pop_chunk();
      if (scores_can_rise()) drop_stale(chunk);
      if (chunk.empty()) continue;
      tighten(chunk, radius_ > longest_walk ? 1 : group_size(queued_shell(chunk.front())));
    }
    std::sort(contenders_.rbegin(), contenders_.rend());
  }

  void drop_stale(VertexList& chunk) {
    for (const Vertex vertex : chunk) prefetch(&bounds_[vertex]);
    std::erase_if(chunk, [&](Vertex vertex) {
      std::uint32_t& band = bounds_[vertex].band;
      const bool is_current = band == open_;
      if (is_current) band = 0;
      return !is_current;
    });
  }

  void tighten(VertexSpan vertices, std::size_t grain) {
    batch_.resize(vertices.size());
    parallel_for(monitor_, vertices.size(), grain,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   tighten_group(vertices.subspan(begin, end - begin), &batch_[begin],
                                 workers_[worker]);
                 });
    for (const Contender& entry : batch_) {
      if (stays_on_top(entry)) contenders_.push_back(entry);
    }
  }

  static std::size_t group_size(std::uint32_t shell) {
    return std::clamp<std::size_t>(group_excess / (shell + std::size_t{1}), 1, Walks::max_roots);
  }

  void tighten_group(VertexSpan group, Contender* results, Worker& worker) const {
    const bool walks_help = radius_ >= 2 && radius_ <= longest_walk;
    if (walks_help) {
      worker.walks.clear();
      for (const Vertex vertex : group) worker.walks.add_root(vertex);
      worker.walks.measure(radius_);
    }
    for (std::size_t i = 0; i < group.size(); ++i) {
      const Vertex vertex = group[i];
      std::uint64_t bound = graph_.total_excess();
      if (walks_help) bound = std::min(bound, worker.walks.bound(i));
      if (radius_ < 2)
        bound = radius_ == 0 ? graph_.node(vertex).excess : graph_.node(vertex).around;
      const auto ceiling = static_cast<std::uint32_t>(bound);
      results[i] = contender(vertex, std::min(queued_shell(vertex), ceiling), ceiling);
      if (band_of(results[i].key) >= open_ &&
          (radius_ > longest_walk || results[i].shell > large_shell)) {
        results[i] = scored(vertex, worker.ball);
      }
    }
  }

  // Empties the open band. Returns false if the selection may stop.
  bool remove_contenders() {
    std::size_t warmed = 0;
    for (std::size_t next = 0; next < contenders_.size() || !returned_.empty();) {
      if (next == warmed && next < contenders_.size()) warmed += warm_cache(next);
      const bool from_list =
          next < contenders_.size() && (returned_.empty() || returned_.top() < contenders_[next]);
      const Contender top = from_list ? contenders_[next++] : returned_.top();
      if (!from_list) returned_.pop();
      if (!is_winner(top)) continue;
      remove(top.vertex);
      if (watch_.may_stop(order_)) return false;
    }
    return true;
  }

  // Returns how many contenders, from `first` on, now have their balls in cache.
  std::size_t warm_cache(std::size_t first) {
    const std::uint32_t shell = contenders_[first].shell;
    if (radius_ > longest_walk || shell > large_shell) return 1;
    const std::size_t count = std::min(contenders_.size() - first, group_size(2 * shell));
    Walks& walks = workers_[0].walks;
    walks.clear();
    for (std::size_t i = first; i < first + count; ++i) walks.add_root(contenders_[i].vertex);
    walks.warm_cache(workers_[0].ball, std::max<std::int64_t>(radius_, 2));
    return count;
  }

  // Whether the best bound is a true score. If not, the vertex is queued under a better one.
  bool is_winner(const Contender& top) {
    if (is_stale(top.vertex, top.shell)) return false;
    if (top.exact_at == removals()) return true;
    Contender now = contender(top.vertex, top.shell, top.ceiling);
    if (now.key == top.key) {
      now = scored(top.vertex, workers_[0].ball);
      monitor_.tick(workers_[0].ball.size());
      if (now.key == top.key) return true;
    }
    if (stays_on_top(now)) returned_.push(now);
    return false;
  }

  void remove(Vertex vertex) {
    order_.push_back(vertex);
    Ball& ball = workers_[0].ball;
    if (scores_can_rise()) ball.explore(vertex, radius_ - 2);
    graph_.remove(vertex);
    if (scores_can_rise()) lift_bounds(ball);
  }

  // A shell can gain only vertices that were nearer by way of the removed one.
  void lift_bounds(const Ball& ball) {
    std::uint32_t gain = ball.excess_between(1, radius_ - 1);
    for (std::int64_t distance = 1; distance <= ball.depth(); ++distance) {
      gain -= ball.excess_between(radius_ - distance, radius_ - distance);
      for (const Vertex vertex : ball.shell(distance)) {
        const auto [shell, ceiling, band] = bounds_[vertex];
        if (shell >= ceiling || gain == 0) continue;
        const Contender lifted =
            contender(vertex, shell + std::min(gain, ceiling - shell), ceiling);
        if (stays_on_top(lifted)) returned_.push(lifted);
      }
    }
  }

  Monitor& monitor_;
  std::int64_t radius_;
  LiveGraph graph_;
  CapWatch watch_;
  std::vector<Worker> workers_;
  Buffer<Bounds> bounds_;
  std::vector<Band> bands_;
  std::size_t open_ = 0;
  std::vector<Contender> batch_;
  Buffer<Contender> contenders_;
  std::priority_queue<Contender> returned_;
  VertexList order_;
};

inline Selection select_ci(const Problem& problem) { return {CiSelector(problem).run()}; }

}  // namespace collinf::detail
