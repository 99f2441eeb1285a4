#pragma once

#include <cmath>
#include <cstddef>
#include <iomanip>
#include <ios>
#include <locale>
#include <sstream>
#include <string>

// Numbers as sentences have them.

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

inline std::string with_decimals(double number, int decimals) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  text.imbue(std::locale::classic());
  text << std::fixed << std::setprecision(decimals) << number;
  return text.str();
}

inline std::string percentage(double share) { return with_decimals(100 * share, 1) + "%"; }

}  // namespace collinf::detail
