#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <array>
#include <string>
#include <string_view>

#include "collinf/contagion_options.hpp"
#include "collinf/detail/checks.hpp"
#include "collinf/options.hpp"

namespace collinf {

namespace detail {

template <class Choice>
struct Named {
  Choice value;
  std::string_view name;
};

/// The option that an enumeration belongs to, and the names of its values.
template <class Choice>
struct Choices;

template <>
struct Choices<Method> {
  static constexpr std::string_view option = "method";
  static constexpr std::array<Named<Method>, 7> table{{{Method::ci, "ci"},
                                                       {Method::hda, "hda"},
                                                       {Method::ci_p, "ci_p"},
                                                       {Method::ci_bp, "ci_bp"},
                                                       {Method::bpd, "bpd"},
                                                       {Method::best, "best"},
                                                       {Method::separator, "separator"}}};
};

template <>
struct Choices<Stop> {
  static constexpr std::string_view option = "stop";
  static constexpr std::array<Named<Stop>, 2> table{
      {{Stop::size, "size"}, {Stop::lambda, "lambda"}}};
};

template <>
struct Choices<Reinsertion> {
  static constexpr std::string_view option = "reinsertion";
  static constexpr std::array<Named<Reinsertion>, 4> table{{{Reinsertion::size, "size"},
                                                            {Reinsertion::clusters, "clusters"},
                                                            {Reinsertion::none, "none"},
                                                            {Reinsertion::prune, "prune"}}};
};

template <>
struct Choices<Objective> {
  static constexpr std::string_view option = "objective";
  static constexpr std::array<Named<Objective>, 3> table{
      {{Objective::size, "size"}, {Objective::area, "area"}, {Objective::pairs, "pairs"}}};
};

template <>
struct Choices<Schedule> {
  static constexpr std::string_view option = "schedule";
  static constexpr std::array<Named<Schedule>, 2> table{
      {{Schedule::fast, "fast"}, {Schedule::paper, "paper"}}};
};

template <>
struct Choices<Mode> {
  static constexpr std::string_view option = "mode";
  static constexpr std::array<Named<Mode>, 3> table{
      {{Mode::out, "out"}, {Mode::in, "in"}, {Mode::all, "all"}}};
};

template <>
struct Choices<Remove> {
  static constexpr std::string_view option = "remove";
  static constexpr std::array<Named<Remove>, 2> table{
      {{Remove::vertices, "vertices"}, {Remove::edges, "edges"}}};
};

template <class Choice>
std::string list_choices() {
  std::string list;
  for (const auto& entry : Choices<Choice>::table) {
    list.append(list.empty() ? "one of " : ", ").append(entry.name);
  }
  return list;
}

template <class Choice>
const auto& entry_of(Choice value) {
  for (const auto& entry : Choices<Choice>::table) {
    if (entry.value == value) return entry;
  }
  refuse(Choices<Choice>::option, list_choices<Choice>(), static_cast<int>(value));
}

}  // namespace detail

/// The name that every host uses for a value of an option, such as a `Method` or a `Mode`.
template <class Choice>
std::string_view name_of(Choice value) {
  return detail::entry_of(value).name;
}

/// The reverse of `name_of`, as in `from_name<Method>("ci_p")`, in any letter case. Throws
/// `std::invalid_argument`.
template <class Choice>
Choice from_name(std::string_view name) {
  std::string plain(name);
  for (char& letter : plain) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    if (letter == '-') letter = '_';
  }
  for (const auto& entry : detail::Choices<Choice>::table) {
    if (entry.name == plain) return entry.value;
  }
  detail::refuse(detail::Choices<Choice>::option, detail::list_choices<Choice>(),
                 std::string("'").append(name).append("'"));
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
