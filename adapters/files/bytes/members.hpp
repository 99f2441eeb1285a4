#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace collinf::files {

/// Parts what --member says into a file of an archive and a sheet of that file. It may be "FILE",
/// "FILE/SHEET" or, if the archive has one workbook, "SHEET".
std::pair<std::string, std::string> file_and_sheet(const std::vector<std::string>& names,
                                                   const std::string& wanted);

/// Which of an archive's files to read: the one that `wanted` names, by its path or the last part
/// of it, or else the only one that may be a network. Throws a `FileError` that lists the choices.
std::size_t choose_member(const std::string& archive, const std::vector<std::string>& names,
                          const std::string& wanted);

}  // namespace collinf::files
