#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace collinf::files {

/// The cells of a sheet. Each is spelt as the hosts spell a frame's: a number in its shortest form,
/// TRUE or FALSE, a date as 2024-03-01, and an error as #N/A or the like.
struct Grid {
  /// An index into `texts`, since many cells are empty or alike.
  using Cell = std::uint32_t;
  static constexpr Cell empty = 0;
  static constexpr Cell unevaluated = 1;  ///< A formula whose value the file does not hold.

  std::vector<std::string> texts{"", "#N/A"};
  std::vector<std::vector<Cell>> rows{};  ///< From row 1, each from column A to its last cell.
  std::size_t left = 0;                   ///< How many columns are empty at the left.
  std::size_t width = 0;                  ///< Without those.
  bool has_records = false;               ///< It was JSON, and row 1 has the keys.

  /// Such as "B7". `line` counts from 1, and `column` from 0 at the first that is not empty.
  [[nodiscard]] std::string cell_name(std::size_t line, std::size_t column) const {
    std::string name = std::to_string(line);
    for (std::size_t rest = left + column + 1; rest > 0; rest = (rest - 1) / 26)
      name.insert(name.begin(), static_cast<char>('A' + (rest - 1) % 26));
    return name;
  }
};

}  // namespace collinf::files
