#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "common/tables/columns.hpp"
#include "common/tables/header.hpp"
#include "common/tables/numbers.hpp"

// Tells a matrix from a list of edges: all its columns are alike, and need not hold any vertex.

namespace collinf::common::tables {

inline bool is_cell(std::string_view text) { return as_tie(text).has_value(); }
inline bool is_link(std::string_view text) { return as_tie(text).value_or(0) != 0; }

/// Whether a row or column of integers is one of ids: they differ, and most are above every cell.
inline bool are_ids(std::span<const std::string> line, std::span<const Names> rows) {
  double highest = 0;
  std::size_t cells = 0;
  std::size_t empty = 0;
  for (const Names& row : rows) {
    for (std::size_t i = 1; i < row.size(); ++i, ++cells) {
      const double value = as_tie(row[i]).value_or(0);
      highest = std::max(highest, value);
      empty += static_cast<std::size_t>(value == 0);
    }
  }
  const auto above = std::count_if(line.begin(), line.end(), [&](const std::string& id) {
    return static_cast<double>(as_count(id).value_or(0)) > highest;
  });
  return line.size() > 3 && 4 * empty >= cells && 2 * above > std::ssize(line) &&
         std::set(line.begin(), line.end()).size() == line.size();
}

/// A table, seen as numbers with perhaps a column of labels.
class NumberBlock {
 public:
  explicit NumberBlock(const Table& table)
      : table_(table), columns_(table), height_(table.rows.size()) {
    for (std::size_t row = 0; row < height_; ++row) firsts_.emplace_back(table.at(row, 0));
    const std::set<std::string_view> names(table.names.begin(), table.names.end());
    matches_ = static_cast<std::size_t>(
        std::count_if(firsts_.begin(), firsts_.end(), [&](const std::string& label) {
          return names.contains(label) || names.contains(as_r_name(label));
        }));
    has_corner_ = table.has_index ||
                  (!table.names.empty() && !as_count(table.name(0)) && !are_numbered(table.names) &&
                   (names_row_numbers(table.name(0)) || table.name(0) == "X"));
    const bool repeat_names = (height_ > 2 || (height_ == 2 && table.width() == 3)) &&
                              table.name(1) == firsts_[0] && table.name(2) == firsts_[1] &&
                              !firsts_[0].empty();
    labels_ = static_cast<std::size_t>(
        has_corner_ || repeat_names || !std::all_of(firsts_.begin(), firsts_.end(), is_cell) ||
        (height_ > 2 && count_up(firsts_)) || are_ids(firsts_, table.rows));
    width_ = table.width() - std::min(table.width(), labels_);
  }

  /// 1 if the rows start with a label, and else 0.
  [[nodiscard]] std::size_t labels() const { return labels_; }

  /// As PyTorch Geometric's `edge_index`.
  [[nodiscard]] bool is_two_rows_of_ends() const {
    if (height_ != 2 || !table_.is_whole() || width_ <= 4) return false;
    Table turned{.row_count = width_};
    for (std::size_t i = 0; i < width_; ++i) {
      if (!as_count(at(0, i)) || !as_count(at(1, i))) return false;
      turned.rows.push_back({std::string(at(0, i)), std::string(at(1, i))});
    }
    const Overlap ends = Columns(turned).overlap({0, 1});
    return ends.is_plain && ends.shared >= 3 && ends.loops < 0.1;
  }

  [[nodiscard]] bool is_surely_matrix() const {
    if (width_ == 0 || height_ == 0 || !is_mostly_cells()) return false;
    const bool has_named_rows = labels_ == 1 && !is_number(firsts_[0]);
    const bool is_key = labels_ == 0 || std::set(firsts_.begin(), firsts_.end()).size() == height_;
    // Two or three edges, numbered from 0 like their columns, have equal labels by accident.
    const bool has_same_labels =
        labels_ == 1 && width_ > 1 && 2 * matches_ > height_ &&
        (has_named_rows ||
         (table_.row_count == width_ &&
          (width_ > 3 || !count_up(firsts_) || (is_adjacency() && at(0, 1) == at(1, 0)))));
    if (has_same_labels && is_key) return true;
    if (Header(table_.names).pair_naming(NamedPair::Says::vertices) &&
        (width_ > 2 || !has_named_rows))
      return false;
    if (table_.is_pivot) return true;
    if (height_ < 2 || width_ < 2 || !is_key) return false;
    if (width_ == 2)
      return has_named_rows && !table_.names.empty() && (are_bits() || is_adjacency());
    return (are_bits() && height_ + width_ > 5) || is_adjacency() || are_columns_sparse() ||
           (are_fractions() && (labels_ == 0 || !table_.names.empty() || width_ > 4) &&
            !has_attributes());
  }

