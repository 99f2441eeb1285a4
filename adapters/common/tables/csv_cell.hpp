#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "common/tables/cells.hpp"

// Keeping a name intact, and inert, in a CSV file of the tool or the page.

namespace collinf::common::tables {

/// Such as "Sept" or "March".
inline bool is_month(std::string_view word) {
  constexpr std::array<std::string_view, 12> months{
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  return word.size() >= 3 && std::any_of(months.begin(), months.end(), [&](std::string_view month) {
           return month.starts_with(word);
         });
}

/// Whether a name in lower case has digits, and no other words than a number, a date or a time may
/// have: "007", "1e5", "1-2", "50%", "sept2", "3 pm".
inline bool looks_like_a_figure(std::string_view name) {
  // Any letter but those of English is taken for a word, unless it is the sign of a currency.
  const auto is_letter = [](char byte) {
    return (byte >= 'a' && byte <= 'z') || static_cast<unsigned char>(byte) >= 0x80U;
  };
  for (std::size_t start = 0, end = 0; start < name.size(); start = end + 1) {
    for (end = start; end < name.size() && is_letter(name[end]);) ++end;
    const std::string_view word = name.substr(start, end - start);
    const bool joins = start > 0 && end < name.size() && is_one_of(word, {"e", "t"});
    const bool ends_time = start > 0 && (is_one_of(word, {"am", "pm", "z"}) ||
                                         (name[start - 1] == ' ' && is_one_of(word, {"a", "p"})));
    const bool is_currency = is_one_of(word, {"\xE2\x82\xAC", "\xC2\xA3", "\xC2\xA5"});
    if (!word.empty() && !joins && !ends_time && !is_currency && !is_month(word)) return false;
  }
  return std::any_of(name.begin(), name.end(), is_digit);
}

/// Whether a spreadsheet would run a name as a formula, or show or save it as something else.
/// Apostrophes are looked through, so that guarding can be undone without doubt.
inline bool needs_guard(std::string_view name) {
  // A longer integer is shown, and then saved, as 1.23457E+11.
  constexpr std::size_t most_digits = 11;
  name.remove_prefix(std::min(name.find_first_not_of('\''), name.size()));
  if (name.empty() || name == "0") return false;
  const std::string_view digits = name.substr(name.front() == '-' ? 1 : 0);
  if (!digits.empty() && std::all_of(digits.begin(), digits.end(), is_digit))
    return digits.front() == '0' || digits.size() > most_digits;
  const std::string lower = lowercase(name);
  return std::string_view("=+-@\t\r\n").find(name.front()) != std::string_view::npos ||
         is_one_of(lower, {"true", "false"}) || is_error_mark(name) || looks_like_a_figure(lower);
}

/// Quoted where need be, and behind an apostrophe if a spreadsheet would change it.
inline std::string escape_csv(std::string_view name) {
  const bool is_guarded = needs_guard(name);
  if (!is_guarded && name.find_first_of(",;\"\t\r\n") == std::string_view::npos)
    return std::string(name);
  std::string result = is_guarded ? "\"'" : "\"";
  for (const char byte : name) result.append(byte == '"' ? 2 : 1, byte);
  return result + '"';
}

/// Takes that apostrophe off again.
inline std::string unguarded(std::string_view field) {
  if (field.starts_with('\'') && needs_guard(field)) field.remove_prefix(1);
  return std::string(field);
}

}  // namespace collinf::common::tables
