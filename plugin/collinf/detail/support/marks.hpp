#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/detail/support/vertex_set.hpp"

namespace collinf::detail {

/// A set of vertices that is filled and emptied very often. It is larger than a `VertexSet`, but
/// needs no list of its members, and no insertion waits for the one before it.
class Marks {
 public:
  explicit Marks(std::size_t vertex_count) : stamps_(vertex_count) {}

  /// Returns whether the vertex is new to the set.
  bool insert(Vertex vertex) { return std::exchange(stamps_[vertex], now_) != now_; }

  /// As in `VertexSet`.
  std::size_t insert_all(VertexSpan vertices, Vertex* fresh) {
    std::uint16_t* const stamps = stamps_.data();
    const std::uint16_t now = now_;
    std::size_t count = 0;
    for (const Vertex vertex : vertices) {
      fresh[count] = vertex;
      count += static_cast<std::size_t>(std::exchange(stamps[vertex], now) != now);
    }
    return count;
  }

  void clear() {
    if (++now_ != 0) return;
    stamps_.assign(stamps_.size(), 0);
    now_ = 1;
  }

 private:
  Buffer<std::uint16_t> stamps_;
  std::uint16_t now_ = 1;
};

}  // namespace collinf::detail
