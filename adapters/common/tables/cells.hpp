#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What a single cell of a table, or word of a file, may be.

namespace collinf::common::tables {

inline constexpr std::string_view spaces = " \t\r\n";
/// Blanks, the no-break space, and two invisible marks.
inline constexpr std::array<std::string_view, 5> padding{" ", "\t", "\xC2\xA0", "\xE2\x80\x8B",
                                                         "\xEF\xBB\xBF"};

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
inline bool is_break(char byte) { return byte == '\n' || byte == '\r'; }

/// Takes the leading digits off a text.
inline std::string_view take_digits(std::string_view& text) {
  const auto count = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
  const std::string_view digits = text.substr(0, static_cast<std::size_t>(count));
  text.remove_prefix(digits.size());
  return digits;
}

inline bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

/// Without padding at either end.
inline std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char byte) { return byte > ' ' && byte < '\x7F'; };
  for (std::size_t before = 0; !text.empty() && before != text.size();) {
    if (is_plain(text.front()) && is_plain(text.back())) break;
    before = text.size();
    for (const std::string_view pad : padding) {
      if (text.starts_with(pad)) text.remove_prefix(pad.size());
      if (text.ends_with(pad)) text.remove_suffix(pad.size());
    }
  }
  return text;
}

inline std::string_view after_spaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(spaces), text.size()));
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

inline std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& byte : result) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return result;
}

