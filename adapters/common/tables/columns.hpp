#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <set>
#include <string_view>
#include <unordered_map>

#include "common/tables/cells.hpp"
#include "common/tables/table.hpp"

// The two columns of an edge's ends draw on one set of names. Other columns meet them only by
// accident, as small integers do, and then they also agree in a row as often as chance has it.

namespace collinf::common::tables {

/// Ratings, counts and classes take no more values than this.
inline constexpr std::size_t short_scale = 10;

inline double ratio(std::size_t part, std::size_t whole) {
  return static_cast<double>(part) / static_cast<double>(std::max<std::size_t>(whole, 1));
}

enum class Holds { integers, words, fractions, dates, other };  ///< Other: truths, or nothing.

/// The values in one column of a sample.
struct Profile {
  std::unordered_map<std::string_view, std::size_t> uses;
  Holds holds = Holds::other;
  std::size_t gaps = 0;
  std::uint64_t lowest = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t highest = 0;
  bool is_key = false;       ///< No value repeats.
  bool is_time = false;      ///< It may hold years, Unix times, or a clock that ticks in steps.
  bool counts_rows = false;  ///< It may do no more than number the rows.

  [[nodiscard]] bool may_name() const { return holds == Holds::integers || holds == Holds::words; }
  /// Whether it may well stand before the ends without being one.
  [[nodiscard]] bool is_suspect() const { return is_key || is_time; }
};

/// What two columns have in common.
struct Overlap {
  Pair columns{0, 1};
  std::size_t shared = 0;  ///< Distinct values in both.
  double share = 0;        ///< Those, as a share of the distinct values in either.
  double loops = 0;        ///< The share of the rows in which the two are equal.
  bool are_words = false;
  bool is_plain = false;   ///< They draw on one set of names.
  bool is_chance = false;  ///< They agree in a row about as often as unrelated classes or counts.

  [[nodiscard]] bool has(std::size_t column) const {
    return columns[0] == column || columns[1] == column;
  }

  [[nodiscard]] bool is_apart_from(const Overlap& other) const {
    return !has(other.columns[0]) && !has(other.columns[1]);
  }
  [[nodiscard]] bool is_sound() const { return is_plain && !is_chance; }
};

/// Profiles and compares the columns of a table.
class Columns {
 public:
  explicit Columns(const Table& table) : table_(table) {}

  [[nodiscard]] const Profile& operator[](std::size_t column) const {
    const auto [entry, is_new] = profiles_.try_emplace(column);
    if (is_new) entry->second = profile(column);
    return entry->second;
  }

  [[nodiscard]] Overlap overlap(Pair pair) const {
    const Profile& first = (*this)[pair[0]];
    const Profile& second = (*this)[pair[1]];
    Overlap found{.columns = pair,
                  .are_words = first.holds == Holds::words && second.holds == Holds::words};
    const std::size_t rows = table_.rows.size();
    double chance = 0;
    for (const auto& [value, count] : first.uses) {
      const auto other = second.uses.find(value);
      if (other == second.uses.end()) continue;
      ++found.shared;
      chance += ratio(count, rows) * ratio(other->second, rows);
    }
    std::size_t loops = 0;
    for (std::size_t row = 0; row < rows; ++row) {
      const std::string_view value = value_at(row, pair[0]);
      loops += static_cast<std::size_t>(!value.empty() && value == value_at(row, pair[1]));
    }
    found.loops = ratio(loops, rows - std::max(first.gaps, second.gaps));
    found.share = ratio(found.shared, first.uses.size() + second.uses.size() - found.shared);
    const std::size_t fewer = std::min(first.uses.size(), second.uses.size());
    if (!table_.is_whole() && fewer > 5 * short_scale) allow_for_unseen_rows(found, fewer);
    // Where few vertices have all the edges, most of one column's names are in the other.
    const bool is_nested = found.are_words
                               ? 4 * found.shared >= fewer && found.shared > 0
                               : 2 * found.shared >= fewer && found.shared > short_scale;
    found.is_plain = (found.share >= 0.25 || is_nested) && found.loops <= 0.5;
    found.is_chance =
        loops > 0 && 3 * found.loops >= chance && (!found.are_words || found.shared <= short_scale);
    return found;
  }

  /// Whether no two rows agree in both columns.
  [[nodiscard]] bool is_key(Pair pair) const {
    std::set<std::pair<std::string_view, std::string_view>> seen;
    for (std::size_t row = 0; row < table_.rows.size(); ++row)
      seen.emplace(value_at(row, pair[0]), value_at(row, pair[1]));
    return seen.size() == table_.rows.size();
  }

