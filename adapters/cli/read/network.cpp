#include "read/network.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "errors.hpp"
#include "read/adjacency_list.hpp"
#include "read/edge_table.hpp"
#include "read/markup.hpp"
#include "read/matrix_market.hpp"

namespace collinf::cli {
namespace {

std::uint64_t usable_memory() {
  const auto physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                        static_cast<std::uint64_t>(sysconf(_SC_PAGE_SIZE));
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &limit);
  return std::min<std::uint64_t>(physical, limit.rlim_cur);
}

void note_near_twins(const TextNames& names, std::vector<std::string>& notes) {
  std::unordered_map<std::string, Vertex> first_of(names.size());
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    const auto [twin, is_new] = first_of.emplace(folded(names.name(vertex)), vertex);
    if (is_new) continue;
    notes.push_back("WARNING: names such as " + quote(names.name(twin->second)) + " and " +
                    quote(names.name(vertex)) + " are kept apart");
    return;
  }
}

Network read_as(Format format, const Text& text, const ReadOptions& options) {
  switch (format) {
    case Format::edgelist:
      return read_edge_table(text, options);
    case Format::adjlist:
      return read_adjacency_list(text, options);
    case Format::mtx:
      return read_matrix_market(text);
    default:
      return read_markup(text, format);
  }
}

Network read_any(const Text& text, const ReadOptions& options) {
  if (options.format) return read_as(*options.format, text, options);
  if (const std::optional<Format> format = markup_format(text.view())) {
    return read_markup(text, *format);
  }
  if (has_matrix_market_banner(text)) return read_matrix_market(text);
  if (options.columns.empty() && !options.header) {
    if (is_bare_matrix_market(text)) return read_matrix_market(text);
    if (std::optional<Network> network = try_adjacency_list(text)) return std::move(*network);
  }
  return read_edge_table(text, options);
}

}  // namespace

void Network::adopt(TextNames text_names) {
  if (const auto indices = text_names.sort_if_integers()) {
    for (std::vector<detail::Edge>& block : edge_blocks) {
      for (detail::Edge& edge : block) edge = {(*indices)[edge.from], (*indices)[edge.to]};
    }
  } else {
    note_near_twins(text_names, notes);
  }
  names.table = std::move(text_names);
}

void check_claimed_vertices(const Text& text, std::uint64_t count) {
  constexpr std::uint64_t bytes_per_vertex = 40;
  const std::string claim = "the header claims " + std::to_string(count) + " vertices, ";
  if (count > max_vertices) {
    throw FileError(text.file, claim + "past the limit of " + std::to_string(max_vertices));
  }
  if (count * bytes_per_vertex > usable_memory()) {
    throw FileError(text.file, claim + "more than there is memory for");
  }
}

Network read_network(const Text& text, const ReadOptions& options) {
  Network network = read_any(text, options);
  network.notes.insert(network.notes.begin(), text.notes.begin(), text.notes.end());
  return network;
}

}  // namespace collinf::cli
