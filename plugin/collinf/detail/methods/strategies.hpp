#pragma once

#include <vector>

#include "collinf/detail/stages/strategy.hpp"
#include "collinf/detail/support/quota.hpp"

// The entry points of the methods. Each is defined in its own `.ipp` file, so that a change to one
// method compiles no other.

namespace collinf::detail {

COLLINF_DECL Selection select_ci(const Problem& problem);
inline constexpr Strategy ci_strategy{select_ci};

COLLINF_DECL Selection select_hda(const Problem& problem);
inline constexpr Strategy hda_strategy{select_hda};

COLLINF_DECL Selection select_ci_p(const Problem& problem);
inline constexpr Strategy ci_p_strategy{select_ci_p};

COLLINF_DECL Selection select_ci_bp(const Problem& problem);
inline constexpr Strategy ci_bp_strategy{select_ci_bp, Strategy::CapUse::steers};

COLLINF_DECL Selection select_bpd(const Problem& problem);
COLLINF_DECL Answer refine_forest(const Problem& problem, Selection feedback_set);
inline constexpr Strategy bpd_strategy{select_bpd, Strategy::CapUse::stops, refine_forest, 0.7};

/// Up to so many picks, swaps do most of the work of `best`. For more, it is the searches for a
/// cap.
inline constexpr int few_picks = 30;

/// What `best` does with a count or budget once it has its starts.
COLLINF_DECL Answer search_allowance(const Problem& problem, const std::vector<Answer>& starts,
                                     const Quota& quota);
COLLINF_DECL Selection select_best(const Problem& problem);
inline constexpr Strategy best_strategy{select_best, Strategy::CapUse::all, nullptr, 1};

COLLINF_DECL Selection select_separator(const Problem& problem);
inline constexpr Strategy separator_strategy{select_separator, Strategy::CapUse::steers};

}  // namespace collinf::detail
