#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/tables/table.hpp"
#include "files/tables/network.hpp"
#include "files/text/rows.hpp"

namespace collinf::files {

/// Where the edges are in a table.
struct TableLayout {
  Dialect dialect{};
  Position start{};                        ///< Of the first edge.
  std::vector<std::string> header{};       ///< Empty if there is none.
  std::vector<std::size_t> columns{0, 1};  ///< Of a vertex, and then of its neighbours.
  std::size_t weight = tables::no_column;
  std::size_t figure = tables::no_column;
  std::string figure_name{};
  bool has_dictionaries =
      false;  ///< NetworkX's {'weight': 3} follows the ends, and has the figure.
  Direction direction = Direction::unsaid;           ///< Of the rows that declare none.
  std::size_t direction_column = tables::no_column;  ///< Gephi's Type: Directed or Undirected.
  bool lists_contacts = false;
  bool is_weighted = false;
  std::size_t fewest_fields = 2;  ///< That a row may have.
  std::size_t most_fields = 2;
  bool expects_gaps = false;      ///< NA and the like name no vertex.
  bool is_numeric = false;        ///< The first rows' ends are integers.
  bool trusts_comments = false;   ///< No row like "#tag 5" can be an edge.
  std::string advice_on_width{};  ///< What to pass for a row of another length.
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
};

/// Works out a table's layout from its first rows and the options. If there is no likely reading,
/// it throws a `FileError` that names the option to settle it.
TableLayout guess_layout(const Text& text, const ReadOptions& options);

}  // namespace collinf::files
