#pragma once

#include <array>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#include "collinf/detail/standard.hpp"

#if COLLINF_EXTENSIONS && defined(__SSE__)
#include <xmmintrin.h>
#endif

// The one layer of vectors. A kernel is written once, for `Floats<Width>`, and `for_each_vector`
// runs it 8 wide on a processor with AVX2, 4 wide on any other, and 1 wide in plain C++. Lanes
// never meet and nothing is fused, so every width gives the same bits.

#if COLLINF_EXTENSIONS
// A kernel gets AVX2 only by being inlined into the function that has it.
#define COLLINF_INLINE inline __attribute__((always_inline))
#define COLLINF_UNROLL _Pragma("GCC unroll 8")
#else
#define COLLINF_INLINE inline
#define COLLINF_UNROLL
#endif

// GCC cannot align the stack for AVX on Windows (its bug 54412).
#if COLLINF_EXTENSIONS && defined(__x86_64__) && !defined(_WIN32)
#define COLLINF_AVX2 1
#else
#define COLLINF_AVX2 0
#endif

namespace collinf::detail {

template <class Number, std::size_t Width>
struct NativeVector {
#if COLLINF_EXTENSIONS
  // Without the vector's own alignment, which would depend on the instructions that are enabled.
  // NOLINTNEXTLINE(modernize-use-using): an alias would drop the attributes.
  typedef Number Type __attribute__((vector_size(Width * sizeof(Number)), aligned(sizeof(Number))));
#endif
};

template <class Number>
struct NativeVector<Number, 1> {
  using Type = Number;
};

/// A number in each of `Width` lanes. A single number stands for itself in all.
template <class Number, std::size_t Width>
struct Vector {
  using Native = typename NativeVector<Number, Width>::Type;
  using Indices = std::make_index_sequence<Width>;
  static constexpr std::size_t width = Width;

  Vector() = default;
  COLLINF_INLINE Vector(Number all) : Vector(from([all](std::size_t /*lane*/) { return all; })) {}
  COLLINF_INLINE Vector(const Native& lanes, std::nullptr_t) : native(lanes) {}

  COLLINF_INLINE static Vector load(const void* from) {
    Vector loaded;
    std::memcpy(&loaded.native, from, sizeof(Native));
    return loaded;
  }

  COLLINF_INLINE void store(void* to) const { std::memcpy(to, &native, sizeof(Native)); }

  /// With `lane(i)` in lane i.
  template <class Lane>
  COLLINF_INLINE static Vector from(const Lane& lane) {
    return from(lane, Indices{});
  }

  template <class Lane, std::size_t... I>
  COLLINF_INLINE static Vector from(const Lane& lane, std::index_sequence<I...> /*lanes*/) {
    return {Native{lane(I)...}, nullptr};
  }

  /// With the number at `address(i)` in lane i.
  template <class Address>
  COLLINF_INLINE static Vector gather(const Address& address) {
    return from([&](std::size_t lane) { return *address(lane); });
  }

  COLLINF_INLINE Number operator[](std::size_t lane) const {
    if constexpr (Width == 1) {
      return native;
    } else {
      return native[lane];
    }
  }

  /// Exact only for small whole numbers, and so only for those the same at every width.
  [[nodiscard]] COLLINF_INLINE Number sum() const {
    Number total = 0;
    for (std::size_t lane = 0; lane < Width; ++lane) total += (*this)[lane];
    return total;
  }

  /// The same bits as another kind of vector.
  template <class Other>
  [[nodiscard]] COLLINF_INLINE Other as() const {
    static_assert(sizeof(Other) == sizeof(Vector));
    return Other::load(&native);
  }

