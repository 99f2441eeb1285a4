#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>

#include "src/graph/fold_trees.hpp"
#include "src/graph/messages/message_graph.hpp"

namespace collinf::detail {

/// The 2-core of a graph less some vertices, in index order.
inline VertexList two_core(const Graph& graph, VertexSpan removed, Monitor& monitor) {
  const Buffer<Vertex> weights =
      fold_trees(graph, unit_costs(), removed, no_vertex, monitor).weights;
  VertexList core;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (weights[vertex] != 0) core.push_back(vertex);
  }
  return core;
}

/// The 2-core with a message on each arc, as vertices are removed. Only the 2-core has cycles, so
/// the methods that break cycles need nothing else.
template <class Message>
class ShrinkingCore {
 public:
  ShrinkingCore(const Graph& graph, VertexSpan removed, Message initial, Message silent,
                Monitor& monitor)
      : input_(graph),
        monitor_(monitor),
        graph_(graph, two_core(graph, removed, monitor), monitor) {
    messages_.assign(graph_.message_count(), initial);
    messages_.back() = silent;
    for (Vertex slot = 0; slot < graph_.slot_count(); ++slot) {
      size_ += static_cast<std::size_t>(graph_.degree(slot) != 0);
      arcs_ += graph_.degree(slot);
    }
    initial_arcs_ = laid_out_arcs_ = arcs_;
  }

  [[nodiscard]] const MessageGraph& graph() const { return graph_; }
  Buffer<Message>& messages() { return messages_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t arc_count() const { return arcs_; }
  [[nodiscard]] double progress() const { return 1 - share(arcs_, initial_arcs_); }

  /// Removes a vertex and peels what that leaves off every cycle. Returns the remaining slots that
  /// lost a neighbour, until the next call.
  VertexSpan remove(Vertex slot) {
    touched_.clear();
    detach(slot);
    for (std::size_t i = 0; i < touched_.size(); ++i) {
      if (graph_.degree(touched_[i]) == 1) detach(touched_[i]);
    }
    monitor_.tick(touched_.size());
    std::erase_if(touched_, [&](Vertex other) { return graph_.degree(other) == 0; });
    std::sort(touched_.begin(), touched_.end());
    touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
    return touched_;
  }

  /// Lays the core out afresh, with its messages, if it has shrunk enough to repay that. Slots and
  /// arcs then change, and it returns true.
  bool compact() {
    if (5 * arcs_ > 3 * laid_out_arcs_) return false;
    VertexList members;
    Buffer<Vertex> old_slots(input_.vertex_count());
    for (Vertex slot = 0; slot < graph_.slot_count(); ++slot) {
      if (graph_.degree(slot) == 0) continue;
      members.push_back(graph_.vertex_at(slot));
      old_slots[members.back()] = slot;
    }
    std::stable_sort(members.begin(), members.end());
    MessageGraph smaller(input_, members, monitor_);
    Buffer<Message> messages(smaller.message_count(), messages_.back());
    std::vector<Message> carried;
    for (Vertex slot = 0; slot < smaller.slot_count(); ++slot) {
      if (smaller.degree(slot) == 0) continue;
      carried.clear();
      graph_.for_each_arc(old_slots[smaller.vertex_at(slot)],
                          [&](std::size_t arc) { carried.push_back(messages_[arc]); });
      auto next = carried.begin();
      smaller.for_each_arc(slot, [&](std::size_t arc) { messages[arc] = *next++; });
    }
    graph_ = std::move(smaller);
    messages_ = std::move(messages);
    laid_out_arcs_ = arcs_;
    return true;
  }

 private:
  void detach(Vertex slot) {
    --size_;
    graph_.for_each_arc(slot, [&](MessageGraph::Arc arc) {
      touched_.push_back(graph_.head(arc));
      graph_.cut(arc);
      arcs_ -= 2;
      size_ -= static_cast<std::size_t>(graph_.degree(touched_.back()) == 0);
    });
  }

  const Graph& input_;
  Monitor& monitor_;
  MessageGraph graph_;
  Buffer<Message> messages_;
  VertexList touched_;
  std::size_t size_ = 0;
  std::size_t arcs_ = 0;
  std::size_t initial_arcs_ = 0;
  std::size_t laid_out_arcs_ = 0;
};

/// A slot of the core with its score. The greater is removed first.
struct Ranked {
  float score;
  Vertex vertex;
  Vertex slot;

  bool operator<(const Ranked& other) const {
    return score != other.score ? score < other.score : vertex > other.vertex;
  }
};

/// A score that is not a number comes last: it would otherwise break the order that sorting relies
/// on to stay within the array.
inline float comparable(float score) {
  return std::isnan(score) ? std::numeric_limits<float>::lowest() : score;
}

/// Keeps the best `count`, best first.
inline void keep_best(std::vector<Ranked>& ranked, std::size_t count) {
  for (Ranked& entry : ranked) entry.score = comparable(entry.score);
  const auto better = [](const Ranked& a, const Ranked& b) { return b < a; };
  if (count < ranked.size()) {
    std::nth_element(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(count),
                     ranked.end(), better);
    ranked.resize(count);
  }
  std::sort(ranked.begin(), ranked.end(), better);
}

/// The best `count` of a core's slots, best first. `score(slot)` is minus infinity for one that is
/// no candidate.
template <class Score>
std::vector<Ranked> best_slots(const MessageGraph& graph, std::size_t count, Monitor& monitor,
                               const Score& score) {
  struct alignas(64) Shortlist {
    std::vector<Ranked> ranked;
    float least = std::numeric_limits<float>::lowest();
  };
  std::vector<Shortlist> lists(monitor.threads());
  parallel_for(monitor, graph.slot_count(), 1U << 13U,
               [&](std::size_t begin, std::size_t end, std::size_t worker) {
                 auto& [ranked, least] = lists[worker];
                 for (auto slot = static_cast<Vertex>(begin); slot < end; ++slot) {
                   const float found = score(slot);
                   if (found < least) continue;
                   ranked.push_back({comparable(found), graph.vertex_at(slot), slot});
                   if (ranked.size() <= 2 * count + 64) continue;
                   std::nth_element(ranked.rbegin(),
                                    ranked.rend() - static_cast<std::ptrdiff_t>(count),
                                    ranked.rend());
                   ranked.resize(count);
                   least = ranked.back().score;
                 }
               });
  std::vector<Ranked> best;
  for (const Shortlist& list : lists)
    best.insert(best.end(), list.ranked.begin(), list.ranked.end());
  keep_best(best, count);
  return best;
}

}  // namespace collinf::detail
