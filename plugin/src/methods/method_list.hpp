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
  std::size_t (*lambda_stop)(const Problem&, VertexSpan order);
  bool draws_numbers = false;  ///< Whether the seed matters.
};

/// In the order of `Method`.
inline constexpr std::array method_table{
    MethodEntry{ci_strategy, until_estimate_is_one},
    MethodEntry{hda_strategy, until_estimate_is_one},
    MethodEntry{ci_p_strategy, until_eigenvalue_is_one},
    MethodEntry{ci_bp_strategy, nullptr, true},
    MethodEntry{bpd_strategy, until_eigenvalue_is_one},
    MethodEntry{best_strategy, nullptr, true},
    MethodEntry{separator_strategy, nullptr, true},
};
static_assert(method_table.size() == Choices<Method>::table.size());

inline const MethodEntry& method_entry(Method method) {
  return method_table.at(static_cast<std::size_t>(method));
}

}  // namespace collinf::detail
