#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "collinf/adjacency.hpp"

namespace collinf::detail {

/// The *cap*, the largest component allowed: `Options::max_component` as a count.
inline Vertex resolve_cap(std::optional<double> max_component, Vertex vertex_count) {
  const auto count = static_cast<double>(vertex_count);
  double cap = vertex_count < 1000 ? std::min(std::sqrt(count), 10.0) : count / 100;
  if (max_component) {
    // The factor keeps a share like 0.29 of 100, which is 28.999... in binary, from losing one.
    cap = *max_component < 1 ? *max_component * count * (1 + 1e-15) : *max_component;
  }
  return static_cast<Vertex>(std::clamp(cap, 1.0, static_cast<double>(max_vertices)));
}

}  // namespace collinf::detail
