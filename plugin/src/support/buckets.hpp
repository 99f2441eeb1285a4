#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/support/vertex_set.hpp"

// A priority queue need not sort what is far from its top. Keys fall into *buckets* of nearly equal
// values, a vertex waits unsorted in its bucket, and a bucket is sorted only when it is *opened*. A
// bucket's *ceiling* is the highest key in it.

namespace collinf::detail {

/// A key's bucket, by its magnitude and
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

/// The unsorted part of a lazy queue. A bucket is kept in chunks of one size, since a growing array
/// would leave holes in the heap that nothing fills.
class Buckets {
 public:
  static constexpr std::size_t chunk_size = 8192;

  [[nodiscard]] bool has_any(std::size_t bucket) const {
    return bucket < buckets_.size() && !buckets_[bucket].empty();
  }

  void push(std::size_t bucket, Vertex vertex) {
    if (bucket >= buckets_.size()) buckets_.resize(bucket + 1);
    std::vector<VertexList>& chunks = buckets_[bucket];
    if (chunks.empty()) chunks.emplace_back();
    if (chunks.back().size() == chunk_size) chunks.emplace_back().reserve(chunk_size);
    chunks.back().push_back(vertex);
  }

  /// Empties a bucket into `take(chunk)`, which may push to the others.
  template <class Take>
  void open(std::size_t bucket, const Take& take) {
    for (auto chunks = std::exchange(buckets_[bucket], {}); !chunks.empty(); chunks.pop_back()) {
      take(chunks.back());
    }
  }

 private:
  std::vector<std::vector<VertexList>> buckets_;
};

}  // namespace collinf::detail
