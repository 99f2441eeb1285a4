#include "read/lookalikes.hpp"

#include <algorithm>
#include <cstdint>

#include "errors.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

template <class Test>
bool all_rows(SampleRows rows, const Test& test) {
  return std::all_of(rows.begin(), rows.end(), test);
}

/// Whether the rows, less `labels` columns, are square and have only bits or zeros down the
/// diagonal.
bool is_matrix(SampleRows rows, std::size_t labels) {
  constexpr std::size_t many = 100;  // A sample may not hold all of a large matrix.
  if (rows.size() < 3) return false;
  const std::size_t order =
      rows.front().fields.size() - std::min(labels, rows.front().fields.size());
  if (order != rows.size() && (rows.size() < many || order < rows.size())) return false;
  bool zero_diagonal = true;
  bool only_bits = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    zero_diagonal &= as_count(rows[i].at(labels + i)) == 0U;
    for (std::size_t j = 0; j < order && only_bits; ++j) {
      only_bits = as_count(rows[i].at(labels + j)).value_or(2) < 2;
    }
  }
  return zero_diagonal || only_bits;
}

bool has_open_bracket(std::string_view name) {
  return (name.starts_with('(') && name.find(')') == std::string_view::npos) ||
         (name.starts_with('[') && name.find(']') == std::string_view::npos);
}

/// A path or ring listed in order also counts up in its first column.
bool follows_a_path(SampleRows rows) {
  return all_rows(rows.first(rows.size() - 1), [](const SampleRow& row) {
    return as_count(row.at(1)) == as_count(row.at(0)).value_or(0) + 1;
  });
}

}  // namespace

bool starts_with_row_numbers(SampleRows rows) {
  const std::uint64_t first = rows.empty() ? 2 : as_count(rows.front().at(0)).value_or(2);
  std::uint64_t expected = first;
  return first < 2 &&
         all_rows(rows, [&](const SampleRow& row) { return as_count(row.at(0)) == expected++; });
}

bool counts_the_rest(const Text& text, const Dialect& dialect, const SampleRow& row) {
  const std::uint64_t vertices = as_count(row.at(0)).value_or(0);
  const std::uint64_t edges = as_count(row.at(1)).value_or(0);
  // A row takes from 4 to a few dozen bytes, which rules out most files at once.
  if (row.fields.size() != 2 || vertices < 4 || edges < 3 || edges > text.bytes.size() / 4 ||
      edges < text.bytes.size() / 64) {
    return false;
  }
  std::uint64_t found = 0;
  std::uint64_t highest = 0;
  Rows rows(text, dialect, row.position);
  for (rows.next(); found <= edges && highest <= vertices && rows.next(); ++found) {
    for (std::size_t i = 0; i < std::min<std::size_t>(rows.fields().size(), 2); ++i) {
      highest = std::max(highest, as_count(rows.fields()[i]).value_or(0));
    }
  }
  return found == edges && highest <= vertices;
}

void refuse_adjacency_matrix(const Text& text, SampleRows rows) {
  if (rows.empty()) return;
  if (is_matrix(rows, 0) || is_matrix(rows, 1) || is_matrix(rows.subspan(1), 0)) {
    throw FileError(text.file,
                    "this looks like an adjacency matrix; save it as a list of edges, or pass "
                    "--columns 1,2 if it is one");
  }
}

void refuse_other_tables(const Text& text, const Dialect& dialect, SampleRows rows) {
  if (rows.empty()) return;
  if (all_rows(rows, [](const SampleRow& row) { return has_open_bracket(row.at(0)); })) {
    throw FileError(text.file, rows.front().position.line,
                    "has brackets that the separator splits; remove them, quote the names, or pass "
                    "--separator");
  }
  if (usual_width(rows) < 3) return;
  refuse_adjacency_matrix(text, rows);
  const bool third_is_id = all_rows(
      rows, [](const SampleRow& row) { return as_integer(row.at(2)) || !is_number(row.at(2)); });
  const bool third_is_constant =
      all_rows(rows, [&](const SampleRow& row) { return row.at(2) == rows.front().at(2); });
  if (rows.size() >= 3 && starts_with_row_numbers(rows) && third_is_id && !third_is_constant &&
      !follows_a_path(rows)) {
    throw FileError(text.file,
                    "the first column counts the rows; pass --columns 2,3 if it holds row numbers, "
                    "--columns 1,2 if vertices, or --format adjlist for an adjacency list");
  }
  for (const SampleRow& row : rows) {
    const std::string_view third = row.at(2);
    if (third.empty() || is_digit(third.front()) || is_number(third) || third.starts_with('{') ||
        is_missing_mark(third)) {
      continue;
    }
    throw FileError(text.file, row.position.line,
                    "has " + quote(third) + " in a third column, so the edge's ends are unclear; " +
                        (dialect.separator == ' ' ? "quote names that have spaces, or " : "") +
                        "pass --columns 1,2, or --format adjlist for an adjacency list");
  }
}

}  // namespace collinf::cli
