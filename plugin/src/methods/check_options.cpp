#include <cmath>
#include <string>

#include "collinf/detail/checks.hpp"
#include "collinf/names.hpp"
#include "src/methods/check_options.hpp"
#include "src/methods/method_list.hpp"
#include "src/stages/check_limits.hpp"

namespace collinf::detail {

namespace {

void check_ranges(const Options& options) {
  const auto check_word = [](const auto& choice) {
    if (choice) entry_of(*choice);
  };
  check_word(options.method);
  check_word(options.stop);
  check_word(options.reinsertion);
  check_word(options.objective);
  check_word(options.schedule);
  check_word(options.remove);
  check_word(options.mode);
  check_not_negative("radius", options.radius.value_or(0));
  if (options.max_component && !(*options.max_component > 0)) {
    refuse("max_component", "a share above 0 and below 1, or a count of 1 or more",
           *options.max_component);
  }
  if (options.mu && !(*options.mu > 0 && std::isfinite(*options.mu))) {
    refuse("mu", "a finite number above 0", *options.mu);
  }
  if (options.beta && !(*options.beta > 0 && *options.beta <= 1)) {
    refuse("beta", "above 0 and at most 1", *options.beta);
  }
  check_limits(options);
}

void check_aim(const Options& options) {
  const bool has_limit = options.count || options.budget;
  if (options.objective == Objective::pairs && !has_limit) {
    throw std::invalid_argument("objective pairs needs count or budget: how much may be removed");
  }
  if (options.objective == Objective::area && has_limit) {
    throw std::invalid_argument(
        "objective area orders all the removals that reach the cap, and takes no count or budget; "
        "take the head of its order, or leave objective out for the best set of that size");
  }
  if (options.stop == Stop::lambda && follows_arcs(options)) {
    throw std::invalid_argument("lambda is defined without direction; leave out stop or mode");
  }
  if (options.stop == Stop::lambda && options.max_component) {
    throw std::invalid_argument("give max_component or stop lambda, not both: each ends the order");
  }
}

void check_for_damage(Method method, const Options& options) {
  const std::string asked = options.sources                   ? "sources"
                            : options.remove == Remove::edges ? "removing edges"
                                                              : "values";
  if (method != Method::best && (method != Method::separator || options.sources)) {
    throw std::invalid_argument(
        "the method " + std::string(name_of(method)) + " is not defined for " + asked +
        "; use ci_dismantle or collinf dismantle, with no method, radius, stop or reinsertion");
  }
  if (options.radius || options.reinsertion)
    throw std::invalid_argument("a search with " + asked +
                                " would ignore radius and reinsertion; leave them out");
  if (options.max_component && (options.count || options.budget))
    throw std::invalid_argument("with " + asked +
                                ", give max_component or a count or budget, not both");
  if (!options.sources) return;
  if (!options.count && !options.budget)
    throw std::invalid_argument(
        "sources need count or budget: how much may be removed to cut them off");
  if (options.objective.value_or(Objective::size) != Objective::size)
    throw std::invalid_argument(
        "with sources the aim is the value that is lost; leave objective out");
  if (options.sources->empty())
    throw std::invalid_argument("sources names no vertex, so nothing has supply to lose");
}

}  // namespace

void check_options(Question question, const Options& options) {
  check_ranges(options);
  const Method method = method_for(question, options);
  if (asks_for_damage(options)) check_for_damage(method, options);
  const std::string name(name_of(method));
  if (options.stop == Stop::lambda && method_entry(method).lambda_stop == nullptr) {
    refuse("stop", "size for method " + name, "lambda");
  }
  for_each_method_option(
      method, options,
      [&](const char* option, const auto& field, bool is_heeded, const char* users) {
        if (!field || is_heeded) return;
        throw std::invalid_argument("the method " + name + " would ignore " + option +
                                    ", which is for " + users);
      });
  // Only now, so that a recovery rate meets the explanation above.
  if (options.gamma && !(*options.gamma > 0 && *options.gamma < 1)) {
    refuse("gamma, the probability of being a first case,", "above 0 and below 1", *options.gamma);
  }
  check_aim(options);
}

bool draws_numbers(Method method) { return method_entry(method).draws_numbers; }

bool has_scores(Method method) { return method_entry(method).has_scores; }

}  // namespace collinf::detail