/// An integer of any size in plain digits. "7.0" and "1e+05", as pandas and R write whole numbers,
/// are integers too. Leading zeros are kept: they make another id.
inline std::optional<std::string> as_integer(std::string_view text) {
  const std::string sign = take_one_of(text, "-") ? "-" : "";
  std::string digits(take_digits(text));
  if (digits.empty()) return {};
  if (text.empty()) return sign + digits;
  std::string fraction(take_one_of(text, ".") ? take_digits(text) : "");
  std::size_t exponent = 0;
  // Only with its sign: "1e5" may well be a name.
  const bool has_exponent = text.starts_with("e+") || text.starts_with("E+");
  if (has_exponent) {
    const bool is_excel = text.front() == 'E';
    text.remove_prefix(2);
    const std::string_view power = take_digits(text);
    if (power.empty() || power.size() > 2) return {};
    std::from_chars(power.data(), power.data() + power.size(), exponent);
    // From twelve digits Excel rounds, as in 1.23457E+15, and distinct ids would merge.
    if (is_excel && exponent > std::max<std::size_t>(fraction.size(), 10)) return {};
  }
  if (!text.empty() || (fraction.empty() && !has_exponent) ||
      fraction.find_first_not_of('0', exponent) != std::string::npos) {
    return {};
  }
  fraction.resize(exponent, '0');
  digits += fraction;
  return sign + digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

/// An integer from 0 up. One too large for 64 bits gives the largest that fits.
inline std::optional<std::uint64_t> as_count(std::string_view text) {
  const std::optional<std::string> digits = as_integer(text);
  if (!digits || digits->front() == '-') return {};
  std::uint64_t count = std::numeric_limits<std::uint64_t>::max();
  std::from_chars(digits->data(), digits->data() + digits->size(), count);
  return count;
}

/// Whether the text is a number, with a decimal point or comma or neither.
inline bool is_number(std::string_view text) {
  take_one_of(text, "+-");
  std::size_t digits = take_digits(text).size();
  if (take_one_of(text, ".,")) digits += take_digits(text).size();
  if (digits > 0 && take_one_of(text, "eE")) {
    take_one_of(text, "+-");
    digits = take_digits(text).size();
  }
  return digits > 0 && text.empty();
}

/// Whether the text is the number 0, however it is spelled.
inline bool is_zero(std::string_view text) {
  return is_number(text) && text.find_first_of("123456789") >= text.find_first_of("eE");
}

/// The value of a number with a decimal point or comma, in any locale. Not every standard library
/// has `from_chars` for doubles.
inline std::optional<double> as_number(std::string_view text) {
  if (!is_number(text)) return {};
  std::string plain(text);
  std::erase_if(plain, [](char byte) { return byte == '.' || byte == ','; });
  const std::size_t mantissa = std::min(plain.find_first_of("eE"), plain.size());
  const std::size_t decimals = mantissa - std::min(text.find_first_of(".,"), mantissa);
  const double exponent = mantissa < plain.size() ? std::strtod(&plain[mantissa + 1], nullptr) : 0;
  plain.resize(mantissa);
  plain += 'e' + std::to_string(static_cast<std::int64_t>(std::clamp(exponent, -1e9, 1e9)) -
                                static_cast<std::int64_t>(decimals));
  return std::strtod(plain.c_str(), nullptr);
}

/// The value of a number with a decimal point, or "nan" or "inf".
inline std::optional<double> as_real(std::string_view text) {
  if (is_one_of(lowercase(text), {"nan", "inf", "-inf", "infinity", "-infinity"})) {
    return std::strtod(std::string(text).c_str(), nullptr);
  }
  return text.find(',') == std::string_view::npos ? as_number(text) : std::nullopt;
}

/// Whether the text is what a spreadsheet shows for a formula that failed.
inline bool is_error_mark(std::string_view text) {
  return text.starts_with('#') &&
         is_one_of(text,
                   {"#N/A",   "#REF!",     "#VALUE!",       "#DIV/0!", "#NAME?",    "#NUM!",
                    "#NULL!", "#SPILL!",   "#CALC!",        "#FIELD!", "#BLOCKED!", "#CONNECT!",
                    "#BUSY!", "#UNKNOWN!", "#GETTING_DATA", "#ERROR!", "#NV",       "#BEZUG!",
                    "#WERT!", "#N/D",      "#N/B"});
}

/// Whether the text is how some program writes a missing value.
inline bool is_missing_mark(std::string_view text) {
  static constexpr std::array<std::string_view, 9> marks{"na",   "nan",  "n/a", "#n/a", "<na>",
                                                         "null", "none", "-",   "\\n"};
  return is_error_mark(text) || (text.size() <= 4 && std::find(marks.begin(), marks.end(),
                                                               lowercase(text)) != marks.end());
}

inline bool is_absent(std::string_view text) { return text.empty() || is_missing_mark(text); }

/// Whether the cell for an edge's end names no vertex. "NA" may be Namibia, so such a mark is a gap
/// only in a table where gaps are to be expected.
inline bool is_gap(std::string_view text, bool expects_gaps) {
  return text.empty() || is_error_mark(text) ||
         (expects_gaps && (is_missing_mark(text) || is_one_of(text, {"?", "unknown", "Unknown"})));
}

/// The names in a cell such as "Ana; Bo". There is at least one, which may be empty.
inline std::vector<std::string_view> names_in(std::string_view cell, char mark) {
  std::vector<std::string_view> names;
  while (!cell.empty()) {
    const std::size_t end = std::min(cell.find(mark), cell.size());
    if (const std::string_view name = trimmed(cell.substr(0, end)); !name.empty())
      names.push_back(name);
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  if (names.empty()) names.emplace_back();
  return names;
}

/// Such as 2024-03-01, 1/3/24, 01.03.2024 or 9:05, with whatever follows. A holding's number such
/// as 12/345/6789 has the same marks, so the figures must fit a calendar or a clock.
inline bool is_date_or_time(std::string_view text) {
  std::array<std::string_view, 3> parts{take_digits(text)};
  if (parts[0].empty() || parts[0].size() > 4 || text.empty()) return false;
  const char mark = text.front();
  for (std::size_t i = 1; i < parts.size() && take_one_of(text, {&mark, 1}); ++i)
    parts.at(i) = take_digits(text);
  const auto is_within = [](std::string_view part, std::uint64_t least, std::uint64_t most) {
    const std::uint64_t number = as_count(part).value_or(most + 1);
    return part.size() <= 2 && number >= least && number <= most;
  };
  if (text.find_first_not_of("0123456789-:.+ TZAPMUC") != std::string_view::npos) return false;
  if (mark == ':') {
    // More colons than a time and its zone have make a network address.
    return is_within(parts[0], 0, 47) && parts[1].size() == 2 && is_within(parts[1], 0, 59) &&
           std::count(text.begin(), text.end(), ':') <= 1;
  }
  if (!is_one_of({&mark, 1}, {"-", "/", "."}) || text.starts_with(mark)) return false;
  if (parts[0].size() == 4) return is_within(parts[1], 1, 12) && is_within(parts[2], 1, 31);
  return is_within(parts[0], 1, 31) && is_within(parts[1], 1, 31) &&
         (is_within(parts[0], 1, 12) || is_within(parts[1], 1, 12)) &&
         (parts[2].size() == 4 || (parts[2].size() == 2 && mark != '.'));
}

/// With spaces for the control characters, which a terminal would obey.
inline std::string printable(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    const bool is_upper_control = result.ends_with('\xC2') && code >= 0x80U && code < 0xA0U;
    if (is_upper_control) result.pop_back();
    result += code < ' ' || code == 0x7FU || is_upper_control ? ' ' : byte;
  }
  return result;
}

/// Printable, and cut after so many bytes.
inline std::string shortened(std::string_view text, std::size_t most_bytes) {
  std::size_t end = std::min(text.size(), most_bytes);
  while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) ++end;
  return printable(text.substr(0, end)) + (end < text.size() ? "..." : "");
}

/// A user's text, fit to stand in a message.
inline std::string quote(std::string_view text) {
  return std::string("'").append(shortened(text, 60)).append("'");
}

}  // namespace collinf::common::tables
