#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "collinf/adjacency.hpp"
#include "collinf/detail/buffer.hpp"

namespace collinf::common {

/// Integer ids, numbered by value as `TextNames` would number their digits, but much faster.
///
/// Ids that lie close together are kept as a bitmap, which fits in the cache, and others in a hash
/// table. So memory follows how many there are, and not how large.
class IntegerNames {
 public:
  IntegerNames() = default;
  /// For `mentions` ids, repeats included, from `lowest` to `highest`.
  IntegerNames(std::uint64_t lowest, std::uint64_t highest, std::size_t mentions);
  /// The ids from 1 to `count`.
  static IntegerNames from_one_to(Vertex count);

  void insert(std::uint64_t id) {
    if (!slots_.empty()) return insert_sparse(id);
    pages_[(id - lowest_) / 64].bits |= bit_of(id);
  }
  /// Ends the insertions.
  void number_ids();

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint64_t id(Vertex vertex) const;
  [[nodiscard]] std::optional<Vertex> find(std::uint64_t id) const;

  /// Of an id that was inserted.
  [[nodiscard]] Vertex vertex(std::uint64_t id) const {
    if (!slots_.empty()) return slots_[slot_of(id)].vertex;
    const Page& page = pages_[(id - lowest_) / 64];
    return page.first + count_bits(page.bits & (bit_of(id) - 1));
  }

 private:
  struct Page {
    std::uint64_t bits = 0;
    Vertex first = 0;
  };

  struct Slot {
    std::uint64_t id = 0;
    Vertex vertex = detail::no_vertex;
  };

  // A portable build would call a library function for std::popcount.
  static Vertex count_bits(std::uint64_t bits) {
    bits -= (bits >> 1U) & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + ((bits >> 2U) & 0x3333333333333333U);
    return static_cast<Vertex>(
        (((bits + (bits >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U) >> 56U);
  }

  [[nodiscard]] std::uint64_t bit_of(std::uint64_t id) const {
    return std::uint64_t{1} << ((id - lowest_) % 64);
  }
  [[nodiscard]] std::size_t slot_of(std::uint64_t id) const;
  void insert_sparse(std::uint64_t id);

  std::size_t size_ = 0;
  std::uint64_t lowest_ = 0;
  std::vector<Page> pages_;
  static constexpr std::size_t signpost_step = 256;
  std::vector<std::ptrdiff_t> signposts_;  // The page of every `signpost_step`th vertex.
  detail::Buffer<Slot> slots_;
  std::vector<std::uint64_t> sparse_ids_;  // By vertex.
};

}  // namespace collinf::common
