#pragma once

#include <string>
#include <string_view>

namespace collinf::cli {

/// Throws now if `write_output` is bound to fail, so that a long run is not wasted.
void check_output(const std::string& path);

/// Writes to standard output if `path` is empty or "-". A file is replaced whole or not at all.
void write_output(const std::string& path, std::string_view content);

}  // namespace collinf::cli
