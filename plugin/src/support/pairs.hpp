#pragma once

#include <algorithm>
#include <cstdint>

#include "collinf/adjacency.hpp"

namespace collinf::detail {

/// The pairs of vertices that a component of this size connects.
inline std::int64_t pairs_among(Vertex size) {
  return std::int64_t{size} * (std::int64_t{size} - 1) / 2;
}

struct PairsHarm {
  using Size = Vertex;

  std::int64_t operator()(Vertex size) const { return pairs_among(size); }
};

/// The same, up to a factor, where so much size stands for a value of 1.
struct ValuePairsHarm {
  using Size = Vertex;

  std::int64_t operator()(Vertex size) const {
    return std::max<std::int64_t>(0, size * (size - unit) / 2);
  }

  std::int64_t unit = 1;
};

}  // namespace collinf::detail
