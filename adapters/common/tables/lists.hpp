#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/tables/columns.hpp"
#include "common/tables/header.hpp"
#include "common/tables/question.hpp"

namespace collinf::common::tables {

/// Whether surveys fill unused places with this: 0, a negative code, or nines.
inline bool may_pad(std::string_view cell) {
  return as_integer(cell) &&
         (cell.starts_with('-') || is_zero(cell) ||
          (cell.size() > 1 && cell.find_first_not_of('9') == std::string_view::npos));
}

/// Finds a column of vertices and further columns that name the same ones, as in a survey's name,
/// friend1, friend2.
class ListFinder {
 public:
  ListFinder(const Table& table, const Header& header, const Columns& columns)
      : table_(table), header_(header), columns_(columns) {}

  /// Numbered columns whose values are mostly those of another.
  [[nodiscard]] std::optional<Reading> by_names() const {
    for (std::size_t first = 0;
         has_header(table_) && first < std::min(table_.width(), widest_header); ++first) {
      std::vector<std::size_t> lists = header_.series_of(first);
      if (lists.size() < 2 || lists.front() != first) continue;
      for (std::size_t owner = 0; owner < std::min(table_.width(), most_candidates); ++owner) {
        if (std::binary_search(lists.begin(), lists.end(), owner) || !nominates(owner, lists))
          continue;
        if (owner > first && !names_nomination(table_.name(first))) continue;
        // Two full columns of integers are as likely to follow the number of their edge.
        const bool is_sure = lists.size() > 2 || columns_[lists.back()].gaps > 0 ||
                             columns_[owner].holds == Holds::words ||
                             names_nomination(table_.name(first));
        if (!is_sure && names_row_numbers(table_.name(owner))) continue;
        lists.insert(lists.begin(), owner);
        if (!is_sure) ask(lists, {lists[1], lists[2]});
        return Reading{.columns = lists};
      }
    }
    return {};
  }

  /// Further columns that draw on the names of the `owner`. Where the rows fill them from the left,
  /// they are lists: with numbers for ids they would pass for a matrix, but its gaps lie anywhere.
  [[nodiscard]] std::optional<Reading> by_values(std::size_t owner, bool may_ask) const {
    std::vector<std::size_t> lists{owner};
    bool is_ragged = false;
    for (std::size_t column = owner + 1; column < std::min(table_.width(), widest_header);
         ++column) {
      const Overlap pair = columns_.overlap({owner, column});
      const bool repeats = lists.size() > 1 && columns_.overlap({lists.back(), column}).loops > 0.2;
      const bool continues = columns_[owner].is_key && columns_[column].gaps > 0 &&
                             pair.loops == 0 && 2 * pair.shared >= columns_[column].uses.size() &&
                             fills_after(lists.back(), column);
      if (column == table_.figure || names_attribute(table_.name(column)) ||
          columns_[owner].uses.contains(table_.name(column)))
        continue;
      if (!continues && !(pair.is_plain && pair.shared >= 2 && pair.loops < 0.1 && !repeats))
        continue;
      is_ragged |= continues && lists.size() > 1 && columns_[lists[1]].gaps > 0 && pair.shared > 0;
      lists.push_back(column);
    }
    if (lists.size() < 3) return {};
    if ((is_ragged && (may_ask || lists.size() == table_.width())) ||
        (names_nomination(table_.name(lists[1])) && names_nomination(table_.name(lists[2]))))
      return Reading{.columns = lists};
    // Fewer columns of integers may be weights in the range of the ids.
    if (!may_ask ||
        (columns_[owner].holds != Holds::words && (!columns_[owner].is_key || lists.size() < 4)))
      return {};
    ask(lists, {owner, lists[1]});
  }

  /// A list of cases, with who infected each but the first. That column may be nearly empty, so it
  /// is found by its name, and the cases are the column that has most of its values.
  [[nodiscard]] std::optional<Reading> by_infector() const {
    const std::size_t width = std::min(table_.width(), widest_header);
    std::optional<Overlap> best;
    for (std::size_t infector = 0; infector < width && !best; ++infector) {
      if (!names_infector(table_.name(infector)) || columns_[infector].holds == Holds::dates ||
          names_attribute(table_.name(infector)))
        continue;
      for (std::size_t cases = 0; cases < width; ++cases) {
        if (cases == table_.figure || names_row_numbers(table_.name(cases)) ||
            names_attribute(table_.name(cases)))
          continue;
        const Overlap pair = columns_.overlap({infector, cases});
        if (pair.loops < 0.1 && pair.shared > (best ? best->shared : 0)) best = pair;
      }
    }
    // With a column for the infectee, the header has said it all.
    if (!best ||
        (columns_[best->columns[0]].gaps == 0 && header_.pair_naming(NamedPair::Says::roles)))
      return {};
    return Reading{.columns = {best->columns[0], best->columns[1]}};
  }

 private:
  [[nodiscard]] bool nominates(std::size_t owner, const std::vector<std::size_t>& series) const {
    const Profile& owners = columns_[owner];
    std::set<std::string_view> named;
    for (const std::size_t column : series) {
      const Overlap pair = columns_.overlap({owner, column});
      if (pair.loops > 0.1 && columns_[column].uses.size() > 1) return false;
      for (const auto& use : columns_[column].uses) {
        if (!may_pad(use.first)) named.insert(use.first);
      }
    }
    const auto known = static_cast<std::size_t>(
        std::count_if(named.begin(), named.end(),
                      [&](std::string_view name) { return owners.uses.contains(name); }));
    // Some who are named did not answer, and most who answered are named. Scores are neither.
    const bool is_scale = owners.holds == Holds::integers && 3 * known < owners.uses.size();
    return owners.may_name() && known >= 2 && !is_scale &&
           (table_.is_whole() ? 2 : 20) * known > named.size() &&
           (owners.holds == Holds::words || 3 * owners.uses.size() > table_.rows.size() ||
            names_nomination(table_.name(series[0])));
  }

  [[nodiscard]] bool fills_after(std::size_t before, std::size_t column) const {
    for (std::size_t row = 0; row < table_.rows.size(); ++row) {
      if (is_absent(table_.at(row, before)) && !is_absent(table_.at(row, column))) return false;
    }
    return true;
  }

  [[noreturn]] void ask(const std::vector<std::size_t>& lists, Pair ends) const {
    Names words;
    for (const std::size_t column : lists) words.push_back(table_.word_for(column));
    throw Question(
        "more than two columns name the same vertices",
        {{{{"columns", words}}, "those are a vertex and its neighbours"}, as_ends(table_, ends)},
        table_);
  }

  const Table& table_;
  const Header& header_;
  const Columns& columns_;
};

}  // namespace collinf::common::tables
