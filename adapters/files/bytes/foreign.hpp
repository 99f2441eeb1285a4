#pragma once

#include "files/bytes/text.hpp"

namespace collinf::files {

/// Refuses, by name and with a way to export it, a binary format that is known but not read.
void refuse_foreign_bytes(const Text& text);

}  // namespace collinf::files
