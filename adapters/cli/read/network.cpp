#include "read/network.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "errors.hpp"
#include "read/formats/readers.hpp"
#include "read/recognise.hpp"

namespace collinf::cli {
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
  std::unordered_map<std::string, Vertex> first_of(names.size());
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    const auto [twin, is_new] = first_of.emplace(folded(names.name(vertex)), vertex);
    if (is_new) continue;
    warnings.push_back("names such as " + quote(names.name(twin->second)) + " and " +
                       quote(names.name(vertex)) + " are kept apart");
    return;
  }
}

void warn_of_encoding(Network& network) {
  for (Vertex vertex = 0; vertex < network.vertex_count(); ++vertex) {
    if (is_ascii(network.names.name(vertex))) continue;
    network.warnings.push_back("the file is not UTF-8, and Windows-1252 is a guess; if " +
                               quote(network.names.name(vertex)) +
                               " looks wrong, pass --encoding, such as cp1250");
    return;
  }
}

Network read_as(Format format, const Text& text, const ReadOptions& options) {
  static const std::map<Format, Network (*)(const Text&, const ReadOptions&)> readers{
      {Format::edgelist, read_edge_table},
      {Format::adjlist, read_adjacency_list},
      {Format::matrix, read_matrix},
      {Format::incidence, read_matrix},
      {Format::mtx, read_matrix_market},
      {Format::graphml, read_graphml},
      {Format::gexf, read_gexf},
      {Format::gml, read_gml},
      {Format::pajek, read_pajek},
      {Format::json, read_node_link},
      {Format::sif, read_sif},
      {Format::metis, read_metis},
      {Format::dimacs, read_dimacs},
      {Format::dl, read_ucinet},
      {Format::tntp, read_tntp}};
  if (options.network > 1 && format != Format::graphml && format != Format::gml &&
      format != Format::pajek && format != Format::dl) {
    throw FileError(text.file, "--network is out of range, for the file holds 1 network");
  }
  if (options.has_weights() && format != Format::edgelist && format != Format::matrix &&
      format != Format::incidence && format != Format::mtx) {
    throw FileError(text.file,
                    "--weight and --min-weight apply only to tables, matrices and Matrix Market");
  }
  const bool is_table = format == Format::edgelist || format == Format::incidence;
  if (options.split && !is_table)
    throw FileError(text.file, "--split applies only to a table of edges");
  if (text.grid && !is_table && format != Format::matrix && format != Format::adjlist)
    throw FileError(text.file,
                    "a sheet can be read only as edgelist, adjlist, matrix or incidence");
  return readers.at(format)(text, options);
}

bool is_markup(std::optional<Format> format) {
  return format == Format::graphml || format == Format::gexf || format == Format::gml ||
         format == Format::json;
}

Network read_any(const Text& text, const ReadOptions& options) {
  const bool is_said_to_be_table = !options.columns.empty() || options.split;
  const std::optional<Format> format =
      options.format ? options.format : recognise(text, is_said_to_be_table);
  if (!is_markup(format)) check_line_lengths(text);
  if (options.format == Format::edgelist && options.may_be_matrix && options.columns.empty()) {
    if (std::optional<Network> network = try_matrix(text, options)) return std::move(*network);
  }
  if (format) return read_as(*format, text, options);
  if (is_said_to_be_table || options.network > 1) return read_as(Format::edgelist, text, options);
  if (!options.header && !text.grid) {
    if (extension_of(text.file) == "sif") return read_as(Format::sif, text, options);
    for (const auto attempt : {try_matrix_market, try_metis, try_adjacency_list}) {
      if (options.has_weights() && attempt != try_matrix_market) continue;
      if (std::optional<Network> network = attempt(text, options)) return std::move(*network);
    }
  }
  std::optional<Network> matrix = try_matrix(text, options);
  return matrix ? std::move(*matrix) : read_edge_table(text, options);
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

Network read_network(const Text& text, const ReadOptions& options) {
  Network network = read_any(text, options);
  if (options.figure && !network.figures) {
    throw FileError(text.file,
                    options.figure->option +
                        " needs a number for each edge, but none is read from this format (" +
                        network.notes.front() +
                        "); save it as a table, or pass --format edgelist if it is one");
  }
  const Direction direction = network.direction();
  if (direction == Direction::unsaid || direction == Direction::either_way) {
    if (const Direction declared = direction_in_comments(text.view());
        declared != Direction::unsaid)
      network.set_all_directions(declared);
  }
  network.notes.insert(network.notes.begin(), text.notes.begin(), text.notes.end());
  if (text.is_encoding_guessed) warn_of_encoding(network);
  if (network.edge_count() == 0) {
    network.warnings.emplace_back(options.has_weights() ? "no edge has enough weight"
                                                        : "the file has no edges");
  }
  return network;
}

}  // namespace collinf::cli
