#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>

#include "collinf/detail/methods/ci/contenders.hpp"
#include "collinf/detail/methods/ci/families.hpp"
#include "collinf/detail/methods/ci/front_runners.hpp"
#include "collinf/detail/stages/cap_watch.hpp"
#include "collinf/detail/stages/strategy.hpp"

namespace collinf::detail {

/// Adaptive Collective Influence, exactly, without updating the ball of each removed vertex.
///
/// Every vertex is held under an upper bound on its score. The best bound is checked, and its
/// vertex is removed if the score meets it. Most vertices wait in the queue of `Contenders`. Those
/// that are costly to check again and again move to `FrontRunners`, or at radius 2 to `Families`.
class CiSelector {
 public:
  explicit CiSelector(const Problem& problem)
      : monitor_(problem.monitor),
        radius_(problem.options.radius),
        graph_(problem.whole, problem.prices, monitor_),
        watch_(problem),
        queue_(graph_, radius_, monitor_),
        runners_(graph_, radius_, queue_, monitor_) {}

  Selection run() {
    while (true) {
      const Contender runner = runners_.leader();
      const Contender rival = families_ ? std::max(runner, families_->leader()) : runner;
      Vertex winner = no_vertex;
      if (const std::optional<Contender> top = queue_.pop_above(rival)) {
        winner = confirm(*top);
      } else if (rival.key == 0) {
        break;
      } else {
        winner = families_ && runner < rival ? families_->confirm_leader() : runner.vertex;
      }
      if (winner == no_vertex) continue;
      remove(winner);
      if (watch_.may_stop(order_)) break;
    }
    return {.order = std::move(order_), .pieces = watch_.take_pieces()};
  }

 private:
  // Below this a shell is cheap to score, and few can share it.
  static constexpr std::uint32_t shared_shell = 64;

  // Returns the vertex if its bound is its score. If not, it is kept under a better one.
  Vertex confirm(const Contender& top) {
    if (top.exact_at == queue_.removals()) return top.vertex;
    Contender now = contender(graph_, top.vertex, top.shell, top.ceiling);
    if (now.key != top.key) {
      queue_.push(now);
      return no_vertex;
    }
    if (families_ && top.shell >= shared_shell && families_->enrol(top.vertex)) return no_vertex;
    if (radius_ > 2 && runners_.take(top)) return no_vertex;
    now = queue_.scored(top.vertex);
    const std::size_t work = queue_.ball().work();
    monitor_.tick(work);
    if (now.key == top.key) return top.vertex;
    queue_.push(now);
    if (!finds_anchor(now)) runners_.charge(work);
    return no_vertex;
  }

  bool finds_anchor(const Contender& loser) {
    if (radius_ != 2 || queue_.ball().work() < shared_shell) return false;
    const Vertex anchor = Anchors::candidate(graph_, loser.vertex, loser.shell);
    if (anchor == no_vertex) return false;
    // A family costs more than a few plain searches, so an anchor must first have caused many.
    std::size_t& debt = debts_[anchor];
    debt += queue_.ball().work();
    if (debt < 16 * std::size_t{std::max(graph_.node(anchor).length, 2048U)}) return true;
    if (!families_) families_.emplace(graph_, queue_, monitor_);
    families_->adopt(anchor);
    return true;
  }

  void remove(Vertex vertex) {
    order_.push_back(vertex);
    if (families_) families_->before_removal(vertex);
    runners_.before_removal(vertex);
    queue_.before_removal(vertex);
    graph_.remove(vertex);
    queue_.after_removal();
    runners_.after_removal();
  }

  Monitor& monitor_;
  std::int64_t radius_;
  PricedGraph graph_;
  CapWatch watch_;
  Contenders queue_;
  FrontRunners runners_;
  std::optional<Families> families_;
  std::unordered_map<Vertex, std::size_t> debts_;
  VertexList order_;
};

inline Selection select_ci(const Problem& problem) { return CiSelector(problem).run(); }

inline constexpr Strategy ci_strategy{select_ci};

}  // namespace collinf::detail
