#pragma once

#include <array>

#include "collinf/detail/support/vertex_set.hpp"
#include "collinf/graph.hpp"
#include "collinf/options.hpp"

// The rules of `ci_compare`, in R and in Python.

namespace collinf::detail {

/// Enough for a mean and a band that hardly change with the seed.
inline constexpr int random_orders = 30;
/// So many orders need few runs of the simulation each.
inline constexpr int runs_per_random_order = 100;
/// Beside `best`, the other methods ignore these.
inline constexpr std::array best_only_options{"objective", "time_limit"};

/// A ranking as far as a method goes with these options: to the budget, the count, or else the cap.
/// Like a method, it passes over the vertices that it may not remove or cannot afford.
COLLINF_DECL VertexList followed_part(const Graph& graph, VertexList order, const Options& options);

}  // namespace collinf::detail

#if COLLINF_DEFINITIONS
#include "collinf/detail/stages/comparison.ipp"
#endif
