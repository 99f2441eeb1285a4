#pragma once

#include <array>
#include <charconv>
#include <map>
#include <string>

#include "collinf/detail/checks.hpp"
#include "common/tables/cells.hpp"
#include "common/text_names.hpp"

// What a single word of a file may be: the same as a cell of a table in any host.

namespace collinf::files {

namespace tables = common::tables;

using common::is_ascii;
using tables::after_spaces;
using tables::as_count;
using tables::as_integer;
using tables::as_number;
using tables::as_real;
using tables::is_blank;
using tables::is_break;
using tables::is_digit;
using tables::is_missing_mark;
using tables::is_number;
using tables::is_one_of;
using tables::is_zero;
using tables::lowercase;
using tables::quote;
using tables::spaces;
using tables::trimmed;

/// Whether a line starts with #N/A or its kin, and so is no comment.
inline bool starts_with_error(std::string_view line) {
  return tables::is_error_mark(line.substr(0, line.find_first_of(" \t,;|\r\n")));
}

/// The shortest spelling that reads back as the same number.
template <class Number>
std::string spelled(Number value) {
  std::array<char, 32> room{};
  return {room.data(), std::to_chars(room.data(), room.data() + room.size(), value).ptr};
}

/// What an option's word stands for. Throws `std::invalid_argument`.
template <class Value>
Value to_choice(const std::string& option, const std::string& word,
                const std::map<std::string, Value>& choices) {
  if (const auto found = choices.find(word); found != choices.end()) return found->second;
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "one of " : ", ") + choice.first;
  detail::refuse(option, names, quote(word));
}

}  // namespace collinf::files
