#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "common/tables/lists.hpp"
#include "common/tables/numbers.hpp"
#include "common/tables/roles.hpp"

// How the rows become edges once their columns are chosen, whether by the chooser or by the user.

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
  const Overlap both = columns.overlap(ends);
  const std::size_t count = from + to - both.shared;
  const std::size_t possible = both.is_plain ? count * (count - 1) / 2 : from * to;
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
  return ties == 0
             ? -1
             : ratio(zeros < 2 && !names_presence(table.name(column)) ? 0 : zeros, ties + zeros);
}

/// The share of zeros from which a column may say which rows are ties. An ordinary list of edges
/// has a weight of 0 now and then, and a flag, by any other name, that is off in half.
inline double most_zeros(const Table& table, std::string_view name, bool is_complete,
                         bool is_lone_flag) {
  if (is_complete || (is_lone_flag && (!has_header(table) || noun_in(name) == "label"))) return 0.1;
  if (names_tie(name)) return 0.4;
  return is_lone_flag ? 0.7 : 1;
}

/// The column that says which rows are ties, in a table that also lists pairs without one.
inline std::size_t column_of_ties(const Table& table, const Columns& columns, Pair ends) {
  const std::size_t first = table.has_index ? 1 : 0;
  const bool is_complete = table.width() > 2 && lists_most_pairs(table, columns, ends);
  for (std::size_t column = first; column < std::min(table.width(), widest_header); ++column) {
    const std::string_view name = table.name(column);
    if (column == ends[0] || column == ends[1] || column == table.figure || names_time(name))
      continue;
    const bool is_flag = columns[column].uses.size() <= 2;
    const bool is_alone = is_flag && table.width() == first + 3;
    const double zeros =
        share_without_tie(table, ends, column, is_complete && (names_tie(name) || is_alone));
    if (names_presence(name) && (is_flag || noun_in(name) == "tie") && zeros > 0) return column;
    if (zeros < most_zeros(table, name, is_complete, is_alone) || table.has_figures ||
        (is_complete && !is_flag && !names_tie(name) && table.width() > first + 3))
      continue;
    throw Question("column " + table.title(column) + " has many zeros",
                   {{{{"weight", {table.word_for(column)}}}, "those rows are pairs without a tie"},
                    {{{"weight", {"none"}}}, "every row is an edge"}},
                   table);
  }
  return no_column;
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

inline void ask_about_several_names(const Table& table, const Columns& columns, Pair ends) {
  std::set<std::string_view> cells;
  for (const std::size_t end : ends) {
    for (const auto& use : columns[end].uses) cells.insert(use.first);
  }
  for (const char mark : {';', '|', ','}) {
    if (!lists_names(cells, mark)) continue;
    const auto has_mark = [&](std::string_view cell) { return names_in(cell, mark).size() > 1; };
    throw Question(
        "cells such as " + quote(*std::find_if(cells.begin(), cells.end(), has_mark)) +
            " seem to hold several names",
        {{{{"split", {{mark}}}}, "they do"}, {{{"split", {"none"}}}, "each is one name"}}, table);
  }
}

/// As in person_id and event_id, where person 1 and event 1 would be one vertex.
inline void ask_about_kinds_of_id(const Table& table, const Columns& columns, Pair ends) {
  const Overlap pair = columns.overlap(ends);
  const Names names{std::string(table.name(ends[0])), std::string(table.name(ends[1]))};
  if (pair.shared == 0 || pair.are_words || Header(names).pair_naming(NamedPair::Says::little))
    return;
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
  if (!differ) return;
  const Instructions given = as_ends(table, ends).instructions;
  std::vector<Answer> answers{{given, "they do"}, {given, "equal ids are one vertex"}};
  answers[0].instructions["format"] = {"incidence"};
  answers[1].instructions["format"] = {"edgelist"};
  throw Question(table.titles(ends) + " seem to number two kinds of thing", answers, table);
}

/// A table in long form, with rows such as "7, source, Ana" and "7, target, Bo".
inline std::optional<Reading> keys_and_values(const Table& table) {
  if (Header(table.names).pair_naming(NamedPair::Says::vertices)) return {};
  const Columns columns(table);
  for (std::size_t key = 1; key + 1 < std::min(table.width(), most_candidates); ++key) {
    if (columns[key].holds != Holds::words || 2 * columns[key].uses.size() > table.rows.size() ||
        columns.overlap({key - 1, key}).shared + columns.overlap({key, key + 1}).shared > 0)
      continue;
    Names keys;
    for (const auto& use : columns[key].uses) keys.emplace_back(use.first);
    std::sort(keys.begin(), keys.end());
    const std::optional<Pair> ends = Header(keys).pair_naming(NamedPair::Says::vertices);
    // Each id must have each key once, since relations between ends may be called from and to too.
    if (ends && keys.size() <= short_scale && columns.is_key({key - 1, key}))
      return Reading{.columns = {key - 1, key, key + 1},
                     .keys = {keys[(*ends)[0]], keys[(*ends)[1]]}};
    // A melted matrix has the same headings, but only numbers for values.
    if (is_one_of(noun_in(table.name(key)),
                  {"key", "attribute", "variable", "property", "field"}) &&
        noun_in(table.name(key + 1)) == "value" && columns[key + 1].holds == Holds::words) {
      throw Question(
          table.titles({key, key + 1}) +
              " seem to hold keys and their values; call the keys of the ends from and to",
          {as_ends(table, {key - 1, key + 1})}, table);
    }
  }
  return {};
}

/// Whether each row is a vertex and the one that it came from, which the first has none of.
inline bool lists_origins(const Table& table, const Columns& columns, Pair ends) {
  return names_infector(table.name(ends[0])) || names_infector(table.name(ends[1])) ||
         (has_header(table) && columns[ends[0]].is_key != columns[ends[1]].is_key &&
          table.rows.size() > short_scale && columns.overlap(ends).is_plain);
}

/// Whether a column beside the ends holds numbers that are no times and do not number the rows.
inline bool has_amounts(const Table& table, const Columns& columns, Pair ends) {
  for (std::size_t column = 0; column < std::min(table.width(), widest_header); ++column) {
    if (column == ends[0] || column == ends[1]) continue;
    const Profile& cells = columns[column];
    const std::string_view name = table.name(column);
    const bool are_numbers = cells.holds == Holds::integers || cells.holds == Holds::fractions;
    const bool may_be_other = cells.is_time || cells.counts_rows || names_time(name) ||
                              name == "t" || (name.empty() && column < ends[0]);
    if (are_numbers && (names_tie(name) || !may_be_other)) return true;
  }
  return false;
}

/// The codes that pad a vertex's list of neighbours, and are the id of no row.
inline Names padding_in(const Columns& columns, const std::vector<std::size_t>& lists) {
  std::set<std::string_view> codes;
  for (const std::size_t column : std::span(lists).subspan(1)) {
    for (const auto& [cell, uses] : columns[column].uses) {
      // Someone who did not answer may well be number 99.
      const bool may_be_id = cell.starts_with('9') && as_count(cell) <= columns[lists[0]].highest;
      if (may_pad(cell) && !may_be_id && !columns[lists[0]].uses.contains(cell)) codes.insert(cell);
    }
  }
  return {codes.begin(), codes.end()};
}

/// The first column, if the last row has the table's totals and is no edge of a vertex called so.
inline std::size_t column_of_totals(const Table& table, const Columns& columns, Pair ends) {
  const std::size_t first = table.has_index ? 1 : 0;
  const std::size_t last = table.rows.size() - 1;
  if (table.rows.size() < 3 || !names_margin(table.at(last, first)) ||
      columns[first].uses.at(table.at(last, first)) > 1)
    return no_column;
  const std::size_t other = ends[0] == first ? ends[1] : ends[0];
  const bool is_edge = (ends[0] == first || ends[1] == first) &&
                       columns[first].holds == Holds::words && !is_absent(table.at(last, other)) &&
                       is_number(table.at(last, other)) == (columns[other].holds != Holds::words);
  return is_edge ? no_column : first;
}

/// Adds to a reading the weights' column and the least weight, if the user gives either.
inline void settle_weight(const Table& table, const Instructions& given, Pair ends,
                          Reading& reading) {
  const std::string weight = word_for(given, "weight");
  reading.min_weight = as_real(word_for(given, "min_weight"));
  if (!weight.empty() && weight != "none") reading.weight = column_for(table, weight);
  if (reading.min_weight && reading.weight == no_column) {
    const std::size_t first = table.has_index ? 1 : 0;
    if (table.figure == no_column && (table.width() != first + 3 || reading.columns.size() != 2))
      throw Question("a least weight needs a column; give the weight too", {}, table);
    reading.weight = table.figure != no_column ? table.figure : 3 + 3 * first - ends[0] - ends[1];
  }
  if (std::count(reading.columns.begin(), reading.columns.end(), reading.weight) > 0 ||
      (reading.weight != no_column && reading.weight >= table.width()))
    throw Question("the weights must be one of the columns that hold no vertices", {}, table);
}

/// By a column's name or its dates; or by rising numbers before the ends, as in "time i j".
inline bool has_times(const Table& table, Pair ends) {
  const auto is_time = [&](std::size_t column) {
    if (column == ends[0] || column == ends[1] || table.rows.empty()) return false;
    const bool is_called_so =
        names_time(table.name(column)) || is_one_of(lowercase(table.name(column)), {"t", "when"});
    return is_called_so || is_date_or_time(table.at(0, column));
  };
  for (std::size_t column = 0; column < std::min(table.width(), widest_header); ++column) {
    if (is_time(column)) return true;
  }
  const auto is_earlier = [](const Names& a, const Names& b) {
    return !a.empty() && !b.empty() && as_count(a[0]) < as_count(b[0]);
  };
  return !has_header(table) && !table.has_index && !table.rows.empty() && ends == Pair{1, 2} &&
         as_count(table.at(0, 0)) &&
         std::is_sorted(table.rows.begin(), table.rows.end(), is_earlier);
}

/// Adds to the columns of a reading all else that the user or the table says.
inline void settle_rows(const Table& table, const Instructions& given, Reading& reading) {
  const Columns columns(table);
  const bool is_pair = reading.columns.size() == 2;
  if (is_pair) find_direction(table, columns, reading, given.contains("columns"));
  const Pair ends{reading.columns[0], reading.columns[reading.parts]};
  const std::string split = word_for(given, "split");
  const std::string weight = word_for(given, "weight");
  reading.is_two_mode = word_for(given, "format") == "incidence";
  if (reading.is_two_mode && reading.direction == Direction::unsaid)
    reading.direction = Direction::either_way;
  reading.split = split.size() == 1 ? split[0] : '\0';
  settle_weight(table, given, ends, reading);
  if (given.contains("nobody")) {
    if (word_for(given, "nobody") != "none") reading.nobody = given.at("nobody");
  } else if (reading.columns.size() > 2 * reading.parts && reading.keys.empty()) {
    reading.nobody = padding_in(columns, reading.columns);
  }
  reading.totals = column_of_totals(table, columns, ends);
  reading.is_weighted = std::any_of(table.names.begin(), table.names.end(),
                                    [](const auto& name) { return lowercase(name) == "weight"; });
  if (!is_pair) return;
  reading.lists_contacts = !has_amounts(table, columns, ends);
  reading.has_times = has_times(table, ends);
  reading.expects_gaps = lists_origins(table, columns, ends);
  if (!given.contains("format")) ask_about_kinds_of_id(table, columns, ends);
  if (split.empty()) ask_about_several_names(table, columns, ends);
  if (weight.empty() && !reading.min_weight) reading.weight = column_of_ties(table, columns, ends);
}

}  // namespace collinf::common::tables
