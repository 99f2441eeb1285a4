#include "files/tables/network.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "files/errors.hpp"

namespace collinf::files {
namespace {

std::uint64_t usable_memory() {
  const auto physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                        static_cast<std::uint64_t>(sysconf(_SC_PAGE_SIZE));
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &limit);
  return std::min<std::uint64_t>(physical, limit.rlim_cur);
}

detail::Edge edge_at(const Network& network, std::size_t index) {
  auto block = network.edge_blocks.begin();
  for (; index >= block->size(); ++block) index -= block->size();
  return (*block)[index];
}

template <class Visit>
void for_each_stretch(const Network& network, Direction direction, const Visit& visit) {
  const std::vector<Network::Stretch>& stretches = network.directions;
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    if (stretches[i].direction != direction) continue;
    visit(stretches[i].first,
          i + 1 < stretches.size() ? stretches[i + 1].first : network.edge_count());
  }
}

/// Returns whether all names are integers.
bool sort_if_integers(TextNames& names, Network& network) {
  const std::optional<std::vector<Vertex>> indices = names.sort_if_integers();
  if (!indices) return false;
  for (std::vector<detail::Edge>& block : network.edge_blocks) {
    for (detail::Edge& edge : block) edge = {(*indices)[edge.from], (*indices)[edge.to]};
  }
  network.attributes.renumber(*indices);
  return true;
}

}  // namespace

std::size_t Network::edge_count() const {
  std::size_t count = 0;
  for (const std::vector<detail::Edge>& block : edge_blocks) count += block.size();
  return count;
}

void Network::set_direction(Direction direction) {
  if (direction != (directions.empty() ? Direction::unsaid : directions.back().direction))
    directions.push_back({edge_count(), direction});
}

std::size_t Network::count_edges(Direction direction) const {
  std::size_t count = 0;
  for_each_stretch(*this, direction,
                   [&](std::size_t first, std::size_t end) { count += end - first; });
  return count;
}

Direction Network::direction() const {
  if (directions.empty() || directions.front().first > 0 || count_edges(Direction::unsaid) > 0)
    return Direction::unsaid;
  for (const Direction alone :
       {Direction::both_ways, Direction::either_way, Direction::by_cells, Direction::backwards}) {
    if (count_edges(alone) == edge_count()) return alone;
  }
  return Direction::one_way;
}

void Network::add_arcs_back() {
  std::vector<detail::Edge> back;
  for_each_stretch(*this, Direction::both_ways, [&](std::size_t first, std::size_t end) {
    for (std::size_t index = first; index < end; ++index) {
      const auto [from, to] = edge_at(*this, index);
      back.push_back({to, from});
      if (figures) figures->push_back((*figures)[index]);
    }
  });
  edge_blocks.push_back(std::move(back));
  set_all_directions(Direction::one_way);
}

std::string Network::edge_name(std::size_t index) const {
  const auto [from, to] = edge_at(*this, index);
  return "the edge from " + quote(names.name(from)) + " to " + quote(names.name(to));
}

bool Network::merge_directions(const ReadOptions& options) {
  std::vector<detail::Edge> copy;
  std::vector<detail::Edge>& edges =
      options.keeps_listing || options.figure ? (copy = edge_blocks.back()) : edge_blocks.back();
  const auto key = [](detail::Edge edge) {
    return std::uint64_t{std::min(edge.from, edge.to)} << 33U |
           std::uint64_t{std::max(edge.from, edge.to)} << 1U |
           static_cast<std::uint64_t>(edge.from > edge.to);
  };
  std::sort(edges.begin(), edges.end(), [&](auto a, auto b) { return key(a) < key(b); });
  bool is_symmetric = true;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const bool listed_back =
        kept > 0 && key(edges[kept - 1]) + 1 == key(edges[i]) && key(edges[i]) % 2 == 1;
    if (listed_back) continue;
    const bool has_twin = i + 1 < edges.size() && key(edges[i]) / 2 == key(edges[i + 1]) / 2 &&
                          key(edges[i]) != key(edges[i + 1]);
    const bool is_repeat = i + 1 < edges.size() && key(edges[i]) == key(edges[i + 1]);
    is_symmetric &= has_twin || is_repeat || edges[i].from == edges[i].to;
    edges[kept++] = edges[i];
  }
  edges.resize(kept);
  return lists_both_ends = is_symmetric;
}

void Network::drop_mirrors() {
  using Listing = std::tuple<Vertex, Vertex, double>;
  std::vector<Listing> forth;
  std::vector<Listing> back;
  std::size_t index = 0;
  for_each_edge([&](Vertex from, Vertex to) {
    const double figure = figures ? (*figures)[index++] : 0;
    if (from <= to) forth.emplace_back(from, to, figure);
    if (from >= to) back.emplace_back(to, from, figure);
  });
  std::sort(forth.begin(), forth.end());
  std::sort(back.begin(), back.end());
  if (forth != back) return;
  edge_blocks.assign(1, {});
  if (figures) figures->clear();
  for (const auto& [from, to, figure] : forth) {
    add_edge(from, to);
    if (figures) figures->push_back(figure);
  }
  set_all_directions(Direction::both_ways);
}

void Network::adopt(TextNames text_names) {
  if (!sort_if_integers(text_names, *this)) {
    if (std::string twins = text_names.near_twins(fold); !twins.empty())
      warnings.push_back(std::move(twins));
  }
  names.table = std::move(text_names);
}

void Network::add_vertices(const std::vector<std::string>& new_names) {
  if (new_names.empty()) return;
  TextNames all;
  for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) all.add(names.name(vertex));
  for (const std::string& name : new_names) all.add(name);
  // Labels keep the order of the ids that they replaced.
  if (!names.are_labels()) sort_if_integers(all, *this);
  names.table = std::move(all);
}

void refuse_table_options(const Text& text, const ReadOptions& options, bool has_cells) {
  if (options.has_weights() && !has_cells) {
    throw FileError(text.file,
                    "--weight and --min-weight apply only to tables, matrices and Matrix Market");
  }
  if (options.table.contains("split") || options.table.contains("nobody"))
    throw FileError(text.file, "--split and --nobody apply only to a table of edges");
}

void check_claimed_vertices(const Text& text, std::uint64_t count, std::uint64_t bytes_each) {
  const std::string claim = "the header claims " + std::to_string(count) + " vertices, ";
  if (count > max_vertices) {
    throw FileError(text.file, claim + "past the limit of " + std::to_string(max_vertices));
  }
  if (count * bytes_each > usable_memory()) {
    throw FileError(text.file, claim + "more than there is memory for");
  }
}

void refuse_count(const Text& text, const std::string& what, std::uint64_t promised,
                  std::uint64_t found) {
  throw FileError(text.file, "the header promises " + std::to_string(promised) + " " + what +
                                 ", but there are " + std::to_string(found));
}

}  // namespace collinf::files
