// Matrix Market in coordinate form, also as Network Repository bends it.
#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "common/tables/rows.hpp"
#include "files/errors.hpp"
#include "files/formats/readers.hpp"
#include "files/tables/figures.hpp"
#include "files/tables/weights.hpp"
#include "files/text/lines.hpp"

namespace collinf::files {
namespace {

/// Rows, columns and entries.
using MatrixSize = std::array<std::uint64_t, 3>;

std::optional<MatrixSize> size_in(const std::vector<std::string_view>& words) {
  MatrixSize size{};
  if (words.size() != size.size()) return {};
  for (std::size_t i = 0; i < size.size(); ++i) {
    const std::optional<std::uint64_t> count = as_count(words[i]);
    if (!count) return {};
    size.at(i) = *count;
  }
  return size;
}

std::uint64_t count_lines_left(Lines lines) {
  std::uint64_t count = 0;
  while (lines.next()) ++count;
  return count;
}

/// The size that the last leading comment gives, if just so many lines follow.
std::optional<MatrixSize> commented_size(const Text& text) {
  std::optional<MatrixSize> size;
  for (Lines lines(text, ""); lines.next() && lines.text().starts_with('%');) {
    size = size_in(split_words(lines.text(), " \t%"));
  }
  return size && (*size)[2] == count_lines_left(Lines(text, "%#")) ? size : std::nullopt;
}

/// All but a general matrix store one half, which stands for both.
Direction direction_in(std::string_view banner) {
  if (!banner.starts_with('%')) return Direction::unsaid;
  const auto says = [&](const char* word) { return banner.find(word) != std::string_view::npos; };
  if (says("symmetric") || says("hermitian")) return Direction::both_ways;
  return says(" general") ? Direction::by_cells : Direction::unsaid;
}

/// Adds the edges, and returns the number of entries.
std::uint64_t read_entries(const Text& text, Lines& lines, const MatrixSize& size,
                           const ReadOptions& options, Network& network, Figures& figures) {
  const auto first_column = static_cast<Vertex>(options.format == Format::incidence ? size[0] : 0);
  std::uint64_t entries = 0;
  std::size_t zeros = 0;
  Weights weights(text, options);
  for (; lines.next(); ++entries) {
    const Vertex row = lines.vertex(0, size[0]);
    const Vertex column = first_column + lines.vertex(1, size[1]);
    if (options.has_weights()) {
      const std::optional<double> value = weights.read(lines.word(2), lines.number());
      if (!value || lines.words().size() != 3)
        lines.fail("should give a row, a column and one weight");
      if (!weights.keeps(*value)) continue;
    }
    if (lines.words().size() == 3 && figures.offer_weight())
      figures.set(network.edge_count(), lines.word(2), lines.number());
    zeros += static_cast<std::size_t>(row != column && lines.words().size() == 3 &&
                                      is_zero(lines.word(2)));
    network.add_edge(row, column);
  }
  weights.report(network);
  if (zeros > 0 && !options.figure && !options.table.contains("weight")) {
    throw tables::Question("the matrix has " + counted(zeros, "stored zero"),
                           {{{{"weight", {"3"}}}, "those are no edges"},
                            {{{"weight", {"none"}}}, "every entry is an edge"}});
  }
  return entries;
}

}  // namespace

Network read_matrix_market(const Text& text, const ReadOptions& options) {
  if (!is_one_of(options.weight(), {"", "3"}))
    throw FileError(text.file, "Matrix Market has its weights in column 3; pass --weight 3");
  Lines top(text, "");
  const std::string banner = top.next() ? lowercase(top.text()) : "";
  if (banner.starts_with('%') && banner.find(" array") != std::string::npos) {
    throw FileError(text.file, "this is a dense Matrix Market array; save it in coordinate form");
  }
  Lines lines(text, "%#");
  std::optional<MatrixSize> size = commented_size(text);
  if (!size && !lines.next()) throw FileError(text.file, "the Matrix Market size line is missing");
  if (!size) size = size_in(lines.words());
  if (!size) {
    ask(text, lines.number(), "should give the matrix's rows, columns and entries",
        {{{{"format", {"edgelist"}}}, "it is an edge"}});
  }
  const auto [rows, columns, entries] = *size;
  const bool is_two_mode = options.format == Format::incidence;
  check_claimed_vertices(text, std::max(rows, columns),
                         is_two_mode ? 2 * bytes_per_labelled_vertex : bytes_per_vertex);
  if (rows != columns && !is_two_mode) {
    ask(text, lines.number(), "gives a matrix that is not square",
        {{{{"format", {"incidence"}}}, "both its rows and its columns are vertices"}});
  }
  if (entries > max_edges)
    lines.fail("claims more edges than the limit of " + std::to_string(max_edges));
  Network network{.notes = {"Matrix Market"}};
  network.set_direction(is_two_mode ? Direction::either_way : direction_in(banner));
  Figures figures(text, options);
  const std::uint64_t found = read_entries(text, lines, *size, options, network, figures);
  if (found != entries) refuse_count(text, "entries", entries, found);
  network.names.table = IntegerNames::from_one_to(static_cast<Vertex>(is_two_mode ? 0 : rows));
  if (is_two_mode) {
    TextNames names;
    for (std::uint64_t i = 1; i <= rows; ++i)
      names.add(tables::two_mode_name(0, std::to_string(i)));
    for (std::uint64_t i = 1; i <= columns; ++i)
      names.add(tables::two_mode_name(1, std::to_string(i)));
    network.names.table = std::move(names);
  }
  figures.hand_to(network);
  return network;
}

std::optional<Network> try_matrix_market(const Text& text, const ReadOptions& options) {
  Lines lines(text, "%#");
  const std::optional<MatrixSize> size = lines.next() ? size_in(lines.words()) : std::nullopt;
  if (!size || (*size)[0] != (*size)[1] || (*size)[0] < 2) return {};
  std::uint64_t entries = 0;
  for (; entries <= (*size)[2] && lines.next(); ++entries) {
    if (as_count(lines.word(0)).value_or(0) - 1 >= (*size)[0]) return {};
  }
  if (entries != (*size)[2]) return {};
  return read_matrix_market(text, options);
}

}  // namespace collinf::files
