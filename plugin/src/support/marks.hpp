#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "src/support/vectors.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// A set of vertices that is filled and emptied very often. It is larger than a `VertexSet`, but
/// needs no list of its members, and no insertion waits for the one before it. A member is a vertex
/// with the current stamp, so only when the stamps run out does emptying it take a pass.
template <class Stamp>
class BasicMarks {
 public:
  explicit BasicMarks(std::size_t vertex_count) : stamps_(padded(vertex_count)) {}

  /// Returns whether the vertex is new to the set.
  bool insert(Vertex vertex) { return std::exchange(stamps_[vertex], now_) != now_; }

  /// As in `VertexSet`.
  std::size_t insert_all(VertexSpan vertices, Vertex* fresh) {
    Stamp* const stamps = stamps_.data();
    const Stamp now = now_;
    std::size_t count = 0;
    for (const Vertex vertex : vertices) {
      fresh[count] = vertex;
      count += static_cast<std::size_t>(std::exchange(stamps[vertex], now) != now);
    }
    return count;
  }

  void insert_all(VertexSpan vertices) {
    Stamp* const stamps = stamps_.data();
    const Stamp now = now_;
    COLLINF_UNROLL
    for (const Vertex vertex : vertices) stamps[vertex] = now;
  }

  /// Inserts them, and returns the total weight of the new ones.
  std::uint32_t insert_and_weigh(VertexSpan vertices, std::span<const std::uint32_t> weights) {
    Stamp* const stamps = stamps_.data();
    const Stamp now = now_;
    std::uint32_t sum = 0;
    COLLINF_UNROLL
    for (const Vertex vertex : vertices) {
      // No stamp is above the current one, and "less" becomes a mask in one instruction.
      sum += weights[vertex] & mask_if(stamps[vertex] < now);
      stamps[vertex] = now;
    }
    return sum;
  }

  /// The total weight of the members, by a pass over all vertices. `weights` is `padded`.
  [[nodiscard]] std::uint32_t weigh(std::span<const std::uint32_t> weights) const {
    std::uint32_t total = 0;
    with_vectors([&](auto /*width*/) {
      const Stamp* const stamps = stamps_.data();
      const Stamp now = now_;
      std::uint32_t sum = 0;
      // Compilers vectorise this loop well, whereas GCC 12 widens a `Vector` one byte at a time.
      for (std::size_t i = 0, end = padded(stamps_.size()); i < end; ++i) {
        sum += weights[i] & mask_if(stamps[i] == now);
      }
      total = sum;
    });
    return total;
  }

  void clear() {
    if (++now_ != 0) return;
    stamps_.assign(stamps_.size(), 0);
    now_ = 1;
  }

 private:
  static std::uint32_t mask_if(bool condition) { return 0 - static_cast<std::uint32_t>(condition); }

  Buffer<Stamp> stamps_;
  Stamp now_ = 1;
};

using Marks = BasicMarks<std::uint16_t>;

}  // namespace collinf::detail
