#pragma once

#include <cmath>
#include <stdexcept>

#include "collinf/contagion.hpp"
#include "src/support/check_vertices.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// The chance that at least one of so many vertices is a first case.
inline double chance_of_any(double prevalence, Vertex count) {
  // The logarithm would round a lone vertex's chance.
  return count <= 1 ? count * prevalence : -std::expm1(count * std::log1p(-prevalence));
}

inline VertexSpan sources_in(const Start& start) {
  return start.sources ? VertexSpan(*start.sources) : VertexSpan();
}

inline void check_start(const Start& start, Vertex vertex_count) {
  if (start.sources && start.prevalence) {
    throw std::invalid_argument("give sources or prevalence, not both");
  }
  check_probability("prevalence", start.prevalence.value_or(0));
  check_distinct("sources", sources_in(start), vertex_count);
}

inline void check_immunized(const Start& start, const VertexSet& immunized) {
  for (const Vertex source : sources_in(start)) {
    if (!immunized.contains(source)) continue;
    throw VertexError("a source is ill already and cannot be immunized, but vertex ", source,
                      " is in both sources and immunized");
  }
}

}  // namespace collinf::detail
