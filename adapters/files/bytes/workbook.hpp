#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "files/bytes/text.hpp"

namespace collinf::files {

struct Sheet {
  std::string name;
  Grid grid;
};

/// Gives a file of the workbook's archive by its path, in any letter case; nothing if there is
/// none.
using PartReader = std::function<Bytes(const std::string&)>;

/// The sheet of an xlsx workbook that is `wanted`, or else the only visible one that is called
/// Edges or the like, or that holds a table. Nothing if the archive is no such workbook. `packed`
/// is the size of the file that it came from.
std::optional<Sheet> read_sheet(const Text& archive, const std::string& wanted, std::size_t packed,
                                const PartReader& read_part);

}  // namespace collinf::files
