#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "common/tables/columns.hpp"
#include "common/tables/header.hpp"
#include "common/tables/lists.hpp"

namespace collinf::common::tables {

/// Chooses the columns of the edges' ends, or throws a `Question`.
///
/// The header comes first. Where it names no ends, they are the *leading* pair: the first two
/// columns that can hold vertices. Another pair takes its place only by sharing far more names.
class EndChooser {
 public:
  explicit EndChooser(const Table& table) : table_(table), header_(table.names), columns_(table) {
    const std::size_t first = table.has_index ? 1 : 0;
    for (std::size_t i = first; i < std::min(table.width(), most_candidates); ++i) {
      if (may_hold_vertices(i)) candidates_.push_back(i);
    }
    // An index without a name may still hold one end, as after melt().
    const bool is_needed = candidates_.size() < 2 && !columns_[0].is_key && table.width() > 2;
    if (table.has_index && columns_[0].may_name() &&
        (is_needed || !names_row_numbers(table.name(0))))
      candidates_.insert(candidates_.size() < 2 ? candidates_.begin() : candidates_.end(), 0);
    // Ids may look like fractions, and vertices may be called "year".
    const Overlap front = columns_.overlap(
        {table.width() > first + 1 ? first : 0, std::min(first + 1, table.width() - 1)});
    const bool are_odd =
        !columns_[first].may_name() && front.is_sound() && front.shared > short_scale;
    leading_ =
        candidates_.size() < 2 || (are_odd && !has_dates(front.columns) && !has_header(table))
            ? front
            : columns_.overlap({candidates_[0], candidates_[1]});
  }

  [[nodiscard]] Reading choose() const {
    using Says = NamedPair::Says;
    const ListFinder lists(table_, header_, columns_);
    std::optional<Reading> found = named(Says::ends);
    if (!found) found = lists.by_infector();
    if (!found) found = named(Says::vertices);
    if (!found) found = lists.by_gaps();
    if (!found) found = lists.by_names();
    if (!found) found = named(Says::roles);
    if (!found) found = lists.by_values(leading_);
    if (!found) found = named(Says::little);
    return found ? *found : by_shared_names();
  }

 private:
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

  [[nodiscard]] bool has_dates(Pair pair) const {
    return columns_[pair[0]].holds == Holds::dates || columns_[pair[1]].holds == Holds::dates;
  }

  /// Whether the rows, or the rest of their names, belie that two columns are the ends.
  [[nodiscard]] bool is_belied(const NamedPair& named) const {
    const auto [from, to] = named.columns;
    const Overlap pair = columns_.overlap(named.columns);
    if (pair.has(table_.figure)) return true;
    if (has_dates(pair.columns))
      return table_.width() > (table_.has_index ? 3 : 2) ||
             columns_[from].holds == columns_[to].holds;
    if (table_.rows.empty() || (pair.has(leading_.columns[0]) && pair.has(leading_.columns[1])))
      return false;
    if (named.says == NamedPair::Says::ends) {
      const bool are_years =
          noun_in(table_.name(from)) == "from" && columns_[from].is_time && columns_[to].is_time;
      // As in gene, target, source, where the last says where the row came from.
      const bool cites = from > to && leading_.has(to) && pair.shared == 0 &&
                         columns_[from].uses.size() < columns_[to].uses.size();
      return are_years || cites || (!columns_[from].may_name() && leading_.is_sound());
    }
    const bool is_outdone = leading_.is_sound() && leading_.is_apart_from(pair) &&
                            (named.says != NamedPair::Says::vertices || !pair.is_sound()) &&
                            !columns_[leading_.columns[0]].is_suspect();
    const bool are_flags = pair.shared == 2 && pair.share == 1 && !pair.are_words;
    return is_outdone || are_flags || (!may_hold_vertices(from) && table_.name(from) != "row") ||
           !may_hold_vertices(to);
  }

  [[nodiscard]] std::optional<Reading> named(NamedPair::Says says) const {
    std::vector<Overlap> pairs;
    for (const NamedPair& pair : header_.pairs()) {
      if (pair.says == says && !is_belied(pair)) pairs.push_back(columns_.overlap(pair.columns));
    }
    const auto is_borne_out = [&](const Overlap& pair) {
      return pair.columns == leading_.columns || pair.loops > 0.5 ||
             (pair.is_sound() && (pair.are_words || pair.has(leading_.columns[1])));
    };
    if (pairs.empty() ||
        (says == NamedPair::Says::little && std::none_of(pairs.begin(), pairs.end(), is_borne_out)))
      return {};
    return says == NamedPair::Says::ends ? edges(pairs.front()) : finest_of(pairs);
  }

