#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "common/tables/table.hpp"
#include "files/tables/network.hpp"
#include "files/text/rows.hpp"

namespace collinf::files {

struct SampleRow {
  std::vector<std::string> fields;
  Position position;
  std::size_t width = 0;  ///< With the empty fields at its end.
  std::size_t bytes = 0;  ///< Up to the next row.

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

/// For a table whose rows can be recognised: split so that the most are. It has no comments.
Sample sample_that_fits(const Text& text, const std::function<bool(const SampleRow&)>& is_data);

/// Rows from all over a table. The first rows of a sorted one would show few of its vertices.
std::vector<SampleRow> spread_rows(const Text& text, const Dialect& dialect, Position start);

/// Some of a text's rows, as the chooser takes them. The first of them is the table's first.
tables::Table table_of(const Text& text, SampleRows rows, tables::Names header = {});

/// The commonest number of fields; the larger of two that tie.
std::size_t usual_width(SampleRows rows);

}  // namespace collinf::files
