#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/stages/cuts/cut_network.hpp"

// A limit on cost usually falls between two corners of the hull, and its best cut then holds pieces
// that no price shows. Those are found by *piercing* (Hamann and Strasser, "Graph bisection with
// Pareto optimization", 2018): take in one more node, and move on to the cheapest cut that holds it
// too. The flow so far stays, so each step costs only a few paths to the nearest sources.

namespace collinf::detail {

/// A cut that is the cheapest to hold the nodes given to it, and of those the largest.
class Piercing {
 public:
  using Arc = CutNetwork::Arc;

  /// Enough to return to this cut from a larger one.
  struct State {
    std::size_t size = 0;
    std::size_t changes = 0;
    double cost = 0;
    double value = 0;
    std::vector<Arc> rim{};  ///< The arcs between its nodes and others, whichever way they lead.
  };

  Piercing(const CutNetwork& network, double limit, Monitor& monitor)
      : network_(network),
        limit_(limit),
        monitor_(monitor),
        residual_(network.costs()),
        nodes_(network.size()) {
    nodes_[CutNetwork::source].side = Side::out_of_reach;
  }

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] VertexSpan members() const { return members_; }
  /// The arcs that it has read.
  [[nodiscard]] std::size_t work() const { return work_; }
  [[nodiscard]] bool is_open(Vertex node) const { return nodes_[node].side == Side::open; }

  void return_to(const State& earlier) {
    for (; members_.size() > earlier.size; members_.pop_back())
      nodes_[members_.back()].side = Side::open;
    for (; journal_.size() > earlier.changes; journal_.pop_back())
      residual_[journal_.back().first] = journal_.back().second;
    state_ = earlier;
  }

  /// Takes in an open node. If that would pass the limit, or `work()` would pass `most_work`, it
  /// returns false, and the caller must return to an earlier state.
  bool pierce(Vertex node, std::size_t most_work) {
    ++closing_;
    while (search_from(node)) {
      double amount = HUGE_VAL;
      for (const Arc arc : path_) amount = std::min(amount, residual_[arc]);
      state_.cost += amount;
      // No cut within the limit holds this node, so later paths may as well end here.
      if (state_.cost > limit_ && members_.empty()) nodes_[node].side = Side::out_of_reach;
      if (state_.cost > limit_ || work_ > most_work) return false;
      for (const Arc arc : path_) {
        change(arc, -amount);
        change(network_.twin(arc), amount);
      }
    }
    take_visited();
    // Any neighbour that can no longer reach a source comes free.
    for (std::size_t next = 0; next < state_.rim.size();
         ++next) {  // NOLINT(modernize-loop-convert): it grows.
      const Vertex other = network_.other(state_.rim[next]);
      if (!is_open(other) || nodes_[other].supplied_at == closing_) continue;
      if (!search_from(other)) take_visited();
      for (const Arc arc : path_) nodes_[network_.owner(arc)].supplied_at = closing_;
    }
    std::erase_if(state_.rim,
                  [&](Arc arc) { return nodes_[network_.other(arc)].side == Side::inside; });
    state_.size = members_.size();
    state_.changes = journal_.size();
    return true;
  }

 private:
  enum class Side : std::uint8_t { open, inside, out_of_reach };

  struct Node {
    std::uint64_t seen_at = 0;
    std::uint64_t supplied_at = 0;  // The piercing in which it was found to reach a source.
    Side side = Side::open;
  };

  void change(Arc arc, double amount) {
    journal_.emplace_back(arc, residual_[arc]);
    residual_[arc] += amount;
  }

  // Depth first, which goes nearly straight to a source since the lowest neighbour is tried first.
  bool search_from(Vertex node) {
    const std::size_t before = work_;
    nodes_[node].seen_at = ++search_;
    visited_.assign(1, node);
    path_.clear();
    for (Arc arc = network_.begin(node);; ++work_) {
      if (arc == network_.end(node)) {
        if (path_.empty()) break;
        node = network_.owner(path_.back());
        arc = path_.back() + 1;
        path_.pop_back();
        continue;
      }
      Node& next = nodes_[network_.other(arc)];
      if (residual_[arc] <= 0 || next.side == Side::inside || next.seen_at == search_) {
        ++arc;
        continue;
      }
      path_.push_back(arc);
      if (next.side == Side::out_of_reach || next.supplied_at == closing_) break;
      next.seen_at = search_;
      visited_.push_back(node = network_.other(arc));
      arc = network_.begin(node);
    }
    work_ += 2 * path_.size();
    monitor_.tick(work_ - before);
    return !path_.empty();
  }

  void take_visited() {
    for (const Vertex node : visited_) nodes_[node].side = Side::inside;
    for (const Vertex node : visited_) {
      members_.push_back(node);
      state_.value += network_.value(node);
      for (Arc arc = network_.begin(node); arc < network_.end(node); ++arc) {
        if (nodes_[network_.other(arc)].side != Side::inside) state_.rim.push_back(arc);
      }
    }
  }

  const CutNetwork& network_;
  double limit_;
  Monitor& monitor_;
  Buffer<double> residual_;
  Buffer<Node> nodes_;
  State state_;
  VertexList members_;
  std::vector<std::pair<Arc, double>> journal_;  // The residuals that were changed, as they were.
  VertexList visited_;
  std::vector<Arc> path_;
  std::uint64_t search_ = 0;
  std::uint64_t closing_ = 0;
  std::size_t work_ = 0;
};

}  // namespace collinf::detail
