#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "read/network.hpp"
#include "read/rows.hpp"

namespace collinf::cli {

struct SampleRow {
  std::vector<std::string> fields;
  Position position;
  bool follows_gap = false;  ///< The rows before it in the file were passed over.

  /// Empty past the row's end.
  [[nodiscard]] std::string_view at(std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};

using SampleRows = std::span<const SampleRow>;

/// A table's first rows, split by the separator that suits them best.
struct Sample {
  static constexpr std::size_t most_rows = 1000;

  Dialect dialect;
  Position start;  ///< After Excel's "sep=" line, if there is one.
  std::vector<SampleRow> rows;
};

Sample sample_table(const Text& text, const ReadOptions& options);

/// Rows from all over a table. The first rows of a sorted one would show few of its vertices.
std::vector<SampleRow> spread_rows(const Text& text, const Dialect& dialect, Position start);

/// The commonest number of fields; the larger of two that tie.
std::size_t usual_width(SampleRows rows);

}  // namespace collinf::cli
