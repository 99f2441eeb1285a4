#pragma once

#include <algorithm>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

#include "collinf/detail/support/checks.hpp"
#include "collinf/names.hpp"
#include "collinf/options.hpp"

// What the tool, R and Python do alike to the options that a user gives.

namespace collinf::detail {

/// `Options::max_component` for a text such as "10%".
inline double cap_from_percentage(std::string_view argument, std::string_view text) {
  const std::size_t sign = text.find('%');
  std::istringstream number(std::string(text.substr(0, sign)));
  number.imbue(std::locale::classic());
  double percent = 0;
  const bool is_read = sign != std::string_view::npos && sign == text.find_last_not_of(' ') &&
                       number >> percent && (number >> std::ws).eof();
  if (!is_read || !(percent > 0 && percent <= 100)) {
    refuse(argument, "a number, or a percentage above 0% and at most 100%",
           std::string("'").append(text).append("'"));
  }
  // As a share, 1 would mean one vertex.
  return percent == 100 ? static_cast<double>(max_vertices) : percent / 100;
}

/// Sets an option that takes a word, or the cap as a percentage.
template <class AnyOptions>
void set_from_text(AnyOptions& options, std::string_view option, std::string_view text) {
  if constexpr (std::is_same_v<AnyOptions, Options>) {
    if (option == "max_component") options.max_component = cap_from_percentage(option, text);
  }
  for_each_option(options, [&]<class Field>(std::string_view name, Field& field) {
    if constexpr (std::is_enum_v<Field>) {
      if (name == option) field = from_name<Field>(text);
    }
  });
}

template <class Field>
struct NumberIn {
  using Type = Field;
};

template <class Number>
struct NumberIn<std::optional<Number>> {
  using Type = Number;
};

/// A host's options by name. `given.text(name)` and `given.number(name, Number{})` are empty where
/// the value is of another kind, or missing.
template <class AnyOptions = Options, class Given>
AnyOptions options_from(const Given& given) {
  AnyOptions options;
  for_each_option(options, [&]<class Field>(const char* name, Field& field) {
    if (const std::optional<std::string> text = given.text(name)) {
      set_from_text(options, name, *text);
    } else if constexpr (!std::is_enum_v<Field>) {
      if (const auto number = given.number(name, typename NumberIn<Field>::Type{})) field = *number;
    }
  });
  return options;
}

/// The user's wait began before the graph was read, so those seconds count against a time limit.
template <class AnyOptions>
void count_reading_time(AnyOptions& options, double seconds) {
  constexpr double instant = 1e-6;
  if (options.time_limit && *options.time_limit > 0) {
    options.time_limit = std::max(*options.time_limit - seconds, instant);
  }
}

}  // namespace collinf::detail
