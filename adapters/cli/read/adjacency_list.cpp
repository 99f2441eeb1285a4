#include "read/adjacency_list.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_set>
#include <utility>

#include "read/sample.hpp"
#include "read/words.hpp"

namespace collinf::cli {
namespace {

/// Keeps one of each edge that both ends list. Returns whether all were listed so.
bool merge_directions(std::vector<detail::Edge>& edges) {
  const auto key = [](detail::Edge edge) {
    return std::uint64_t{std::min(edge.from, edge.to)} << 33U |
           std::uint64_t{std::max(edge.from, edge.to)} << 1U |
           static_cast<std::uint64_t>(edge.from > edge.to);
  };
  std::sort(edges.begin(), edges.end(), [&](auto a, auto b) { return key(a) < key(b); });
  bool is_symmetric = true;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const bool listed_back = kept > 0 && key(edges[kept - 1]) + 1 == key(edges[i]);
    if (listed_back) continue;
    const bool has_twin = i + 1 < edges.size() && key(edges[i]) / 2 == key(edges[i + 1]) / 2 &&
                          key(edges[i]) != key(edges[i + 1]);
    const bool is_repeat = i + 1 < edges.size() && key(edges[i]) == key(edges[i + 1]);
    is_symmetric &= has_twin || is_repeat || edges[i].from == edges[i].to;
    edges[kept++] = edges[i];
  }
  edges.resize(kept);
  return is_symmetric;
}

Network read_lines(const Text& text, const Dialect& dialect, Position start, bool& is_symmetric) {
  Network network{.notes = {"adjacency list"}};
  TextNames names;
  for (Rows rows(text, dialect, start); rows.next();) {
    if (rows.fields().front().empty()) rows.fail("starts with an empty field");
    const Vertex vertex = names.add(rows.fields().front());
    for (const std::string_view neighbor : std::span(rows.fields()).subspan(1)) {
      if (!neighbor.empty()) network.add_edge(vertex, names.add(neighbor));
    }
  }
  network.adopt(std::move(names));
  is_symmetric = merge_directions(network.edge_blocks.back());
  return network;
}

// A cheap test that spares edge lists a second reading.
bool starts_like_adjacency_list(const Text& text) {
  constexpr std::size_t sampled = 1000;
  if (text.view().substr(0, 1U << 16U).find('"') != std::string_view::npos) return false;
  std::unordered_set<std::string> heads;
  bool only_pairs = true;
  for (Rows rows(text, {}); heads.size() < sampled && rows.next();) {
    const auto is_id = [](std::string_view field) {
      return std::all_of(field.begin(), field.end(), is_digit);
    };
    if (!std::all_of(rows.fields().begin(), rows.fields().end(), is_id)) return false;
    if (!heads.emplace(rows.fields().front()).second) return false;
    only_pairs &= rows.fields().size() == 2;
  }
  return !only_pairs;
}

}  // namespace

Network read_adjacency_list(const Text& text, const ReadOptions& options) {
  bool is_symmetric = false;
  const Sample sample = sample_table(text, options);
  return read_lines(text, sample.dialect, sample.start, is_symmetric);
}

std::optional<Network> try_adjacency_list(const Text& text) {
  if (!starts_like_adjacency_list(text)) return {};
  bool is_symmetric = false;
  Network network = read_lines(text, {}, {}, is_symmetric);
  if (!is_symmetric || network.edge_blocks.back().empty()) return {};
  return network;
}

}  // namespace collinf::cli
