#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/table/sample.hpp"

// Tells a matrix from an edge list, and finds its numbers among its labels.

namespace collinf::cli {

using Labels = std::vector<std::string>;

/// Where the numbers are.
struct NumberBlock {
  Labels heading{};  ///< Of the columns of numbers; empty if there is none.
  SampleRows rows{};
  std::size_t labels = 0;    ///< 1 if rows start with a label.
  std::size_t width = 0;     ///< Of the numbers.
  bool has_corner = false;   ///< Nothing stands above the rows' labels.
  bool is_triangle = false;  ///< Rows end at the diagonal.

  [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
    return rows[row].at(labels + column);
  }

  template <class Test>
  [[nodiscard]] std::size_t count_cells(std::size_t column, const Test& test) const {
    return static_cast<std::size_t>(
        std::count_if(rows.begin(), rows.end(),
                      [&](const SampleRow& row) { return test(row.at(labels + column)); }));
  }

  template <class Test>
  [[nodiscard]] bool all_cells(const Test& test) const {
    return std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
      return row.fields.size() <= labels + width &&
             std::all_of(row.fields.begin() +
                             static_cast<std::ptrdiff_t>(std::min(labels, row.fields.size())),
                         row.fields.end(), test);
    });
  }
};

NumberBlock block_in(SampleRows rows, const ReadOptions& options);
bool is_matrix(const NumberBlock& block, char separator);
bool is_symmetric(const NumberBlock& block);
bool has_empty_diagonal(const NumberBlock& block);

/// A number, a truth value, a cross or nothing.
bool is_cell(std::string_view field);
bool is_link(std::string_view cell);

/// Whether labels are 0, 1, 2 and so on, or 1, 2, 3.
bool count_up(std::span<const std::string> labels);

}  // namespace collinf::cli
