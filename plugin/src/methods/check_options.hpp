#pragma once

#include "collinf/dismantle.hpp"

namespace collinf::detail {

/// The method that is named, or else the one that the question and the other options imply.
inline Method method_for(Question question, const Options& options) {
  const bool is_for_ci = question == Question::influencers
                             ? !options.objective
                             : options.radius || options.stop || options.reinsertion;
  return options.method.value_or(is_for_ci ? Method::ci : Method::best);
}

inline bool heeds_radius(Method method, const Options& options) {
  return method == Method::ci || method == Method::best ||
         (method == Method::hda && options.stop == Stop::lambda);
}

/// Calls `visit(name, field, is_heeded, users)` for each option that only some methods heed.
/// `users` says which, for a message. The objective `size` and the mode `all` go with every method.
template <class AnyOptions, class Visit>
void for_each_method_option(Method method, AnyOptions& options, const Visit& visit) {
  const bool is_best = method == Method::best;
  const bool is_for_size =
      !options.count && !options.budget && options.objective != Objective::area;
  visit("radius", options.radius, heeds_radius(method, options),
        "the methods ci and best, and for stop lambda with hda");
  visit("objective", options.objective, is_best || options.objective == Objective::size,
        "the method best");
  visit("mode", options.mode,
        method == Method::ci || method == Method::hda || options.mode == Mode::all,
        "the methods ci and hda");
  visit("effort", options.effort, is_best, "the method best");
  visit("time_limit", options.time_limit, is_best, "the method best");
  visit("schedule", options.schedule, method == Method::ci_p, "the method ci_p");
  visit("mu", options.mu, method == Method::ci_bp, "the method ci_bp");
  visit("beta", options.beta, method == Method::ci_bp,
        "the method ci_bp; for whom to vaccinate, use ci_vaccinate or collinf vaccinate");
  visit("gamma", options.gamma, method == Method::ci_bp,
        "the method ci_bp, where it is the probability of being a first case, which a model calls "
        "prevalence, and not a recovery rate as in igraph's sir");
  visit("reinsertion", options.reinsertion,
        !is_best || options.reinsertion == Reinsertion::size ||
            (options.reinsertion == Reinsertion::clusters && is_for_size),
        "the other methods, since best chooses its own order");
}

/// Throws `std::invalid_argument` for an option out of range, or one that the call would ignore.
void check_options(Question question, const Options& options);

/// Whether the seed matters to a method.
bool draws_numbers(Method method);
/// Whether a method's order is made by a score.
bool has_scores(Method method);

}  // namespace collinf::detail
