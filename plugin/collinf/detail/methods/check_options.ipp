#pragma once

#include <cmath>
#include <string>

#include "collinf/detail/methods/check_options.hpp"
#include "collinf/detail/methods/table.hpp"
#include "collinf/detail/support/checks.hpp"
#include "collinf/names.hpp"

namespace collinf::detail {

inline constexpr double max_effort = 1e6;
inline constexpr double max_time_limit = 1e8;

/// Options that only some methods can honour.
inline void check_method_fits(const Options& options) {
  const std::string method(name_of(options.method));
  const bool is_best = options.method == Method::best;
  if (options.stop == Stop::lambda && method_entry(options.method).lambda_stop == nullptr) {
    refuse("stop", "size for method " + method, "lambda");
  }
  if (options.objective != Objective::size && !is_best) {
    refuse("method", "best for objective " + std::string(name_of(options.objective)), method);
  }
  if (options.time_limit && !is_best) refuse("method", "best for time_limit", method);
  if ((options.objective == Objective::pairs || options.objective == Objective::outbreak) &&
      !options.count && !options.budget) {
    throw std::invalid_argument("objective " + std::string(name_of(options.objective)) +
                                " needs count or budget: how much may be removed");
  }
}

COLLINF_DECL void check_options(const Options& options) {
  entry_of(options.method);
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
  if (options.time_limit && !(*options.time_limit > 0 && *options.time_limit <= max_time_limit)) {
    refuse("time_limit", "above 0 and at most 100000000 seconds", *options.time_limit);
  }
  check_method_fits(options);
}

COLLINF_DECL bool draws_numbers(Method method) { return method_entry(method).draws_numbers; }

}  // namespace collinf::detail
