#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/tables/cells.hpp"

// The one reader of weights, exposures, probabilities, values and costs that are written as text.

namespace collinf::common::tables {

/// A number as people write it, such as 0,5 or $1,250.00.
struct Numeral {
  double value = 0;
  char decimal_mark = 0;        ///< The one that it has or implies; 0 if it tells nothing.
  bool may_be_grouped = false;  ///< As 1,250, whose `value` is 1.25 but might be 1250.
};

/// "1,234" may be a fraction or a thousand. `mark` is the place of the comma or point.
inline bool may_be_grouped(std::string_view number, std::size_t mark) {
  return mark >= 1 && mark <= 3 && number.size() == mark + 4 && number.front() != '0' &&
         std::all_of(number.end() - 3, number.end(), is_digit);
}

/// Takes a currency sign off either end of a text, and returns it.
inline std::string_view take_currency(std::string_view& text) {
  // The dollar, euro, pound, yen, rupee, won, rouble and real.
  for (const std::string_view sign : {"$", "\xE2\x82\xAC", "\xC2\xA3", "\xC2\xA5", "\xE2\x82\xB9",
                                      "\xE2\x82\xA9", "\xE2\x82\xBD", "R$", "US$"}) {
    if (!text.starts_with(sign) && !text.ends_with(sign)) continue;
    text =
        trimmed(text.substr(text.starts_with(sign) ? sign.size() : 0, text.size() - sign.size()));
    return sign;
  }
  return {};
}

/// The value of a number without a sign, whose thousands `mark` sets apart.
inline std::optional<Numeral> as_grouped(std::string_view text, std::string_view mark) {
  std::string plain(take_digits(text));
  if (plain.empty() || plain.size() > 3 || plain.front() == '0' || !text.starts_with(mark))
    return {};
  while (text.starts_with(mark)) {
    text.remove_prefix(mark.size());
    const std::string_view group = take_digits(text);
    if (group.size() != 3) return {};
    plain += group;
  }
  const std::optional<double> value = as_number(plain.append(text));
  if (!value || text.find_first_of("eE") != std::string_view::npos) return {};
  if (!text.empty()) return Numeral{*value, text.front()};
  if (mark == ",") return Numeral{*value, '.'};
  return Numeral{*value, mark == "." ? ',' : '\0'};
}

inline std::optional<Numeral> as_unsigned_numeral(std::string_view text,
                                                  std::string_view currency) {
  if (text.starts_with('-') || text.starts_with('+')) return {};
  if (const std::optional<double> value = as_number(text)) {
    const std::size_t mark = text.find_first_of(".,");
    if (mark == std::string_view::npos) return Numeral{*value};
    const bool is_open = may_be_grouped(text, mark);
    // Where dollars and pounds are spent, a comma is never decimal.
    if (is_open && text[mark] == ',' && is_one_of(currency, {"$", "US$", "\xC2\xA3", "\xC2\xA5"}))
      return as_grouped(text, ",");
    return Numeral{*value, text[mark], is_open};
  }
  // The last two are the no-break space and its narrow form.
  for (const std::string_view mark : {",", ".", "'", " ", "\xC2\xA0", "\xE2\x80\xAF"}) {
    if (const std::optional<Numeral> numeral = as_grouped(text, mark)) return numeral;
  }
  return {};
}

inline std::optional<Numeral> as_numeral(std::string_view text) {
  constexpr std::string_view typeset_minus = "\xE2\x88\x92";
  bool is_negative = text.starts_with('-') || text.starts_with(typeset_minus);
  if (text.starts_with(typeset_minus)) text.remove_prefix(typeset_minus.size());
  const bool has_sign = (is_negative && !text.starts_with('-')) || take_one_of(text, "+-");
  const std::string_view currency = is_number(text) ? "" : take_currency(text);
  if (!has_sign) is_negative = take_one_of(text, "-");
  std::optional<Numeral> numeral = as_unsigned_numeral(text, currency);
  if (numeral && is_negative) numeral->value = -numeral->value;
  return numeral;
}

/// The strength of a tie: a number; 1 for a cross or a truth; 0 for a falsehood, for nothing, and
/// for an infinite distance. Other text has none.
inline std::optional<double> as_tie(std::string_view text) {
  if (const std::optional<Numeral> numeral = as_numeral(text)) return numeral->value;
  if (is_absent(text)) return 0;
  if (text.size() > 5) return {};
  const std::string word = lowercase(text);
  if (is_one_of(word, {"true", "yes", "y", "x"})) return 1;
  return is_one_of(word, {"false", "no", "n", "inf"}) ? std::optional(0.0) : std::nullopt;
}

/// Reads the numbers of one column, which together must show what their marks mean.
class NumberColumn {
 public:
  /// A number that may have been misread.
  struct Fault {
    std::size_t place;
    std::string text;
    std::string reason;  ///< Continues "has '1,250', ".
  };

  /// Spreadsheets separate fields by semicolons just where the decimal mark is a comma.
  explicit NumberColumn(char separator = ' ') : usual_mark_(separator == ';' ? ',' : '.') {}

  /// Nothing for what is no number. `place` is a line or a row, for `fault`.
  std::optional<double> read(std::string_view text, std::size_t place) {
    const std::optional<Numeral> numeral = as_numeral(text);
    if (!numeral) return {};
    if (numeral->decimal_mark == 0) return numeral->value;
    if (mark_ == 0) {
      mark_ = numeral->decimal_mark;
      fault_ = {place, std::string(text),
                "whose mark may be decimal or group thousands; save plain numbers"};
    }
    if (numeral->decimal_mark != mark_ && !is_mixed_) {
      is_mixed_ = true;
      fault_ = {place, std::string(text), "but others use another decimal mark"};
    }
    if (!is_mixed_ && (mark_ == usual_mark_ || !numeral->may_be_grouped)) fault_.reset();
    return numeral->value;
  }

  /// To be asked after the last number, which may yet settle the first.
  [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }

 private:
  char usual_mark_;
  char mark_ = 0;
  bool is_mixed_ = false;
  std::optional<Fault> fault_;
};

/// The numbers that a host holds as text, with NaN for each that is missing or no number. Throws
/// `std::invalid_argument` if a mark may have been misread.
inline std::vector<double> read_numbers(const std::vector<std::string>& texts) {
  NumberColumn column;
  std::vector<double> numbers;
  numbers.reserve(texts.size());
  for (const std::string& text : texts) {
    numbers.push_back(column.read(trimmed(text), numbers.size())
                          .value_or(std::numeric_limits<double>::quiet_NaN()));
  }
  if (const auto& fault = column.fault())
    throw std::invalid_argument("has " + quote(fault->text) + ", " + fault->reason);
  return numbers;
}

}  // namespace collinf::common::tables
