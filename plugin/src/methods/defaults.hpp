#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "collinf/scores.hpp"
#include "src/methods/check_options.hpp"
#include "src/methods/strategies.hpp"

// What the two questions choose for the options that a user leaves unset.

namespace collinf::detail {

inline Reinsertion default_reinsertion(Question question, Method method, bool has_limit) {
  if (method == Method::hda) return Reinsertion::none;
  const bool is_ranking =
      question == Question::influencers && (method == Method::ci || method == Method::ci_p);
  if (!is_ranking) return Reinsertion::size;
  return has_limit ? Reinsertion::none : Reinsertion::prune;
}

/// Sets the work of `best` so that it takes about three seconds at most, or ten times as long as
/// `ci`. The times are those that `bench defaults` measures on two cores; going by the graph's size
/// and not by the clock keeps the answer the same on every machine.
inline void fit_work_to(const Graph& graph, Settings& settings) {
  constexpr double seconds = 2.7;
  const double millions =
      (graph.vertex_count() + static_cast<double>(graph.edge_count()) + 1) / 1e6;
  const double separator_seconds = 0.7 * millions;
  settings.room = seconds / separator_seconds;
  // What the searches take at no effort, in runs of `separator`, and what a unit of effort adds, in
  // seconds. A small graph gets more rounds from that unit, so it does not shrink with the size.
  const double root = std::max(millions, std::sqrt(millions));
  const double for_swaps = std::max({2.0, 14 * millions, 9e-5 * graph.vertex_count()});
  const auto [fixed_runs, seconds_an_effort] =
      settings.budget || settings.count > few_picks ? std::pair(45.0, 100 * root)
      : settings.count                              ? std::pair(10.0, for_swaps)
      : settings.objective == Objective::area       ? std::pair(9.0, 45 * root)
                                                    : std::pair(4.5, 28 * root);
  const double left = std::max(seconds - fixed_runs * separator_seconds, seconds / 7);
  settings.effort = std::min(1.0, left / seconds_an_effort);
}

/// For checked options. With a mode, the graph has only the lists of the arcs out.
inline Settings settings_for(Question question, const Graph& graph, const Options& options) {
  const Settings usual;
  const Method method = method_for(question, options);
  const bool has_radius = heeds_radius(method, options);
  Settings settings{.method = method,
                    .radius = options.radius ? *options.radius
                              : has_radius   ? fitting_radius(graph)
                                             : usual.radius,
                    .max_component = options.max_component,
                    .count = options.count,
                    .stop = options.stop.value_or(usual.stop),
                    .reinsertion = options.reinsertion.value_or(
                        default_reinsertion(question, method, options.count || options.budget)),
                    .seed = options.seed,
                    .effort = options.effort.value_or(usual.effort),
                    .objective = options.objective.value_or(usual.objective),
                    .schedule = options.schedule.value_or(usual.schedule),
                    .mu = options.mu,
                    .beta = options.beta.value_or(usual.beta),
                    .gamma = options.gamma,
                    .budget = options.budget,
                    .time_limit = options.time_limit};
  const bool is_work_given = options.method || options.effort || options.time_limit;
  if (question == Question::dismantling && method == Method::best && !is_work_given) {
    fit_work_to(graph, settings);
  }
  return settings;
}

}  // namespace collinf::detail
