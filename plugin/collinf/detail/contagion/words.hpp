#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iomanip>
#include <ios>
#include <locale>
#include <sstream>
#include <string>

// The sentences that results carry. They are written here once, and every host prints them.

namespace collinf::detail {

/// With enough decimals for three significant digits.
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

inline std::string so_many(std::size_t count, const std::string& noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace collinf::detail
