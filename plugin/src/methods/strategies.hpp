#pragma once

#include <vector>

#include "src/stages/strategy.hpp"
#include "src/support/quota.hpp"

// The entry points of the methods. Each is defined in its own source file, so that a change to one
// method compiles no other.

namespace collinf::detail {

Selection select_ci(const Problem& problem);
inline constexpr Strategy ci_strategy{select_ci};

Selection select_hda(const Problem& problem);
inline constexpr Strategy hda_strategy{select_hda};

Selection select_ci_p(const Problem& problem);
inline constexpr Strategy ci_p_strategy{select_ci_p};

Selection select_ci_bp(const Problem& problem);
inline constexpr Strategy ci_bp_strategy{select_ci_bp, Strategy::CapUse::steers};

Selection select_bpd(const Problem& problem);
Removals refine_forest(const Problem& problem, Selection feedback_set);
inline constexpr Strategy bpd_strategy{select_bpd, Strategy::CapUse::stops, refine_forest, 0.7};

/// Up to so many picks, swaps do most of the work of `best`. For more, it is the searches for a
/// cap.
inline constexpr int few_picks = 30;

/// What `best` does with a count or budget once it has its starts.
Removals search_budget(const Problem& problem, const std::vector<Removals>& starts,
                       const Quota& quota);
/// Only its trials of separators. It returns what it has if an attempt's time runs out.
VertexList separate_within_budget(const Problem& problem);
/// A set in no order, by `best` or `separator`, for a `CostTable` that has sizes.
Selection best_with_sizes(const Problem& problem);
Selection select_best(const Problem& problem);
inline constexpr Strategy best_strategy{select_best, Strategy::CapUse::all, nullptr, 1};

Selection select_separator(const Problem& problem);
inline constexpr Strategy separator_strategy{select_separator, Strategy::CapUse::steers};

}  // namespace collinf::detail
