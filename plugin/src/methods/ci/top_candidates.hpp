#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "src/graph/shells/multi_source/schedule.hpp"
#include "src/methods/ci/lazy_queue.hpp"

namespace collinf::detail {

/// The best candidates, out of the queue and kept exact by a multi-source search.
class TopCandidates {
 public:
  TopCandidates(const CostedGraph& graph, std::int64_t radius, LazyQueue& queue, Monitor& monitor)
      : graph_(graph), radius_(radius), queue_(queue), monitor_(monitor), schedule_(graph, radius) {
    allow_early_work();
  }

  /// The best of them, exactly.
  [[nodiscard]] const Candidate& leader() const { return leader_; }

  /// Notes the arcs that single searches followed, and searches from many sources if it is time.
  void note_work(std::size_t work) {
    schedule_.note_work(work + queue_.take_early_work());
    if (schedule_.is_due()) refill();
  }

  /// Takes a candidate with a large ball straight into a new multi-source search, if that costs
  /// little more than a single one.
  bool take(const Candidate& top) {
    if (!is_cheap_ || top.ceiling < search_->work() / most_slowdown) return false;
    queue_.push(top);
    refill();
    return true;
  }

  [[nodiscard]] std::size_t searches() const { return searches_; }
  /// The arcs that the last search followed.
  [[nodiscard]] std::size_t work() const { return search_->work(); }

  /// Hands them all back to the queue.
  void release() {
    if (!std::exchange(is_following_, false)) return;
    search_->live().for_each([&](std::size_t source) { queue_.push(tracked(source)); });
    leader_ = {};
  }

  void before_removal(Vertex vertex) {
    is_outdated_ = is_following_ && search_->before_removal(vertex);
  }

  void after_removal() {
    const bool is_too_dear = leader_.key != 0 && graph_.key(1, leader_.vertex) == 0;
    if (is_outdated_ || is_too_dear) choose_leader();
  }

 private:
  // A multi-source search is cheap if it costs at most so many of the single ones that it replaces.
  static constexpr std::size_t most_slowdown = 8;

  [[nodiscard]] Candidate tracked(std::size_t source) const {
    const std::uint32_t shell = search_->shell_excess(source);
    const auto ceiling = static_cast<std::uint32_t>(std::min<std::uint64_t>(
        std::uint64_t{shell} + search_->interior(source), graph_.total_excess()));
    return candidate(graph_, search_->vertex_of(source), shell, ceiling, queue_.removals());
  }

  void refill() {
    release();
    queue_.allow_early_work(0);
    VertexList sources;
    while (sources.size() < SourceMask::width) {
      const std::optional<Candidate> next = queue_.pop_above({});
      if (!next) break;
      queue_.withdraw(next->vertex);
      if (graph_.node(next->vertex).excess > 0) sources.push_back(next->vertex);
    }
    if (!search_) search_.emplace(graph_, radius_, monitor_);
    search_->search(sources);
    ++searches_;
    is_following_ = true;
    choose_leader();
    is_cheap_ = most_slowdown * search_->separate_work() > SourceMask::width * search_->work();
    if (schedule_.note_search(*search_)) return;
    release();
    allow_early_work();
  }

  // From radius 3 every costly search is worth sharing, by landmarks or among sources.
  void allow_early_work() {
    if (radius_ == 2) queue_.allow_early_work(schedule_.work_threshold());
  }

  void choose_leader() {
    leader_ = {};
    search_->live().for_each(
        [&](std::size_t source) { leader_ = std::max(leader_, tracked(source)); });
  }

  const CostedGraph& graph_;
  std::int64_t radius_;
  LazyQueue& queue_;
  Monitor& monitor_;
  MultiSourceSchedule schedule_;
  std::optional<MultiSourceSearch> search_;
  Candidate leader_;
  std::size_t searches_ = 0;
  bool is_cheap_ = false;
  bool is_following_ = false;
  bool is_outdated_ = false;
};

}  // namespace collinf::detail
