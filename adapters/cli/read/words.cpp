#include "read/words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <limits>

namespace collinf::cli {
namespace {

/// Takes the leading digits off a text.
std::string_view take_digits(std::string_view& text) {
  const auto count = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
  const std::string_view digits = text.substr(0, static_cast<std::size_t>(count));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  static constexpr std::array<std::string_view, 5> padding{" ", "\t", "\xC2\xA0", "\xE2\x80\x8B",
                                                           "\xEF\xBB\xBF"};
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

std::string_view after_spaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(spaces), text.size()));
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& byte : result) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return result;
}

std::optional<std::string> as_integer(std::string_view text) {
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

std::optional<std::uint64_t> as_count(std::string_view text) {
  const std::optional<std::string> digits = as_integer(text);
  if (!digits || digits->front() == '-') return {};
  std::uint64_t count = std::numeric_limits<std::uint64_t>::max();
  std::from_chars(digits->data(), digits->data() + digits->size(), count);
  return count;
}

bool is_number(std::string_view text) {
  take_one_of(text, "+-");
  std::size_t digits = take_digits(text).size();
  if (take_one_of(text, ".,")) digits += take_digits(text).size();
  if (digits > 0 && take_one_of(text, "eE")) {
    take_one_of(text, "+-");
    digits = take_digits(text).size();
  }
  return digits > 0 && text.empty();
}

bool is_zero(std::string_view text) {
  return is_number(text) && text.find_first_of("123456789") >= text.find_first_of("eE");
}

std::optional<double> as_real(std::string_view text) {
  const bool is_special =
      is_one_of(lowercase(text), {"nan", "inf", "-inf", "infinity", "-infinity"});
  if (!is_special && (!is_number(text) || text.find(',') != std::string_view::npos)) return {};
  // Not every standard library has from_chars for doubles. The tool stays in the "C" locale.
  return std::strtod(std::string(text).c_str(), nullptr);
}

bool is_missing_mark(std::string_view text) {
  static constexpr std::array<std::string_view, 9> marks{"na",   "nan",  "n/a", "#n/a", "<na>",
                                                         "null", "none", "-",   "\\n"};
  return text.size() <= 4 && std::find(marks.begin(), marks.end(), lowercase(text)) != marks.end();
}

}  // namespace collinf::cli
