#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace collinf::detail {

/// How many vertices a sweep updates at once.
inline constexpr std::size_t lanes = 4;

/// One number for each lane, in a vector register. GCC and Clang give it arithmetic on any target.
using Floats = float __attribute__((vector_size(lanes * sizeof(float))));

inline Floats splat(float value) { return Floats{} + value; }
inline Floats to_floats(const float* four) { return Floats{four[0], four[1], four[2], four[3]}; }
inline Floats square_roots(Floats a) {
  return Floats{std::sqrt(a[0]), std::sqrt(a[1]), std::sqrt(a[2]), std::sqrt(a[3])};
}
inline Floats lesser(Floats a, Floats b) { return a < b ? a : b; }
inline Floats greater(Floats a, Floats b) { return a > b ? a : b; }
inline Floats at_least(Floats a, float floor) { return greater(a, splat(floor)); }

/// Two fields of four messages: apart for arithmetic, interleaved in memory.
struct FloatPairs {
  template <class Message>
  static FloatPairs unzip(const std::array<Message, lanes>& messages) {
    using Halves = double __attribute__((vector_size(sizeof(Floats))));
    const auto pair = [&](std::size_t i) {
      return std::bit_cast<Floats>(
          Halves{std::bit_cast<double>(messages[i]), std::bit_cast<double>(messages[i + 1])});
    };
    const Floats low = pair(0);
    const Floats high = pair(2);
    return {Floats{low[0], low[2], high[0], high[2]}, Floats{low[1], low[3], high[1], high[3]}};
  }

  template <class Message>
  void zip_into(Message* messages) const {
    static_assert(sizeof(Message) * lanes == sizeof(FloatPairs));
    const FloatPairs zipped{Floats{first[0], second[0], first[1], second[1]},
                            Floats{first[2], second[2], first[3], second[3]}};
    std::memcpy(messages, &zipped, sizeof zipped);
  }

  Floats first;
  Floats second;
};

/// The probability that either of two independent events happens. Unlike 1 - (1-a)(1-b), it keeps
/// its precision when both are tiny.
template <class T>
T either(T a, T b) {
  return a + b * (1 - a);
}

/// -log(1 - y) for y from 0 to 1, to single precision even where y is tiny, and at most 17. The
/// standard function does not vectorise.
inline Floats minus_log1m(Floats y) {
  using Ints = std::int32_t __attribute__((vector_size(sizeof(Floats))));
  constexpr std::int32_t root_half = 0x3f3504f3;
  // 1 - y = mantissa * 2^exponent, with the mantissa within a factor of sqrt(2) of 1.
  const auto bits = std::bit_cast<Ints>(at_least(1 - y, 0x1p-24F));
  const Ints exponent = (bits - root_half) >> 23;
  const auto mantissa = std::bit_cast<Floats>(bits - (exponent << 23));
  const Floats excess = exponent == 0 ? -y : mantissa - 1;
  const Floats s = excess / (excess + 2);
  const Floats square = s * s;
  const Floats series = ((square * (2.0F / 7) + 2.0F / 5) * square + 2.0F / 3) * square + 2;
  return __builtin_convertvector(exponent, Floats) * -0.69314718F - s * series;
}

}  // namespace collinf::detail