  /// Whether a name in one pair of columns nearly always has the same value beside it in another.
  [[nodiscard]] bool determines(Pair names, Pair values) const {
    std::unordered_map<std::string_view, std::string_view> beside;
    std::size_t conflicts = 0;
    for (std::size_t i = 0; i < 2 * table_.rows.size(); ++i) {
      const std::string_view name = value_at(i / 2, names.at(i % 2));
      const std::string_view value = value_at(i / 2, values.at(i % 2));
      if (!value.empty() && beside.try_emplace(name, value).first->second != value) ++conflicts;
    }
    return 10 * conflicts <= table_.rows.size();
  }

 private:
  /// Empty for a missing value. pandas writes integers as "7.0" in a column with gaps.
  [[nodiscard]] std::string_view value_at(std::size_t row, std::size_t column) const {
    std::string_view value = table_.at(row, column);
    if (value.ends_with(".0") && is_number(value)) value.remove_suffix(2);
    return is_missing_mark(value) ? std::string_view() : value;
  }

  static Holds kind_of(std::string_view value) {
    if (as_integer(value)) return Holds::integers;
    if (is_number(value)) return Holds::fractions;
    if (is_date_or_time(value)) return Holds::dates;
    const bool is_other = value.empty() || value == ";" || value.starts_with('{') ||
                          is_one_of(lowercase(value.substr(0, 6)), {"true", "false"});
    return is_other ? Holds::other : Holds::words;
  }

  [[nodiscard]] Profile profile(std::size_t column) const {
    Profile found;
    std::array<std::size_t, 5> kinds{};
    bool only_rises = true;
    std::uint64_t step = 0;
    for (std::size_t row = 0; row < table_.rows.size(); ++row) {
      const std::string_view value = value_at(row, column);
      ++kinds.at(static_cast<std::size_t>(kind_of(value)));
      ++(value.empty() ? found.gaps : found.uses[value]);
      const std::optional<std::uint64_t> count = as_count(value);
      if (!count) continue;
      only_rises &= *count >= found.highest;
      if (only_rises && row > 0) step = std::gcd(step, *count - found.highest);
      found.lowest = std::min(found.lowest, *count);
      found.highest = std::max(found.highest, *count);
    }
    found.holds = static_cast<Holds>(std::max_element(kinds.begin(), kinds.end()) - kinds.begin());
    // Measurements are often whole, but ids are hardly ever not.
    const auto fractions = kinds.at(static_cast<std::size_t>(Holds::fractions));
    if (found.holds == Holds::integers && 10 * fractions > table_.rows.size()) {
      found.holds = Holds::fractions;
    }
    found.is_key = table_.rows.size() >= 3 && found.uses.size() == table_.rows.size();
    found.counts_rows = found.is_key && found.holds == Holds::integers && found.lowest <= 1 &&
                        found.highest <= std::max(table_.row_count, table_.rows.size());
    const auto within = [&](std::uint64_t first, std::uint64_t last) {
      return found.lowest >= first && found.highest <= last;
    };
    found.is_time = found.holds == Holds::integers &&
                    (within(1800, 2100) || within(300'000'000, 2'200'000'000) ||
                     within(300'000'000'000, 2'200'000'000'000) ||
                     (only_rises && step >= 5 && found.uses.size() >= 5));
    return found;
  }

  // A sample of a large table meets few of its names twice. Then words that do meet are evidence
  // enough, and integers are compared by their ranges.
  void allow_for_unseen_rows(Overlap& found, std::size_t fewer) const {
    const Profile& first = (*this)[found.columns[0]];
    const Profile& second = (*this)[found.columns[1]];
    double share = found.are_words && found.shared >= 3 ? 0.5 : 0;
    const std::uint64_t top = std::min(first.highest, second.highest);
    const std::uint64_t bottom = std::max(first.lowest, second.lowest);
    if (first.holds == Holds::integers && second.holds == first.holds && top > bottom) {
      share = static_cast<double>(top - bottom) /
              static_cast<double>(std::max(first.highest, second.highest) -
                                  std::min(first.lowest, second.lowest));
    }
    found.share = std::max(found.share, share);
    found.shared =
        std::max(found.shared, static_cast<std::size_t>(share * static_cast<double>(fewer)));
  }

  const Table& table_;
  mutable std::unordered_map<std::size_t, Profile> profiles_;
};

}  // namespace collinf::common::tables
