#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/tables/question.hpp"
#include "files/tables/network.hpp"
#include "files/text/rows.hpp"

namespace collinf::files {

/// Where the edges are in a table.
struct TableLayout {
  Dialect dialect{};
  Position start{};                   ///< Of the first edge.
  std::vector<std::string> header{};  ///< Empty if there is none.
  tables::Reading reading{.columns = {0, 1}};
  std::size_t figure = tables::no_column;
  std::string figure_name{};
  /// NetworkX's {'weight': 3} follows the ends, and has the figure.
  bool has_dictionaries = false;
  std::size_t fewest_fields = 2;  ///< That a row may have.
  std::size_t most_fields = 2;
  bool is_numeric = false;                         ///< The first rows' ends are integers.
  bool trusts_comments = false;                    ///< No row like "#tag 5" can be an edge.
  std::vector<tables::Answer> answers_on_width{};  ///< For a row of another length.
  std::vector<std::string> notes{};
};

/// Works out a table's layout from its first rows and the options, or throws a `Question`.
TableLayout guess_layout(const Text& text, const ReadOptions& options);

}  // namespace collinf::files
