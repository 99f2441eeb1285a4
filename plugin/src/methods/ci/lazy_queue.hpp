#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "src/graph/shells/ball.hpp"
#include "src/graph/shells/hubs/choice.hpp"
#include "src/graph/shells/hubs/landmarks.hpp"
#include "src/methods/ci/candidate.hpp"
#include "src/methods/ci/open_bucket.hpp"
#include "src/methods/ci/walk_counts.hpp"
#include "src/support/buckets.hpp"

namespace collinf::detail {

/// The vertices, best first, each under an upper bound on its score.
///
/// They wait in the buckets of a bucket queue. When a bucket reaches the top it is *opened*: its
/// bounds are tightened in one batch, most fall to a lower bucket, and only the rest are sorted.
///
/// Up to radius 2 scores only fall, so an old bound still holds. From radius 3 a removal can raise
/// a score, by pushing vertices out onto the shell: in the karate club at radius 3, removing vertex
/// 33 takes vertex 13 from 20 to 30. That happens only within radius - 2 of the removed vertex, and
/// those bounds are *raised*.
class LazyQueue {
 public:
  LazyQueue(const CostedGraph& graph, std::int64_t radius, bool counts_walks, Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        radius_(radius),
        counts_walks_(radius < 2 || (counts_walks && radius <= longest_walk)),
        workers_(monitor.threads(), Worker{Ball(graph), Walks(graph), TwoStepBounds(graph)}),
        open_(bucket_of(graph.costs().are_even()
                            ? std::uint64_t{graph.total_excess()} * graph.vertex_count()
                            : ~std::uint64_t{0}) +
              1),
        buckets_(workers_.size()),
        initial_excess_(graph.total_excess()) {
    if (scores_can_rise()) {
      if (graph.is_directed()) upstream_.emplace(graph, true);
      fill_from_sweeps();
    } else {
      fill_in_batches();
    }
  }

  /// Takes out the best, unless it does not beat `rival`.
  std::optional<Candidate> pop_above(const Candidate& rival) {
    while (true) {
      while (best_.empty()) {
        if (open_ == 1 || highest_key_of(open_ - 1) < rival.key) return {};
        open_next_bucket();
      }
      if (!(rival < best_.top())) return {};
      if (is_worth_a_thread(best_.top())) {
        score_best_few();
        continue;
      }
      const Candidate top = pop();
      if (!scores_can_rise() || bounds_[top.vertex].shell == top.shell) return top;
    }
  }

  void push(const Candidate& entry) {
    if (record(entry)) best_.push(entry);
  }

  /// Keeps a popped vertex from being raised back in, until it is pushed again.
  void withdraw(Vertex vertex) {
    if (scores_can_rise()) bounds_[vertex] = {unknown, bounds_[vertex].ceiling, 0};
  }

  /// A vertex under its exact score. The search stays in `ball()`.
  Candidate scored(Vertex vertex) { return scored(vertex, ball()); }
  /// A popped vertex under a lower bound or its exact score, if its walks tell either without a
  /// search.
  std::optional<Candidate> settled_by_walks(const Candidate& top) {
    if (radius_ != 2 || !counts_walks_) return {};
    const auto shell = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(two_step_bound(graph_, top.vertex), top.shell + std::uint64_t{1}));
    const Candidate bounded = candidate(graph_, top.vertex, shell, shell);
    if (bounded.key < top.key) return bounded;
    if (shell != top.shell || !tree_.is_tree(graph_, top.vertex)) return {};
    return candidate(graph_, top.vertex, shell, shell, removals_);
  }
  Ball& ball() { return workers_[0].ball; }

  /// Lets the queue score large shells *early*, before they are popped, for about this many arcs.
  /// It does so for several at once, so threads can share the work.
  void allow_early_work(std::size_t arcs) { early_work_limit_ = arcs / workers_.size(); }
  /// The arcs followed for that since the last call.
  std::size_t take_early_work() {
    std::size_t work = 0;
    for (Worker& worker : workers_) work += std::exchange(worker.work, 0);
    return work;
  }

  void before_removal(Vertex vertex) {
    if (scores_can_rise()) ball().explore(vertex, radius_ - 2);
    if (upstream_) upstream_->explore(vertex, radius_ - 2);
  }

