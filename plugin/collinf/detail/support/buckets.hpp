#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/support/vertex_set.hpp"

// A priority queue need not sort what is far from its top. Keys fall into *buckets* of nearly equal
// values, a vertex waits unsorted in its bucket, and a bucket is sorted only when it is *opened*. A
// bucket's *ceiling* is the highest key in it.

namespace collinf::detail {

/// Bucket queues group their keys in buckets, as a floating-point number does: by magnitude and the
/// leading `bits` bits. Small keys have a bucket each.
template <unsigned bits>
std::size_t leading_bits_bucket(std::uint64_t key) {
  const auto width = static_cast<unsigned>(std::bit_width(key));
  const unsigned shift = std::max(width, bits) - bits;
  return (std::size_t{shift} << (bits - 1)) + static_cast<std::size_t>(key >> shift);
}

/// The highest key in a bucket.
template <unsigned bits>
std::uint64_t bucket_ceiling(std::size_t bucket) {
  const std::size_t shift = std::max<std::size_t>(bucket >> (bits - 1), 1) - 1;
  return ((std::uint64_t{bucket} - (shift << (bits - 1)) + 1) << shift) - 1;
}

/// The vertices in one bucket, in chunks of one size: a growing array would leave holes in the heap
/// that nothing fills.
class Bucket {
 public:
  static constexpr std::size_t chunk_size = 8192;

  [[nodiscard]] bool empty() const { return chunks_.empty(); }

  void push(Vertex vertex) {
    if (chunks_.empty()) chunks_.emplace_back();
    if (chunks_.back().size() == chunk_size) chunks_.emplace_back().reserve(chunk_size);
    chunks_.back().push_back(vertex);
  }

  VertexList pop_chunk() {
    VertexList chunk = std::move(chunks_.back());
    chunks_.pop_back();
    return chunk;
  }

 private:
  std::vector<VertexList> chunks_;
};

}  // namespace collinf::detail
