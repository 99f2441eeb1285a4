#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "common/tables/column_names.hpp"
#include "common/tables/columns.hpp"
#include "common/tables/numbers.hpp"
#include "common/tables/roles.hpp"

// Checks the graph that two columns give, whether the chooser or the user chose them.

namespace collinf::common::tables {

/// Whether the rows list most pairs of their vertices, as few networks join them.
inline bool lists_most_pairs(const Table& table, const Columns& columns, Pair ends) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const std::string_view from = table.at(row, ends[0]);
    const std::string_view to = table.at(row, ends[1]);
    if (from != to) pairs.emplace(std::min(from, to), std::max(from, to));
  }
  const std::size_t from = columns[ends[0]].uses.size();
  const std::size_t to = columns[ends[1]].uses.size();
  // A sample has met most vertices only once it meets them again and again.
  if (std::min(from, to) < 3 || (!table.is_whole() && 2 * std::max(from, to) > table.rows.size()))
    return false;
  const std::size_t possible = columns.overlap(ends).is_plain ? from * (to - 1) / 2 : from * to;
  return ratio(pairs.size(), possible) * std::max(ratio(table.row_count, table.rows.size()), 1.0) >=
         0.75;
}

/// The share of the rows, loops apart, whose tie is 0; negative if the column holds no ties.
inline double share_without_tie(const Table& table, Pair ends, std::size_t column,
                                bool counts_gaps) {
  std::size_t ties = 0;
  std::size_t zeros = 0;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const std::string_view cell = table.at(row, column);
    if (table.at(row, ends[0]) == table.at(row, ends[1]) || (is_absent(cell) && !counts_gaps))
      continue;
    const std::optional<double> tie = as_tie(cell);
    if (!tie) return -1;
    ++(*tie == 0 ? zeros : ties);
  }
  return ties == 0 ? -1 : ratio(zeros < 2 ? 0 : zeros, ties + zeros);
}

/// The column that says which rows are ties, in a table that also lists pairs without one.
inline std::size_t column_of_absent_ties(const Table& table, const Columns& columns, Pair ends) {
  const bool is_complete = lists_most_pairs(table, columns, ends);
  const std::size_t first = table.has_index ? 1 : 0;
  std::size_t found = no_column;
  for (std::size_t column = first; column < std::min(table.width(), widest_header); ++column) {
    if (column == ends[0] || column == ends[1] || names_time(table.name(column))) continue;
    const bool is_named = names_tie(table.name(column));
    const bool is_alone = table.width() == first + 3 && columns[column].uses.size() <= 2;
    const double zeros =
        share_without_tie(table, ends, column, is_complete && (is_named || is_alone));
    // An ordinary list of edges has a weight of 0 now and then, and a flag that is off in half.
    const bool has_many =
        is_complete ? zeros >= 0.1 : zeros >= (is_named ? 0.4 : 0.7) && (is_named || is_alone);
    if (is_named && zeros >= 0) return has_many ? column : no_column;
    if (has_many &&
        (found == no_column || columns[column].uses.size() < columns[found].uses.size()))
      found = column;
  }
  return found;
}

/// Whether most cells with this mark list names that the table also has elsewhere. One name may
/// hold a comma, as in "Congo, Republic of", so there two parts must each fill a cell of their own.
inline bool lists_names(const std::set<std::string_view>& cells, char mark) {
  std::vector<std::vector<std::string_view>> lists;
  std::unordered_map<std::string_view, std::set<std::size_t>> places;
  for (const std::string_view cell : cells) {
    if (cell.find(mark) == std::string_view::npos) continue;
    std::vector<std::string_view> names = names_in(cell, mark);
    if (names.size() < 2) continue;
    for (std::size_t i = 0; i < names.size(); ++i) places[names[i]].insert(i);
    lists.push_back(std::move(names));
  }
  // The parts of a path, as in "Animalia;Chordata", keep their places, and those of a list move.
  const auto is_known = [&](std::string_view name) {
    return cells.contains(name) || (mark != ',' && places.at(name).size() > 1);
  };
  const auto known = std::count_if(lists.begin(), lists.end(), [&](const auto& names) {
    return std::count_if(names.begin(), names.end(), is_known) >= (mark == ',' ? 2 : 1);
  });
  return known > 0 && 2 * known >= std::ssize(lists);
}

