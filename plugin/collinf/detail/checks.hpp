#pragma once

#include <cstdint>
#include <locale>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

namespace collinf::detail {

/// A value as text, whatever the program's locale.
template <class Value>
std::string spelled(const Value& value) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  text.imbue(std::locale::classic());
  text << value;
  return text.str();
}

/// Refuses an argument, naming it and what is allowed.
template <class Value>
[[noreturn]] void refuse(std::string_view argument, std::string_view allowed, const Value& value) {
  throw std::invalid_argument(std::string(argument)
                                  .append(" must be ")
                                  .append(allowed)
                                  .append(", not ")
                                  .append(spelled(value)));
}

inline void check_not_negative(std::string_view argument, std::int64_t value) {
  if (value < 0) refuse(argument, "0 or more", value);
}

inline void check_probability(std::string_view argument, double value) {
  if (!(value >= 0 && value <= 1)) refuse(argument, "from 0 to 1", value);
}

inline void check_runs(std::optional<std::int64_t> runs) {
  constexpr std::int64_t most = 100'000'000;
  if (runs && (*runs < 1 || *runs > most)) {
    refuse("runs", "from 1 to " + std::to_string(most), *runs);
  }
}

inline void check_limit(std::string_view what, std::uint64_t count, std::uint64_t limit) {
  if (count > limit) {
    throw std::length_error("graph has too many " + std::string(what) + ": the limit is " +
                            std::to_string(limit));
  }
}

}  // namespace collinf::detail
