#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <queue>
#include <utility>
#include <vector>

#include "src/graph/messages/shrinking_core.hpp"

namespace collinf::detail {

/// Removes vertices by CI_P in rounds. A round sweeps the messages L(i -> j) a few times and then
/// removes a batch, updating the messages around each removal and each candidate; a batch removed
/// blindly loses the optimum on cubic graphs.
class PropagationRounds {
 public:
  /// Continues from the removals in `order`.
  PropagationRounds(const Graph& graph, const CostTable& costs, VertexList order, Monitor& monitor)
      : input_(graph),
        costs_(costs),
        monitor_(monitor),
        core_(graph, order, 1, 0, monitor),
        next_(core_.messages().size()),
        totals_(core_.graph().slot_count()),
        squares_(totals_.size()),
        scratch_(core_.graph(), 1, monitor),
        order_(std::move(order)) {}

  [[nodiscard]] std::size_t arc_count() const { return core_.arc_count(); }
  [[nodiscard]] const VertexList& order() const { return order_; }
  /// The CI_P of each removal that these rounds have made, by messages of length 1 on the 2-core.
  [[nodiscard]] const std::vector<float>& scores() const { return scores_; }

  void remove_until(std::size_t arcs) {
    for (int sweeps = first_sweeps; core_.arc_count() > arcs; sweeps = sweeps_per_round) {
      settle(sweeps);
      remove_batch();
    }
  }

  /// The order less the vertices that, put back, would not score enough for the next batch.
  VertexList order_without_weak() {
    settle(sweeps_per_round);
    rank_best(batch_size());
    Buffer<float> sent = messages_outward();
    VertexList strong;
    for (const Vertex vertex : order_) {
      float sum = 0;
      for (const Vertex neighbor : input_.neighbors(vertex)) sum += sent[neighbor];
      float score = 0;
      for (const Vertex neighbor : input_.neighbors(vertex)) {
        score += std::sqrt(sent[neighbor] * std::max(sum - sent[neighbor], 0.0F) / eigenvalue_);
      }
      if (score / costs_.relative_cost(vertex) < ranked_.back().score) {
        sent[vertex] = sum / eigenvalue_;
      } else {
        strong.push_back(vertex);
      }
      monitor_.tick(input_.degree(vertex));
    }
    return strong;
  }

 private:
  static constexpr int first_sweeps = 20;
  static constexpr int sweeps_per_round = 4;
  static constexpr std::size_t vertices_per_removal = 200;
  // A batch ends where scores fall below this share of its first: beyond the eigenvector's reach.
  static constexpr float batch_depth = 0.1F;
  // Added each round to messages that average 1. The eigenvector sees one component only, and the
  // others must be able to take over when it falls.
  static constexpr float seed = 0.01F;
  // One removal hardly changes what a hub sends, and refreshing it each time would be quadratic.
  static constexpr std::size_t hub_rows = 512;
  static constexpr float rounding = 1e-5F;
  static constexpr float floor = 1e-12F;
  // Local updates are not rescaled, and around a dense spot each multiplies the last.
  static constexpr float roof = 1e12F;

  [[nodiscard]] std::size_t batch_size() const { return 1 + core_.size() / vertices_per_removal; }

  void settle(int sweeps) {
    for (int sweep = 0; sweep < sweeps; ++sweep) iterate(sweep == 0 ? seed : floor);
  }

  // What each remaining vertex would send to a removed neighbour.
  Buffer<float> messages_outward() {
    const MessageGraph& graph = core_.graph();
    Buffer<float> sent(input_.vertex_count());
    VertexSet reached(input_.vertex_count(), order_);
    VertexList queue;
    for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
      if (graph.degree(slot) == 0) continue;
      queue.push_back(graph.vertex_at(slot));
      reached.insert(queue.back());
      sent[queue.back()] = received(slot) / eigenvalue_;
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
      prefetch(&Layout(input_).offsets[queue[std::min(i + lookahead, queue.size() - 1)]]);
      prefetch(input_.neighbors(queue[std::min(i + lookahead / 2, queue.size() - 1)]).data());
      for (const Vertex child : input_.neighbors(queue[i])) {
        if (!reached.insert(child)) continue;
        sent[child] = std::max(sent[queue[i]] / eigenvalue_, floor);
        queue.push_back(child);
      }
      monitor_.tick(input_.degree(queue[i]));
    }
    return sent;
  }

  float received(Vertex slot) {
    float sum = 0;
    core_.graph().for_each_arc(
        slot, [&](std::size_t arc) { sum += core_.messages()[core_.graph().reverse(arc)]; });
    return sum;
  }

