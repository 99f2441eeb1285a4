#include "read/table/evidence.hpp"

#include <algorithm>
#include <cstdint>

#include "read/words.hpp"

namespace collinf::cli {
namespace {

// Ratings, counts and classes take no more values than this.
constexpr std::size_t short_scale = 10;

bool is_date_or_time(std::string_view text) {
  const auto marks = std::count_if(text.begin(), text.end(), [](char byte) {
    return byte == '-' || byte == '/' || byte == ':';
  });
  const bool is_dotted = text.size() == 10 && std::count(text.begin(), text.end(), '.') == 2;
  return is_digit(text.front()) &&
         text.find_first_not_of("0123456789-/:.+ TZAPM") == std::string_view::npos &&
         (marks >= 2 || is_dotted || text.find(':') != std::string_view::npos);
}

bool is_epoch(std::uint64_t number) {
  const auto in_seconds = [](std::uint64_t time) {
    return time > 300'000'000 && time < 2'200'000'000;
  };
  return in_seconds(number) || in_seconds(number / 1000);
}

bool have_a_column_in_common(Columns first, Columns second) {
  return std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) !=
         first.end();
}

}  // namespace

const Evidence::Profile& Evidence::profile(std::size_t column) const {
  const auto [entry, is_new] = profiles_.try_emplace(column);
  Profile& found = entry->second;
  if (!is_new) return found;
  found.counts_rows = rows_.size() >= 3 && as_count(rows_.front().at(column)).value_or(2) < 2;
  std::uint64_t expected = 0;
  for (const SampleRow& row : rows_) {
    std::string_view value = row.at(column);
    const std::optional<std::uint64_t> count = as_count(value);
    found.counts_rows &= count && (row.follows_gap || &row == rows_.data() || *count == expected);
    expected = count.value_or(0) + 1;
    if (value.empty() || is_missing_mark(value)) {
      ++found.gaps;
      continue;
    }
    if (count && value.ends_with(".0")) value.remove_suffix(2);
    ++found.uses[value];
    found.lowest = std::min(found.lowest, count.value_or(found.lowest));
    found.highest = std::max(found.highest, count.value_or(0));
    found.numbers += static_cast<std::size_t>(is_number(value));
    found.epochs += static_cast<std::size_t>(is_epoch(count.value_or(0)));
    found.measures += static_cast<std::size_t>(
        is_number(value) ? !as_integer(value) : is_date_or_time(value) || value.starts_with('{'));
  }
  return found;
}

Overlap Evidence::overlap(Columns columns) const {
  const Profile& first = profile(columns[0]);
  const Profile& second = profile(columns[1]);
  Overlap result{columns};
  for (const auto& [value, count] : first.uses) {
    const auto other = second.uses.find(value);
    if (other == second.uses.end()) continue;
    ++result.shared;
    result.chance += static_cast<double>(count * other->second) / static_cast<double>(rows_.size());
  }
  const std::size_t either = first.uses.size() + second.uses.size() - result.shared;
  result.share =
      static_cast<double>(result.shared) / static_cast<double>(std::max<std::size_t>(either, 1));
  for (const SampleRow& row : rows_) {
    result.loops += static_cast<std::size_t>(row.at(columns[0]) == row.at(columns[1]));
  }
  allow_for_unseen_rows(result);
  return result;
}

// A sample of a large table meets few of its names twice. Then words that do meet are evidence
// enough, and numbers are compared by their ranges.
void Evidence::allow_for_unseen_rows(Overlap& overlap) const {
  const Profile& first = profile(overlap.columns[0]);
  const Profile& second = profile(overlap.columns[1]);
  const std::size_t fewer = std::min(first.uses.size(), second.uses.size());
  const auto is_after_gap = [](const SampleRow& row) { return row.follows_gap; };
  if (fewer < 5 * short_scale || std::none_of(rows_.begin(), rows_.end(), is_after_gap)) return;
  double share = overlap.shared >= 3 ? 0.5 : 0;
  if (mostly(first.numbers) && mostly(second.numbers)) {
    const std::uint64_t top = std::min(first.highest, second.highest);
    const std::uint64_t bottom = std::max(first.lowest, second.lowest);
    const std::uint64_t span =
        std::max(first.highest, second.highest) - std::min(first.lowest, second.lowest);
    share = top > bottom ? static_cast<double>(top - bottom) / static_cast<double>(span) : 0;
  }
  overlap.share = std::max(overlap.share, share);
  overlap.shared =
      std::max(overlap.shared, static_cast<std::size_t>(share * static_cast<double>(fewer)));
}

/// Whether the second number always follows the first closely, as an end follows its start.
bool Evidence::are_intervals(Columns columns) const {
  const std::uint64_t span = profile(columns[1]).highest - profile(columns[0]).lowest;
  return std::all_of(rows_.begin(), rows_.end(), [&](const SampleRow& row) {
    const std::optional<std::uint64_t> start = as_count(row.at(columns[0]));
    const std::optional<std::uint64_t> end = as_count(row.at(columns[1]));
    return start && end && *end >= *start && *end - *start <= span / 2;
  });
}

bool Evidence::holds_words(std::size_t column) const {
  const Profile& found = profile(column);
  return mostly(rows_.size() - found.gaps - std::max(found.numbers, found.measures));
}