  /// Beside the ends, a table often has their labels or classes, which the ends determine.
  [[nodiscard]] Reading finest_of(const std::vector<Overlap>& pairs) const {
    const Overlap& first = pairs.front();
    for (const Overlap& pair : pairs) {
      const auto is_determined = [&](const Overlap& other) {
        return columns_.determines(pair.columns, other.columns);
      };
      const bool may_be_ends =
          &pair == &first || pair.is_sound() || pair.are_words || first.loops > 0;
      if (may_be_ends && std::all_of(pairs.begin(), pairs.end(), is_determined)) return edges(pair);
    }
    // Then numbers beside names are quantities, such as goals or ports.
    const auto are_words = [](const Overlap& pair) { return pair.are_words; };
    if (first.are_words && first.loops < 0.1 &&
        std::none_of(pairs.begin() + 1, pairs.end(), are_words))
      return edges(first);
    const auto [outer, inner] =
        first.loops >= pairs[1].loops ? std::pair(first, pairs[1]) : std::pair(pairs[1], first);
    const auto joined = [&, &a = outer, &b = inner](std::size_t end) {
      return table_.word_for(a.columns[end]) + "+" + table_.word_for(b.columns[end]);
    };
    std::vector<Answer> answers = answers_for(pairs);
    answers.insert(outer.loops > 0.25 ? answers.begin() : answers.end(),
                   {{{"columns", {joined(0), joined(1)}}},
                    "each id has two parts, such as a household and a member"});
    throw Question("several pairs of columns could be the edges' ends", answers, table_);
  }

  /// The pairs that share far more names than the leading one, the most first.
  [[nodiscard]] std::vector<Overlap> rivals() const {
    const Profile& first = columns_[leading_.columns[0]];
    const Profile& second = columns_[leading_.columns[1]];
    const bool is_suspect = first.is_suspect() || first.holds != second.holds ||
                            (first.uses.size() <= short_scale && leading_.is_chance);
    // A row's number or a layer meets the id beside it now and then, but an edge's ends seldom do.
    const bool has_stray_loops = is_suspect && leading_.is_chance;
    std::vector<Overlap> found;
    for (const std::size_t from : candidates_) {
      for (const std::size_t to : candidates_) {
        if (from >= to) continue;
        const Overlap pair = columns_.overlap({from, to});
        const bool drops_suspect =
            is_suspect && (!pair.has(leading_.columns[0]) || first.holds != second.holds);
        // Weights in the range of the ids may share half of them by accident.
        const bool is_accident =
            !pair.are_words && !drops_suspect && (pair.share < 0.6 || second.is_key);
        const bool are_classes = pair.is_apart_from(leading_) && !first.is_suspect() &&
                                 pair.shared <= std::min(first.uses.size(), second.uses.size());
        const bool shares_more = pair.share >= 2 * leading_.share ||
                                 (has_stray_loops && drops_suspect && pair.loops == 0);
        if (pair.is_plain &&
            (!pair.is_chance ||
             (drops_suspect && pair.shared > short_scale && pair.has(leading_.columns[1]))) &&
            pair.shared >= (pair.are_words ? 1U : 2U) && shares_more && !is_accident &&
            !are_classes)
          found.push_back(pair);
      }
    }
    std::stable_sort(found.begin(), found.end(), [](const Overlap& a, const Overlap& b) {
      return std::pair(!a.is_chance, a.are_words) > std::pair(!b.is_chance, b.are_words);
    });
    // In a log of contacts, the classes of the two ends share their names too.
    const auto finer = std::find_if(found.begin(), found.end(), [&](const Overlap& pair) {
      return pair.is_sound() && pair.is_apart_from(found[0]) && pair.shared > found[0].shared &&
             (found[0].shared <= short_scale ||
              columns_.determines(pair.columns, found[0].columns));
    });
    if (finer != found.end()) return {*finer};
    return found;
  }

