#pragma once

#include <cstddef>
#include <optional>

#include "read/table/column_names.hpp"
#include "read/table/sample.hpp"

namespace collinf::cli {

/// A sample, parted into what stands above the edges and the edges. It points into the sample.
struct TableParts {
  std::optional<SampleRow> header{};
  bool is_comment = false;  ///< The header is the last comment line.
  std::size_t titles = 0;
  SampleRows edges{};
  Position start{};  ///< Of the first edge.
};

/// Throws a `FileError` if a first row may be a header or an edge.
TableParts find_header(const Text& text, const Sample& sample, const ReadOptions& options);

/// The columns that --columns names in a row or, without that option, the conventional ones.
std::optional<Columns> named_ends(const SampleRow& row, const ReadOptions& options);

/// Whether --columns gives positions, and not names.
bool are_positions(const ReadOptions& options);

Columns given_or_first_columns(const ReadOptions& options);

bool has_integer_ends(const SampleRow& row, Columns columns);

}  // namespace collinf::cli
