#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "src/support/random.hpp"

namespace collinf::detail {

/// Draws from the exponential distribution of mean 1, by the ziggurat of Marsaglia and Tsang
/// (2000). It covers the density with layers of equal area, so most draws need no logarithm.
class Exponential {
 public:
  /// No draw is as large: the tail's start, and the logarithm of 53 random bits.
  static constexpr double beyond_all = 45;

  Exponential() {
    const double area = (tail + 1) * std::exp(-tail);
    widths_[0] = tail + 1;
    widths_[1] = tail;
    for (std::size_t i = 1; i + 1 < layers; ++i)
      widths_[i + 1] = -std::log(area / widths_[i] + std::exp(-widths_[i]));
  }

  double draw(Random& random) const {
    for (;;) {
      const std::uint64_t bits = random.next();
      const std::size_t layer = bits % layers;
      const double x = static_cast<double>(bits >> 11U) * 0x1p-53 * widths_[layer];
      if (x < widths_[layer + 1]) return x;
      if (layer == 0) return tail - std::log(1 - random.uniform());
      if (is_under_the_density(layer, x, random.uniform())) return x;
    }
  }

 private:
  static constexpr std::size_t layers = 256;
  static constexpr double tail = 7.69711747013105;  // With which so many layers just reach the top.

  [[nodiscard]] bool is_under_the_density(std::size_t layer, double x, double height) const {
    const double floor = std::exp(-widths_[layer]);
    return floor + height * (std::exp(-widths_[layer + 1]) - floor) < std::exp(-x);
  }

  std::array<double, layers + 1> widths_{};
};

}  // namespace collinf::detail