  [[nodiscard]] Reading by_shared_names() const {
    const auto [first, second] = leading_.columns;
    const bool is_only_pair =
        table_.width() == (table_.has_index ? 3U : 2U) && candidates_.size() <= 2;
    if (has_dates(leading_.columns) ||
        (candidates_.size() < 2 && !is_only_pair && !leading_.is_sound()))
      ask("no two columns seem to hold vertices", {leading_});
    if (leading_.is_sound() && !columns_[first].is_suspect()) return edges(leading_);
    std::vector<Overlap> others = rivals();
    const bool never_repeats = columns_[first].uses.size() == table_.rows.size() &&
                               (leading_.shared == 0 || !leading_.is_sound());
    const bool has_only_classes =
        others.empty()
            ? leading_.shared == 0 && columns_[second].uses.size() > 1 && table_.rows.size() > 3
            : has_header(table_) && table_.rows.size() > 2 * short_scale &&
                  (others[0].shared <= short_scale ||
                   (!others[0].are_words && others[0].is_chance) || others[0].share < 0.4);
    if (never_repeats &&
        (is_only_pair ? names_attribute(table_.name(second)) && leading_.shared == 0
                      : has_only_classes))
      ask("the first column never repeats, as in a table of vertices and not of edges",
          {others.empty() ? leading_ : others[0]});
    if (!others.empty()) {
      const Overlap best = others.front();
      const bool may_be_weights = best.has(first) && columns_[second].uses.size() > short_scale;
      if (!best.are_words && (best.is_apart_from(leading_) || may_be_weights) &&
          !columns_[first].is_suspect())
        ask("several pairs of columns could be the edges' ends", {leading_, best});
      std::erase_if(others, [&](const Overlap& pair) {
        return pair.columns != best.columns &&
               (!pair.is_apart_from(best) || pair.is_chance || pair.are_words != best.are_words);
      });
      return finest_of(others);
    }
    // Ends of two kinds share no names, so only the lack of any other choice shows them.
    const auto is_choice = [&](std::size_t column) {
      // Lists of several layers give each end as a vertex and its layer.
      const bool has_layers = table_.width() > 4 && column == second + 2;
      const Overlap pair = columns_.overlap({has_layers ? second : first, column});
      return !leading_.has(column) &&
             (columns_[column].holds == Holds::words ||
              (pair.share > 0.6 && pair.shared > (has_layers ? 1 : short_scale)));
    };
    const bool numbers_rows =
        has_header(table_) && columns_[first].counts_rows && candidates_.size() > 2;
    if (numbers_rows ||
        (!leading_.is_plain && std::any_of(candidates_.begin(), candidates_.end(), is_choice)))
      ask("nothing says which columns are the edges' ends", {leading_});
    if (leading_.loops > 0.5) ask("most rows would join a vertex to itself", {leading_});
    return edges(leading_);
  }

  [[nodiscard]] static Reading edges(const Overlap& ends) {
    return {.columns = {ends.columns[0], ends.columns[1]}};
  }

  [[nodiscard]] std::vector<Answer> answers_for(const std::vector<Overlap>& pairs) const {
    std::vector<Answer> answers;
    answers.reserve(pairs.size());
    for (const Overlap& pair : pairs) answers.push_back(as_ends(table_, pair.columns));
    return answers;
  }

  /// Offers the likely pairs, and then the others that share the most names.
  [[noreturn]] void ask(const std::string& problem, std::vector<Overlap> likely) const {
    constexpr std::size_t most_answers = 4;
    std::vector<Overlap> others;
    for (const std::size_t from : candidates_) {
      for (std::size_t to = 0; to < std::min(table_.width(), widest_header); ++to) {
        // A column that is nearly empty may say whom a few rows follow from.
        const bool is_sparse = columns_[to].holds == Holds::other && !columns_[to].uses.empty();
        const Overlap pair = columns_.overlap(is_sparse ? Pair{to, from} : Pair{from, to});
        const auto is_known = [&](const Overlap& known) { return known.columns == pair.columns; };
        if ((is_sparse ? pair.shared > 0 : from < to && may_hold_vertices(to)) &&
            std::none_of(likely.begin(), likely.end(), is_known))
          others.push_back(pair);
      }
    }
    std::stable_sort(others.begin(), others.end(), [](const Overlap& a, const Overlap& b) {
      return a.share * (1 - a.loops) > b.share * (1 - b.loops);
    });
    likely.insert(likely.end(), others.begin(), others.end());
    likely.resize(std::min(likely.size(), most_answers));
    throw Question(problem, answers_for(likely), table_);
  }

  const Table& table_;
  Header header_;
  Columns columns_;
  std::vector<std::size_t> candidates_;  // The columns that may hold vertices, the likeliest first.
  Overlap leading_;
};

}  // namespace collinf::common::tables
