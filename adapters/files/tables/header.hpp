#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "files/tables/sample.hpp"

namespace collinf::files {

/// A sample, parted into what stands above the edges and the edges. It points into the sample.
struct TableParts {
  std::optional<SampleRow> header{};
  bool is_comment = false;  ///< The header is the last comment line.
  std::size_t titles = 0;
  bool has_counts = false;      ///< A first line gives the number of vertices, or of edges.
  std::size_t subheadings = 0;  ///< Further rows of the header.
  SampleRows edges{};
  Position start{};  ///< Of the first edge.
};

/// Throws a `Question` if a first row may be a header or an edge.
TableParts find_header(const Text& text, const Sample& sample, const ReadOptions& options);

/// Whether --columns gives positions, and not names.
bool are_positions(const ReadOptions& options);

/// The chooser's best guess, however doubtful.
tables::Pair likeliest_ends(const tables::Table& table);

bool has_integer_ends(const SampleRow& row, std::span<const std::size_t> columns);

}  // namespace collinf::files
