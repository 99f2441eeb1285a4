#pragma once

#include <string>

#include "collinf/contagion.hpp"
#include "src/support/figures.hpp"

// The sentences that results carry. They are written here once, and every host prints them.

namespace collinf::detail {

inline std::string length_of_time(const ContagionOptions& options, double time) {
  return rounded(time, 6) + (!options.time.are_dates ? "" : time == 1 ? " day" : " days");
}

inline std::string describe_illness(const ContagionOptions& options) {
  std::string text = "a case ";
  if (options.latent > 0)
    text += "is latent for " + length_of_time(options, options.latent.value_or(0)) + ", and then ";
  if (options.infectious)
    return text + "is infectious for " + length_of_time(options, *options.infectious);
  if (options.recovery == 0) return text + "never recovers";
  return text + "recovers at rate " + spelled(options.recovery.value_or(0)) +
         (options.time.are_dates ? " a day" : "");
}

/// What a model says of time, to end its sentence. `span` is its record's length.
inline std::string describe_time(const ContagionOptions& options, double span) {
  const auto length = [&](double time) { return length_of_time(options, time); };
  std::string text;
  if (options.time.values) {
    text +=
        "; the record has " + so_many(options.time.values->size(), "contact") + " over " +
        (options.time.are_dates ? "" : "a time of ") + length(span) +
        (options.period == no_period ? ", and happens once"
                                     : ", and repeats every " + length(options.period.value_or(0)));
  } else if (options.has_unused_times) {
    text += options.rate
                ? "; the table's times are not used"
                : "; the table's times are not used, so the whole record counts as one illness";
  }
  if (options.infectious || options.recovery) text += "; " + describe_illness(options);
  if (!options.horizon) return text;
  return text + "; only infections within " + length(*options.horizon) +
         (options.rate || options.time.values ? ""
          : options.horizon == 1              ? " generation"
                                              : " generations") +
         " of the first count";
}

/// A model, in a sentence.
inline std::string describe(const ContagionOptions& options, double span) {
  const auto called = [](const auto& figures, const char* otherwise) {
    return figures.name.empty() ? otherwise : figures.name;
  };
  const std::string exposure =
      called(options.exposure, options.exposure.follow_rule ? "rows" : "exposure");
  const bool is_directed = options.mode.value_or(Mode::all) != Mode::all;
  std::string text = options.time.values ? "a contact" : is_directed ? "an arc" : "an edge";
  text += !is_directed                ? " transmits both ways"
          : options.mode == Mode::out ? " transmits forwards"
                                      : " transmits backwards";
  if (options.rate) {
    text += ", at rate " + spelled(*options.rate) +
            (options.exposure.are_given() ? " times its " + exposure : "");
  } else if (options.transmission.follow_rule) {
    text += options.exposure.are_given()
                ? ", with its share of the receiver's " + exposure + " as its probability"
                : ", with probability 1 / (the receiver's number of senders)";
  } else if (!options.beta) {
    text += ", with its own probability (" + called(options.transmission, "transmission") + ")";
  } else if (options.exposure.are_given()) {
    text += ", with probability 1 - (1 - " + spelled(*options.beta) + ")^" + exposure;
  } else {
    text += ", with probability " + spelled(*options.beta);
  }
  text += describe_time(options, span);
  if (options.values.are_given()) text += "; each vertex counts its value";
  if (options.efficacy < 1) {
    text += (options.remove == Remove::edges ? "; a closure holds" : "; a dose protects") +
            std::string(" with probability ") + spelled(options.efficacy);
  }
  return text;
}

/// A model's sentence and a start, in a line each.
inline std::string describe(const std::string& model, const Start& start, Vertex vertex_count) {
  const std::string text = "Model: " + model + ".\nStart: ";
  if (start.sources) return text + so_many(start.sources->size(), "known source") + ".";
  if (!start.prevalence) return text + "one first case, drawn at random.";
  return text + "each vertex is a first case with probability " + rounded(*start.prevalence) +
         ", which makes " + rounded(*start.prevalence * vertex_count) + " on average.";
}

}  // namespace collinf::detail
