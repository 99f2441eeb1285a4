#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "collinf/contagion_options.hpp"
#include "collinf/names.hpp"
#include "src/stages/check_limits.hpp"

// The checks that need no graph, so that the tool can make them before it reads one. Each throws
// `std::invalid_argument`.

namespace collinf::detail {

inline void check_lengths_of_time(const ContagionOptions& options) {
  const auto check = [](const char* option, std::optional<double> value) {
    if (value && !(*value >= 0 && std::isfinite(*value)))
      refuse(option, "finite and 0 or more", *value);
  };
  check("rate", options.rate);
  check("recovery", options.recovery);
  check("latent", options.latent);
  if (options.horizon && !(*options.horizon >= 0)) refuse("horizon", "0 or more", *options.horizon);
  if (options.infectious && !(*options.infectious > 0))
    refuse("infectious", "above 0", *options.infectious);
  if (options.period && !(*options.period > 0))
    refuse("period", "above 0, or none", *options.period);
}

inline void check_time(const ContagionOptions& options) {
  const auto refuse_if = [](bool is_wrong, const char* message) {
    if (is_wrong) throw std::invalid_argument(message);
  };
  const bool has_times = options.time.values.has_value();
  const bool is_in_time = options.rate || has_times;
  refuse_if(options.rate && (options.beta || options.transmission.are_given()),
            "give rate, or else beta or transmission: a rate is for a unit of time, and those are "
            "probabilities. The beta of igraph's sir is a rate");
  refuse_if(options.rate && has_times,
            "with time, each row is one contact, which transmits with a probability; give beta in "
            "place of rate");
  refuse_if(!is_in_time && (options.infectious || options.recovery || options.latent),
            "infectious, recovery and latent need a model in time: give rate in place of beta, or "
            "the time of each contact");
  refuse_if(
      is_in_time && !options.infectious && !options.recovery,
      "an illness needs a length: give infectious, for how long it lasts, or recovery, for the "
      "rate at which it ends");
  refuse_if(options.infectious && options.recovery, "give infectious or recovery, not both");
  refuse_if(has_times && !options.period,
            "time needs a period, since a record is usually shorter than an illness: say how often "
            "it repeats, or give none if it happens once");
  refuse_if(options.period && !has_times,
            "period is that of a record of contacts; give their time");
  refuse_if(has_times && options.transmission.follow_rule,
            "cascade is not defined for contacts in time; give beta, or each one's probability");
  refuse_if(is_in_time && options.remove == Remove::edges,
            "edges can be closed only in a model with no rate and no time");
  check_lengths_of_time(options);
}

inline void check_options(const ContagionOptions& options) {
  check_time(options);
  if (options.beta && options.transmission.are_given()) {
    throw std::invalid_argument("give beta or transmission, not both");
  }
  if (!options.beta && !options.transmission.are_given() && !options.rate) {
    throw std::invalid_argument(
        "give beta, the probability that an edge transmits, or transmission, which sets one for "
        "each edge; or rate, for an epidemic in time");
  }
  if (options.exposure.are_given() && options.transmission.values) {
    throw std::invalid_argument(
        "exposure goes with beta, or with cascade as the transmission, and not with a probability "
        "for each edge");
  }
  check_probability("beta", options.beta.value_or(0));
  check_probability("efficacy", options.efficacy);
  entry_of(options.mode.value_or(Mode::all));
  entry_of(options.remove.value_or(Remove::vertices));
}

inline void check_options(const ChoiceOptions& options) {
  if (!options.count && !options.budget) {
    throw std::invalid_argument("give count or budget: how many may be chosen, or at what cost");
  }
  check_limits(options);
}

}  // namespace collinf::detail
