#pragma once

#include <cstdint>
#include <functional>
#include <queue>

#include "collinf/adjacency.hpp"
#include "collinf/detail/buffer.hpp"

namespace collinf::detail {

/// A cost and a node in one integer, ordered by cost and then by node.
struct Costed {
  Costed(Vertex cost, Vertex node) : bits(std::uint64_t{cost} << 32U | node) {}

  [[nodiscard]] Vertex cost() const { return static_cast<Vertex>(bits >> 32U); }
  [[nodiscard]] Vertex node() const { return static_cast<Vertex>(bits); }
  bool operator==(const Costed& other) const = default;
  bool operator<(Costed other) const { return bits < other.bits; }
  bool operator>(Costed other) const { return bits > other.bits; }

  std::uint64_t bits;
};

using CostHeap = std::priority_queue<Costed, Buffer<Costed>, std::greater<>>;

}  // namespace collinf::detail
