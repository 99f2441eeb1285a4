#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "common/tables/lists.hpp"

namespace collinf::common::tables {

/// Chooses the columns of the edges' ends, or throws a `Question`.
///
/// The header comes first. Where it names no ends, they are the *leading* pair: the first two
/// columns that can hold vertices. A later pair takes its place only if it shares more names, and
/// the columns before it can be explained.
class EndChooser {
 public:
  explicit EndChooser(const Table& table) : table_(table), header_(table.names), columns_(table) {
    const std::size_t first = table.has_index && table.width() > 2 ? 1 : 0;
    for (std::size_t i = first; i < std::min(table.width(), most_candidates); ++i) {
      if (may_hold_vertices(i)) candidates_.push_back(i);
    }
    // An index without a name may still hold one end, as after melt().
    if (first == 1 && may_hold_vertices(0))
      candidates_.insert(candidates_.size() < 2 ? candidates_.begin() : candidates_.end(), 0);
    // Ids may look like fractions, and vertices may be called "year".
    leading_ = columns_.overlap({first, first + 1});
    const bool is_plain =
        leading_.is_sound() && leading_.shared > short_scale && !has_header(table);
    if (candidates_.size() > 1 && (!is_plain || has_dates(leading_)))
      leading_ = columns_.overlap({candidates_[0], candidates_[1]});
  }

  [[nodiscard]] Reading choose() const {
    const ListFinder lists(table_, header_, columns_);
    std::optional<Reading> found = named(Says::ends);
    if (!found) found = lists.by_infector();
    if (!found) found = named(Says::vertices);
    if (!found) found = lists.by_names();
    if (!found) found = named(Says::roles);
    if (!found) found = lists.by_values(leading_.columns[0], true);
    if (!found) found = named(Says::little);
    return found ? *found : by_rows();
  }

 private:
  using Says = NamedPair::Says;

  [[nodiscard]] bool may_hold_vertices(std::size_t column) const {
    const std::string_view name = table_.name(column);
    // read.csv() calls a column without a name X.
    const bool numbers_rows = !table_.names.empty() &&
                              columns_[column].uses.size() == table_.rows.size() &&
                              (names_row_numbers(name) ||
                               (name == "X" && columns_[column].counts_rows && table_.width() > 2));
    return columns_[column].may_name() && column != table_.figure && !names_attribute(name) &&
           !numbers_rows;
  }

  [[nodiscard]] bool has_dates(const Overlap& pair) const {
    return columns_[pair.columns[0]].holds == Holds::dates ||
           columns_[pair.columns[1]].holds == Holds::dates;
  }

  /// Whether the rows belie a header that names two columns as the ends.
  [[nodiscard]] bool is_belied(const Overlap& pair, Says says) const {
    const Profile& from = columns_[pair.columns[0]];
    const Profile& to = columns_[pair.columns[1]];
    if (pair.has(table_.figure) ||
        (has_dates(pair) && (table_.width() > 2 || from.holds == to.holds)))
      return true;
    if (table_.rows.empty() || (pair.has(leading_.columns[0]) && pair.has(leading_.columns[1])))
      return false;
    if (says == Says::ends) {
      // As in gene, target, source, where the last says where the row came from.
      const bool cites = pair.columns[0] > pair.columns[1] && leading_.has(pair.columns[1]) &&
                         pair.shared == 0 && from.uses.size() < to.uses.size();
      return cites ||
             (from.is_time && to.is_time && noun_in(table_.name(pair.columns[0])) == "from") ||
             (!from.may_name() && leading_.is_sound());
    }
    const bool is_outdone =
        leading_.is_sound() && leading_.is_apart_from(pair) &&
        (says != Says::vertices || !pair.is_sound()) &&
        (!columns_[leading_.columns[0]].is_suspect() || (leading_.are_words && !pair.are_words));
    const bool are_flags =
        !pair.are_words && std::max(from.uses.size(), to.uses.size()) <= 2 && pair.loops > 0;
    return is_outdone || are_flags || !from.may_name() || !may_hold_vertices(pair.columns[1]);
  }

