#pragma once

#include "collinf/options.hpp"

namespace collinf::detail {

/// Throws `std::invalid_argument` for an option out of range, or one that its method cannot honour.
COLLINF_DECL void check_options(const Options& options);

/// Whether the seed matters to a method.
COLLINF_DECL bool draws_numbers(Method method);

}  // namespace collinf::detail

#if COLLINF_DEFINITIONS
#include "collinf/detail/methods/check_options.ipp"
#endif
