#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "src/graph/components.hpp"
#include "src/stages/budget.hpp"

namespace collinf::detail {

/// Whether the answer is the head of the method's order, whatever follows it. Reinsertion would
/// rearrange the whole order, and `best` searches on from all of it. From radius 3 the estimate of
/// lambda may rise again, so where it is found to cross 1 depends on the order's length.
inline bool only_head_matters(const Settings& options) {
  return BudgetLeft::is_in(options) && options.reinsertion == Reinsertion::none &&
         options.method != Method::best && (options.stop == Stop::size || options.radius <= 2);
}

/// Follows a growing order, until nothing more of it can be within the count or budget.
class HeadRule {
 public:
  explicit HeadRule(const Problem& problem)
      : passes_over_(problem.options.method == Method::ci ||
                     problem.options.method == Method::hda) {
    if (only_head_matters(problem.options)) left_ = BudgetLeft::of(problem.options, problem.costs);
  }

  bool is_met(VertexSpan order) {
    if (!left_) return false;
    while (length_ < order.size() && !left_->is_used_up()) left_->take(order[length_++]);
    return left_->is_used_up();
  }

  /// For the order so far. `ci` and `hda` leave the other vertices in place, and so end as soon as
  /// the budget has only crumbs left. Other methods run on in search of a cheap vertex.
  [[nodiscard]] bool can_take(Vertex vertex) const { return !left_ || left_->can_take(vertex); }
  [[nodiscard]] bool may_have_passed_over() const {
    return passes_over_ && left_ && left_->is_short();
  }

  /// Of the part of the order that has been followed.
  [[nodiscard]] std::size_t length() const { return length_; }

 private:
  bool passes_over_;
  std::optional<BudgetLeft> left_;
  std::size_t length_ = 0;
};

/// Tells a selection when it may stop, because the count or budget is met or the cap holds. It may
/// tell of the cap late, since the order is cut exactly afterwards, so it looks seldom and first
/// for a cheap proof of the contrary: one oversized component beside the latest removals.
class StopRule {
 public:
  explicit StopRule(const Problem& problem)
      : problem_(problem),
        head_(problem),
        removed_(problem.graph.vertex_count()),
        seen_(problem.graph.vertex_count()) {}

  bool is_met(VertexSpan order) {
    if (head_.is_met(order)) return true;
    if (problem_.options.stop != Stop::size || order.size() < next_look_) return false;
    for (; known_ < order.size(); ++known_) removed_.insert(order[known_]);
    next_look_ = order.size() + order.size() / 32 + problem_.cap / 2 + 1;
    if (finds_oversized_beside(order)) {
      // A search that was still branching fast is far from the end.
      if (3 * unexplored_ > problem_.cap) next_look_ += order.size() / 8 + problem_.cap;
      return false;
    }
    next_look_ += order.size() / 8;
    Components pieces(problem_.graph, order, problem_.monitor);
    if (pieces.largest() <= problem_.cap) pieces_ = std::move(pieces);
    return pieces_.has_value();
  }

  [[nodiscard]] const HeadRule& head() const { return head_; }

  /// The components that showed the cap to hold, if they did.
  std::optional<Components> take_pieces() { return std::move(pieces_); }

 private:
  bool finds_oversized_beside(VertexSpan order) {
    const std::size_t most_visits = 8 * std::size_t{problem_.cap} + 1024;
    bool found = false;
    for (std::size_t i = order.size(); i-- > 0 && !found && visited_.size() < most_visits;) {
      const VertexSpan starts = problem_.graph.neighbors(order[i]);
      found = std::any_of(starts.begin(), starts.end(), [&](Vertex v) { return is_oversized(v); });
    }
    seen_.clear(visited_);
    visited_.clear();
    return found;
  }

  bool is_oversized(Vertex start) {
    const Layout layout(problem_.graph);
    const auto visit = [&](Vertex vertex) {
      if (removed_.contains(vertex) || !seen_.insert(vertex)) return;
      prefetch(&layout.offsets[vertex]);
      visited_.push_back(vertex);
    };
    const std::size_t first = visited_.size();
    visit(start);
    for (std::size_t i = first; i < visited_.size(); ++i) {
      unexplored_ = visited_.size() - i;
      if (visited_.size() - first > problem_.cap) return true;
      if (i + 16 < visited_.size()) prefetch(problem_.graph.neighbors(visited_[i + 16]).data());
      for (const Vertex neighbor : problem_.graph.neighbors(visited_[i])) visit(neighbor);
      problem_.monitor.tick(problem_.graph.degree(visited_[i]));
    }
    return false;
  }

  const Problem& problem_;
  HeadRule head_;
  VertexSet removed_;
  VertexSet seen_;
  VertexList visited_;
  std::optional<Components> pieces_;
  std::size_t unexplored_ = 0;
  std::size_t known_ = 0;
  std::size_t next_look_ = 0;
};

}  // namespace collinf::detail
