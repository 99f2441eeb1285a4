#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/tables/matrix.hpp"

// How R and Python read a frame. Each function throws `std::invalid_argument`; where the frame
// could be read in several ways, with the call of `ci_table` for each.

namespace collinf::common::tables {

enum class Language { r, python };

/// The host has taken the frame's header already, rightly or not.
Reading choose_for_frame(Table table, const Instructions& given, Language language);

MatrixGraph graph_for_frame(Matrix matrix, const Instructions& given, bool has_figures,
                            Language language);

/// The edges of a reading that is not plain.
struct FrameEdges {
  Names names;                     ///< As they first appear. Some may yet be one vertex.
  std::vector<std::size_t> tails;  ///< Into `names`.
  std::vector<std::size_t> heads;
  std::vector<std::size_t> rows;  ///< That each edge came from.
  std::vector<std::size_t> gaps;  ///< The rows that lack an end.
};

/// The columns that `edges_in` looks at.
std::vector<std::size_t> columns_used_by(const Reading& reading);

/// `cells` has the texts of those columns, in that order.
FrameEdges edges_in(const Reading& reading, const std::vector<Names>& cells);

}  // namespace collinf::common::tables
