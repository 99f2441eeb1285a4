#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/tables/column_names.hpp"
#include "common/tables/columns.hpp"
#include "common/tables/lists.hpp"

// The *expected* ends are the two columns that the header names, or else the first two that can
// hold vertices. They stand, even if they share no names, as in a two-mode network, unless a
// *rival* pair shares far more. Much more is asked of integers than of words, since weights meet
// ids by accident.

namespace collinf::common::tables {

/// Chooses the columns of an edge's ends.
class EndChooser {
 public:
  explicit EndChooser(const Table& table)
      : table_(table), header_(table.names), columns_(table), first_(table.has_index ? 1 : 0) {
    for (std::size_t i = first_; i < std::min(table.width(), most_candidates); ++i) {
      if (columns_[i].may_name() && !is_attribute(i)) candidates_.push_back(i);
    }
    // An index without a name may still hold one end, as after melt().
    const bool is_needed = candidates_.size() < 2 && columns_[0].uses.size() < table.rows.size() &&
                           table.width() > 2 && is_attribute(table.width() - 1);
    if (table.has_index && (is_needed || !names_row_numbers(table.name(0))) &&
        columns_[0].may_name()) {
      candidates_.push_back(0);
    }
  }

  [[nodiscard]] Reading choose() const {
    const Overlap leading = leading_pair();
    const std::optional<NamedPair> named = named_pair(leading);
    const bool is_named = named && named->says != NamedPair::Says::little;
    if (!named || named->says != NamedPair::Says::ends) {
      const ListFinder finder(table_, header_, columns_);
      std::optional<Reading> lists =
          has_header(table_) && !is_named ? finder.by_names() : std::nullopt;
      if (!lists) lists = finder.by_values(leading, has_header(table_));
      if (lists) return *lists;
    }
    const Overlap expected = named ? columns_.overlap(named->columns) : leading;
    if (is_named) return unless_outdone(expected, leading);
    if (table_.width() == first_ + 2 && !expected.has(first_ - 1) &&
        (first_ == 0 || names_row_numbers(table_.name(0)))) {
      return edges(expected.columns);
    }
    if (has_header(table_) && !expected.is_plain &&
        (columns_[expected.columns[0]].holds == Profile::Holds::fractions ||
         columns_[expected.columns[1]].holds == Profile::Holds::fractions)) {
      return {Reading::Kind::unsure,
              {},
              {{"no two columns seem to hold vertices", Doubt::Remedy::choose}}};
    }
    const std::optional<Overlap> winner =
        best_pair([&](const Overlap& rival) { return outweighs(rival, expected); });
    return winner ? overruled(*winner) : standing(expected);
  }

 private:
  // How many times more a rival must share: than a pair with a row number or a time in it, and
  // than any other.
  static constexpr double over_suspect = 1.3;
  static constexpr double over_sound = 2.5;
  // The strength that it needs in those two cases. Weights in the range of the ids reach 0.6.
  static constexpr double weak = 0.2;
  static constexpr double strong = 0.62;

  [[nodiscard]] bool is_attribute(std::size_t column) const {
    if (column == table_.weight) return true;
    if (table_.names.empty()) return false;
    // read.csv() calls a column without a name X.
    const bool is_x = column == first_ && table_.name(column) == "X" &&
                      table_.name(column + 1) != "Y" && table_.width() > column + 2 &&
                      !columns_.overlap({column, column + 1}).are_words;
    return names_attribute(table_.name(column)) ||
           ((is_x || names_row_numbers(table_.name(column))) &&
            columns_[column].uses.size() == table_.rows.size());
  }

  [[nodiscard]] Overlap leading_pair() const {
    const std::size_t first = std::min(first_, table_.width() - 2);
    const Overlap front = columns_.overlap({first, first + 1});
    // Ids may look like fractions or dates, and vertices may be called "year".
    const bool are_odd_names = !columns_[first].may_name() && front.is_sound() &&
                               (candidates_.size() < 2 || front.shared > short_scale);
    if (candidates_.size() < 2 || (are_odd_names && !named_pair(front))) return front;
    return columns_.overlap(
        {std::min(candidates_[0], candidates_[1]), std::max(candidates_[0], candidates_[1])});
  }

