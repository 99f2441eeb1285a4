#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace collinf::cli {

/// Which of an archive's files to read: the one that `wanted` names, by its path or the last part
/// of it, or else the only one that may be a network. Throws a `FileError` that lists the choices.
std::size_t choose_member(const std::string& archive, const std::vector<std::string>& names,
                          const std::string& wanted);

}  // namespace collinf::cli
