#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "collinf/detail/lambda_stop.hpp"
#include "collinf/detail/methods/best.hpp"
#include "collinf/detail/methods/bpd.hpp"
#include "collinf/detail/methods/ci.hpp"
#include "collinf/detail/methods/ci_bp.hpp"
#include "collinf/detail/methods/ci_p.hpp"
#include "collinf/detail/methods/hda.hpp"
#include "collinf/detail/problem.hpp"

namespace collinf::detail {

struct MethodEntry {
  Method value;
  std::string_view name;
  Selection (*select)(const Problem&);
  /// Null if the method aims at the cap, and so has no use for `Stop::lambda`.
  std::size_t (*lambda_stop)(const Problem&, VertexSpan order);
};

inline constexpr std::array method_table{
    MethodEntry{Method::ci, "ci", select_ci, until_estimate_is_one},
    MethodEntry{Method::hda, "hda", select_hda, until_estimate_is_one},
    MethodEntry{Method::ci_p, "ci_p", select_ci_p, until_eigenvalue_is_one},
    MethodEntry{Method::ci_bp, "ci_bp", select_ci_bp, nullptr},
    MethodEntry{Method::bpd, "bpd", select_bpd, until_eigenvalue_is_one},
    MethodEntry{Method::best, "best", select_best, nullptr},
};

}  // namespace collinf::detail