  [[nodiscard]] std::optional<Reading> named(Says says) const {
    std::vector<Overlap> pairs;
    bool is_borne_out = false;
    for (const NamedPair& named : header_.pairs()) {
      if (named.says != says) continue;
      const Overlap pair = columns_.overlap(named.columns);
      if (is_belied(pair, says)) continue;
      if (says == Says::ends) return edges(pair);
      pairs.push_back(pair);
      is_borne_out |= says != Says::little || pair.columns == leading_.columns ||
                      pair.loops > 0.5 ||
                      (pair.is_sound() && (pair.are_words || pair.has(leading_.columns[1])));
    }
    return is_borne_out ? std::optional(finest_of(pairs)) : std::nullopt;
  }

  /// Beside the ends, a table often has their labels or classes, which the ends determine.
  [[nodiscard]] Reading finest_of(const std::vector<Overlap>& pairs) const {
    const Overlap& first = pairs.front();
    for (const Overlap& pair : pairs) {
      const auto is_explained = [&](const Overlap& other) {
        // Numbers beside names are quantities, such as goals or ports.
        return (pair.are_words && pair.loops < 0.1 && !other.are_words) ||
               columns_.determines(pair.columns, other.columns);
      };
      const bool may_be_ends =
          &pair == &first || pair.is_sound() || pair.are_words || first.loops > 0;
      if (may_be_ends && (pairs.size() == 1 || pair.loops <= 0.5) &&
          std::all_of(pairs.begin(), pairs.end(), is_explained))
        return edges(pair);
    }
    const auto joined = [&](std::size_t end) {
      return table_.word_for(first.columns[end]) + "+" + table_.word_for(pairs[1].columns[end]);
    };
    std::vector<Answer> answers{as_ends(table_, first.columns), as_ends(table_, pairs[1].columns)};
    answers.insert(std::max(first.loops, pairs[1].loops) > 0.25 ? answers.begin() : answers.end(),
                   {{{"columns", {joined(0), joined(1)}}},
                    "each id has two parts, such as a household and a member"});
    throw Question("several pairs of columns could be the edges' ends", answers, table_);
  }

  /// Whether the columns before a pair's second are times, row numbers, layers or of another kind.
  [[nodiscard]] bool are_others_explained(const Overlap& pair) const {
    return std::all_of(candidates_.begin(), candidates_.end(), [&](std::size_t column) {
      if (column >= pair.columns[1] || pair.has(column)) return true;
      const Profile& other = columns_[column];
      if (pair.are_words)
        return other.holds != Holds::words || leading_.shared == 0 || other.is_suspect();
      if (other.holds == Holds::words) return !leading_.are_words;
      // A layer's number may equal a vertex's by chance. A star's leaves share names with weights.
      const bool is_layer = other.uses.size() <= short_scale &&
                            (leading_.loops > 0 || (pair.shared > short_scale && pair.share > 0.6 &&
                                                    !columns_[pair.columns[0]].is_key));
      return column < pair.columns[0] && (other.is_suspect() || is_layer);
    });
  }

  /// Chooses by the values alone, where the header names no ends.
  [[nodiscard]] Reading by_rows() const {
    if (lacks_two_ends()) ask("no two columns seem to hold vertices");
    if (is_leading_pair_sure()) return edges(leading_);
    const std::vector<Overlap> others = later_pairs();
    for (const Overlap& pair : others) {
      if (displaces_leading_pair(pair)) return edges(pair);
    }
    if (seems_to_list_vertices())
      ask("the first column never repeats, as in a table of vertices and not of edges");
    // Ends of two kinds share no names, so only the lack of any other choice shows them.
    const bool has_rival = std::any_of(others.begin(), others.end(),
                                       [&](const Overlap& pair) { return is_rival(pair); });
    if ((has_rival && !leading_.is_sound()) || leading_.loops > 0.5)
      ask("nothing says which columns are the edges' ends");
    return edges(leading_);
  }

  /// The values in the leading pair's first column, and in its second.
  [[nodiscard]] const Profile& leading_from() const { return columns_[leading_.columns[0]]; }
  [[nodiscard]] const Profile& leading_to() const { return columns_[leading_.columns[1]]; }

  /// Whether the table has more than two columns, its index apart.
  [[nodiscard]] bool has_spare_columns() const {
    return table_.width() > (table_.has_index ? 3U : 2U);
  }