  void after_removal(const Landmarks& landmarks) {
    ++removals_;
    if (radius_ == 3 && !upstream_) return raise_neighbors(ball().shell(1), landmarks);
    if (scores_can_rise()) raise_bounds(upstream_ ? *upstream_ : ball(), ball());
  }

  [[nodiscard]] std::size_t searches() const {
    std::size_t count = 0;
    for (const Worker& worker : workers_) count += worker.ball.measured();
    return count;
  }

  [[nodiscard]] std::uint32_t removals() const { return removals_; }

 private:
  // Kept from radius 3, where a raised vertex is queued again and leaves a stale entry behind, and
  // where shells are costly to score or costs uneven. Otherwise a vertex's bucket is bound enough.
  struct Bounds {
    std::uint32_t shell;
    std::uint32_t ceiling;
    std::uint32_t bucket;  // Of its current entry; 0 if it has none.
  };

  struct alignas(64) Worker {
    Ball ball;
    Walks walks;
    TwoStepBounds two_steps;
    VertexList steps{};
    std::vector<Candidate> batch{};
    std::vector<Candidate> unqueued{};  // Those that only the calling thread may record.
    std::size_t work = 0;
  };

  // A shell above this is worth a thread's while to score.
  static constexpr std::uint32_t large_shell = 1024;
  // How much excess one batch of walks should cover, to stay in the first-level cache.
  static constexpr std::size_t walk_batch_excess = 4096;
  // Handing a search to another thread takes about as long as following this many arcs.
  static constexpr std::uint32_t hand_over_arcs = 256;
  // A removal outdates every score, and in a dense graph two to five of the best must then be
  // scored again. So more than this many at once would mostly be wasted.
  static constexpr std::size_t most_at_once = 6;
  // At radius 2 a bound reads only the vertex's own list, so even large shells come in batches.
  static constexpr std::size_t least_batch = 16;
  static constexpr std::uint32_t few_links = 8;
  static constexpr unsigned bucket_bits = 6;

  // With uneven costs a key is a double, and buckets cover the magnitudes that it usually has.
  static constexpr unsigned real_shift = 53 - bucket_bits;
  static constexpr auto least_real = std::bit_cast<std::uint64_t>(0x1p-32) >> real_shift;
  static constexpr std::size_t last_real_bucket =
      (std::bit_cast<std::uint64_t>(0x1p128) >> real_shift) - least_real;

  [[nodiscard]] std::size_t bucket_of(std::uint64_t key) const {
    if (graph_.costs().are_even()) return leading_bits_bucket<bucket_bits>(key);
    return key == 0 ? 0
                    : std::clamp(key >> real_shift, least_real + 1, least_real + last_real_bucket) -
                          least_real;
  }

  [[nodiscard]] std::uint64_t highest_key_of(std::size_t bucket) const {
    if (graph_.costs().are_even()) return bucket_ceiling<bucket_bits>(bucket);
    return bucket == last_real_bucket ? ~std::uint64_t{0}
                                      : ((least_real + bucket + 1) << real_shift) - 1;
  }

  static std::size_t walk_batch_size(std::uint32_t shell) {
    return std::clamp<std::size_t>(walk_batch_excess / (shell + std::size_t{1}), 1,
                                   Walks::max_roots);
  }

  [[nodiscard]] bool scores_can_rise() const { return radius_ > 2; }

  [[nodiscard]] Candidate scored(Vertex vertex, Ball& ball) const {
    const std::uint32_t shell = ball.measure(vertex, radius_);
    return candidate(graph_, vertex, shell, ball.excess_between(2, radius_), removals_);
  }

  // Up to radius 2 the usual batches are as fast as sweeps, and need no arrays.
  void fill_in_batches() {
    if (!graph_.costs().are_even()) keep_bounds();
    VertexList chunk;
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      if (graph_.node(vertex).excess > 0) chunk.push_back(vertex);
      if (chunk.size() < Buckets::chunk_size && vertex + 1 < graph_.vertex_count()) continue;
      tighten(chunk, Walks::max_roots, [](const Candidate& /*entry*/) {});
      chunk.clear();
    }
  }

