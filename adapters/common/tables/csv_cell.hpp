#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Keeping a name intact, and inert, in a CSV file of the tool or the page.

namespace collinf::common::tables {

// Apostrophes are looked through, so that guarding can be undone without doubt.
inline bool starts_like_formula(std::string_view name) {
  const bool is_negative_integer =
      name.size() > 1 && name[0] == '-' &&
      name.find_first_not_of("0123456789", 1) == std::string_view::npos;
  const std::size_t first = name.find_first_not_of('\'');
  return !is_negative_integer && first != std::string_view::npos &&
         std::string_view("=+-@\t\r\n").find(name[first]) != std::string_view::npos;
}

/// Quoted where need be, and behind an apostrophe if a spreadsheet would run it.
inline std::string escape_csv(std::string_view name) {
  const bool is_guarded = starts_like_formula(name);
  if (!is_guarded && name.find_first_of(",;\"\t\r\n") == std::string_view::npos)
    return std::string(name);
  std::string result = is_guarded ? "\"'" : "\"";
  for (const char byte : name) result.append(byte == '"' ? 2 : 1, byte);
  return result + '"';
}

/// Takes that apostrophe off again.
inline std::string unguard_formula(std::string_view field) {
  if (field.starts_with('\'') && starts_like_formula(field)) field.remove_prefix(1);
  return std::string(field);
}

}  // namespace collinf::common::tables
