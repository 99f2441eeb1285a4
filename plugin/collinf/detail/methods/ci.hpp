#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <span>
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
      tighten(std::exchange(bands_[open_], {}));
      if (!remove_contenders()) break;
      // Sparse graphs fall apart with a quarter or so of their excess left.
      monitor_.report(1.3 * (1 - share(graph_.total_excess(), initial_excess)));
    }
    return std::move(order_);
  }

 private:
  struct Waiting {
    Vertex vertex;
    std::uint32_t shell;  // A bound on the excess at distance `radius`.
  };

  struct Contender {
    std::uint64_t key;
    Vertex vertex;
    std::uint32_t shell;
    std::uint32_t ceiling;   // A bound on `shell` now and after any removals.
    std::uint32_t exact_at;  // The number of removals at which `key` was exact.

    bool operator<(const Contender& other) const {
      return key != other.key ? key < other.key : vertex > other.vertex;
    }
  };

  // Kept from radius 3, where a lifted vertex is queued again and leaves a stale entry behind.
  struct Bounds {
    std::uint32_t shell;
    std::uint32_t ceiling;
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

  [[nodiscard]] bool scores_can_rise() const { return radius_ > 2; }

  [[nodiscard]] bool is_stale(Vertex vertex, std::uint32_t shell) const {
    return scores_can_rise() && bounds_[vertex].shell != shell;
  }

  [[nodiscard]] Contender contender(Vertex vertex, std::uint32_t shell, std::uint32_t ceiling,
                                    std::uint32_t exact_at = never) const {
    return {std::uint64_t{graph_.node(vertex).excess} * shell, vertex, shell, ceiling, exact_at};
  }

  [[nodiscard]] Contender scored(Vertex vertex, Ball& ball) const {
    const std::uint32_t shell = ball.explore(vertex, radius_);
    return contender(vertex, shell, ball.excess_between(2, radius_), removals());
  }

  [[nodiscard]] std::uint32_t removals() const { return static_cast<std::uint32_t>(order_.size()); }

  void fill_bands() {
    const Buffer<std::uint32_t> walks = all_walk_bounds(graph_, radius_, monitor_);
    const VertexSet empty = without_shell(graph_, radius_, monitor_);
    if (scores_can_rise()) bounds_.resize(graph_.vertex_count());
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      const std::uint32_t ceiling = std::min(walks[vertex], graph_.total_excess());
      const Contender first = contender(vertex, empty.contains(vertex) ? 0 : ceiling, ceiling);
      if (scores_can_rise()) bounds_[vertex] = {first.shell, ceiling};
      const std::size_t band = band_of(first.key);
      if (band >= bands_.size()) bands_.resize(band + 1);
      if (band > 0) bands_[band].push_back({vertex, first.shell});
    }
  }

  // Records new bounds. Returns true if the vertex belongs in the open band, else queues it.
  bool stays_on_top(const Contender& entry) {
    if (scores_can_rise()) {
      Bounds& bounds = bounds_[entry.vertex];
      bounds = {entry.shell, std::min(bounds.ceiling, entry.ceiling)};
    }
    const std::size_t band = band_of(entry.key);
    if (band > 0 && band < open_) bands_[band].push_back({entry.vertex, entry.shell});
    return band >= open_;
  }

  // Leaves in contenders_, best first, the entries that still belong in the open band.
  void tighten(std::vector<Waiting> band) {
    std::erase_if(band, [&](Waiting entry) { return is_stale(entry.vertex, entry.shell); });
    contenders_.clear();
    if (band.empty()) return;
    const std::size_t grain = radius_ > longest_walk ? 1 : group_size(band.front().shell);
    for (std::span<const Waiting> rest = band; !rest.empty();) {
      batch_.resize(std::min(rest.size(), 64 * grain));
      parallel_for(monitor_, batch_.size(), grain,
                   [&](std::size_t begin, std::size_t end, std::size_t worker) {
                     tighten_group(rest.subspan(begin, end - begin), &batch_[begin],
                                   workers_[worker]);
                   });
      for (const Contender& entry : batch_) {
        if (stays_on_top(entry)) contenders_.push_back(entry);
      }
      rest = rest.subspan(batch_.size());
    }
    std::sort(contenders_.rbegin(), contenders_.rend());
  }

  static std::size_t group_size(std::uint32_t shell) {
    return std::clamp<std::size_t>(group_excess / (shell + std::size_t{1}), 1, Walks::max_roots);
  }

  void tighten_group(std::span<const Waiting> group, Contender* results, Worker& worker) const {
    const bool walks_help = radius_ >= 2 && radius_ <= longest_walk;
    if (walks_help) {
      worker.walks.clear();
      for (const Waiting entry : group) worker.walks.add_root(entry.vertex);
      worker.walks.measure(radius_);
    }
    for (std::size_t i = 0; i < group.size(); ++i) {
      const auto [vertex, shell] = group[i];
      std::uint64_t bound = graph_.total_excess();
      if (walks_help) bound = std::min(bound, worker.walks.bound(i));
      const auto ceiling = static_cast<std::uint32_t>(bound);
      results[i] = contender(vertex, std::min(shell, ceiling), ceiling);
      if (band_of(results[i].key) >= open_ && (!walks_help || results[i].shell > large_shell)) {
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
    walks.advance(std::max<std::int64_t>(radius_, 2));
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
        const auto [shell, ceiling] = bounds_[vertex];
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
  std::vector<std::vector<Waiting>> bands_;
  std::size_t open_ = 0;
  std::vector<Contender> batch_;
  std::vector<Contender> contenders_;
  std::priority_queue<Contender> returned_;
  VertexList order_;
};

inline Selection select_ci(const Problem& problem) { return {CiSelector(problem).run()}; }

}  // namespace collinf::detail
