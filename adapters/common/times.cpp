#include "common/times.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>

#include "collinf/detail/checks.hpp"
#include "common/tables/cells.hpp"

namespace collinf::common {
namespace {

constexpr double seconds_in_a_day = 86'400;

std::optional<std::int64_t> day_number(std::uint64_t year, std::uint64_t month, std::uint64_t day) {
  if (year > 9999 || month > 12 || day > 31) return {};
  const std::chrono::year_month_day date(std::chrono::year(static_cast<int>(year)),
                                         std::chrono::month(static_cast<unsigned>(month)),
                                         std::chrono::day(static_cast<unsigned>(day)));
  if (!date.ok()) return {};
  return std::chrono::sys_days(date).time_since_epoch().count();
}

/// No part of a date is as large as this gives for no digits, or too many.
std::uint64_t number_in(std::string_view digits) {
  if (digits.empty() || digits.size() > 4) return 99'999;
  std::uint64_t number = 0;
  for (const char digit : digits) number = 10 * number + static_cast<std::uint64_t>(digit - '0');
  return number;
}

std::uint64_t year_in(std::string_view digits) {
  // As in POSIX, two digits are a year from 1969 to 2068.
  if (digits.size() == 2) return 1969 + (number_in(digits) + 31) % 100;
  return number_in(digits.size() == 4 ? digits : "");
}

/// One or two digits, up to `most`.
std::optional<double> take_part(std::string_view& text, std::uint64_t most) {
  std::string_view head = text.substr(0, 2);
  const std::string_view digits = tables::take_digits(head);
  text.remove_prefix(digits.size());
  if (number_in(digits) > most) return {};
  return static_cast<double>(number_in(digits));
}

/// The seconds by which a zone, such as Z or +01:00, is ahead. An empty text is none ahead.
std::optional<double> zone_offset(std::string_view text) {
  if (tables::is_one_of(text, {"", "Z", "UTC", "GMT"})) return 0;
  const double sign = text.front() == '-' ? -1 : 1;
  if (!tables::take_one_of(text, "+-")) return {};
  const std::optional<double> hours = take_part(text, 14);
  tables::take_one_of(text, ":");
  const std::optional<double> minutes = text.empty() ? 0 : take_part(text, 59);
  if (!hours || !minutes || !text.empty()) return {};
  return sign * 60 * (60 * *hours + *minutes);
}

/// Such as 9:05, 09:05:30.25+01:00 or 9:05 PM.
std::optional<double> seconds_of_day(std::string_view text) {
  // Timetables count on past midnight.
  std::optional<double> hours = take_part(text, 47);
  if (!hours || !tables::take_one_of(text, ":")) return {};
  const std::optional<double> minutes = take_part(text, 59);
  std::optional<double> seconds = tables::take_one_of(text, ":") ? take_part(text, 60) : 0;
  if (!minutes || !seconds) return {};
  if (tables::take_one_of(text, ".,"))
    *seconds += tables::as_real("0." + std::string(tables::take_digits(text))).value_or(0);
  if (text.empty()) return 60 * (60 * *hours + *minutes) + *seconds;
  text = tables::after_spaces(text);
  if (const std::string half = tables::lowercase(text.substr(0, 2)); half == "am" || half == "pm") {
    if (*hours > 12) return {};
    hours = std::fmod(*hours, 12) + (half == "pm" ? 12 : 0);
    text = tables::after_spaces(text.substr(2));
  }
  const std::optional<double> ahead = zone_offset(text);
  if (!ahead) return {};
  return 60 * (60 * *hours + *minutes) - *ahead + *seconds;
}

}  // namespace

DateColumn::DateColumn(std::string order, std::string option)
    : order_(std::move(order)), option_(std::move(option)) {
  if (!tables::is_one_of(order_, {"", "dmy", "mdy", "ymd"}))
    detail::refuse("date_order", "one of dmy, mdy, ymd", tables::quote(order_));
}

std::optional<std::int64_t> DateColumn::take_day(std::string_view& text, std::size_t place) {
  const std::string_view whole = text;
  const std::string_view first = tables::take_digits(text);
  const std::string_view mark = text.substr(0, 1);
  if (!tables::take_one_of(text, "-/.")) return {};
  const std::string_view second = tables::take_digits(text);
  if (!tables::take_one_of(text, mark)) return {};
  const std::string_view third = tables::take_digits(text);
  if (first.size() == 4 || order_ == "ymd")
    return day_number(year_in(first), number_in(second), number_in(third));
  const auto by_day = day_number(year_in(third), number_in(second), number_in(first));
  const auto by_month = day_number(year_in(third), number_in(first), number_in(second));
  if (!order_.empty()) return order_ == "dmy" ? by_day : by_month;
  if (!by_day && !by_month) return {};
  has_short_years_ = has_short_years_ || third.size() == 2;
  if (by_day == by_month && !has_short_years_) return by_day;
  std::string& example = has_short_years_ || (by_day && by_month) ? doubtful_
                         : by_day                                 ? day_first_
                                                                  : month_first_;
  if (example.empty()) example = whole;
  if (by_day && by_month) swaps_.emplace_back(place, *by_month - *by_day);
  return by_day ? by_day : by_month;
}

std::optional<double> DateColumn::read(std::string_view text, std::size_t place) {
  std::string_view rest = text;
  if (tables::take_digits(rest).empty() || rest.empty()) return {};
  std::optional<double> seconds;
  if (rest.front() == ':') {
    seconds = seconds_of_day(text);
  } else if (const std::optional<std::int64_t> day = take_day(text, place)) {
    tables::take_one_of(text, "T,");
    text = tables::after_spaces(text);
    seconds = text.empty() ? 0 : seconds_of_day(text);
    if (seconds) *seconds += static_cast<double>(*day) * seconds_in_a_day;
  }
  has_any_ = has_any_ || seconds;
  return seconds;
}

void DateColumn::settle(std::span<double> values) const {
  if (!day_first_.empty() && !month_first_.empty()) {
    throw std::invalid_argument("time has both " + tables::quote(day_first_) +
                                ", with the day first, and " + tables::quote(month_first_) +
                                ", with the month first; write all in one way");
  }
  if (has_short_years_ || (!doubtful_.empty() && day_first_.empty() && month_first_.empty())) {
    throw std::invalid_argument("time has dates such as " + tables::quote(doubtful_) +
                                ", which could have the day first or the month" +
                                (has_short_years_ ? " or the year" : "") + "; say which with " +
                                option_ + (has_short_years_ ? ", mdy or ymd" : " or mdy"));
  }
  if (month_first_.empty()) return;
  for (const auto& [place, days] : swaps_) values[place] += days * seconds_in_a_day;
}

ReadTimes read_times(std::span<const std::string> texts, DateColumn dates) {
  std::vector<double> values;
  std::optional<std::size_t> first_number;
  for (const std::string& cell : texts) {
    const std::string_view text = tables::trimmed(cell);
    std::optional<double> value =
        tables::is_absent(text) ? std::nan("") : dates.read(text, values.size());
    if (!value && !first_number) first_number = values.size();
    if (!value) value = tables::as_real(text);
    if (!value) return {{}, values.size()};
    values.push_back(*value);
  }
  if (first_number && dates.has_any()) return {{}, first_number};
  dates.settle(values);
  return {{std::move(values), "", dates.has_any()}};
}

void read_compact_dates(EdgeTimes& times) {
  const auto day_in = [](double value) -> std::optional<std::int64_t> {
    if (!(value >= 1900'00'00 && value < 2100'00'00) || value != std::floor(value)) return {};
    const auto digits = static_cast<std::uint64_t>(value);
    return day_number(digits / 10'000, digits / 100 % 100, digits % 100);
  };
  if (!times.values || times.are_dates || times.values->empty()) return;
  if (!std::all_of(times.values->begin(), times.values->end(),
                   [&](double value) { return day_in(value).has_value(); }))
    return;
  for (double& value : *times.values)
    value = static_cast<double>(day_in(value).value_or(0)) * seconds_in_a_day;
  times.are_dates = true;
}

}  // namespace collinf::common