  using In = const Vector&;
  friend COLLINF_INLINE Vector operator+(In a, In b) { return {a.native + b.native, nullptr}; }
  friend COLLINF_INLINE Vector operator-(In a, In b) { return {a.native - b.native, nullptr}; }
  friend COLLINF_INLINE Vector operator*(In a, In b) { return {a.native * b.native, nullptr}; }
  friend COLLINF_INLINE Vector operator/(In a, In b) { return {a.native / b.native, nullptr}; }
  friend COLLINF_INLINE Vector operator&(In a, In b) { return {a.native & b.native, nullptr}; }
  friend COLLINF_INLINE Vector operator|(In a, In b) { return {a.native | b.native, nullptr}; }
  COLLINF_INLINE Vector operator-() const { return {-native, nullptr}; }
  COLLINF_INLINE Vector operator~() const { return {~native, nullptr}; }
  COLLINF_INLINE Vector operator>>(int bits) const { return {native >> bits, nullptr}; }
  COLLINF_INLINE Vector operator<<(int bits) const { return {native << bits, nullptr}; }

  /// In each lane, a < b ? then : otherwise.
  friend COLLINF_INLINE Vector if_less(In a, In b, In then, In otherwise) {
    return {a.native < b.native ? then.native : otherwise.native, nullptr};
  }
  friend COLLINF_INLINE Vector lesser(In a, In b) { return if_less(a, b, a, b); }
  friend COLLINF_INLINE Vector greater(In a, In b) { return if_less(b, a, a, b); }

  Native native{};
};

template <std::size_t Width>
using Floats = Vector<float, Width>;

template <std::size_t Width>
COLLINF_INLINE Floats<Width> to_floats(const Vector<std::int32_t, Width>& integers) {
  if constexpr (Width == 1) return static_cast<float>(integers.native);
#if COLLINF_EXTENSIONS
  if constexpr (Width > 1)
    return {__builtin_convertvector(integers.native, typename Floats<Width>::Native), nullptr};
#endif
}

template <std::size_t Width>
COLLINF_INLINE Floats<Width> square_roots(const Floats<Width>& squares) {
#if COLLINF_EXTENSIONS && defined(__SSE__)
  // The standard function may set errno, so it does not vectorise.
  if constexpr (Width > 1) {
    std::array<float, Width> lanes{};
    squares.store(lanes.data());
    for (std::size_t i = 0; i < Width; i += 4) {
      _mm_storeu_ps(&lanes[i], _mm_sqrt_ps(_mm_loadu_ps(&lanes[i])));
    }
    return Floats<Width>::load(lanes.data());
  }
#endif
  return Floats<Width>::from([&](std::size_t i) { return std::sqrt(squares[i]); });
}

/// Two fields of some records: apart for arithmetic, interleaved in memory.
template <std::size_t Width>
struct FloatPairs {
  /// Of the record at `address(i)` for each lane i.
  template <class Address>
  COLLINF_INLINE static FloatPairs gather(const Address& address) {
    if constexpr (Width == 1) {
      return load(address(0));
    } else {
      // A record moves as one double. AVX2 shuffles best within each half of a vector, so each half
      // gets the records of its own lanes.
      const auto records = [&](std::size_t skip) {
        return [&address, skip](std::size_t i) {
          return Vector<double, 1>::load(address(i / 2 * 4 + i % 2 + skip)).native;
        };
      };
      using Records = Vector<double, Width / 2>;
      return unzip_halves(Records::from(records(0)).template as<Floats<Width>>(),
                          Records::from(records(2)).template as<Floats<Width>>(),
                          typename Floats<Width>::Indices{});
    }
  }

  COLLINF_INLINE static FloatPairs load(const void* records) {
    return unzip(Floats<Width>::load(records),
                 Floats<Width>::load(static_cast<const float*>(records) + Width),
                 typename Floats<Width>::Indices{});
  }

  COLLINF_INLINE void store(void* records) const {
    zipped<0>(typename Floats<Width>::Indices{}).store(records);
    zipped<Width>(typename Floats<Width>::Indices{}).store(static_cast<float*>(records) + Width);
  }

  Floats<Width> first;
  Floats<Width> second;

