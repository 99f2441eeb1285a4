#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "common/integer_names.hpp"
#include "common/text_names.hpp"

// Numbers the vertices in a host's two columns of ends. Each function fills `ends` with the vertex
// of each row's first end and then of its second, row by row, and with `no_vertex` for a gap.

namespace collinf::common {

/// `cell(row, side)` gives a `std::string_view`, which must stay valid, and is empty if it is null.
template <class Cell>
void number_texts(TextNames& names, const Cell& cell, std::span<Vertex> ends) {
  // Large, so that a host's library for Unicode is entered seldom.
  constexpr std::size_t batch_size = 16'384;
  std::vector<std::string_view> batch;
  for (std::size_t first = 0; first < ends.size(); first += batch_size) {
    batch.resize(std::min(batch_size, ends.size() - first));
    for (std::size_t i = 0; i < batch.size(); ++i) batch[i] = cell((first + i) / 2, i % 2);
    names.add_all(batch, &ends[first]);
  }
  if (const auto new_numbers = names.sort_if_integers()) {
    for (Vertex& end : ends) end = end == detail::no_vertex ? end : (*new_numbers)[end];
  }
}

/// `cell(row, side)` gives a `std::optional<std::int64_t>`. Returns each vertex's id.
template <class Cell>
std::vector<std::int64_t> number_integers(const Cell& cell, std::span<Vertex> ends) {
  // Turning the sign bit gives unsigned numbers in the same order.
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  const auto for_each_id = [&](const auto& visit) {
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (const std::optional<std::int64_t> id = cell(i / 2, i % 2))
        visit(static_cast<std::uint64_t>(*id) ^ sign, ends[i]);
    }
  };
  std::uint64_t lowest = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t highest = 0;
  for_each_id([&](std::uint64_t id, Vertex& /*end*/) {
    lowest = std::min(lowest, id);
    highest = std::max(highest, id);
  });
  IntegerNames names(lowest, highest, lowest <= highest ? ends.size() : 0);
  for_each_id([&](std::uint64_t id, Vertex& /*end*/) { names.insert(id); });
  names.number_ids();
  std::fill(ends.begin(), ends.end(), detail::no_vertex);
  std::vector<std::int64_t> ids(names.size());
  for_each_id([&](std::uint64_t id, Vertex& end) { end = names.vertex(id); });
  for (Vertex vertex = 0; vertex < ids.size(); ++vertex)
    ids[vertex] = static_cast<std::int64_t>(names.id(vertex) ^ sign);
  return ids;
}

}  // namespace collinf::common
