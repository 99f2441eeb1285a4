#pragma once

#include <cmath>
#include <cstddef>
#include <iomanip>
#include <ios>
#include <locale>
#include <sstream>
#include <string>

#include "collinf/contagion.hpp"

// The sentences that results carry. They are written here once, and every host prints them.

namespace collinf::detail {

/// To so many significant digits, but a large number whole and without an exponent.
inline std::string rounded(double number, int digits = 3) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  text.imbue(std::locale::classic());
  if (std::abs(number) >= std::pow(10, digits - 1) && std::abs(number) < 1e15) {
    text << std::fixed << std::setprecision(0) << number;
  } else {
    text << std::setprecision(digits) << number;
  }
  return text.str();
}

/// An estimate down to the first digit of its standard error, but with three digits or more. If it
/// is exact, six are all that the model's probabilities hold.
inline std::string rounded_to_error(double estimate, double error) {
  int digits = 3;
  while (digits < 6 && error * std::pow(10, digits) < estimate) ++digits;
  return rounded(estimate, digits);
}

inline std::string so_many(std::size_t count, const std::string& noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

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
    text += "; a dose protects with probability " + spelled(options.efficacy);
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
