#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "collinf/detail/methods/best/best.hpp"
#include "collinf/detail/methods/bpd.hpp"
#include "collinf/detail/methods/ci/ci.hpp"
#include "collinf/detail/methods/ci_bp/ci_bp.hpp"
#include "collinf/detail/methods/ci_p/ci_p.hpp"
#include "collinf/detail/methods/hda.hpp"
#include "collinf/detail/stages/lambda_stop.hpp"
#include "collinf/detail/stages/problem.hpp"

namespace collinf::detail {

struct MethodEntry {
  Method value;
  std::string_view name;
  Strategy strategy;
  /// Null if the method aims at the cap, and so has no use for `Stop::lambda`.
  std::size_t (*lambda_stop)(const Problem&, VertexSpan order);
};

inline constexpr std::array method_table{
    MethodEntry{Method::ci, "ci", ci_strategy, until_estimate_is_one},
    MethodEntry{Method::hda, "hda", hda_strategy, until_estimate_is_one},
    MethodEntry{Method::ci_p, "ci_p", ci_p_strategy, until_eigenvalue_is_one},
    MethodEntry{Method::ci_bp, "ci_bp", ci_bp_strategy, nullptr},
    MethodEntry{Method::bpd, "bpd", bpd_strategy, until_eigenvalue_is_one},
    MethodEntry{Method::best, "best", best_strategy, nullptr},
};

}  // namespace collinf::detail
