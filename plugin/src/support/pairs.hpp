#pragma once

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

}  // namespace collinf::detail
