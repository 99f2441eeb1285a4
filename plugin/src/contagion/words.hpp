#pragma once

#include <string>

#include "collinf/contagion.hpp"
#include "src/support/figures.hpp"

// The sentences that results carry. They are written here once, and every host prints them.

namespace collinf::detail {

/// A model, in a sentence.
inline std::string describe(const ContagionOptions& options) {
  const auto called = [](const auto& figures, const char* otherwise) {
    return figures.name.empty() ? otherwise : figures.name;
  };
  const std::string exposure =
      called(options.exposure, options.exposure.follow_rule ? "rows" : "exposure");
  std::string text = options.mode == Mode::out  ? "an arc transmits forwards"
                     : options.mode == Mode::in ? "an arc transmits backwards"
                                                : "an edge transmits both ways";
  if (options.transmission.follow_rule) {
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
