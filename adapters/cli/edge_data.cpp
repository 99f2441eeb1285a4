#include "edge_data.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>
#include <map>
#include <utility>

#include "files/errors.hpp"
#include "files/formats/read_network.hpp"
#include "files/tables/written_name.hpp"

namespace collinf::cli {
namespace {

using EdgesBetween = std::map<std::pair<Vertex, Vertex>, std::deque<Vertex>>;

/// Gives each pair its edges, first those that are listed in the same direction. In a model, the
/// edges that lead back are other arcs, unless the pair has none of its own.
void fill_in(EdgesBetween& between, const std::vector<detail::Edge>& edges, bool is_model) {
  for (const bool is_turned : {false, true}) {
    for (Vertex edge = 0; edge < edges.size(); ++edge) {
      const auto [from, to] = edges[edge];
      const auto entry = between.find(is_turned ? std::pair(to, from) : std::pair(from, to));
      if (entry == between.end()) continue;
      const bool is_other_arc = is_turned && (from == to || (is_model && !entry->second.empty()));
      if (!is_other_arc) entry->second.push_back(edge);
    }
  }
}

/// With the numbers in its column "edge", if it has one.
Network read_edge_list(const Text& text) {
  ReadOptions options{.figure = WantedFigure{"edge", "edge"}, .keeps_listing = true};
  try {
    return read_network(text, options);
  } catch (const FileError&) {
    options.figure.reset();
    return read_network(text, options);
  }
}

}  // namespace

std::vector<detail::Edge> edges_of(const Network& network) {
  std::vector<detail::Edge> edges;
  network.for_each_edge([&](Vertex from, Vertex to) { edges.push_back({from, to}); });
  return edges;
}

Network EdgeData::read() {
  text_ = load_text(request_.file, request_.reading.encoding, request_.reading.member);
  Network network = read_network(*text_, request_.reading);
  edge_count_ = network.edge_count();
  if (!request_.reads_twice()) text_.reset();
  return network;
}

Network EdgeData::with_figures(const std::string& option, const std::string& source,
                               const Network& network) const {
  ReadOptions options = request_.reading;
  options.figure = {option, source};
  options.reads_attributes = false;
  Network again =
      read_network(text_.value(), options);  // NOLINT(bugprone-unchecked-optional-access)
  const std::vector<detail::Edge> own = edges_of(network);
  std::size_t edge = 0;
  bool is_same = again.edge_count() == edge_count_;
  again.for_each_edge([&](Vertex from, Vertex to) {
    // A few are enough to tell other columns.
    if (!is_same || edge >= std::min<std::size_t>(own.size(), 100)) return;
    is_same = again.names.name(from) == network.names.name(own[edge].from) &&
              again.names.name(to) == network.names.name(own[edge].to);
    ++edge;
  });
  if (!is_same && own.size() >= edge_count_)
    throw FileError(
        request_.file,
        option + " names a column that could hold the edges' ends; name those with --columns");
  if (own.size() > edge_count_) again.add_arcs_back();
  if (own.size() < edge_count_) again.drop_mirrors();
  return again;
}

std::vector<Vertex> EdgeData::listed(const std::string& option, const std::string& source,
                                     const Network& network, bool takes_all) const {
  std::vector<Vertex> found;
  if (source.empty()) return found;
  if (std::error_code ignored; source != "-" && !std::filesystem::exists(source, ignored)) {
    const std::vector<double> marks =
        with_figures(option, source, network).figures.value_or(std::vector<double>());
    for (Vertex edge = 0; edge < marks.size(); ++edge) {
      if (marks[edge] != 0) found.push_back(edge);
    }
    return found;
  }
  EdgesBetween between;
  const Text text = load_text(source, "");
  const Network list = read_edge_list(text);
  const bool has_tabs = text.view().starts_with("rank\t");
  const bool is_own = has_tabs || text.view().starts_with("rank,");
  std::vector<std::pair<Vertex, Vertex>> pairs;
  list.for_each_edge([&](Vertex from, Vertex to) {
    const auto own = [&](Vertex end) {
      return find_written(network.names, list.names.name(end), has_tabs, is_own)
          .value_or(detail::no_vertex);
    };
    between[pairs.emplace_back(own(from), own(to))];
  });
  fill_in(between, edges_of(network), request_.uses_model());
  for (std::size_t row = 0; row < pairs.size(); ++row) {
    std::deque<Vertex>& left = between[pairs[row]];
    if (left.empty())
      throw FileError(source, "lists " + list.edge_name(row) +
                                  ", which the graph does not have, or not so often");
    const auto named =
        std::find(left.begin(), left.end(), list.figures ? (*list.figures)[row] - 1 : -1);
    if (takes_all && named == left.end()) {
      found.insert(found.end(), left.begin(), left.end());
      continue;
    }
    const auto next = named == left.end() ? left.begin() : named;
    found.push_back(*next);
    left.erase(next);
  }
  return found;
}

}  // namespace collinf::cli
