#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "files/bytes/text.hpp"

namespace collinf::files {

/// What a workbook says of the cells in all its sheets.
struct CellContext {
  std::vector<std::string> strings{};
  std::vector<bool> is_date_style{};
  bool counts_from_1904 = false;
  bool asks_to_recalculate = false;
  std::size_t packed = 0;  ///< The size of the file that it came from.
};

/// Of the part that holds a workbook's shared strings.
std::vector<std::string> read_strings(const Text& part);

/// Of the part that holds its styles: whether each shows a number as a date.
std::vector<bool> read_date_styles(const Text& part);

/// Of a worksheet.
Grid read_cells(const Text& part, const CellContext& context);

}  // namespace collinf::files
