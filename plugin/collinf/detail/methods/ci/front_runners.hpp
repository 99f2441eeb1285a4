#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "collinf/detail/graph/shells/joint_search.hpp"
#include "collinf/detail/methods/ci/contenders.hpp"

namespace collinf::detail {

/// The best contenders, out of the queue and kept exact by a joint search.
class FrontRunners {
 public:
  FrontRunners(const PricedGraph& graph, std::int64_t radius, Contenders& queue, Monitor& monitor)
      : graph_(graph), radius_(radius), queue_(queue), monitor_(monitor), schedule_(graph, radius) {
    if (radius == 2) queue.allow_opening_work(schedule_.patience());
  }

  /// The best of them, exactly.
  [[nodiscard]] const Contender& leader() const { return leader_; }

  /// Notes the arcs that single searches followed, and searches jointly if it is time.
  void charge(std::size_t work) {
    schedule_.charge(work + queue_.take_opening_work());
    if (schedule_.is_due()) refill();
  }

  /// Takes a contender with a large ball straight into a new joint search, if that costs little
  /// more than a single one.
  bool take(const Contender& top) {
    if (!is_cheap_ || top.ceiling < search_->work() / 8) return false;
    queue_.push(top);
    refill();
    return true;
  }

  /// The arcs that the last search followed.
  [[nodiscard]] std::size_t work() const { return search_->work(); }

  /// Hands them all back to the queue.
  void release() {
    if (!std::exchange(is_following_, false)) return;
    search_->live().for_each([&](std::size_t root) { queue_.push(runner(root)); });
    leader_ = {};
  }

  void before_removal(Vertex vertex) {
    is_outdated_ = is_following_ && search_->before_removal(vertex);
  }

  void after_removal() {
    if (is_outdated_) choose_leader();
  }

 private:
  [[nodiscard]] Contender runner(std::size_t root) const {
    const std::uint32_t shell = search_->shell(root);
    const auto ceiling = static_cast<std::uint32_t>(std::min<std::uint64_t>(
        std::uint64_t{shell} + search_->interior(root), graph_.total_excess()));
    return contender(graph_, search_->vertex_of(root), shell, ceiling, queue_.removals());
  }

  void refill() {
    release();
    queue_.allow_opening_work(0);
    VertexList roots;
    while (roots.size() < RootMask::width) {
      const std::optional<Contender> next = queue_.pop_above({});
      if (!next) break;
      queue_.withdraw(next->vertex);
      if (graph_.node(next->vertex).excess > 0) roots.push_back(next->vertex);
    }
    if (!search_) search_.emplace(graph_, radius_, monitor_);
    search_->search(roots);
    is_following_ = true;
    choose_leader();
    is_cheap_ = 8 * search_->separate_work() > RootMask::width * search_->work();
    if (schedule_.settle(*search_)) return;
    release();
    queue_.allow_opening_work(schedule_.patience());
  }

  void choose_leader() {
    leader_ = {};
    search_->live().for_each([&](std::size_t root) { leader_ = std::max(leader_, runner(root)); });
  }

  const PricedGraph& graph_;
  std::int64_t radius_;
  Contenders& queue_;
  Monitor& monitor_;
  JointSchedule schedule_;
  std::optional<JointSearch> search_;
  Contender leader_;
  bool is_cheap_ = false;
  bool is_following_ = false;
  bool is_outdated_ = false;
};

}  // namespace collinf::detail
