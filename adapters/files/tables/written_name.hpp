#pragma once

#include <optional>
#include <string_view>

#include "files/tables/vertex_names.hpp"
#include "files/text/escape.hpp"

namespace collinf::files {

/// The vertex that a field names. The tool's own tables escape some names, so in one of those the
/// escape is undone first. Any other table may have been made from one, so there it is undone last.
inline std::optional<Vertex> find_written(const VertexNames& names, std::string_view field,
                                          bool has_tabs, bool is_own) {
  std::optional<Vertex> vertex = is_own ? std::nullopt : names.find_stored(field);
  if (!vertex)
    vertex = names.find_stored(has_tabs ? unescape_backslashes(field) : unguarded(field));
  if (!vertex && is_own) vertex = names.find_stored(field);
  // A spreadsheet may have saved our CSV again with tabs.
  if (!vertex && has_tabs) vertex = names.find_stored(unguarded(field));
  return vertex;
}

}  // namespace collinf::files