  /// "From" and "to" may be years, and "source" may say where a row came from.
  [[nodiscard]] std::optional<NamedPair> named_pair(const Overlap& leading) const {
    std::optional<NamedPair> with_gaps;
    for (const NamedPair& named : header_.pairs()) {
      const Profile& from = columns_[named.columns[0]];
      const Profile& to = columns_[named.columns[1]];
      const Overlap pair = columns_.overlap(named.columns);
      const bool leads = pair.has(leading.columns[0]) && pair.has(leading.columns[1]);
      const bool are_times = (from.is_time && to.is_time) || (!from.may_name() && !to.may_name());
      const bool has_rival =
          !leads && leading.is_sound() && (leading.are_words || leading.is_apart_from(pair));
      // As in regulator, target, source.
      const bool cites = named.columns[0] > named.columns[1] && !leading.has(named.columns[0]) &&
                         from.uses.size() < to.uses.size();
      const bool fits =
          named.says == NamedPair::Says::ends
              ? leads || !((are_times && leading.are_words) ||
                           ((has_rival || cites) && (pair.shared == 0 || are_times)))
              : from.may_name() && to.may_name() && !has_rival &&
                    (named.says == NamedPair::Says::vertices || leads || bears_out(pair, leading));
      if (!fits || pair.has(table_.weight)) continue;
      if (from.gaps + to.gaps == 0 || named.says == NamedPair::Says::ends) return named;
      if (!with_gaps) with_gaps = named;
    }
    return with_gaps;
  }

  /// For a pair such as team1 and team2, which might as well be goals1 and goals2.
  [[nodiscard]] bool bears_out(const Overlap& pair, const Overlap& leading) const {
    return pair.is_sound() &&
           (pair.are_words ? !leading.is_sound() || columns_[leading.columns[0]].is_suspect()
                           : pair.columns[0] == leading.columns[1]);
  }

  template <class Test>
  [[nodiscard]] std::optional<Overlap> best_pair(const Test& test) const {
    const auto merit = [](const Overlap& pair) { return pair.shared * (pair.is_chance ? 1 : 4); };
    std::optional<Overlap> best;
    for (const std::size_t first : candidates_) {
      for (const std::size_t second : candidates_) {
        if (first >= second) continue;
        const Overlap pair = columns_.overlap({first, second});
        // A later pair must do clearly better, since ids and names are equally good ends.
        if (pair.is_plain && pair.shared >= 2 && test(pair) &&
            (!best || 4 * merit(pair) > 5 * merit(*best))) {
          best = pair;
        }
      }
    }
    return best;
  }

  /// Whether a rival leaves out a row number, a time, or words beside integers.
  [[nodiscard]] bool drops_suspect(const Overlap& rival, const Overlap& expected) const {
    const auto [first, second] = expected.columns;
    const bool are_mixed = columns_[first].holds != columns_[second].holds;
    return (columns_[first].is_suspect() && !rival.has(first)) ||
           (are_mixed && (rival.has(first) || rival.has(second)));
  }

  [[nodiscard]] bool outweighs(const Overlap& rival, const Overlap& expected) const {
    const auto [first, second] = expected.columns;
    const bool is_apart = rival.is_apart_from(expected);
    // Ends are seldom equal, but a row number or a layer meets the id beside it now and then.
    const bool has_stray_loops =
        expected.is_chance &&
        (columns_[first].counts_rows || expected.loops >= ratio(3, table_.rows.size()));
    if (has_stray_loops && rival.columns[0] == second && rival.loops == 0) return true;
    // Classes of the vertices, such as their countries, share fewer names than the vertices have.
    const bool are_classes =
        is_apart && !columns_[first].is_suspect() &&
        rival.shared <= std::min(columns_[first].uses.size(), columns_[second].uses.size());
    // A row number meets every id, and so may a count beside the two ends of a two-mode network.
    const bool is_accident =
        !rival.are_words && rival.has(first) &&
        (columns_[first].counts_rows || columns_[second].uses.size() > 2 * short_scale);
    if ((is_apart && expected.is_plain) || are_classes || is_accident ||
        (expected.is_sound() && rival.shared <= short_scale && !rival.are_words))
      return false;
    if (rival.is_chance && !(columns_[first].is_suspect() && !is_apart && !rival.has(first) &&
                             rival.shared > short_scale))
      return false;
    if (drops_suspect(rival, expected) || expected.is_chance) {
      return rival.strength() >= std::max(rival.are_words ? 0 : weak,
                                          over_suspect * expected.share * (1 - expected.loops));
    }
    const double least = over_sound * expected.share;
    return rival.are_words ? !expected.is_plain && rival.share >= least
                           : !is_apart && rival.strength() >= std::max(strong, least);
  }

