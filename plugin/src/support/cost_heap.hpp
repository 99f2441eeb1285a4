#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "collinf/adjacency.hpp"
#include "src/support/min_heap.hpp"

namespace collinf::detail {

/// A cost and a node in one integer, ordered by cost and then by node.
struct Costed {
  Costed(Vertex cost, Vertex node) : bits(std::uint64_t{cost} << 32U | node) {}

  [[nodiscard]] Vertex cost() const { return static_cast<Vertex>(bits >> 32U); }
  [[nodiscard]] Vertex node() const { return static_cast<Vertex>(bits); }
  bool operator==(const Costed& other) const = default;
  bool operator<(Costed other) const { return bits < other.bits; }

  std::uint64_t bits;
};

using CostHeap = MinHeap<Costed>;

/// A `CostHeap` that takes its next few out in advance, so that their data can be fetched together.
class LookaheadHeap {
 public:
  [[nodiscard]] bool empty() const { return next_.empty() && heap_.empty(); }
  [[nodiscard]] std::size_t size() const { return next_.size() + heap_.size(); }
  [[nodiscard]] Costed top() const { return is_top_next() ? next_.back() : heap_.top(); }

  void push(Costed entry) { heap_.push(entry); }

  void pop() {
    if (is_top_next()) return next_.pop_back();
    heap_.pop();
  }

  /// Shows `announce` the nodes that come next, unless it has shown some that are still to come.
  template <class Announce>
  void look_ahead(const Announce& announce) {
    if (!next_.empty() || heap_.size() < batch) return;
    std::array<Vertex, batch> nodes{};
    for (Vertex& node : nodes) {
      node = next_.emplace_back(heap_.top()).node();
      heap_.pop();
    }
    std::reverse(next_.begin(), next_.end());
    announce(std::span<const Vertex>(nodes));
  }

 private:
  // About as many misses as a processor has under way at once.
  static constexpr std::size_t batch = 32;

  [[nodiscard]] bool is_top_next() const {
    return !next_.empty() && (heap_.empty() || next_.back() < heap_.top());
  }

  std::vector<Costed> next_;  // The least is last.
  CostHeap heap_;
};

}  // namespace collinf::detail
