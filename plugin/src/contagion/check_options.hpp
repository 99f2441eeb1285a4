#pragma once

#include <stdexcept>

#include "collinf/contagion_options.hpp"
#include "collinf/names.hpp"
#include "src/stages/check_limits.hpp"

// The checks that need no graph, so that the tool can make them before it reads one. Each throws
// `std::invalid_argument`.

namespace collinf::detail {

inline void check_options(const ContagionOptions& options) {
  if (options.beta && options.transmission.are_given()) {
    throw std::invalid_argument("give beta or transmission, not both");
  }
  if (!options.beta && !options.transmission.are_given()) {
    throw std::invalid_argument(
        "give beta, the probability that an edge transmits, or transmission, which sets one for "
        "each edge");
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
