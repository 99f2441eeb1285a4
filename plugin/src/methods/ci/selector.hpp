#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "src/methods/ci/accelerators.hpp"
#include "src/methods/ci/hub_groups.hpp"
#include "src/methods/ci/lazy_queue.hpp"
#include "src/methods/ci/top_candidates.hpp"
#include "src/stages/stopping.hpp"
#include "src/stages/strategy.hpp"

namespace collinf::detail {

/// Adaptive Collective Influence, exactly, without updating the ball of each removed vertex.
///
/// The paper scores the whole ball around each removal again. This is a lazy greedy search instead:
/// every vertex waits in the `LazyQueue` under an upper bound on its score, and only the best bound
/// is checked, at worst by a breadth-first search. If the score meets the bound, no other vertex
/// can beat it, so the vertex is removed. If not, it goes back under a lower bound.
///
/// In a dense graph every removal lowers nearly every score, so each removal takes several
/// searches. Vertices that are costly to check again and again therefore move to `TopCandidates` or
/// `HubGroups`. accelerators.hpp tells which graphs each suits.
class CiSelector {
 public:
  explicit CiSelector(const Problem& problem, Accelerators used = {})
      : used_(used),
        monitor_(problem.monitor),
        radius_(problem.options.radius),
        stop_(problem),
        graph_(problem, stop_.head()),
        queue_(graph_, radius_, used.walk_counts, monitor_),
        top_(graph_, radius_, queue_, monitor_),
        groups_(graph_, radius_, queue_, monitor_) {}

  Selection run() {
    while (true) {
      // At radius 3 the landmarks serve every costly vertex.
      if (radius_ == 3 && groups_.hubs().is_used()) top_.release();
      const Candidate tracked = top_.leader();
      const Candidate rival = std::max(tracked, groups_.leader());
      std::optional<Candidate> winner;
      if (const std::optional<Candidate> top = queue_.pop_above(rival)) {
        winner = confirm(*top);
      } else if (rival.key == 0) {
        break;
      } else {
        winner = tracked < rival ? groups_.confirm_leader() : tracked;
      }
      if (!winner) continue;
      selection_.add(winner->vertex, 1.0 * graph_.node(winner->vertex).excess * winner->shell);
      if (stop_.is_met(selection_.order)) break;
      remove(winner->vertex);
    }
    selection_.pieces = stop_.take_pieces();
    return std::move(selection_);
  }

  [[nodiscard]] SearchCounts counts() const {
    return {queue_.searches(), top_.searches(), groups_.taken()};
  }

 private:
  // Returns the vertex if its bound is its score. If not, it is kept under a better one.
  std::optional<Candidate> confirm(const Candidate& top) {
    if (top.exact_at == queue_.removals()) return top;
    Candidate now = candidate(graph_, top.vertex, top.shell, top.ceiling);
    if (now.key != top.key) {
      queue_.push(now);
      return {};
    }
    if (const std::optional<Candidate> settled = queue_.settled_by_walks(top)) {
      monitor_.tick(graph_.node(top.vertex).length);
      if (settled->key == top.key) return settled;
      queue_.push(*settled);
      return {};
    }
    // At radius 3 even a small shell may lie beyond a hub.
    const bool is_costly = radius_ == 3 || top.shell >= HubTuning::least_shell;
    if (is_costly && groups_.take(top.vertex)) return {};
    if (radius_ > 2 && !groups_.hubs().is_used() && top_.take(top)) {
      if (used_.shared_hubs) groups_.hubs().note_any_search(top_.work());
      return {};
    }
    now = queue_.scored(top.vertex);
    const std::size_t work = queue_.ball().work();
    monitor_.tick(work);
    if (now.key == top.key) return now;
    queue_.push(now);
    const bool is_hubs_doing =
        used_.shared_hubs && groups_.hubs().note_search(now.vertex, now.shell, work);
    if (used_.multi_source && !is_hubs_doing) top_.note_work(work);
    return {};
  }

  void remove(Vertex vertex) {
    groups_.before_removal(vertex);
    top_.before_removal(vertex);
    queue_.before_removal(vertex);
    graph_.remove(vertex);
    queue_.after_removal(groups_.hubs().landmarks());
    top_.after_removal();
  }

  Accelerators used_;
  Monitor& monitor_;
  std::int64_t radius_;
  StopRule stop_;
  CostedGraph graph_;
  LazyQueue queue_;
  TopCandidates top_;
  HubGroups groups_;
  Selection selection_;
};

}  // namespace collinf::detail
