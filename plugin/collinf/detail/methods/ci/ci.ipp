#pragma once

#include "collinf/detail/methods/ci/selector.hpp"
#include "collinf/detail/methods/strategies.hpp"

namespace collinf::detail {

COLLINF_DECL Selection select_ci(const Problem& problem) { return CiSelector(problem).run(); }

}  // namespace collinf::detail
