#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "collinf/costs.hpp"
#include "collinf/detail/edge_source.hpp"
#include "collinf/detail/item_error.hpp"
#include "src/support/monitor.hpp"
#include "src/support/vertex_set.hpp"

// To remove edges, a vertex is put in the middle of each, and only those may be removed. A *line*
// is what gets such a vertex: an edge, together with any other listings that stand for the same
// thing.

namespace collinf::detail {

class Lines {
 public:
  enum class Repeats {
    separate,  ///< But two listings that mirror each other are one, if all edges are listed so.
    separate_arcs,
    merged,
    merged_arcs,
  };

  Lines() = default;

  /// Listings mirror each other only if their `figures`, if there are any, are equal.
  Lines(const EdgeSource& source, Repeats repeats, Monitor& monitor,
        std::span<const double> figures = {}) {
    source.read([&](std::span<const Edge> batch) {
      edges_.insert(edges_.end(), batch.begin(), batch.end());
      monitor.tick(batch.size());
    });
    check_limit("vertices and edges together", source.vertex_count + edges_.size(),
                max_vertices / 2);
    VertexList first(edges_.size());
    std::iota(first.begin(), first.end(), 0);
    if (repeats >= Repeats::merged) merge_repeats(repeats == Repeats::merged_arcs, first);
    if (repeats == Repeats::separate) merge_mirrors(figures, first);
    for (Vertex edge = 0; edge < edges_.size(); ++edge) {
      lines_.push_back(first[edge] == edge ? size() : lines_[first[edge]]);
      if (first[edge] == edge) first_edges_.push_back(edge);
    }
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(first_edges_.size()); }
  [[nodiscard]] std::size_t edge_count() const { return edges_.size(); }
  [[nodiscard]] Edge ends(Vertex line) const { return edges_[first_edges_[line]]; }
  [[nodiscard]] Vertex first_edge(Vertex line) const { return first_edges_[line]; }

  /// The middle vertices of the caller's edges, each once. They are numbered from `first_middle`.
  [[nodiscard]] VertexList middles_of(const std::string& argument, VertexSpan edges,
                                      Vertex first_middle, bool may_repeat) const {
    VertexSet seen_edges(edges_.size());
    VertexSet seen_lines(size());
    VertexList middles;
    for (const Vertex edge : edges) {
      if (edge >= edges_.size())
        refuse("each edge in " + argument, "0 or more and below " + std::to_string(edges_.size()),
               edge);
      if (!seen_edges.insert(edge) && !may_repeat)
        throw EdgeError(argument + " must list an edge at most once, but repeats ", edge, "");
      if (seen_lines.insert(lines_[edge])) middles.push_back(first_middle + lines_[edge]);
    }
    return middles;
  }

  [[nodiscard]] VertexList edges_of(VertexList middles, Vertex first_middle) const {
    for (Vertex& middle : middles) middle = first_edge(middle - first_middle);
    return middles;
  }

  /// The costs of all vertices, for those of the caller's edges. The graph's own vertices get the
  /// mean, so that even costs stay even.
  [[nodiscard]] std::vector<double> costs_of(const Costs& given, Vertex first_middle) const {
    if (given.are_degrees)
      throw std::invalid_argument("an edge has no degree; give a cost for each edge");
    if (!given.values) return {};
    const std::vector<double>& by_edge = *given.values;
    if (by_edge.size() != edges_.size())
      refuse("the number of costs", "that of the edges, " + std::to_string(edges_.size()),
             by_edge.size());
    for (std::size_t edge = 0; edge < by_edge.size(); ++edge) {
      if (!(by_edge[edge] >= 0 && std::isfinite(by_edge[edge])))
        throw EdgeError("costs must be finite and 0 or more, but ", edge,
                        " costs " + spelled(by_edge[edge]));
    }
    const double total = std::accumulate(by_edge.begin(), by_edge.end(), 0.0);
    if (!std::isfinite(total * (first_middle + 1))) refuse("the sum of the costs", "finite", total);
    const bool are_even =
        std::adjacent_find(by_edge.begin(), by_edge.end(), std::not_equal_to<>()) == by_edge.end();
    std::vector<double> costs(first_middle, by_edge.empty() ? 1
                                            : are_even
                                                ? by_edge.front()
                                                : total / static_cast<double>(by_edge.size()));
    for (const Vertex edge : first_edges_) costs.push_back(by_edge[edge]);
    return costs;
  }

 private:
  [[nodiscard]] std::pair<Vertex, Vertex> pair_of(Vertex edge, bool is_directed) const {
    const auto [from, to] = edges_[edge];
    return is_directed || from < to ? std::pair(from, to) : std::pair(to, from);
  }

  void merge_repeats(bool is_directed, VertexList& first) const {
    VertexList order = first;
    std::stable_sort(order.begin(), order.end(), [&](Vertex a, Vertex b) {
      return pair_of(a, is_directed) < pair_of(b, is_directed);
    });
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (pair_of(order[i], is_directed) == pair_of(order[i - 1], is_directed))
        first[order[i]] = first[order[i - 1]];
    }
  }

  void merge_mirrors(std::span<const double> figures, VertexList& first) const {
    VertexList up;
    VertexList down;
    for (Vertex edge = 0; edge < edges_.size(); ++edge) {
      if (edges_[edge].from != edges_[edge].to)
        (edges_[edge].from < edges_[edge].to ? up : down).push_back(edge);
    }
    if (up.size() != down.size()) return;
    const auto key = [&](Vertex edge) {
      return std::pair(pair_of(edge, false), figures.empty() ? 0 : figures[edge]);
    };
    for (VertexList* edges : {&up, &down})
      std::stable_sort(edges->begin(), edges->end(),
                       [&](Vertex a, Vertex b) { return key(a) < key(b); });
    if (!std::equal(up.begin(), up.end(), down.begin(),
                    [&](Vertex a, Vertex b) { return key(a) == key(b); }))
      return;
    for (std::size_t i = 0; i < up.size(); ++i)
      first[std::max(up[i], down[i])] = std::min(up[i], down[i]);
  }

  std::vector<Edge> edges_;  // As they are listed.
  VertexList lines_;         // Of each edge.
  VertexList first_edges_;   // Of each line.
};

}  // namespace collinf::detail
