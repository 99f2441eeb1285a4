#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "src/support/vectors.hpp"

namespace collinf::detail {

/// A bit for each source of a multi-source search, in vectors of so many words.
template <std::size_t Words>
class BasicSourceMask {
  using SourceMask = BasicSourceMask;

 public:
  static constexpr std::size_t word_count = 4;
  static constexpr std::size_t width = 64 * word_count;

  static SourceMask only(std::size_t source) {
    SourceMask mask;
    const auto word = [&](std::size_t i) {
      return static_cast<std::uint64_t>(i == source / 64 % Part::width) << (source % 64);
    };
    mask.parts_[source / 64 / Part::width] = Part::from(word);
    return mask;
  }

  /// The same bits in vectors of another width.
  template <class Other>
  static SourceMask from(const Other& other) {
    SourceMask mask;
    COLLINF_UNROLL
    for (std::size_t i = 0; i < mask.parts_.size(); ++i)
      mask.parts_[i] = Part::load(
          static_cast<const std::uint64_t*>(static_cast<const void*>(&other)) + i * Words);
    return mask;
  }

  SourceMask& operator|=(const SourceMask& other) { return *this = *this | other; }

  SourceMask operator|(const SourceMask& other) const {
    return zip(other, [](const Part& a, const Part& b) { return a | b; });
  }
  SourceMask operator&(const SourceMask& other) const {
    return zip(other, [](const Part& a, const Part& b) { return a & b; });
  }
  /// The sources that are not in `other`.
  SourceMask operator-(const SourceMask& other) const {
    return zip(other, [](const Part& a, const Part& b) { return a & ~b; });
  }

  [[nodiscard]] std::uint64_t word(std::size_t i) const {
    return parts_[i / Part::width][i % Part::width];
  }

  [[nodiscard]] bool any() const {
    Part all;
    COLLINF_UNROLL
    for (const Part& part : parts_) all = all | part;
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < Words; ++i) bits |= all[i];
    return bits != 0;
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < word_count; ++i) {
      for (std::uint64_t bits = word(i); bits != 0; bits &= bits - 1) {
        visit(64 * i + static_cast<std::size_t>(std::countr_zero(bits)));
      }
    }
  }

 private:
  using Part = Vector<std::uint64_t, Words>;

  template <class Operation>
  [[nodiscard]] SourceMask zip(const SourceMask& other, const Operation& operation) const {
    SourceMask result;
    COLLINF_UNROLL
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      result.parts_[i] = operation(parts_[i], other.parts_[i]);
    }
    return result;
  }

  std::array<Part, word_count / Part::width> parts_{};
};

/// At the width that every 64-bit processor has.
using SourceMask = BasicSourceMask<COLLINF_EXTENSIONS ? 2 : 1>;
using SourceSums = std::array<std::uint32_t, SourceMask::width>;

/// Adds weights to the sources of many masks, eight sources at a time: first to a bin for the value
/// of each byte, and only at the end from the bins to the sources.
class alignas(64) SourceTally {
 public:
  void add(const SourceMask& mask, std::uint32_t weight) {
    for (std::size_t i = 0; i < SourceMask::word_count; ++i) {
      const std::uint64_t word = mask.word(i);
      if (word == 0) continue;
      COLLINF_UNROLL
      for (std::size_t byte = 0; byte < 8; ++byte) {
        bins_[8 * i + byte][(word >> (8 * byte)) & 255U] += weight;
      }
    }
  }

  /// Adds the tally to `sums`, and clears it.
  void drain_into(SourceSums& sums) {
    for (std::size_t byte = 0; byte < bins_.size(); ++byte) {
      std::array<std::uint32_t, 256>& bins = bins_[byte];
      for (std::size_t bit = 8; bit-- > 0;) {
        const std::size_t half = std::size_t{1} << bit;
        std::uint32_t sum = 0;
        for (std::size_t i = 0; i < half; ++i) {
          sum += bins[half + i];
          bins[i] += bins[half + i];
        }
        sums[8 * byte + bit] += sum;
      }
      bins.fill(0);
    }
  }

 private:
  std::array<std::array<std::uint32_t, 256>, SourceMask::width / 8> bins_{};
};

}  // namespace collinf::detail
