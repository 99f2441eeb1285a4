#pragma once

#include "read/bytes/text.hpp"

namespace collinf::cli {

/// Refuses, by name and with a way to export it, a binary format that is known but not read.
void refuse_foreign_bytes(const Text& text);

}  // namespace collinf::cli
