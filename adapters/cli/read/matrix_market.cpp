#include "read/matrix_market.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "errors.hpp"
#include "read/rows.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

std::string banner_of(const Text& text) {
  const std::string_view start = text.view().substr(0, 4096);
  const std::size_t first = start.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos || start[first] != '%') return "";
  const std::string line =
      lowercase(start.substr(first, start.find_first_of("\r\n", first) - first));
  return line.find("matrixmarket") == std::string::npos ? "" : line;
}

/// Rows, columns and entries.
std::optional<std::array<std::uint64_t, 3>> size_of(const Rows& rows) {
  std::array<std::uint64_t, 3> size{};
  if (rows.fields().size() != size.size()) return {};
  for (std::size_t i = 0; i < size.size(); ++i) {
    const std::optional<std::uint64_t> count = as_count(rows.fields()[i]);
    if (!count) return {};
    size[i] = *count;
  }
  return size;
}

}  // namespace

bool has_matrix_market_banner(const Text& text) { return !banner_of(text).empty(); }

bool is_bare_matrix_market(const Text& text) {
  if (text.view().substr(0, 4096).find('"') != std::string_view::npos) return false;
  Rows rows(text, {});
  const auto size = rows.next() ? size_of(rows) : std::nullopt;
  if (!size || (*size)[0] != (*size)[1] || (*size)[0] < 2) return false;
  std::uint64_t entries = 0;
  for (; rows.next(); ++entries) {
    const std::uint64_t row = as_count(rows.fields().front()).value_or(0);
    if (row == 0 || row > (*size)[0]) return false;
  }
  return entries == (*size)[2];
}

Network read_matrix_market(const Text& text) {
  if (banner_of(text).find("array") != std::string::npos) {
    throw FileError(text.file, "this is a dense Matrix Market array; save it in coordinate form");
  }
  Rows rows(text, {});
  if (!rows.next()) throw FileError(text.file, "the Matrix Market size line is missing");
  const auto size = size_of(rows);
  if (!size) rows.fail("should give the matrix's rows, columns and entries");
  const auto [order, columns, entries] = *size;
  check_claimed_vertices(text, std::max(order, columns));
  if (order != columns) rows.fail("gives a matrix that is not square, so not an adjacency matrix");
  if (entries > max_edges)
    rows.fail("claims more edges than the limit of " + std::to_string(max_edges));
  Network network{.notes = {"Matrix Market"}};
  const auto index_in = [&, limit = order](std::size_t column) {
    const std::uint64_t id =
        column < rows.fields().size() ? as_count(rows.fields()[column]).value_or(0) : 0;
    if (id == 0 || id > limit)
      rows.fail("should start with two ids from 1 to " + std::to_string(limit));
    return static_cast<Vertex>(id - 1);
  };
  while (rows.next()) network.add_edge(index_in(0), index_in(1));
  if (const std::size_t found = network.edge_blocks.back().size(); found != entries) {
    throw FileError(text.file, "the size line promises " + std::to_string(entries) +
                                   " entries, but there are " + std::to_string(found));
  }
  network.names.table = IntegerNames::from_one_to(static_cast<Vertex>(order));
  return network;
}

}  // namespace collinf::cli