inline std::optional<Doubt> several_names(const Table& table, const Columns& columns, Pair ends) {
  std::set<std::string_view> cells;
  for (const std::size_t end : ends) {
    for (const auto& use : columns[end].uses) cells.insert(use.first);
  }
  for (const char mark : {';', '|', ','}) {
    if (!lists_names(cells, mark)) continue;
    const auto has_mark = [&](std::string_view cell) { return names_in(cell, mark).size() > 1; };
    return Doubt{"cells such as " + quote(*std::find_if(cells.begin(), cells.end(), has_mark)) +
                     " in " + table.titles(ends) + " seem to hold several names",
                 Doubt::Remedy::split,
                 {ends[0], ends[1]},
                 mark};
  }
  return {};
}

/// As in person_id and event_id, where person 1 and event 1 would be one vertex.
inline std::optional<Doubt> two_kinds_of_id(const Table& table, const Columns& columns, Pair ends) {
  const Overlap pair = columns.overlap(ends);
  const Names names{std::string(table.name(ends[0])), std::string(table.name(ends[1]))};
  if (pair.shared == 0 || pair.are_words || Header(names).pair_naming(NamedPair::Says::little))
    return {};
  // A role, such as follower or cited, may be played by the other column's kind.
  const auto is_id_of_no_role = [](const std::string& name) {
    const std::string noun = noun_in(name);
    const auto endings = {"er", "ee", "or", "ed", "ing"};
    return letters_and_digits(name).ends_with("id") && noun != "id" && !names_nomination(name) &&
           (!kind_named(name).empty() ||
            std::none_of(endings.begin(), endings.end(),
                         [&](const char* ending) { return noun.ends_with(ending); }));
  };
  const std::string first = kind_named(names[0]);
  const std::string second = kind_named(names[1]);
  // Unrelated ids agree in a row by chance, whereas a network seldom has loops.
  const bool differ =
      !first.empty() && !second.empty()
          ? first != second
          : pair.is_chance && is_id_of_no_role(names[0]) && is_id_of_no_role(names[1]);
  if (!differ) return {};
  return Doubt{table.titles(ends) +
                   " seem to number two kinds of thing, but equal ids were taken for one vertex",
               Doubt::Remedy::two_mode,
               {ends[0], ends[1]}};
}

/// A table in long form, with rows such as "7, source, Ana" and "7, target, Bo".
inline std::optional<Doubt> keys_and_values(const Table& table, const Columns& columns, Pair ends) {
  for (std::size_t key = 1; key + 1 < std::min(table.width(), most_candidates); ++key) {
    const std::size_t value = key + 1;
    const auto is_end = [&](std::size_t column) { return ends[0] == column || ends[1] == column; };
    if (!(is_end(key) || is_end(value)) || columns[key].holds != Profile::Holds::words ||
        2 * columns[key].uses.size() > table.rows.size() ||
        columns.overlap({key - 1, key}).shared + columns.overlap({key, value}).shared > 0) {
      continue;
    }
    Names keys;
    for (const auto& use : columns[key].uses) keys.emplace_back(use.first);
    // A melted matrix has the same headings, but only numbers for values.
    const bool is_headed_so = is_one_of(noun_in(table.name(key)),
                                        {"key", "attribute", "variable", "property", "field"}) &&
                              noun_in(table.name(value)) == "value" &&
                              columns[value].holds == Profile::Holds::words;
    const bool names_ends = keys.size() <= short_scale && is_end(key) &&
                            columns[value].may_name() &&
                            Header(keys).pair_naming(NamedPair::Says::vertices) &&
                            !Header(table.names).pair_naming(NamedPair::Says::vertices);
    if (!is_headed_so && !names_ends) continue;
    return Doubt{table.titles({key, value}) + " seem to hold keys and their values, not edges",
                 Doubt::Remedy::pivot,
                 {key - 1, key, value}};
  }
  return {};
}

