#pragma once

#include <cmath>
#include <string>

#include "collinf/detail/support/checks.hpp"
#include "collinf/names.hpp"

namespace collinf::detail {

inline constexpr double max_effort = 1e6;

inline void check_options(const Options& options) {
  const auto& method = entry_of(options.method);
  entry_of(options.stop);
  entry_of(options.reinsertion);
  entry_of(options.objective);
  entry_of(options.schedule);
  check_not_negative("radius", options.radius);
  check_not_negative("count", options.count.value_or(0));
  check_not_negative("threads", options.threads);
  if (options.max_component && !(*options.max_component > 0)) {
    refuse("max_component", "a share above 0 and below 1, or a count of 1 or more",
           *options.max_component);
  }
  if (options.budget && !(*options.budget >= 0)) refuse("budget", "0 or more", *options.budget);
  if (options.budget && options.count)
    throw std::invalid_argument("give budget or count, not both");
  if (!(options.effort > 0 && options.effort <= max_effort)) {
    refuse("effort", "above 0 and at most 1000000", options.effort);
  }
  if (options.mu && !(*options.mu > 0 && std::isfinite(*options.mu))) {
    refuse("mu", "a finite number above 0", *options.mu);
  }
  if (!(options.beta > 0 && options.beta <= 1)) {
    refuse("beta", "above 0 and at most 1", options.beta);
  }
  if (options.gamma && !(*options.gamma > 0 && *options.gamma < 1)) {
    refuse("gamma", "above 0 and below 1", *options.gamma);
  }
  if (options.stop == Stop::lambda &&
      (options.method == Method::ci_bp || options.method == Method::best)) {
    refuse("stop", "size for method " + std::string(method.name), "lambda");
  }
  if (options.objective == Objective::area && options.method != Method::best) {
    refuse("method", "best for objective area", method.name);
  }
}

inline Control control_of(const Options& options) {
  return {options.threads, options.progress, options.cancelled};
}

}  // namespace collinf::detail