  // One step of B + I, where B is the non-backtracking matrix. Unlike B, that settles on bipartite
  // and ring-like parts.
  void iterate(float addition) {
    const MessageGraph& graph = core_.graph();
    const Buffer<float>& messages = core_.messages();
    graph.sweep(monitor_, [&](auto width, std::size_t slot, std::size_t worker) {
      using F = Floats<width>;
      const MessageGraph::Rows rows = graph.rows_of(slot);
      float* const arriving = scratch_[worker];
      F sum;
      for (std::size_t row = 0; row < rows.count; ++row) {
        const F in = F::gather(graph.arriving(messages, rows.arc(row)));
        in.store(arriving + row * width);
        sum = sum + in;
      }
      const F scale = scale_;
      for (std::size_t row = 0; row < rows.count; ++row) {
        const F others = greater(sum - F::load(arriving + row * width), 0);
        ((F::load(&messages[rows.arc(row)]) + others) * scale + addition)
            .store(&next_[rows.arc(row)]);
      }
      sum.store(&totals_[slot]);
    });
    core_.messages().swap(next_);
    double in = 0;
    double out = 0;
    for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
      const double sum = totals_[slot];
      in += sum;
      out += sum * graph.degree(slot);
    }
    const auto arcs = static_cast<double>(core_.arc_count());
    const double mean = out * scale_ / arcs + addition;
    eigenvalue_ = static_cast<float>(out / in - 1);
    scale_ = static_cast<float>(in / (out * mean));
  }

  // Recomputes the messages that a vertex sends.
  void refresh(Vertex slot) {
    const MessageGraph& graph = core_.graph();
    Buffer<float>& messages = core_.messages();
    const float sum = received(slot);
    graph.for_each_arc(slot, [&](std::size_t arc) {
      messages[arc] = std::clamp((sum - messages[graph.reverse(arc)]) / eigenvalue_, floor, roof);
    });
    monitor_.tick(graph.degree(slot));
  }

  [[nodiscard]] Ranked ranked(float score, Vertex slot) const {
    const Vertex vertex = core_.graph().vertex_at(slot);
    return {score / costs_.relative_cost(vertex), vertex, slot};
  }

  Ranked rank(Vertex slot) {
    const MessageGraph& graph = core_.graph();
    const Buffer<float>& messages = core_.messages();
    float score = 0;
    graph.for_each_arc(slot, [&](std::size_t arc) {
      score += std::sqrt(messages[arc] * messages[graph.reverse(arc)]);
    });
    return ranked(score, slot);
  }

  void rank_best(std::size_t count) {
    const MessageGraph& graph = core_.graph();
    const Buffer<float>& messages = core_.messages();
    graph.sweep(monitor_, [&](auto width, std::size_t slot, std::size_t /*worker*/) {
      using F = Floats<width>;
      const MessageGraph::Rows rows = graph.rows_of(slot);
      F score;
      F square;
      for (std::size_t row = 0; row < rows.count; ++row) {
        const F in = F::gather(graph.arriving(messages, rows.arc(row)));
        score = score + square_roots(in * F::load(&messages[rows.arc(row)]));
        square = square + in * in;
      }
      score.store(&totals_[slot]);
      square.store(&squares_[slot]);
    });
    // At a fixed point a vertex inside a chain never outscores the chain's ends, so at one cost it
    // is a candidate only once nothing but rings is left.
    has_only_rings_ = core_.arc_count() <= 2 * core_.size();
    lowest_degree_ = has_only_rings_ || !costs_.are_plain() ? 2 : 3;
    ranked_ = best_slots(graph, count, monitor_, [&](Vertex slot) {
      const bool is_out =
          graph.degree(slot) < lowest_degree_ || costs_.is_kept(graph.vertex_at(slot));
      return is_out ? -HUGE_VALF : ranked(totals_[slot], slot).score;
    });
  }

  void remove_batch() {
    const MessageGraph& graph = core_.graph();
    const std::size_t batch = batch_size();
    rank_best(4 * batch);
    double square = 0;
    for (Vertex slot = 0; slot < graph.slot_count(); ++slot)
      square += graph.degree(slot) == 0 ? 0 : squares_[slot];
    const auto length = static_cast<float>(std::sqrt(square));
    // Before the messages settle, as between two hubs, refreshing alone lowers every score. That
    // must not end each batch at its first removal.
    refresh(ranked_.front().slot);
    const float drift = rank(ranked_.front().slot).score / ranked_.front().score;
    const float lowest = std::max(ranked_.front().score * batch_depth, ranked_.back().score) *
                         std::min(1.0F, drift * (1 - rounding));
    std::priority_queue<Ranked> queue(ranked_.begin(), ranked_.end());
    for (std::size_t removed = 0; removed < batch && !queue.empty();) {
      Ranked now = queue.top();
      const Vertex slot = now.slot;
      queue.pop();
      if (graph.degree(slot) < lowest_degree_) continue;
      if (removed > 0) {
        refresh(slot);
        now = rank(slot);
        if (now.score < lowest && !has_only_rings_) continue;
        if (!queue.empty() && now < queue.top()) {
          queue.push(now);
          continue;
        }
      }
      order_.push_back(graph.vertex_at(slot));
      scores_.push_back(now.score * costs_.relative_cost(now.vertex) / length);
      ++removed;
      for (const Vertex touched : core_.remove(slot)) {
        if (graph.rows_of(touched).count <= hub_rows) refresh(touched);
      }
    }
  }

  const Graph& input_;
  const CostTable& costs_;
  Monitor& monitor_;
  ShrinkingCore<float> core_;
  Buffer<float> next_;
  Buffer<float> totals_;
  Buffer<float> squares_;  // Of the messages that each vertex receives.
  RowScratch scratch_;
  std::vector<Ranked> ranked_;
  float scale_ = 1;
  float eigenvalue_ = 1;
  Vertex lowest_degree_ = 3;
  bool has_only_rings_ = false;
  VertexList order_;
  std::vector<float> scores_;
};

}  // namespace collinf::detail
