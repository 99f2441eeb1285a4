#pragma once

#include <cmath>
#include <string>

#include "collinf/detail/methods/check_options.hpp"
#include "collinf/detail/methods/table.hpp"
#include "collinf/detail/stages/check_limits.hpp"
#include "collinf/detail/support/checks.hpp"
#include "collinf/names.hpp"

namespace collinf::detail {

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
  if (options.max_component && !(*options.max_component > 0)) {
    refuse("max_component", "a share above 0 and below 1, or a count of 1 or more",
           *options.max_component);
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
  check_limits(options);
  check_method_fits(options);
}

COLLINF_DECL bool draws_numbers(Method method) { return method_entry(method).draws_numbers; }

}  // namespace collinf::detail
