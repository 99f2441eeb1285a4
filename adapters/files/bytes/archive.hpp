#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "files/bytes/text.hpp"

namespace collinf::files {

/// Whether the bytes start like zip, tar, bzip2, xz or zstd.
bool is_archive(std::string_view bytes);

/// Replaces such bytes by what they hold; of several files, by the network or else by `member`.
/// `packed` is the size of the file that they came from. Returns what is left of `member` for the
/// next layer: the sheet of a workbook in the archive.
std::string unpack(Text& text, const std::string& member, std::size_t packed);

/// Refuses a file that has expanded beyond any network's rate.
void check_expansion(const Text& text, std::size_t packed, std::size_t unpacked);

}  // namespace collinf::files
