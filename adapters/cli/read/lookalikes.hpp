#pragma once

#include "read/sample.hpp"

// Tables that would pass for edge lists, and give a wrong answer without a word.

namespace collinf::cli {

/// Whether the first column counts the rows, from 0 or 1.
bool starts_with_row_numbers(SampleRows rows);

/// Whether a first row could be the number of vertices and of edges that follow.
bool counts_the_rest(const Text& text, const Dialect& dialect, const SampleRow& row);

/// Throws if the rows are an adjacency matrix, with or without labels above and beside it.
void refuse_adjacency_matrix(const Text& text, SampleRows rows);

/// Throws unless the first two columns of rows without a header are clearly the edges.
void refuse_other_tables(const Text& text, const Dialect& dialect, SampleRows rows);

}  // namespace collinf::cli
