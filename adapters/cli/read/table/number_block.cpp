#include "read/table/number_block.hpp"

#include <functional>
#include <set>

#include "read/table/evidence.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

/// Whether a row or column of integers is one of ids: they differ, and most are above every cell.
bool are_ids(std::span<const std::string> line, SampleRows rows) {
  double highest = 0;
  std::size_t cells = 0;
  std::size_t empty = 0;
  for (const SampleRow& row : rows) {
    for (std::size_t i = 1; i < row.fields.size(); ++i, ++cells) {
      highest = std::max(highest, as_real(row.at(i)).value_or(0));
      empty += static_cast<std::size_t>(!is_link(row.at(i)));
    }
  }
  const auto above = std::count_if(line.begin(), line.end(), [&](const std::string& id) {
    return static_cast<double>(as_count(id).value_or(0)) > highest;
  });
  return line.size() > 3 && 4 * empty >= cells && 2 * above > std::ssize(line) &&
         std::set(line.begin(), line.end()).size() == line.size();
}

/// Without titles, or a line that gives the size.
SampleRows without_preamble(SampleRows rows) {
  while (rows.size() > 2 && !rows.front().fields.empty()) {
    const SampleRow& row = rows.front();
    const bool is_size = row.fields.size() <= 2 && rows[1].fields.size() > 3 &&
                         as_count(row.fields.back()) == rows[1].fields.size();
    if (!is_size && (row.fields.size() > 1 || is_number(row.at(0)))) break;
    rows = rows.subspan(1);
  }
  return rows;
}

Labels first_column(SampleRows rows) {
  Labels firsts;
  for (const SampleRow& row : rows) firsts.emplace_back(row.at(0));
  return firsts;
}

bool starts_with_heading(SampleRows rows) {
  const Labels& top = rows.front().fields;
  if (rows.size() < 2 || top.empty()) return false;
  const std::span<const std::string> rest(top.begin() + 1, top.end());
  const bool has_word_in_corner = !is_cell(top.front()) && is_number(rows[1].at(0));
  return top.front().empty() || !std::all_of(rest.begin(), rest.end(), is_cell) ||
         has_word_in_corner || (top.size() > 2 && count_up(top)) || are_ids(rest, rows.subspan(1));
}

/// Whether a heading names an edge's ends: from and to, or node1 and node2 without a node3.
bool names_ends(const Labels& heading) {
  const std::vector<Columns> pairs = paired_names(heading);
  return conventional_ends(heading) || std::any_of(pairs.begin(), pairs.end(), [&](Columns pair) {
           return heading.size() > 2 && has_usual_stem(heading[pair[0]]) &&
                  std::count_if(heading.begin(), heading.end(), [&](const std::string& name) {
                    return share_stem(name, heading[pair[0]]);
                  }) == 2;
         });
}

bool is_square_matrix(const NumberBlock& block) {
  return has_empty_diagonal(block) || (is_symmetric(block) && block.width > 3);
}

/// A few stray words must not turn a matrix into an edge list; reading it will point them out.
bool is_mostly_cells(const NumberBlock& block) {
  std::size_t strays = 0;
  for (std::size_t column = 0; column < block.width; ++column) {
    const std::size_t words = block.count_cells(column, std::not_fn(is_cell));
    if (column < 3 && 2 * words >= block.rows.size()) return false;
    strays += words;
  }
  return 4 * strays <= block.rows.size() * block.width &&
         block.all_cells([](auto) { return true; });
}

}  // namespace

bool is_cell(std::string_view field) {
  return field.empty() || is_number(field) || is_missing_mark(field) ||
         is_one_of(lowercase(field), {"true", "false", "inf", "x"});
}

bool is_link(std::string_view cell) {
  return is_number(cell) ? !is_zero(cell) : is_one_of(lowercase(cell), {"true", "x"});
}

bool count_up(std::span<const std::string> labels) {
  std::uint64_t expected = labels.size() < 2 ? 2 : as_count(labels.front()).value_or(2);
  return expected < 2 && std::all_of(labels.begin(), labels.end(), [&](const std::string& label) {
           return as_count(label) == expected++;
         });
}

