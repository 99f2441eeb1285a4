#pragma once

#include <array>
#include <cstddef>

#include "collinf/names.hpp"
#include "src/methods/strategies.hpp"
#include "src/stages/lambda_stop.hpp"
#include "src/stages/problem.hpp"

namespace collinf::detail {

/// All that the checks and the hosts know of a method.
struct MethodEntry {
  Strategy strategy;
  /// Null if the method aims at the cap, and so has no use for `Stop::lambda`.
  std::size_t (*lambda_stop)(const Problem&, VertexSpan order) = nullptr;
  bool draws_numbers = false;  ///< Whether the seed matters.
  bool has_scores = false;     ///< Whether it takes the vertex of highest score, again and again.
};

/// In the order of `Method`.
inline constexpr std::array method_table{
    MethodEntry{.strategy = ci_strategy, .lambda_stop = until_estimate_is_one, .has_scores = true},
    MethodEntry{.strategy = hda_strategy, .lambda_stop = until_estimate_is_one, .has_scores = true},
    MethodEntry{
        .strategy = ci_p_strategy, .lambda_stop = until_eigenvalue_is_one, .has_scores = true},
    MethodEntry{.strategy = ci_bp_strategy, .draws_numbers = true},
    MethodEntry{.strategy = bpd_strategy, .lambda_stop = until_eigenvalue_is_one},
    MethodEntry{.strategy = best_strategy, .draws_numbers = true},
    MethodEntry{.strategy = separator_strategy, .draws_numbers = true},
};
static_assert(method_table.size() == Choices<Method>::table.size());

inline const MethodEntry& method_entry(Method method) {
  return method_table.at(static_cast<std::size_t>(method));
}

}  // namespace collinf::detail
