#include "files/tables/network.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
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

void warn_of_near_twins(const TextNames& names, std::vector<std::string>& warnings) {
  // A table of all folded names would double the cost of reading them. So a pass over their hashes
  // first rules out the nine in ten that share theirs with no other.
  const std::size_t places = std::bit_ceil(8 * names.size());
  std::vector<std::size_t> place_of(names.size());
  std::vector<bool> is_taken(places);
  std::vector<bool> is_shared(places);
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    const std::size_t place = place_of[vertex] =
        std::hash<std::string>()(folded(names.name(vertex))) & (places - 1);
    (is_taken[place] ? is_shared : is_taken)[place] = true;
  }
  common::Spellings seen;
  std::vector<Vertex> firsts;
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    if (!is_shared[place_of[vertex]]) continue;
    const Vertex twin = seen.add(folded(names.name(vertex)));
    firsts.push_back(vertex);
    if (firsts[twin] == vertex) continue;
    warnings.push_back("names such as " + quote(names.name(firsts[twin])) + " and " +
                       quote(names.name(vertex)) + " are kept apart");
    return;
  }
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
  return is_symmetric;
}

void Network::adopt(TextNames text_names) {
  if (const auto indices = text_names.sort_if_integers()) {
    for (std::vector<detail::Edge>& block : edge_blocks) {
      for (detail::Edge& edge : block) edge = {(*indices)[edge.from], (*indices)[edge.to]};
    }
  } else {
    warn_of_near_twins(text_names, warnings);
  }
  names.table = std::move(text_names);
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