  [[nodiscard]] static Reading edges(Pair ends) {
    return {Reading::Kind::edges, {ends[0], ends[1]}};
  }

  [[nodiscard]] Reading doubtful(Pair ends, const std::string& reason,
                                 const std::optional<Overlap>& other = {}) const {
    Reading reading = edges(ends);
    reading.doubts = {{table_.titles(ends) + " were taken for an edge's ends, but " + reason,
                       Doubt::Remedy::choose}};
    if (other) reading.doubts[0].columns = {other->columns[0], other->columns[1]};
    return reading;
  }

  /// Quiet, unless two other columns share more names, and may not be mere quantities that follow.
  [[nodiscard]] Reading unless_outdone(const Overlap& ends, const Overlap& leading) const {
    if (ends.is_sound() && !leading.is_apart_from(ends)) return edges(ends.columns);
    const std::size_t names =
        std::max(columns_[ends.columns[0]].uses.size(), columns_[ends.columns[1]].uses.size());
    const std::optional<Overlap> other = best_pair([&](const Overlap& pair) {
      return pair.is_apart_from(ends) && pair.shared > names &&
             (pair.columns == leading.columns ||
              (ends.is_chance && names <= short_scale && pair.shared > 2 * short_scale));
    });
    return other
               ? doubtful(ends.columns, table_.titles(other->columns) + " share more names", other)
               : edges(ends.columns);
  }

  [[nodiscard]] Reading overruled(const Overlap& winner) const {
    const std::optional<Overlap> other = best_pair([&](const Overlap& pair) {
      return pair.is_apart_from(winner) && !pair.is_chance && 2 * pair.shared >= winner.shared &&
             (pair.are_words || !winner.are_words);
    });
    if (other)
      return doubtful(winner.columns, table_.titles(other->columns) + " share their names too",
                      other);
    const bool is_only_rival = candidates_.size() == 3 && winner.share >= 0.5;
    if (winner.are_words || winner.shared > short_scale || is_only_rival)
      return edges(winner.columns);
    return doubtful(winner.columns, "they share few names");
  }

  [[nodiscard]] Reading standing(const Overlap& expected) const {
    const auto [first, second] = expected.columns;
    const std::optional<Overlap> rival = best_pair([&](const Overlap& pair) {
      const bool is_apart = pair.is_apart_from(expected);
      const double needed =
          columns_[expected.columns[0]].is_suspect() && !pair.has(expected.columns[0]) ? 0.7 : 1.5;
      return !pair.is_chance && !(is_apart && expected.is_plain) &&
             (pair.are_words || pair.shared > short_scale) && pair.columns != expected.columns &&
             pair.strength() > needed * expected.share;
    });
    if (rival)
      return doubtful(expected.columns, table_.titles(rival->columns) + " also share their names",
                      rival);
    if (expected.is_plain && !(has_header(table_) && columns_[first].counts_rows))
      return unless_outdone(expected, expected);
    const bool has_others =
        std::any_of(candidates_.begin(), candidates_.end(), [&](std::size_t column) {
          const Profile& other = columns_[column];
          const bool is_quantity = other.holds == Profile::Holds::integers &&
                                   (!columns_[expected.columns[0]].is_suspect() || other.is_time ||
                                    other.uses.size() <= short_scale);
          return !expected.has(column) && !is_quantity;
        });
    const bool is_list_of_vertices = columns_[first].is_key && expected.shared == 0 &&
                                     columns_[second].uses.size() > 1 && table_.rows.size() > 3;
    if (!has_others && !is_list_of_vertices && candidates_.size() >= 2)
      return edges(expected.columns);
    const std::optional<Overlap> next = best_pair(
        [&](const Overlap& pair) { return pair.loops == 0 && pair.columns != expected.columns; });
    return doubtful(
        expected.columns,
        is_list_of_vertices
            ? "the first never repeats and they share no names, as in a table of vertices"
        : columns_[first].counts_rows ? "the first may only number the rows"
                                      : "they share few names or none",
        next);
  }

  const Table& table_;
  Header header_;
  Columns columns_;
  std::size_t first_;                    // The first column that is no index.
  std::vector<std::size_t> candidates_;  // Those that may hold vertices, the likeliest first.
};

}  // namespace collinf::common::tables