NumberBlock block_in(SampleRows rows, const ReadOptions& options) {
  rows = without_preamble(rows);
  if (rows.empty()) return {};
  const Labels& top = rows.front().fields;
  const bool has_heading = options.header.value_or(starts_with_heading(rows));
  NumberBlock block{.rows = rows.subspan(has_heading ? 1 : 0)};
  const Labels firsts = first_column(block.rows);
  std::size_t widest = 0;
  for (const SampleRow& row : block.rows) widest = std::max(widest, row.fields.size());
  const bool is_short = has_heading && widest == top.size() + 1;
  block.has_corner = has_heading && (is_short || rows.front().at(0).empty());
  const bool repeat_heading = has_heading && top.size() > 2 && firsts.size() >= 2 &&
                              top[1] == firsts[0] && top[2] == firsts[1];
  block.labels = static_cast<std::size_t>(
      block.has_corner || repeat_heading || !std::all_of(firsts.begin(), firsts.end(), is_cell) ||
      (firsts.size() > 2 && count_up(firsts)) || are_ids(firsts, block.rows));
  if (has_heading) {
    block.heading.assign(
        top.begin() + (is_short || top.empty() ? 0 : static_cast<std::ptrdiff_t>(block.labels)),
        top.end());
  }
  block.is_triangle =
      !has_heading && block.rows.size() > 3 &&
      std::all_of(block.rows.begin(), block.rows.end(), [&](const SampleRow& row) {
        return row.fields.size() == static_cast<std::size_t>(&row - block.rows.data()) + 1;
      });
  block.width = has_heading ? block.heading.size() : widest - std::min(widest, block.labels);
  return block;
}

bool is_symmetric(const NumberBlock& block) {
  bool is_so = block.rows.size() == block.width;
  for (std::size_t i = 0; i < block.width && is_so; ++i) {
    for (std::size_t j = 0; j < i; ++j) is_so &= block.at(i, j) == block.at(j, i);
  }
  return is_so;
}

bool has_empty_diagonal(const NumberBlock& block) {
  bool is_so = block.rows.size() == block.width;
  for (std::size_t i = 0; i < block.width && is_so; ++i) is_so = !is_link(block.at(i, i));
  return is_so;
}

namespace {

/// Two columns of an edge list hold vertices, which are many; in a matrix all columns are alike.
bool are_columns_alike(const NumberBlock& block, bool has_named_rows) {
  const auto is_sparse = [&](std::size_t column) {
    return 5 * block.count_cells(column, std::not_fn(is_link)) >= block.rows.size();
  };
  bool has_empty_pair = false;
  for (std::size_t row = 0; row < block.rows.size(); ++row) {
    has_empty_pair |= !is_link(block.at(row, 0)) && !is_link(block.at(row, 1));
  }
  if (is_sparse(0) && is_sparse(1) && is_sparse(2) && (has_empty_pair || block.width > 4))
    return true;
  const auto has_fractions = [&](std::size_t column) {
    return block.count_cells(column,
                             [](auto cell) { return is_number(cell) && !as_integer(cell); }) > 0;
  };
  if (has_fractions(0) && has_fractions(1) && has_fractions(2))
    return block.labels == 0 || !block.heading.empty() || block.width > 4;
  // Counts without zeros: many columns, with the same few values in each.
  const Evidence evidence(block.rows);
  bool are_alike = block.width > 4 && (block.labels == 0 || has_named_rows) &&
                   evidence.overlap({block.labels, block.labels + 1})
                       .agrees_by_chance(std::max<std::size_t>(2, block.rows.size() / 15));
  for (std::size_t column = block.labels; column < block.labels + 4 && are_alike; ++column) {
    are_alike = evidence.overlap({column, column + 1}).share >= 0.25;
  }
  return are_alike;
}

}  // namespace

bool is_matrix(const NumberBlock& block, char separator) {
  if (block.rows.size() < 2 || block.width < 2 || !is_mostly_cells(block) ||
      names_ends(block.heading))
    return false;
  const bool has_named_rows = block.labels == 1 && !is_number(block.rows.front().at(0));
  const auto is_full = [&](const SampleRow& row) {
    return row.fields.size() == block.labels + block.width;
  };
  if ((block.heading.empty() || separator == ' ') && !block.is_triangle &&
      !std::all_of(block.rows.begin(), block.rows.end(), is_full))
    return false;
  std::set<std::string_view> names;
  for (const SampleRow& row : block.rows) names.insert(row.at(0));
  if (block.labels == 1 && names.size() < block.rows.size()) return false;
  const bool are_bits = block.all_cells([](std::string_view cell) {
    return !is_link(cell) || as_count(cell).value_or(1) == 1;
  }) && block.all_cells([](std::string_view cell) { return !is_number(cell) || as_count(cell); });
  if (block.width == 2)
    return has_named_rows && !block.heading.empty() && (are_bits || is_square_matrix(block));
  if ((are_bits && block.rows.size() + block.width > 5) || is_square_matrix(block) ||
      (has_named_rows && block.has_corner))
    return true;
  return are_columns_alike(block, has_named_rows);
}

}  // namespace collinf::cli
