#pragma once

#include <string_view>

namespace collinf {

inline constexpr std::string_view version = "0.2.0";

}  // namespace collinf