  [[nodiscard]] bool lacks_two_ends() const {
    return has_dates(leading_) ||
           (candidates_.size() < 2 && has_spare_columns() && !leading_.is_sound());
  }

  /// Whether the leading pair shares names, and its first column is no key, time or layer.
  [[nodiscard]] bool is_leading_pair_sure() const {
    const bool may_be_layer = leading_.loops > 0 && leading_from().uses.size() <= short_scale;
    return leading_.is_sound() && !leading_from().is_suspect() && !may_be_layer;
  }

  /// Whether a later pair is so much likelier than the leading one that nobody need be asked.
  [[nodiscard]] bool displaces_leading_pair(const Overlap& pair) const {
    // Row numbers share names with numbered vertices, but only by accident.
    const bool shares_more =
        pair.share > leading_.share || (leading_from().counts_rows && leading_.loops > 0);
    const bool shares_enough =
        pair.shared > most_classes(pair) && (pair.shared > 1 || pair.are_words);
    return pair.is_sound() && shares_more && shares_enough && are_others_explained(pair);
  }

  /// How many names a later pair may share and still be mere classes, such as the ends' countries,
  /// which have fewer values than the ends.
  [[nodiscard]] std::size_t most_classes(const Overlap& pair) const {
    if (leading_from().is_suspect()) return std::min(short_scale, table_.rows.size() / 8);
    if (!pair.is_apart_from(leading_)) return 0;
    return std::min(leading_from().uses.size(), leading_to().uses.size());
  }

  /// Whether a later pair might be the ends, though it does not displace the leading one.
  [[nodiscard]] bool is_rival(const Overlap& pair) const {
    const Profile& from = leading_from();
    const bool is_first_doubtful = from.counts_rows || (from.is_suspect() && !from.is_key);
    const bool is_better_partner = pair.has(leading_.columns[0]) && pair.share > 0.6 &&
                                   pair.shared > short_scale &&
                                   leading_to().uses.size() > short_scale;
    return columns_[pair.columns[1]].holds == Holds::words || is_first_doubtful ||
           is_better_partner;
  }

  /// Whether each row seems to be one vertex with its attributes.
  [[nodiscard]] bool seems_to_list_vertices() const {
    if (leading_.is_sound() || leading_from().uses.size() != table_.rows.size()) return false;
    return has_spare_columns() ? leading_.shared == 0 && table_.rows.size() > 3
                               : names_attribute(table_.name(leading_.columns[1]));
  }

  /// All pairs of candidates but the leading one, from the left.
  [[nodiscard]] std::vector<Overlap> later_pairs() const {
    std::vector<Overlap> pairs;
    for (std::size_t to = 2; to < candidates_.size(); ++to) {
      for (std::size_t from = 0; from < to; ++from)
        pairs.push_back(columns_.overlap({candidates_[from], candidates_[to]}));
    }
    return pairs;
  }

  [[nodiscard]] static Reading edges(const Overlap& ends) {
    return {.columns = {ends.columns[0], ends.columns[1]}};
  }

  /// Offers the leading pair, and then those that share the most names.
  [[noreturn]] void ask(const std::string& problem) const {
    constexpr std::size_t most_others = 3;
    std::vector<Overlap> others = later_pairs();
    // A column that is nearly empty may say whom a few rows follow from.
    for (std::size_t column = 0; column < std::min(table_.width(), widest_header); ++column) {
      const Overlap pair = columns_.overlap({column, leading_.columns[0]});
      if (columns_[column].holds == Holds::other && pair.shared > 0 && pair.loops < 1)
        others.push_back(pair);
    }
    std::stable_sort(others.begin(), others.end(), [](const Overlap& a, const Overlap& b) {
      return a.share * (1 - a.loops) > b.share * (1 - b.loops);
    });
    std::vector<Answer> answers{as_ends(table_, leading_.columns)};
    for (std::size_t i = 0; i < std::min(others.size(), most_others); ++i)
      answers.push_back(as_ends(table_, others[i].columns));
    throw Question(problem, answers, table_);
  }

  const Table& table_;
  Header header_;
  Columns columns_;
  std::vector<std::size_t> candidates_;  // The columns that may hold vertices, the likeliest first.
  Overlap leading_;
};

}  // namespace collinf::common::tables