/// As in a table of two columns, id and label.
inline bool describes_vertices(const Table& table, const Columns& columns, Pair ends) {
  return table.width() == (table.has_index ? 3U : 2U) && ends[1] == ends[0] + 1 &&
         ends[1] + 1 == table.width() && names_attribute(table.name(ends[1])) &&
         columns[ends[0]].uses.size() == table.rows.size();
}

/// Whether each row is a vertex and the one that it came from, which the first has none of.
inline bool lists_origins(const Table& table, const Columns& columns, Pair ends) {
  return names_infector(table.name(ends[0])) || names_infector(table.name(ends[1])) ||
         (has_header(table) && columns[ends[0]].is_key != columns[ends[1]].is_key &&
          table.rows.size() > short_scale && columns.overlap(ends).is_plain);
}

/// A column that is too empty for the chooser, but has mostly names from the column `key`.
inline std::size_t column_referring_to(std::size_t key, const Table& table,
                                       const Columns& columns) {
  if (!columns[key].is_key || columns[key].holds != Profile::Holds::words) return no_column;
  for (std::size_t column = 0; column < std::min(table.width(), widest_header); ++column) {
    const Overlap pair = columns.overlap({key, column});
    if (columns[column].gaps > 0 && pair.loops == 0 &&
        2 * pair.shared > columns[column].uses.size())
      return column;
  }
  return no_column;
}

/// Whether a column beside the ends holds numbers that are no times and do not number the rows.
inline bool has_amounts(const Table& table, const Columns& columns, Pair ends) {
  for (std::size_t column = 0; column < std::min(table.width(), widest_header); ++column) {
    if (column == ends[0] || column == ends[1]) continue;
    const Profile& cells = columns[column];
    const std::string_view name = table.name(column);
    const bool are_numbers =
        cells.holds == Profile::Holds::integers || cells.holds == Profile::Holds::fractions;
    const bool may_be_other = cells.is_time || cells.counts_rows || names_time(name) ||
                              name == "t" || (name.empty() && column < ends[0]);
    if (are_numbers && (names_tie(name) || !may_be_other)) return true;
  }
  return false;
}

/// Adds the direction of two columns as edges, and the doubts about them.
inline void check_edges(const Table& table, Reading& reading, bool is_users_choice = false) {
  const Columns columns(table);
  find_direction(table, columns, reading, is_users_choice);
  const Pair ends{reading.columns[0], reading.columns[1]};
  reading.lists_contacts = !has_amounts(table, columns, ends);
  reading.is_weighted = std::any_of(table.names.begin(), table.names.end(),
                                    [](const auto& name) { return lowercase(name) == "weight"; });
  reading.expects_gaps = lists_origins(table, columns, ends);
  for (Doubt& doubt : reading.doubts) {
    if (doubt.remedy != Doubt::Remedy::choose || !doubt.columns.empty()) continue;
    const std::size_t origin = column_referring_to(ends[0], table, columns);
    if (origin != no_column && origin != ends[1]) doubt.columns = {origin, ends[0]};
  }
  // Each of these explains whatever else looks wrong.
  for (const auto check : {keys_and_values, two_kinds_of_id}) {
    if (std::optional<Doubt> doubt = check(table, columns, ends)) {
      reading.doubts = {std::move(*doubt)};
      return;
    }
  }
  if (std::optional<Doubt> doubt = several_names(table, columns, ends))
    reading.doubts.push_back(std::move(*doubt));
  if (!is_users_choice && describes_vertices(table, columns, ends)) {
    reading.doubts.push_back(
        {table.titles(ends) + " were taken for an edge's ends, but the second seems to describe "
                              "the first, as in a table of vertices",
         Doubt::Remedy::choose});
  }
  if (columns.overlap(ends).loops > 0.5) {
    reading.doubts.push_back(
        {"most rows join a vertex to itself in " + table.titles(ends), Doubt::Remedy::choose});
  }
  if (table.weight != no_column || table.width() == 2) return;
  if (const std::size_t column = column_of_absent_ties(table, columns, ends); column != no_column) {
    reading.doubts.push_back(
        {"every row was taken for an edge, even those with no tie in column " + table.title(column),
         Doubt::Remedy::weight,
         {column}});
  }
}

}  // namespace collinf::common::tables
