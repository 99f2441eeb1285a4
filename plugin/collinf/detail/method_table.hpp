#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "collinf/detail/lambda_stop.hpp"
#include "collinf/detail/methods/ci.hpp"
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
};

}  // namespace collinf::detail
