#pragma once

#include <optional>
#include <string_view>

#include "common/tables/table.hpp"
#include "files/bytes/text.hpp"

namespace collinf::files {

enum class Format {
  edgelist,
  adjlist,
  matrix,
  incidence,
  mtx,
  graphml,
  gexf,
  gml,
  pajek,
  json,
  sif,
  metis,
  dimacs,
  dl,
  tntp
};

using common::tables::Direction;

/// The format that a text announces by its first words. Throws a `FileError`
/// for one that is known but not read. For a text that `is_table` by the user's word, only signs
/// that no table has count.
std::optional<Format> recognise(const Text& text, bool is_table);

bool is_json(std::string_view head);

/// Whether a text starts with the banner of Matrix Market.
bool is_matrix_market(std::string_view text);

/// Whether KONECT's first line gives a network this kind, or else any: "sym", "asym" or "bip".
bool is_konect(std::string_view text, std::string_view kind = {});

/// What the comments at the top declare, as KONECT's "% asym" and SNAP's "# Directed graph" do.
Direction direction_in_comments(std::string_view text);

}  // namespace collinf::files
