#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "collinf/detail/support/checks.hpp"
#include "collinf/graph.hpp"

namespace collinf::detail {

/// The chance that at least one of so many vertices is a first case.
inline double chance_of_any(double prevalence, Vertex count) {
  // The logarithm would round a lone vertex's chance.
  return count <= 1 ? count * prevalence : -std::expm1(count * std::log1p(-prevalence));
}

/// The functions that take a graph call the prevalence `gamma`, and expect one first case by
/// default.
inline double prevalence_from(std::optional<double> gamma, const Graph& graph) {
  check_probability("gamma", gamma.value_or(0));
  return gamma.value_or(1.0 / std::max(graph.vertex_count(), 1U));
}

}  // namespace collinf::detail
