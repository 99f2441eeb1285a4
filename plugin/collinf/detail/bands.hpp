#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace collinf::detail {

// Bucket queues group their keys in bands, as a floating-point number does: small keys have a band
// each, and large ones share it with those within 1/64.

inline constexpr unsigned band_bits = 7;

inline std::size_t band_of(std::uint64_t key) {
  const auto width = static_cast<unsigned>(std::bit_width(key));
  const unsigned shift = std::max(width, band_bits) - band_bits;
  return (std::size_t{shift} << (band_bits - 1)) + static_cast<std::size_t>(key >> shift);
}

}  // namespace collinf::detail
