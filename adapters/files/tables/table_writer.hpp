#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace collinf::files {

enum class OutputFormat { tsv, csv, json, graphml, html };

/// Builds the text of a table, cell by cell. A row ends with its last column.
class Table {
 public:
  Table(OutputFormat format, std::vector<std::string_view> columns);

  Table& name(std::string_view name);
  Table& integer(std::int64_t value);
  /// NaN is written as a missing value.
  Table& real(double value);
  /// A simulated figure, without the digits that are only noise.
  Table& estimate(double value);

  std::string finish();

 private:
  Table& cell(std::string_view text);

  OutputFormat format_;
  std::vector<std::string_view> columns_;
  std::size_t cells_ = 0;
  std::string text_;
};

}  // namespace collinf::files
