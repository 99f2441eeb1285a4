#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "collinf/dismantle.hpp"
#include "common/option_table.hpp"

// What the tool, R and Python do alike to the options that a user gives.

namespace collinf::common {

using detail::Question;

/// `Options::max_component` for a text such as "10%".
double cap_from_percentage(std::string_view argument, std::string_view text);

/// For a period that is no number.
double period_from_word(std::string_view text);

template <class Field>
struct ValueIn {
  using Type = Field;
};

template <class Value>
struct ValueIn<std::optional<Value>> {
  using Type = Value;
};

/// Each option's name, and whether it takes a "word", a "whole" number or any "number".
template <class AnyOptions>
std::vector<std::pair<std::string, std::string>> option_kinds() {
  std::vector<std::pair<std::string, std::string>> kinds;
  AnyOptions options;
  for_each_option(options, [&]<class Field>(const char* name, Field&, const char* /*help*/) {
    using Value = typename ValueIn<Field>::Type;
    kinds.emplace_back(name, std::is_enum_v<Value>       ? "word"
                             : std::is_integral_v<Value> ? "whole"
                                                         : "number");
  });
  return kinds;
}

/// Sets an option that takes a word, the cap as a percentage, or the period "none".
template <class AnyOptions>
void set_from_text(AnyOptions& options, std::string_view option, std::string_view text) {
  if constexpr (std::is_same_v<AnyOptions, Options>) {
    if (option == "max_component") options.max_component = cap_from_percentage(option, text);
  }
  if constexpr (std::is_same_v<AnyOptions, ContagionOptions>) {
    if (option == "period") options.period = period_from_word(text);
  }
  if (option == "objective" && text == "outbreak") {
    throw std::invalid_argument(
        "there is no objective outbreak; for the fewest cases, use ci_vaccinate or collinf "
        "vaccinate, or give ci_compare a model and no objective");
  }
  for_each_option(options,
                  [&]<class Field>(std::string_view name, Field& field, const char* /*help*/) {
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
  for_each_option(options, [&]<class Field>(const char* name, Field& field, const char* /*help*/) {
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
std::string advice_on_argument(std::string_view name, const std::vector<std::string>& known);

/// The core's checks that need no graph, so that the tool can make them before it reads one. Each
/// throws `std::invalid_argument`.
void check_options(Question question, const Options& options);
void check_options(const ContagionOptions& options);
void check_options(const ChoiceOptions& options);
/// For a model that is made only to choose spreaders.
void check_for_spreaders(const ContagionOptions& options);

/// Whether the seed matters to the method that the call would use.
bool draws_numbers(Question question, const Options& options);

/// Whether a method's order is made by a score.
bool has_scores(Method method);

/// The user's wait began before the graph was read, so those seconds count against a time limit.
template <class AnyOptions>
void count_reading_time(AnyOptions& options, double seconds) {
  constexpr double instant = 1e-6;
  if (options.time_limit && *options.time_limit > 0) {
    options.time_limit = std::max(*options.time_limit - seconds, instant);
  }
}

}  // namespace collinf::common
