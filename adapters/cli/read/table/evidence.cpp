#include "read/table/evidence.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "read/words.hpp"

namespace collinf::cli {
namespace {

using Weight = Verdict::Weight;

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
  found.counts_rows = rows_.size() >= 3 && as_count(rows_.front().at(column)).value_or(3) < 3;
  std::uint64_t previous = 0;
  for (const SampleRow& row : rows_) {
    std::string_view value = row.at(column);
    const std::optional<std::uint64_t> count = as_count(value);
    if (&row != rows_.data()) {
      found.only_rises &= count >= previous;
      found.counts_rows &= count > previous && (row.follows_gap || *count - previous <= 3);
      if (count > previous) found.step = std::gcd(found.step, *count - previous);
    }
    previous = count.value_or(0);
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
  // Sorting a table by another column shuffles its row numbers.
  found.counts_rows |= rows_.size() > short_scale && found.uses.size() == rows_.size() &&
                       found.numbers == rows_.size() && found.lowest < 2 &&
                       found.highest <= rows_.size();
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

bool Evidence::holds_dates(std::size_t column) const {
  const Profile& found = profile(column);
  return mostly(found.numbers) ? found.lowest >= 1800 && found.highest <= 2100
                               : mostly(found.measures);
}

/// Unix times, or a clock that ticks in steps.
bool Evidence::holds_times(std::size_t column) const {
  const Profile& found = profile(column);
  return mostly(found.epochs) || (found.only_rises && found.step >= 5 && found.uses.size() >= 5);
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
      if (pair.is_strong() && !mostly(pair.loops) && pair.merit() > best.merit()) best = pair;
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
  if (usual_width(rows_) < 3) return {};
  const Overlap first = overlap({0, 1});
  if (first.is_strong() && lists_neighbors()) return {first.columns, Weight::unclear};
  Overlap rival = strongest(columns_but({0, 0}));
  if (const Overlap other = strongest(columns_but({1, 1})); other.merit() > rival.merit())
    rival = other;
  return rival.shared == 0 ? without_rival(first) : between(first, rival);
}

/// Whether the columns after the second name further neighbours, and not one's own.
bool Evidence::lists_neighbors() const {
  const std::size_t last = usual_width(rows_) - 1;
  const auto is_like_edges = [&](Columns columns) {
    const Overlap pair = overlap(columns);
    return pair.is_strong() && pair.loops == 0;
  };
  return (holds_words(2) || last > 2) && may_be_adjacency_list() && is_like_edges({0, 2}) &&
         is_like_edges({1, 2}) && is_like_edges({0, last}) && is_like_edges({1, last});
}

/// Whether nearly all of one column's values are in the other.
bool Evidence::is_nested(const Overlap& overlap) const {
  const auto [left, right] = overlap.columns;
  return 10 * overlap.shared >= 9 * std::min(profile(left).uses.size(), profile(right).uses.size());
}

/// Whether the second column is fixed by the first, as a person's age or class is.
bool Evidence::second_describes_first() const {
  std::unordered_map<std::string_view, std::string_view> described;
  return 2 * profile(0).uses.size() <= rows_.size() &&
         std::all_of(rows_.begin(), rows_.end(), [&](const SampleRow& row) {
           return described.try_emplace(row.at(0), row.at(1)).first->second == row.at(1);
         });
}

Verdict Evidence::without_rival(const Overlap& first) const {
  const Profile& third = profile(2);
  const Overlap next = overlap({1, 2});
  if (first.share >= 0.25 && (first.loops == 0 || !counts_rows(0) || first.share > next.share))
    return {};
  const bool third_is_attribute = mostly(third.measures + third.gaps) || third.uses.size() == 1;
  const bool first_counts =
      counts_rows(0) && !third_is_attribute && (first.shared == 0 || next.share > first.share);
  const bool first_is_time = holds_times(0) && first.shared == 0 && next.shared > 0;
  const bool words_follow =
      !holds_words(0) && holds_words(1) && holds_words(2) && (holds_dates(0) || !has_relations());
  if (first_counts || first_is_time || words_follow ||
      (mostly(profile(0).measures) && !mostly(profile(1).measures))) {
    return {{1, 2}, Weight::unclear};
  }
  if (mostly(profile(1).measures) && !mostly(profile(0).measures)) return {{0, 2}, Weight::unclear};
  if (holds_dates(0) && !holds_dates(1) && first.shared == 0 && !third_is_attribute)
    return {{1, 2}, Weight::doubtful};
  if (!holds_words(2) || first.shared > 0) return {};
  // Words in a third column may be the second end, or the rest of a name with a space.
  const bool is_end =
      overlap({0, 2}).shared > 0 || (has_relations() && third.uses.size() > profile(1).uses.size());
  return {{0, is_end ? 2U : 1U}, Weight::unclear};
}

/// Whether the rival is the first and third columns, with a class or a relation between them.
bool Evidence::skips_second(const Overlap& rival) const {
  return rival.columns == Columns{0, 2} && rival.loops == 0 &&
         (rival.share >= 0.6 || is_nested(rival)) && rival.shared > short_scale &&
         (second_describes_first() || has_relations());
}

/// For a rival that has neither of the first two columns.
Verdict Evidence::against_later_pair(const Overlap& rival) const {
  if (holds_words(0) || rival.agrees_by_chance(1)) return {};
  return {rival.columns, holds_words(rival.columns[0]) ? Weight::unclear : Weight::doubtful};
}

Verdict Evidence::between(const Overlap& first, const Overlap& rival) const {
  if (skips_second(rival)) return {rival.columns, Weight::clear};
  const bool is_apart = !have_a_column_in_common(first.columns, rival.columns);
  const bool is_timed = holds_times(0) && !holds_times(rival.columns[0]) && !holds_times(1);
  const bool is_spoiled =
      is_timed || ((is_no_name(0) || is_no_name(1)) && !counts_rows(0) && !counts_rows(1));
  const bool first_holds = first.is_strong() && !first.agrees_by_chance(1);
  const bool first_is_suspect =
      (counts_rows(0) || is_timed) && rival.share >= std::max(0.5, 1.3 * first.share);
  if ((first_holds && !first_is_suspect) || (is_apart && first.is_strong())) return {};
  // Two pairs may be first names and surnames, or vertices and layers.
  const Overlap other = strongest(columns_but(rival.columns));
  const bool is_alone = 2 * other.shared < rival.shared || other.agrees_by_chance(2);
  const Verdict taken{rival.columns, is_alone ? Weight::clear : Weight::unclear};
  if (is_spoiled) return taken;
  if (is_apart) return against_later_pair(rival);
  if (!holds_words(rival.columns[1])) {
    const Verdict verdict = against_numbers(first, rival);
    return verdict.is_clear() && verdict.columns == rival.columns ? taken : verdict;
  }
  const bool is_class = rival.agrees_by_chance(2) && rival.shared <= short_scale;
  if (is_class) return {first.columns, first.shared > 0 ? Weight::clear : Weight::unclear};
  return rival.share >= 2.5 * first.share ? taken : Verdict{rival.columns, Weight::unclear};
}

// Integer weights meet integer ids by accident, and far more files end in a weight than start with
// something else. So it takes a close match to overrule the first two columns.
Verdict Evidence::against_numbers(const Overlap& first, const Overlap& rival) const {
  const bool is_next = rival.columns[0] == 1;
  const bool is_close = rival.share >= 0.7;
  if (rival.share <= first.share && !(is_close && first.loops > 0 && rival.loops == 0)) return {};
  if (rival.loops > 0) {
    const bool is_notable =
        is_close && rival.shared > 2 * short_scale && rival.share >= 2.5 * first.share;
    return is_notable ? Verdict{rival.columns, is_next ? Weight::unclear : Weight::doubtful}
                      : Verdict{};
  }
  const bool avoids_loops = rival.chance >= 5;
  const bool is_scale = rival.shared <= short_scale && profile(rival.columns[1]).highest <= 100;
  const bool stands_out =
      is_next && is_close && !is_scale &&
      (rival.share >= 5 * first.share || (counts_rows(0) && rival.share >= 1.5 * first.share));
  if (first.agrees_by_chance(3) || (avoids_loops && rival.share >= 2.5 * first.share) ||
      stands_out) {
    return {rival.columns, Weight::clear};
  }
  const bool first_is_odd = counts_rows(0) || !mostly(profile(0).numbers) || first.loops > 0 ||
                            (is_close && rival.share >= 3 * first.share);
  if (is_next && first_is_odd && !is_scale && (rival.share >= 0.6 || is_nested(rival)) &&
      rival.share >= 1.3 * first.share)
    return {rival.columns, Weight::unclear};
  return is_scale && first.loops == 0 ? Verdict{} : Verdict{rival.columns, Weight::doubtful};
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
