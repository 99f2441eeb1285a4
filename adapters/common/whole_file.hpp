#pragma once

#include <filesystem>
#include <string_view>

// Both functions throw `std::system_error`.

namespace collinf::common {

/// Fails now if `write_whole` is bound to, so that a long run is not wasted.
void check_writable(const std::filesystem::path& path);

/// Replaces a file whole or not at all, and syncs it to the disk. The file keeps its owner, its
/// mode and its other names, and a symbolic link is followed. A device or a pipe is simply written
/// to.
void write_whole(const std::filesystem::path& path, std::string_view content);

}  // namespace collinf::common
