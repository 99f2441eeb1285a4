#pragma once

#include <cstddef>
#include <cstdint>

#include "src/support/vectors.hpp"

namespace collinf::detail {

/// The probability that either of two independent events happens. Unlike 1 - (1-a)(1-b), it keeps
/// its precision when both are tiny.
template <class T>
COLLINF_INLINE T either(const T& a, const T& b) {
  return a + b * (1 - a);
}

/// -log(1 - y) for y from 0 to 1, to single precision even where y is tiny, and at most 17. The
/// standard function does not vectorise.
template <std::size_t Width>
COLLINF_INLINE Floats<Width> minus_log1m(const Floats<Width>& y) {
  using F = Floats<Width>;
  using Ints = Vector<std::int32_t, Width>;
  constexpr std::int32_t root_half = 0x3f3504f3;
  // 1 - y = mantissa * 2^exponent, with the mantissa within a factor of sqrt(2) of 1.
  const auto bits = greater(1 - y, 0x1p-24F).template as<Ints>();
  const Ints exponent = (bits - root_half) >> 23;
  const auto mantissa = (bits - (exponent << 23)).template as<F>();
  const F power = to_floats(exponent);
  const F excess = if_less(power, 0, mantissa - 1, -y);
  const F s = excess / (excess + 2);
  const F square = s * s;
  const F series = ((square * (2.0F / 7) + 2.0F / 5) * square + 2.0F / 3) * square + 2;
  return power * -0.69314718F - s * series;
}

}  // namespace collinf::detail
