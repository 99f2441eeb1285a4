#pragma once

#include <stdexcept>

#include "collinf/detail/checks.hpp"

namespace collinf::detail {

/// The limits on what is chosen and on the work, which `Options` and `ChoiceOptions` share.
template <class AnyOptions>
void check_limits(const AnyOptions& options) {
  constexpr double max_effort = 1e6;
  constexpr double max_time_limit = 1e8;
  check_not_negative("count", options.count.value_or(0));
  check_not_negative("threads", options.threads);
  if (options.budget && !(*options.budget >= 0)) refuse("budget", "0 or more", *options.budget);
  if (options.budget && options.count) {
    throw std::invalid_argument("give budget or count, not both");
  }
  if (options.effort && !(*options.effort > 0 && *options.effort <= max_effort)) {
    refuse("effort", "above 0 and at most 1000000", *options.effort);
  }
  if (options.effort && options.time_limit) {
    throw std::invalid_argument("give effort or time_limit, not both");
  }
  if (options.time_limit && !(*options.time_limit > 0 && *options.time_limit <= max_time_limit)) {
    refuse("time_limit", "above 0 and at most 100000000 seconds", *options.time_limit);
  }
}

}  // namespace collinf::detail
