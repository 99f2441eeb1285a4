#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "collinf/contagion_options.hpp"

// The times of contacts, as files and frames spell them. docs/time.md states the rule.

namespace collinf::common {

/// Reads a column of dates. A date without a zone is taken as it stands, with no summer time.
class DateColumn {
 public:
  /// `order` is "dmy", "mdy" or "ymd"; or empty, if the dates must tell. `option` is the host's
  /// code for giving it, with "dmy" as the value.
  DateColumn(std::string order, std::string option);

  /// In seconds. None if the text is no date, date and time, or time of day.
  std::optional<double> read(std::string_view text, std::size_t place);

  [[nodiscard]] bool has_any() const { return has_any_; }

  /// Corrects the values of those that turn out to have the month first. Throws
  /// `std::invalid_argument` if the column does not tell which.
  void settle(std::span<double> values) const;

 private:
  std::optional<std::int64_t> take_day(std::string_view& text, std::size_t place);

  std::string order_;
  std::string option_;
  bool has_any_ = false;
  /// The first dates that showed each of these.
  std::string day_first_;
  std::string month_first_;
  std::string doubtful_;
  bool has_short_years_ = false;
  /// Where a date was read with its day first, and the days to add if its month is.
  std::vector<std::pair<std::uint32_t, std::int32_t>> swaps_;
};

struct ReadTimes {
  EdgeTimes times;                     ///< With NaN for a text that stands for nothing.
  std::optional<std::size_t> fault{};  ///< The first that is no time, or not of the others' kind.
};

/// For R and Python, whose texts are all numbers or all dates.
ReadTimes read_times(std::span<const std::string> texts, DateColumn dates);

/// Takes numbers for dates if every one spells a day, as 20240301 does.
void read_compact_dates(EdgeTimes& times);

}  // namespace collinf::common
