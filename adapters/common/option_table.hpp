#pragma once

#include <concepts>

#include "collinf/options.hpp"

// The options that are a number or a word. The tool declares its flags from these rows, and R and
// Python check and pass their arguments by them. Each function calls `visit(name, field, help)`.

namespace collinf::common {

/// For `ChoiceOptions`, and the fields that `Options` shares with it.
template <class AnyOptions, class Visit>
void for_each_limit(AnyOptions& options, const Visit& visit) {
  visit("count", options.count, "Choose exactly this many vertices");
  visit("budget", options.budget, "Or spend at most this, in units of cost");
  visit("effort", options.effort, "Scales the work of the search");
  visit("time_limit", options.time_limit,
        "Seconds for the search to take, reading included, in place of an effort");
  visit("seed", options.seed, "Of the random numbers [0]");
}

template <class Visit>
void for_each_option(ChoiceOptions& options, const Visit& visit) {
  for_each_limit(options, visit);
}

template <class Visit>
void for_each_option(Options& options, const Visit& visit) {
  for_each_limit(options, visit);
  visit("max_component", options.max_component,
        "Largest component allowed: 0.01, 1% or 500 [1%; under 1000 vertices, their square root, "
        "at most 10]");
  visit("mode", options.mode,
        "For ci and hda: out follows the arcs, in goes against them, all ignores direction [all]");
  visit("remove", options.remove,
        "vertices, or edges; costs and keep are then the edges' [vertices]");
  visit("objective", options.objective,
        "What best minimises: size, area, or with a count or budget pairs [size]");
  visit("method", options.method, "ci, hda, ci_p, ci_bp, bpd, separator or best");
  visit("radius", options.radius, "Of CI's ball [2, or 1 if the graph is too shallow for 2]");
  visit("stop", options.stop, "size or lambda [size]");
  visit("reinsertion", options.reinsertion, "prune, size, clusters or none");
  visit("schedule", options.schedule, "When ci_p updates its messages: fast or paper [fast]");
  visit("mu", options.mu, "Price of a removal in ci_bp [searched for]");
  visit("beta", options.beta, "Probability that an edge transmits in ci_bp [0.99]");
  visit("gamma", options.gamma, "Probability of being a first case in ci_bp [1/N]");
}

template <class Visit>
void for_each_option(ContagionOptions& options, const Visit& visit) {
  visit("beta", options.beta, "Probability that an edge, or one unit of exposure, transmits");
  visit("rate", options.rate,
        "Or transmissions along an edge in one unit of time, times its exposure");
  visit("infectious", options.infectious, "With a rate or times: how long a case is infectious");
  visit("recovery", options.recovery, "Or the rate at which it recovers; 0 for never");
  visit("latent", options.latent, "How long it takes to become infectious [0]");
  visit("period", options.period, "With times: how often the record repeats, or none");
  visit("horizon", options.horizon,
        "Count only infections within this time of the first; with no time, generations");
  visit("mode", options.mode,
        "out follows the arcs, in goes against them, all goes both ways [as the file says]");
  visit("efficacy", options.efficacy, "Probability that a dose protects [1]");
  visit("remove", options.remove,
        "vertices, or edges, which are then what is chosen or immunized [vertices]");
}

}  // namespace collinf::common