 private:
  /// The lanes at these places, counting through `low` and on through `high`.
  template <std::size_t... Places>
  COLLINF_INLINE static Floats<Width> shuffled(const Floats<Width>& low,
                                               const Floats<Width>& high) {
#if COLLINF_EXTENSIONS && (defined(__clang__) || __GNUC__ >= 12)
    if constexpr (Width > 1)
      return {__builtin_shufflevector(low.native, high.native, Places...), nullptr};
#endif
    return {typename Floats<Width>::Native{(Places < Width ? low : high)[Places % Width]...},
            nullptr};
  }

  template <std::size_t... I>
  COLLINF_INLINE static FloatPairs unzip_halves(const Floats<Width>& low, const Floats<Width>& high,
                                                std::index_sequence<I...> /*lanes*/) {
    return {shuffled<(I / 4 * 4 + I % 2 * 2 + I / 2 % 2 * Width)...>(low, high),
            shuffled<(I / 4 * 4 + I % 2 * 2 + I / 2 % 2 * Width + 1)...>(low, high)};
  }

  template <std::size_t... I>
  COLLINF_INLINE static FloatPairs unzip(const Floats<Width>& low, const Floats<Width>& high,
                                         std::index_sequence<I...> /*lanes*/) {
    return {shuffled<(2 * I)...>(low, high), shuffled<(2 * I + 1)...>(low, high)};
  }

  template <std::size_t Start, std::size_t... I>
  [[nodiscard]] COLLINF_INLINE Floats<Width> zipped(std::index_sequence<I...> /*lanes*/) const {
    return shuffled<((Start + I) / 2 + (Start + I) % 2 * Width)...>(first, second);
  }
};

inline constexpr std::size_t widest_vector = 8;
inline constexpr std::size_t widest_bytes = widest_vector * sizeof(float);

/// Room for so many numbers in whole vectors, even if they are bytes. At -O2 GCC vectorises a loop
/// only if it sees that no odd numbers are left over.
inline std::size_t padded(std::size_t count) {
  return (count + widest_bytes - 1) / widest_bytes * widest_bytes;
}

/// How many floats this processor takes at once.
inline std::size_t native_width() {
#if COLLINF_AVX2
  if (__builtin_cpu_supports("avx2")) return 8;
#endif
  return COLLINF_EXTENSIONS ? 4 : 1;
}

/// The width that kernels run at. Tests and benchmarks lower it.
inline std::atomic<std::size_t>& vector_width() {
  static std::atomic<std::size_t> width = native_width();
  return width;
}

template <std::size_t Width>
using WidthTag = std::integral_constant<std::size_t, Width>;

#if COLLINF_AVX2
template <class Kernel, class... Rest>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(std::size_t begin, std::size_t end,
                                                         const Kernel& kernel, Rest... rest) {
  for (std::size_t i = begin; i < end; i += 8) kernel(WidthTag<8>{}, i, rest...);
}
#endif

/// Calls `kernel(width, i, rest...)` for every `width`th i. The range is a multiple of the widest
/// vector.
template <class Kernel, class... Rest>
void for_each_vector(std::size_t begin, std::size_t end, const Kernel& kernel, Rest... rest) {
  [[maybe_unused]] const std::size_t width = vector_width().load(std::memory_order_relaxed);
#if COLLINF_AVX2
  if (width == 8) return run_with_avx2(begin, end, kernel, rest...);
#endif
#if COLLINF_EXTENSIONS
  if (width == 4) {
    for (std::size_t i = begin; i < end; i += 4) kernel(WidthTag<4>{}, i, rest...);
    return;
  }
#endif
  for (std::size_t i = begin; i < end; ++i) kernel(WidthTag<1>{}, i, rest...);
}

/// Calls `kernel(width)` once, compiled for the instructions of that width.
template <class Kernel>
void with_vectors(const Kernel& kernel) {
  for_each_vector(0, 1, [&](auto width, std::size_t /*i*/) { kernel(width); });
}

}  // namespace collinf::detail