  void fill_from_sweeps() {
    const Buffer<std::uint32_t> walks = counts_walks_
                                            ? all_walk_bounds(graph_, radius_, monitor_)
                                            : Buffer<std::uint32_t>(graph_.vertex_count(), unknown);
    const VertexSet empty = without_shell(graph_, radius_, monitor_);
    keep_bounds();
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      const std::uint32_t ceiling = std::min(walks[vertex], graph_.total_excess());
      record(candidate(graph_, vertex, empty.contains(vertex) ? 0 : ceiling, ceiling));
    }
  }

  void keep_bounds() { bounds_.assign(graph_.vertex_count(), {unknown, unknown, 0}); }

  [[nodiscard]] bool starts_bounds(const Candidate& entry) const {
    return bounds_.empty() && entry.shell > large_shell;
  }

  // Notes new bounds. Returns true if the vertex belongs in the open bucket, else queues it.
  bool record(const Candidate& entry, std::size_t worker = 0) {
    const std::size_t bucket = bucket_of(entry.key);
    if (starts_bounds(entry)) keep_bounds();
    if (!bounds_.empty()) {
      Bounds& bounds = bounds_[entry.vertex];
      bounds = {entry.shell, std::min(bounds.ceiling, entry.ceiling),
                static_cast<std::uint32_t>(bucket)};
    }
    if (bucket > 0 && bucket < open_) buckets_.push(bucket, entry.vertex, worker);
    return bucket >= open_;
  }

  [[nodiscard]] std::uint32_t queued_shell(Vertex vertex) const {
    const std::uint32_t kept = bounds_.empty() ? unknown : bounds_[vertex].shell;
    if (!graph_.costs().are_even()) return kept;
    const std::uint64_t implied = open_highest_key_ / std::max(graph_.node(vertex).excess, 1U);
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(implied, kept));
  }

  Candidate pop() {
    const Candidate top = best_.top();
    best_.pop([&](std::span<const Candidate> next) { return warm_cache(next); });
    return top;
  }

  // Keeps in best_ the vertices that still belong in the bucket.
  void open_next_bucket() {
    if (!buckets_.has_any(--open_)) return;
    open_highest_key_ = highest_key_of(open_);
    // Sparse graphs fall apart with a quarter or so of their excess left.
    monitor_.report(1.3 * (1 - share(graph_.total_excess(), initial_excess_)));
    best_.refill([&](const auto& add) {
      buckets_.open(open_, [&](VertexList& chunk) {
        if (scores_can_rise()) drop_stale(chunk);
        if (!chunk.empty()) tighten(chunk, grain_for(chunk), add);
      });
    });
  }

  [[nodiscard]] std::size_t grain_for(VertexSpan chunk) const {
    if (!counts_walks_) return 1;
    const std::size_t for_each_thread = chunk.size() / (4 * workers_.size());
    return std::max(walk_batch_size(queued_shell(chunk.front())),
                    radius_ == 2 ? std::min(least_batch, for_each_thread) : 0);
  }

  void drop_stale(VertexList& chunk) {
    for (const Vertex vertex : chunk) prefetch(&bounds_[vertex]);
    std::erase_if(chunk, [&](Vertex vertex) {
      std::uint32_t& bucket = bounds_[vertex].bucket;
      const bool is_current = bucket == open_;
      if (is_current) bucket = 0;
      return !is_current;
    });
  }

  // Queues the vertices under better bounds, or calls `add(entry)` if they belong in the open
  // bucket.
  template <class Add>
  void tighten(VertexSpan vertices, std::size_t grain, const Add& add) {
    parallel_for(monitor_, vertices.size(), grain,
                 [&](std::size_t begin, std::size_t end, std::size_t id) {
                   Worker& worker = workers_[id];
                   tighten_walk_batch(vertices.subspan(begin, end - begin), worker);
                   for (const Candidate& entry : worker.batch) {
                     if (starts_bounds(entry) || record(entry, id))
                       worker.unqueued.push_back(entry);
                   }
                 });
    for (Worker& worker : workers_) {
      for (const Candidate& entry : worker.unqueued) {
        if (record(entry)) add(entry);
      }
      worker.unqueued.clear();
    }
  }

  void tighten_walk_batch(VertexSpan roots, Worker& worker) const {
    worker.batch.resize(roots.size());
    const std::span<Candidate> results = worker.batch;
    for (const Vertex root : roots.first(bounds_.empty() ? 0 : roots.size()))
      prefetch(&bounds_[root]);
    const auto note = [&](std::size_t i, std::uint64_t bound) {
      const auto ceiling =
          static_cast<std::uint32_t>(std::min<std::uint64_t>(bound, graph_.total_excess()));
      results[i] = candidate(graph_, roots[i], ceiling, ceiling);
      if (bounds_.empty() && results[i].key <= open_highest_key_) return;
      results[i] = candidate(graph_, roots[i], std::min(queued_shell(roots[i]), ceiling), ceiling);
    };
    if (!counts_walks_) {
      for (std::size_t i = 0; i < roots.size(); ++i) note(i, unknown);
    } else if (radius_ == 2) {
      for (std::size_t i = 0; const std::uint64_t bound : worker.two_steps.of(roots))
        note(i++, bound);
    } else if (radius_ == 3) {
      three_step_bounds(graph_, roots, worker.steps, worker.two_steps, note);
    } else if (radius_ > 3) {
      walk_from(roots, worker.walks);
      for (std::size_t i = 0; i < roots.size(); ++i) note(i, worker.walks.bound(i));
    } else {
      for (std::size_t i = 0; i < roots.size(); ++i) {
        note(i, radius_ == 0 ? graph_.node(roots[i]).excess : graph_.neighbor_excess(roots[i]));
      }
    }
    score_those_due(results, worker);
  }

  void score_those_due(std::span<Candidate> entries, Worker& worker) const {
    for (Candidate& entry : entries) {
      if (bucket_of(entry.key) < open_) continue;
      if (!counts_walks_ || may_score_early(entry, worker)) score_early(entry, worker);
    }
  }

  void score_early(Candidate& entry, Worker& worker) const {
    entry = scored(entry.vertex, worker.ball);
    worker.work += worker.ball.work();
  }

  [[nodiscard]] bool is_worth_a_thread(const Candidate& entry) const {
    return workers_.size() > 1 && entry.exact_at != removals_ &&
           may_score_early(entry, workers_[0]) &&
           graph_.neighbor_excess(entry.vertex) > hand_over_arcs;
  }

  // The best candidate usually loses to the next once it is scored, so a thread takes each.
  void score_best_few() {
    batch_.clear();
    do {
      const Candidate top = pop();
      const Candidate now = candidate(graph_, top.vertex, top.shell, top.ceiling);
      if (now.key == top.key) {
        batch_.push_back(now);
      } else {
        push(now);
      }
    } while (batch_.size() < std::min(workers_.size(), most_at_once) && !best_.empty() &&
             is_worth_a_thread(best_.top()));
    parallel_for(monitor_, batch_.size(), 1, [&](std::size_t i, std::size_t, std::size_t worker) {
      score_early(batch_[i], workers_[worker]);
    });
    for (const Candidate& entry : batch_) push(entry);
  }

  [[nodiscard]] bool may_score_early(const Candidate& entry, const Worker& worker) const {
    if (entry.shell <= large_shell || worker.work >= early_work_limit_) return false;
    if (graph_.is_directed()) return true;
    // A shell that comes mostly from a hub beside the vertex may be shared with a group.
    const VertexSpan neighbors = graph_.neighbors(entry.vertex);
    return std::none_of(neighbors.begin(), neighbors.end(), [&](Vertex neighbor) {
      return graph_.neighbor_excess(neighbor) > entry.shell / HubTuning::likely_share &&
             graph_.node(neighbor).length / HubTuning::likely_ratio > neighbors.size();
    });
  }

  void walk_from(VertexSpan roots, Walks& walks) const {
    walks.clear();
    for (const Vertex vertex : roots) prefetch(&graph_.neighbor_excess(vertex));
    for (const Vertex vertex : roots) {
      if (graph_.neighbor_excess(vertex) > too_many_walks) {
        walks.skip_root();
      } else {
        walks.add_root(vertex);
      }
    }
    walks.measure(radius_);
  }

  // Brings the balls of the first few candidates into cache, and returns how many.
  std::size_t warm_cache(std::span<const Candidate> next) {
    const std::uint32_t shell = next.front().shell;
    if (!counts_walks_ || shell > large_shell) return 1;
    next = next.first(std::min(next.size(), walk_batch_size(2 * shell)));
    Walks& walks = workers_[0].walks;
    walks.clear();
    VertexList& roots = workers_[0].steps;
    roots.clear();
    for (const Candidate& entry : next) {
      prefetch(&graph_.neighbor_excess(entry.vertex));
      roots.push_back(entry.vertex);
    }
    // Many have fallen since the bucket was opened, and will leave without a search.
    const auto bounds = workers_[0].two_steps.of(radius_ == 2 ? roots : VertexSpan());
    for (std::size_t i = 0; i < next.size(); ++i) {
      // A large ball's search fetches ahead by itself.
      if ((radius_ != 2 || bounds[i] >= next[i].shell) && !ball().is_large(roots[i], radius_))
        walks.add_root(roots[i]);
    }
    const bool searches =
        radius_ > 2 || (radius_ == 2 && (graph_.may_lag() || graph_.is_directed()));
    walks.warm_cache(searches ? &ball() : nullptr, std::max<std::int64_t>(radius_, 2));
    return next.size();
  }

  // A shell can gain only vertices that were nearer by way of the removed one.
  // `before` is the ball of those who reach it, and `after` of those whom it reaches.
  void raise_bounds(const Ball& before, const Ball& after) {
    std::uint32_t gain = after.excess_between(1, radius_ - 1);
    for (std::int64_t distance = 1; distance <= before.depth(); ++distance) {
      gain -= after.excess_between(radius_ - distance, radius_ - distance);
      for (const Vertex vertex : before.shell(distance)) raise_bound(vertex, gain);
    }
  }

  // At radius 3 the removed vertex's neighbours can gain each other, but not those to which the
  // largest of them still links them. A landmark, which is costly to score, knows exactly.
  void raise_neighbors(VertexSpan neighbors, const Landmarks& landmarks) {
    const auto excess = [&](Vertex vertex) { return graph_.node(vertex).excess; };
    std::uint32_t all = 0;
    Vertex link = no_vertex;
    for (const Vertex vertex : neighbors) {
      all += excess(vertex);
      if (link == no_vertex || excess(vertex) > excess(link)) link = vertex;
    }
    const auto is_linked = [&](Vertex vertex) {
      return excess(link) > few_links && excess(vertex) > 0 &&
             (vertex == link || graph_.are_adjacent(vertex, link));
    };
    std::uint32_t unlinked = 0;
    for (const Vertex vertex : neighbors) unlinked += is_linked(vertex) ? 0 : excess(vertex);
    for (const Vertex vertex : neighbors) {
      if (landmarks.contains(vertex)) {
        raise_bound(vertex, landmarks.excess_far_from(vertex, neighbors));
      } else {
        raise_bound(vertex, is_linked(vertex) ? unlinked : all - excess(vertex));
      }
    }
  }

  void raise_bound(Vertex vertex, std::uint32_t gain) {
    const auto [shell, ceiling, bucket] = bounds_[vertex];
    if (shell >= ceiling || gain == 0) return;
    push(candidate(graph_, vertex, shell + std::min(gain, ceiling - shell), ceiling));
  }

  const CostedGraph& graph_;
  Monitor& monitor_;
  std::int64_t radius_;
  bool counts_walks_;  // If not, only a search bounds a shell.
  std::vector<Worker> workers_;
  std::optional<Ball> upstream_;  // If scores can rise in a directed graph.
  std::size_t open_;
  std::uint64_t open_highest_key_ = ~std::uint64_t{0};
  Buckets buckets_;
  std::size_t initial_excess_;
  Buffer<Bounds> bounds_;
  std::vector<Candidate> batch_;
  OpenBucket best_;
  TreeCheck tree_;
  std::uint32_t removals_ = 0;
  std::size_t early_work_limit_ = 0;
};

}  // namespace collinf::detail