bool Evidence::is_no_name(std::size_t column) const {
  const Profile& found = profile(column);
  return mostly(found.measures) || mostly(found.gaps) || found.counts_rows;
}

Overlap Evidence::strongest(const std::vector<std::size_t>& columns) const {
  Overlap best;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (std::size_t j = i + 1; j < columns.size(); ++j) {
      if (is_no_name(columns[i]) || is_no_name(columns[j])) continue;
      const Overlap pair = overlap({columns[i], columns[j]});
      // A column that repeats another says nothing.
      if (pair.is_strong() && !mostly(pair.loops) && pair.shared > best.shared) best = pair;
    }
  }
  return best;
}

std::vector<std::size_t> Evidence::columns_but(Columns excluded) const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < std::min(usual_width(rows_), most_columns); ++column) {
    if (column != excluded[0] && column != excluded[1]) columns.push_back(column);
  }
  return columns;
}

Verdict Evidence::judge() const {
  if (usual_width(rows_) < 3) return {{0, 1}, true};
  const Overlap first = overlap({0, 1});
  Overlap rival = strongest(columns_but({0, 0}));
  if (const Overlap other = strongest(columns_but({1, 1})); other.shared > rival.shared)
    rival = other;
  return rival.shared == 0 ? without_rival(first) : between(first, rival);
}

Verdict Evidence::without_rival(const Overlap& first) const {
  const Profile& third = profile(2);
  const bool third_is_attribute = mostly(third.measures + third.gaps) || third.uses.size() == 1;
  const Overlap next = overlap({1, 2});
  const Overlap across = overlap({0, 2});
  if (first.share >= 0.25 && (!counts_rows(0) || first.share > next.share || third_is_attribute)) {
    return {{0, 1}, true};
  }
  const bool first_is_time = mostly(profile(0).epochs) && first.shared == 0 && next.shared > 0;
  const bool first_counts =
      counts_rows(0) && !third_is_attribute && (first.shared == 0 || next.share >= first.share);
  if (first_counts || first_is_time || mostly(profile(0).measures)) return {{1, 2}, false};
  if (mostly(profile(1).measures)) return {{0, 2}, false};
  // Words in a third column may be the second end, or the rest of a name with a space.
  if (holds_words(2) && first.shared == 0)
    return {across.shared > 0 || has_relations() ? across.columns : first.columns, false};
  return {{0, 1}, true};
}

Verdict Evidence::between(const Overlap& first, const Overlap& rival) const {
  const auto [left, right] = rival.columns;
  const bool is_apart = !have_a_column_in_common(first.columns, rival.columns);
  // Vertices are seldom their own neighbours, but unrelated columns agree by chance.
  const bool only_first_loops = first.loops >= 3 && rival.loops == 0 && !is_apart &&
                                3 * static_cast<double>(first.loops) >= first.chance;
  const bool is_spoiled = is_no_name(0) || is_no_name(1) ||
                          (mostly(profile(0).epochs) && !mostly(profile(left).epochs));
  const bool is_far_ahead = rival.share >= (is_spoiled ? 1.5 : 2.5) * first.share;
  if (!is_spoiled && !only_first_loops && first.is_strong() &&
      (is_apart || rival.share < 2.5 * first.share)) {
    return {first.columns, true};
  }
  // Two pairs may be first names and surnames, or vertices and layers.
  const bool is_alone = 2 * strongest(columns_but(rival.columns)).shared < rival.shared;
  if (is_spoiled || (only_first_loops && (is_far_ahead || rival.chance >= 3))) {
    return {rival.columns, is_far_ahead && is_alone};
  }
  const bool avoids_loops = rival.loops == 0 && rival.chance >= 4;
  const bool is_short_scale =
      rival.shared <= short_scale && profile(right).highest <= 100 && !avoids_loops;
  const bool may_be_weights =
      !holds_words(right) &&
      (is_short_scale || (is_apart && (holds_words(0) || are_intervals(rival.columns))));
  if (may_be_weights)
    return {first.columns, first.shared > 0 || !holds_words(1) || holds_words(0) || left != 0};
  const bool is_by_chance =
      rival.loops >= 2 && 3 * static_cast<double>(rival.loops) >= rival.chance;
  if (is_by_chance && rival.shared <= short_scale)
    return {first.columns, first.shared > 0 || is_apart};
  return {rival.columns, is_far_ahead && is_alone && !is_by_chance && !is_apart};
}

bool Evidence::has_relations() const {
  const Profile& second = profile(1);
  return !second.uses.empty() && second.numbers == 0 && 2 * second.uses.size() <= rows_.size() &&
         overlap({0, 1}).shared == 0 && overlap({1, 2}).shared == 0;
}

bool Evidence::may_be_adjacency_list() const {
  if (profile(0).uses.size() < rows_.size() || has_relations()) return false;
  const bool are_numbers = mostly(profile(0).numbers);
  return std::all_of(rows_.begin(), rows_.end(), [&](const SampleRow& row) {
    return std::all_of(row.fields.begin(), row.fields.end(), [&](const std::string& field) {
      return are_numbers ? as_integer(field).has_value() : !is_number(field);
    });
  });
}

}  // namespace collinf::cli
