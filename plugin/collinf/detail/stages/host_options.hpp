#pragma once

#include <algorithm>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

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

template <class Field>
struct ValueIn {
  using Type = Field;
};

template <class Value>
struct ValueIn<std::optional<Value>> {
  using Type = Value;
};

/// Sets an option that takes a word, or the cap as a percentage.
template <class AnyOptions>
void set_from_text(AnyOptions& options, std::string_view option, std::string_view text) {
  if constexpr (std::is_same_v<AnyOptions, Options>) {
    if (option == "max_component") options.max_component = cap_from_percentage(option, text);
  }
  if (option == "objective" && text == "outbreak") {
    throw std::invalid_argument(
        "there is no objective outbreak; for the fewest cases, use ci_vaccinate or collinf "
        "vaccinate, or give ci_compare a model and no objective");
  }
  for_each_option(options, [&]<class Field>(std::string_view name, Field& field) {
    using Value = typename ValueIn<Field>::Type;
    if constexpr (std::is_enum_v<Value>) {
      if (name == option) field = from_name<Value>(text);
    }
  });
}

/// A host's options by name. `given.text(name)` and `given.number(name, Number{})` are empty where
/// the value is of another kind, or missing.
template <class AnyOptions = Options, class Given>
AnyOptions options_from(const Given& given) {
  AnyOptions options;
  for_each_option(options, [&]<class Field>(const char* name, Field& field) {
    using Value = typename ValueIn<Field>::Type;
    if (const std::optional<std::string> text = given.text(name)) {
      set_from_text(options, name, *text);
    } else if constexpr (!std::is_enum_v<Value>) {
      if (const auto number = given.number(name, Value{})) field = *number;
    }
  });
  return options;
}

/// What to give in place of an argument that a call does not take, if it is a word that other
/// programs use, or the start of one of the `known`. Otherwise empty.
inline std::string advice_on_argument(std::string_view name,
                                      const std::vector<std::string>& known) {
  const auto takes = [&](const char* word) {
    return std::count(known.begin(), known.end(), word) > 0;
  };
  if (name == "gamma") {
    return "a model has no recovery rate. With igraph's rates beta and gamma, give beta / (beta + "
           "gamma) as beta. The probability of being a first case is prevalence";
  }
  if (name == "n" || name == "k" || name == "top") {
    return takes("count")  ? "for the number of vertices, give count"
           : takes("runs") ? "for the number of outbreaks, give runs"
                           : "for the first few influencers, give count to ci_influencers or "
                             "collinf influencers";
  }
  if (name == "weight" || name == "weights") {
    return takes("exposure")
               ? "give the edges' weights as exposure or transmission, and the vertices' as values"
               : "the edges' weights count only in a model of contagion, as exposure or "
                 "transmission; the vertices' are costs";
  }
  const auto whole = std::find_if(known.begin(), known.end(),
                                  [&](const std::string& word) { return word.starts_with(name); });
  return whole == known.end() ? "" : "write " + *whole + " in full";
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
