#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "src/stages/cuts/cut_network.hpp"

namespace collinf::detail {

struct Cut {
  VertexList nodes{};
  std::vector<CutNetwork::Arc> arcs{};  ///< By which something would enter.
  double cost = 0;
  double value = 0;
};

/// The best cut so far for each cost within a limit. Each new piece is united with every one of
/// them, which solves the knapsack of the pieces, and is exact also where they touch or overlap.
class CutFront {
 public:
  struct Entry {
    VertexSet nodes;
    std::vector<CutNetwork::Arc> arcs{};
    double cost = 0;
    double value = 0;
  };

  CutFront(const CutNetwork& network, double limit)
      : network_(network), limit_(limit), in_piece_(network.size()), entries_{{in_piece_}} {}

  /// The nodes and arcs that it has read.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// By rising cost and value; the first is free.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  [[nodiscard]] const Entry& best_within(double cost) const {
    return *std::prev(std::partition_point(entries_.begin() + 1, entries_.end(),
                                           [&](const Entry& entry) { return entry.cost <= cost; }));
  }

  /// Whether a piece comes near the best for its cost, or near what that cost adds at the limit.
  [[nodiscard]] bool may_use(double cost, double value) const {
    constexpr double near = 0.7;
    const double last_gain = entries_.back().value - best_within(limit_ - cost).value;
    return cost <= limit_ && value > near * std::min(best_within(cost).value, last_gain);
  }

  void offer(const Cut& piece) {
    for (const Vertex node : piece.nodes) in_piece_.insert(node);
    std::vector<Entry> unions;
    for (const Entry& entry : entries_) {
      double cost = 0;
      for_each_arc_of_union(entry, piece, [&](CutNetwork::Arc arc) { cost += network_.cost(arc); });
      const double to_beat = best_within(cost).value * (1 + rounding);
      if (cost > limit_ || entry.value + piece.value <= to_beat) continue;
      double value = entry.value;
      for (const Vertex node : piece.nodes)
        value += entry.nodes.contains(node) ? 0 : network_.value(node);
      work_ += piece.nodes.size() / 2;
      if (value <= to_beat) continue;
      Entry& both = unions.emplace_back(Entry{entry.nodes, {}, cost, value});
      for (const Vertex node : piece.nodes) both.nodes.insert(node);
      for_each_arc_of_union(entry, piece, [&](CutNetwork::Arc arc) { both.arcs.push_back(arc); });
      work_ += piece.nodes.size() + network_.size() / 256;
    }
    in_piece_.clear(piece.nodes);
    if (!unions.empty()) enter(std::move(unions));
  }

 private:
  static constexpr double rounding = 1e-12;
  // Uneven costs or a high limit would give too many entries to unite each piece with.
  static constexpr double most_entries = 128;

  template <class Visit>
  void for_each_arc_of_union(const Entry& entry, const Cut& piece, const Visit& visit) {
    for (const CutNetwork::Arc arc : entry.arcs) {
      if (!in_piece_.contains(network_.other(arc))) visit(arc);
    }
    for (const CutNetwork::Arc arc : piece.arcs) {
      if (!entry.nodes.contains(network_.other(arc)) && !entry.nodes.contains(network_.owner(arc)))
        visit(arc);
    }
    work_ += (entry.arcs.size() + piece.arcs.size()) / 2;
  }

  void enter(std::vector<Entry> all) {
    std::move(entries_.begin(), entries_.end(), std::back_inserter(all));
    std::stable_sort(all.begin(), all.end(), [](const Entry& a, const Entry& b) {
      return std::pair(a.cost, -a.value) < std::pair(b.cost, -b.value);
    });
    const auto slot = [&](const Entry& entry) {
      return std::ceil(entry.cost / limit_ * most_entries);
    };
    entries_.clear();
    for (Entry& entry : all) {
      if (!entries_.empty() && entry.value <= entries_.back().value) continue;
      if (!entries_.empty() && slot(entry) == slot(entries_.back())) entries_.pop_back();
      entries_.push_back(std::move(entry));
    }
  }

  const CutNetwork& network_;
  double limit_;
  VertexSet in_piece_;
  std::vector<Entry> entries_;
  std::size_t work_ = 0;
};

}  // namespace collinf::detail
