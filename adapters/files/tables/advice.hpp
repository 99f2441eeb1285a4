#pragma once

#include <span>
#include <string>

#include "common/tables/table.hpp"
#include "files/words.hpp"

namespace collinf::files {

/// "--columns 2,3".
std::string columns_option(std::span<const std::size_t> columns);

/// A doubt, and the option that settles it.
std::string with_advice(const tables::Doubt& doubt);

}  // namespace collinf::files
