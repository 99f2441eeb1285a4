#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "common/tables/column_names.hpp"
#include "common/tables/numbers.hpp"

// Turns a table's rows into vertices and edges, as a `Reading` says to.

namespace collinf::common::tables {

/// "r7" on side 0 and "c7" on side 1, for the two sides of a two-mode network that share ids.
inline std::string two_mode_name(std::size_t side, std::string_view id) {
  return std::string(side == 0 ? "r" : "c").append(id);
}

/// For the rows that lack an end. `first` says where the first is, as in "row 3".
inline std::string missing_ends(std::size_t count, const std::string& first) {
  return "has " + (count == 1 ? "1 row" : std::to_string(count) + " rows") +
         " with a missing end (" + (count == 1 ? "" : "first ") + first +
         "); such a row gives no edge, but its other end is a vertex";
}

/// A `Row` has `at(column)`, which gives a trimmed cell; `has_tie()`; `vertex(name)`, which gives
/// an id that holds for this row; `edge(from, to)`; and `lacks_end(column)`.
class RowReader {
 public:
  explicit RowReader(const Reading& reading) : reading_(reading), is_plain_(reading.is_plain()) {}

  template <class Row>
  void read(Row& row) {
    if (is_plain_ && read_plain(row)) return;
    if (reading_.totals != no_column && names_margin(row.at(reading_.totals))) return;
    if (!reading_.keys.empty()) return read_key_and_value(row);
    const std::size_t ends = reading_.columns.size() / reading_.parts;
    find_vertices(row, 0, tails_);
    if (tails_.empty()) row.lacks_end(reading_.columns[0]);
    for (std::size_t end = 1; end < ends; ++end) {
      find_vertices(row, end, heads_);
      if (heads_.empty() && !tails_.empty() && ends == 2)
        row.lacks_end(reading_.columns[reading_.parts]);
      if (heads_.empty() || tails_.empty() || !row.has_tie()) continue;
      for (const std::size_t from : tails_) {
        for (const std::size_t to : heads_) row.edge(from, to);
      }
    }
  }

 private:
  /// A quicker way for the usual row, with one name at each end. False for any other.
  template <class Row>
  bool read_plain(Row& row) {
    const std::string_view tail = row.at(reading_.columns[0]);
    const std::string_view head = row.at(reading_.columns[1]);
    if (is_gap(tail, reading_.expects_gaps) || is_gap(head, reading_.expects_gaps)) return false;
    const std::size_t from = row.vertex(tail);
    row.edge(from, row.vertex(head));
    return true;
  }

  template <class Row>
  void find_vertices(Row& row, std::size_t end, std::vector<std::size_t>& vertices) {
    vertices.clear();
    const bool is_neighbour = end > 0 && reading_.columns.size() > 2 * reading_.parts;
    const auto is_nobody = [&](std::string_view name) {
      return is_gap(name, reading_.expects_gaps) || (is_neighbour && is_absent(name)) ||
             (!reading_.nobody.empty() &&
              std::count(reading_.nobody.begin(), reading_.nobody.end(),
                         as_integer(name).value_or(std::string(name))) > 0);
    };
    std::string_view cell = row.at(reading_.columns[end * reading_.parts]);
    for (std::size_t part = 1; part < reading_.parts && !is_nobody(cell); ++part) {
      const std::string_view next = row.at(reading_.columns[end * reading_.parts + part]);
      if (is_nobody(next)) return;
      cell = joined_ = std::string(cell).append("-").append(next);
    }
    const auto add = [&](std::string_view name) {
      if (is_nobody(name)) return;
      vertices.push_back(reading_.is_two_mode ? row.vertex(two_mode_name(end, name))
                                              : row.vertex(name));
    };
    if (reading_.split == 0) return add(cell);
    for (const std::string_view name : names_in(cell, reading_.split)) add(name);
  }

  template <class Row>
  void read_key_and_value(Row& row) {
    const auto key =
        std::find(reading_.keys.begin(), reading_.keys.end(), row.at(reading_.columns[1]));
    if (key == reading_.keys.end() || is_gap(row.at(reading_.columns[2]), false)) return;
    const auto edge = halves_.try_emplace(std::string(row.at(reading_.columns[0]))).first;
    auto& [from, to] = edge->second;
    (key == reading_.keys.begin() ? from : to) = row.at(reading_.columns[2]);
    if (from.empty() || to.empty()) return;
    const std::size_t tail = row.vertex(from);
    row.edge(tail, row.vertex(to));
    halves_.erase(edge);
  }

  const Reading& reading_;
  bool is_plain_;
  std::vector<std::size_t> tails_;  // Of the current row.
  std::vector<std::size_t> heads_;
  std::string joined_;
  std::unordered_map<std::string, std::pair<std::string, std::string>>
      halves_;  // By the edge's id.
};

}  // namespace collinf::common::tables
