#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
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
/// would leave holes in the heap that nothing fills. Each worker has chunks of its own, so the one
/// that finds a vertex's key can also queue it.
class Buckets {
 public:
  static constexpr std::size_t chunk_size = 8192;

  explicit Buckets(std::size_t workers) : shares_(workers) {}

  [[nodiscard]] bool has_any(std::size_t bucket) const {
    return std::any_of(shares_.begin(), shares_.end(), [&](const std::vector<Bucket>& share) {
      return bucket < share.size() && !share[bucket].filling.empty();
    });
  }

  void push(std::size_t bucket, Vertex vertex, std::size_t worker = 0) {
    std::vector<Bucket>& share = shares_[worker];
    if (bucket >= share.size()) share.resize(bucket + 1);
    auto& [filling, full] = share[bucket];
    if (filling.size() == chunk_size) {
      full.push_back(std::exchange(filling, {}));
      filling.reserve(chunk_size);
    }
    filling.emplace_back(vertex);
  }

  /// Empties a bucket into `take(chunk)`, which may push to the others.
  template <class Take>
  void open(std::size_t bucket, const Take& take) {
    std::vector<VertexList> chunks(1);
    for (std::vector<Bucket>& share : shares_) {
      if (bucket >= share.size()) continue;
      auto [filling, full] = std::exchange(share[bucket], {});
      chunks.front().insert(chunks.front().end(), filling.begin(), filling.end());
      std::move(full.begin(), full.end(), std::back_inserter(chunks));
    }
    for (; !chunks.empty(); chunks.pop_back()) take(chunks.back());
  }

 private:
  struct Bucket {
    VertexList filling;
    std::vector<VertexList> full;
  };

  std::vector<std::vector<Bucket>> shares_;
};

}  // namespace collinf::detail
