#pragma once

#include <cstdint>

#include "src/stages/annealing/kernel.hpp"
#include "src/support/recount.hpp"
#include "src/support/vertex_set.hpp"

// What the two Markov chains, `Annealer` and `PairChain`, have in common.

namespace collinf::detail {

/// The label of a removed vertex. Any other label is the index of a piece.
inline constexpr Vertex absent_label = 0;

/// A component, or a former one that points to its union with others. `tally` is the chain's own
/// note during a move, and lies here so that one cache line serves all three.
template <class Tally>
struct ChainPiece {
  Vertex parent = 0;
  Vertex size = 0;
  Tally tally{};
};

/// Union-find's search, with path halving.
template <class Tally>
Vertex find_root(Buffer<ChainPiece<Tally>>& pieces, Vertex piece) {
  while (pieces[piece].parent != piece) {
    piece = pieces[piece].parent = pieces[pieces[piece].parent].parent;
  }
  return piece;
}

/// Asserts that the labels mark just the removed vertices as absent, that no edge joins two pieces,
/// and that each piece knows its size. Returns the sizes.
template <class Tally>
VertexList recount_pieces(const Kernel& kernel, VertexSpan removed, VertexSpan labels,
                          Buffer<ChainPiece<Tally>> pieces) {
  const VertexSet absent(labels.size(), removed);
  VertexList sizes(pieces.size());
  for (Vertex vertex = 0; vertex < labels.size(); ++vertex) {
    assert_recount(absent.contains(vertex) == (labels[vertex] == absent_label), "a chain's set");
    if (absent.contains(vertex)) continue;
    const Vertex root = find_root(pieces, labels[vertex]);
    sizes[root] += kernel.weight(vertex);
    for (const Vertex other : kernel.graph().neighbors(vertex)) {
      assert_recount(absent.contains(other) || find_root(pieces, labels[other]) == root,
                     "a chain's pieces");
    }
  }
  for (Vertex root = 0; root < sizes.size(); ++root) {
    assert_recount(sizes[root] == 0 || sizes[root] == pieces[root].size, "a chain's sizes");
  }
  return sizes;
}

/// A vertex whose move was far from being accepted sits out some passes, more each time.
class BackOff {
 public:
  [[nodiscard]] bool is_waiting() const { return left_ > 0; }
  [[nodiscard]] int length() const { return length_; }

  /// Returns whether this pass is one to sit out.
  bool skips() {
    if (left_ == 0) return false;
    --left_;
    return true;
  }

  void wait(int passes) { left_ = length_ = static_cast<std::uint8_t>(passes); }

 private:
  std::uint8_t left_ = 0;
  std::uint8_t length_ = 0;
};

/// Many cheap numbers from one good one, for breaking ties: Knuth's MMIX generator.
class Jitter {
 public:
  explicit Jitter(std::uint64_t seed) : state_(seed) {}

  /// From 0 up to but not including 1.
  float next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<float>(state_ >> 41U) * 0x1p-23F;
  }

 private:
  std::uint64_t state_;
};

}  // namespace collinf::detail