  /// Counts without many zeros, whose first two columns do not look like ends.
  [[nodiscard]] bool may_be_matrix() const {
    if (height_ < 2 || width_ < 3 || !is_mostly_cells() || has_attributes() ||
        Header(table_.names).pair_naming(NamedPair::Says::vertices)) {
      return false;
    }
    const Overlap first = columns_.overlap({labels_, labels_ + 1});
    const bool has_named_rows = labels_ == 1 && !is_number(firsts_[0]) &&
                                std::set(firsts_.begin(), firsts_.end()).size() == height_;
    if (has_named_rows && has_corner_)
      return first.is_chance || !first.is_plain || first.shared <= short_scale;
    if (width_ <= 4 || (labels_ == 1 && !has_named_rows)) return false;
    for (std::size_t i = labels_; i < labels_ + 4; ++i) {
      if (columns_.overlap({i, i + 1}).share < 0.25) return false;
    }
    const double loops = first.loops * static_cast<double>(height_);
    return (has_named_rows && !table_.names.empty()) ||
           (first.is_chance && loops >= std::max(2.0, ratio(height_, 15)));
  }

 private:
  [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
    return table_.at(row, labels_ + column);
  }

  template <class Test>
  [[nodiscard]] std::size_t count_in(std::size_t column, const Test& test) const {
    std::size_t count = 0;
    for (std::size_t row = 0; row < height_; ++row)
      count += static_cast<std::size_t>(test(at(row, column)));
    return count;
  }

  /// A few stray words must not turn a matrix into edges; reading it will point them out.
  [[nodiscard]] bool is_mostly_cells() const {
    std::size_t strays = 0;
    for (std::size_t column = 0; column < std::min(width_, widest_header); ++column) {
      const std::size_t words = height_ - count_in(column, is_cell);
      if (2 * words >= height_) return false;
      strays += words;
    }
    return 4 * strays <= height_ * width_;
  }

  [[nodiscard]] bool has_attributes() const {
    return !table_.names.empty() &&
           std::any_of(table_.names.begin() + 1, table_.names.end(), names_attribute);
  }

  [[nodiscard]] bool are_bits() const {
    return std::all_of(table_.rows.begin(), table_.rows.end(), [&](const Names& row) {
      return std::all_of(row.begin() + static_cast<std::ptrdiff_t>(std::min(labels_, row.size())),
                         row.end(), [](const std::string& cell) {
                           const double value = as_tie(cell).value_or(0);
                           return value == 0 || value == 1;
                         });
    });
  }

  [[nodiscard]] bool is_adjacency() const {
    if (height_ != width_ || !table_.is_whole()) return false;
    bool is_hollow = true;
    bool is_symmetric = width_ > 3;
    for (std::size_t i = 0; i < width_; ++i) {
      is_hollow &= !is_link(at(i, i));
      for (std::size_t j = 0; j < i && is_symmetric; ++j) is_symmetric = at(i, j) == at(j, i);
    }
    return is_hollow || is_symmetric;
  }

  /// Vertices are seldom 0, and hardly ever both of an edge's.
  [[nodiscard]] bool are_columns_sparse() const {
    bool has_empty_pair = false;
    for (std::size_t row = 0; row < height_; ++row)
      has_empty_pair |= !is_link(at(row, 0)) && !is_link(at(row, 1));
    const auto is_sparse = [&](std::size_t column) {
      return 5 * count_in(column, is_link) <= 4 * height_;
    };
    return is_sparse(0) && is_sparse(1) && is_sparse(2) && (has_empty_pair || width_ > 4);
  }

  [[nodiscard]] bool are_fractions() const {
    const auto has_fractions = [&](std::size_t column) {
      return count_in(column, [](auto cell) { return is_number(cell) && !as_integer(cell); }) > 0;
    };
    return has_fractions(0) && has_fractions(1) && has_fractions(2);
  }

  const Table& table_;
  Columns columns_;
  std::size_t height_;
  Names firsts_;
  std::size_t matches_;  // Of the first column's cells, among the names.
  bool has_corner_;      // Nothing is written above the labels.
  std::size_t labels_;
  std::size_t width_;
};

}  // namespace collinf::common::tables
