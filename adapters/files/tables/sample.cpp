#include "files/tables/sample.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <utility>

#include "files/errors.hpp"
#include "files/words.hpp"

namespace collinf::files {
namespace {

/// Stops at a row that the dialect cannot split; reading the edges will report it.
std::vector<SampleRow> first_rows(const Text& text, const Dialect& dialect, Position start,
                                  std::size_t most_rows = Sample::most_rows,
                                  std::size_t most_bytes = std::size_t{1} << 20U) {
  std::vector<SampleRow> result;
  Rows rows(text, dialect, start);
  const auto end_last_row = [&](std::size_t offset) {
    if (!result.empty()) result.back().bytes = offset - result.back().position.offset;
  };
  std::size_t cells = 0;
  try {
    while (rows.next()) {
      end_last_row(rows.position().offset);
      cells += rows.fields().size();
      const bool has_enough_bytes =
          result.size() >= 3 &&
          (text.grid ? cells : rows.position().offset - result.front().position.offset) >
              most_bytes;
      if (result.size() == most_rows || has_enough_bytes) return result;
      result.push_back(
          {{rows.fields().begin(), rows.fields().end()}, rows.position(), rows.width()});
    }
    end_last_row(text.extent());
  } catch (const FileError&) {
    result.push_back({{}, rows.position()});
  }
  return result;
}

bool is_whole(SampleRows rows) { return rows.empty() || !rows.back().fields.empty(); }

template <class Test>
std::size_t count_rows(SampleRows rows, const Test& test) {
  return static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), test));
}

/// Whether the separator is only part of a later column, as in "1 2 0,5" or "a b {'x': 1, 'y': 2}",
/// or of a quoted field.
bool splits_too_late(const SampleRow& row) {
  const std::string_view first = row.at(0);
  const auto opens_field = [&](auto mark) { return first.find(mark) != std::string_view::npos; };
  constexpr std::array openings{" \"", "\t\"", ",\"", ";\"", "|\""};
  if (std::count(first.begin(), first.end(), '"') % 2 == 1 &&
      std::any_of(openings.begin(), openings.end(), opens_field)) {
    return true;
  }
  const std::size_t blank = first.find_first_of(" \t");
  if (blank == std::string_view::npos) return false;
  const std::string_view rest = trimmed(first.substr(blank));
  return first.find(" {") != std::string_view::npos ||
         (as_integer(first.substr(0, blank)) &&
          as_integer(rest.substr(0, rest.find_first_of(" \t"))));
}

/// How many rows a separator splits alike; 0 if it is not the table's.
std::size_t support(SampleRows rows, char separator) {
  // Below a header, most rows may have nothing after their first separator.
  const bool is_top_split = !rows.empty() && rows.front().fields.size() >= 2;
  const std::size_t split = count_rows(
      rows, [&](auto& row) { return (is_top_split ? row.width : row.fields.size()) >= 2; });
  const std::size_t late = count_rows(rows, splits_too_late);
  // Lists of integers often mix tabs and spaces.
  if (2 * split < rows.size() || (separator == '\t' ? late > 0 : 2 * late > rows.size())) return 0;
  const std::size_t width = std::max<std::size_t>(usual_width(rows), 2);
  return split + count_rows(rows, [&](auto& row) {
           return row.fields.size() <= width && row.width >= width;
         });
}

/// The same rows of a sheet as R and Python would show of a frame.
std::vector<SampleRow> spread_cells(const Text& text, std::size_t width, Position start) {
  const std::size_t first = std::min(start.offset, text.extent());
  std::vector<SampleRow> rows;
  for (const std::size_t row : tables::rows_to_sample(text.extent() - first, width)) {
    if (!rows.empty() && first + row <= rows.back().position.offset) continue;
    std::vector<SampleRow> next = first_rows(text, {}, {first + row, first + row + 1}, 1);
    if (next.empty()) break;
    rows.push_back(std::move(next.front()));
  }
  return rows;
}

}  // namespace

tables::Table table_of(const Text& text, SampleRows rows, tables::Names header) {
  tables::Table table{.names = std::move(header)};
  std::size_t bytes = 0;
  for (const SampleRow& row : rows) {
    table.rows.push_back(row.fields);
    bytes += row.bytes;
  }
  if (bytes > 0) {
    table.row_count =
        (rows.size() * (text.extent() - rows.front().position.offset) + bytes - 1) / bytes;
  }
  return table;
}

std::size_t usual_width(SampleRows rows) {
  std::map<std::size_t, std::size_t, std::greater<>> counts{{0, 0}};
  for (const SampleRow& row : rows) ++counts[row.fields.size()];
  return std::max_element(counts.begin(), counts.end(),
                          [](auto a, auto b) { return a.second < b.second; })
      ->first;
}

Sample sample_that_fits(const Text& text, const std::function<bool(const SampleRow&)>& is_data) {
  Sample best;
  std::ptrdiff_t most = 0;
  for (const char separator : {'\t', ';', '|', ' ', ','}) {
    Sample sample = sample_table(text, {.separator = separator, .comments = ""});
    const auto fitting = std::count_if(sample.rows.begin(), sample.rows.end(), is_data);
    if (fitting <= most) continue;
    most = fitting;
    best = std::move(sample);
  }
  return most > 0 ? best : sample_table(text, {.comments = ""});
}

std::vector<SampleRow> spread_rows(const Text& text, const Dialect& dialect, Position start) {
  if (text.grid) return spread_cells(text, text.grid->width, start);
  constexpr std::size_t blocks = 64;
  constexpr std::size_t stretch_bytes = 4096;
  const std::size_t size = text.bytes.size() - std::min(start.offset, text.bytes.size());
  const std::size_t stride = size <= blocks * stretch_bytes ? size + 1 : size / blocks;
  std::vector<SampleRow> rows;
  for (std::size_t offset = 0; offset < size; offset += stride) {
    Position from = start;
    if (offset > 0)
      from.offset =
          std::min(text.view().find_first_of("\r\n", start.offset + offset), text.bytes.size());
    std::vector<SampleRow> block =
        first_rows(text, dialect, from, size, stride > size ? size : stretch_bytes);
    // A block may start inside a quoted field.
    if (block.empty() || (offset > 0 && !is_whole(block))) continue;
    std::move(block.begin(), block.end(), std::back_inserter(rows));
  }
  return rows;
}

Sample sample_table(const Text& text, const ReadOptions& options) {
  Sample sample{{' ', options.comments.value_or("#%")}, {}, {}};
  // A sheet has no separator, but like a CSV file it may have empty cells.
  std::optional<char> separator = text.grid ? ',' : options.separator;
  const std::string_view view = text.view();
  if (view.starts_with("sep=") && view.size() > 5 && is_break(view[5])) {
    separator = separator.value_or(view[4]);
    sample.start = {view.substr(5).starts_with("\r\n") ? 7U : 6U, 2};
  }
  if (!separator) {
    const std::vector<SampleRow> by_blanks = first_rows(text, sample.dialect, sample.start);
    const bool blanks_serve = is_whole(by_blanks) && usual_width(by_blanks) >= 2;
    std::size_t best = 0;
    for (const char candidate : {'\t', ';', ',', '|'}) {
      const auto rows = first_rows(text, {candidate, sample.dialect.comments}, sample.start);
      const std::size_t score = blanks_serve && !is_whole(rows) ? 0 : support(rows, candidate);
      if (score > best) separator = candidate;
      best = std::max(best, score);
    }
  }
  sample.dialect.separator = separator.value_or(' ');
  sample.rows = first_rows(text, sample.dialect, sample.start);
  return sample;
}

}  // namespace collinf::files
