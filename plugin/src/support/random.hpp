#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace collinf::detail {

/// SplitMix64. The standard distributions differ between libraries, and a seed must give the same
/// answer with each.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += stride;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  /// Another series of numbers, in which any is found at once: this one, backwards from here.
  [[nodiscard]] std::uint64_t earlier(std::uint64_t steps) const {
    return Random(state_ - (steps + 1) * stride).next();
  }

  std::uint32_t below(std::uint64_t bound) {
    return static_cast<std::uint32_t>(((next() >> 32U) * bound) >> 32U);
  }

  /// From 0 up to but not including 1.
  double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

  /// Metropolis's rule for a rise in energy.
  bool accepts(double rise, double heat) {
    return rise <= 0 || (rise < 12 * heat && uniform() < std::exp(-rise / heat));
  }

  template <class List>
  void shuffle(List& list) {
    for (std::size_t i = list.size(); i > 1; --i) std::swap(list[i - 1], list[below(i)]);
  }

 private:
  static constexpr std::uint64_t stride = 0x9e3779b97f4a7c15U;

  std::uint64_t state_;
};

}  // namespace collinf::detail
