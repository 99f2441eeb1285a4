#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "src/support/monitor.hpp"
#include "src/support/vertex_set.hpp"

// Something spreads from sources along links: an infection, power or water. Removing an *item*, a
// vertex or an edge of the user's graph, closes a link. A *cut* is a set of nodes with all the
// links that lead into it, and closing those links cuts the nodes off from every source.

namespace collinf::detail {

struct Link {
  Vertex from;
  Vertex to;
  Vertex item = no_vertex;
  double cost = HUGE_VAL;  ///< Infinite if it cannot be closed.
  bool is_two_way = false;
};

/// Each link is a pair of *arcs*, one at either end. An arc's cost is what a cut pays if it holds
/// the arc's own node and not the other, so flows run against the links, towards the sources.
class CutNetwork {
 public:
  using Arc = std::uint32_t;
  /// The node that stands for all sources.
  static constexpr Vertex source = 0;

  /// Nodes should be numbered by their distance from the source, since searches try the lowest
  /// first.
  CutNetwork(std::vector<double> values, std::span<const Link> links, Monitor& monitor)
      : values_(std::move(values)), offsets_(values_.size() + 1), costs_(2 * links.size()) {
    const auto end_of = [&](Arc half) {
      return half % 2 == 0 ? links[half / 2].to : links[half / 2].from;
    };
    Buffer<Arc> halves(costs_.size());
    for (Arc half = 0; half < halves.size(); ++half) ++offsets_[end_of(half)];
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    for (Arc half = 0; half < halves.size(); ++half) halves[--offsets_[end_of(half)]] = half;
    Buffer<Arc> places(halves.size());
    for (Vertex node = 0; node < size(); ++node) {
      std::sort(halves.begin() + begin(node), halves.begin() + end(node), [&](Arc a, Arc b) {
        return std::pair(end_of(a ^ 1U), a) < std::pair(end_of(b ^ 1U), b);
      });
      for (Arc arc = begin(node); arc < end(node); ++arc) places[halves[arc]] = arc;
      monitor.tick(end(node) - begin(node));
    }
    for (const Arc half : halves) {
      const Link& link = links[half / 2];
      const bool leads_in = half % 2 == 0 || link.is_two_way;
      costs_[others_.size()] = leads_in ? link.cost : 0;
      items_.push_back(leads_in ? link.item : no_vertex);
      others_.push_back(end_of(half ^ 1U));
      twins_.push_back(places[half ^ 1U]);
    }
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(values_.size()); }
  [[nodiscard]] double value(Vertex node) const { return values_[node]; }
  [[nodiscard]] Arc begin(Vertex node) const { return offsets_[node]; }
  [[nodiscard]] Arc end(Vertex node) const { return offsets_[node + 1]; }
  [[nodiscard]] Vertex other(Arc arc) const { return others_[arc]; }
  [[nodiscard]] Vertex owner(Arc arc) const { return others_[twins_[arc]]; }
  [[nodiscard]] Arc twin(Arc arc) const { return twins_[arc]; }
  [[nodiscard]] double cost(Arc arc) const { return costs_[arc]; }
  [[nodiscard]] const Buffer<double>& costs() const { return costs_; }
  [[nodiscard]] Vertex item(Arc arc) const { return items_[arc]; }
  /// Whether anything arrives by this arc.
  [[nodiscard]] bool leads_in(Arc arc) const { return costs_[arc] > 0 || items_[arc] != no_vertex; }

 private:
  std::vector<double> values_;
  Buffer<Arc> offsets_;
  Buffer<double> costs_;
  Buffer<Vertex> others_;
  Buffer<Arc> twins_;
  Buffer<Vertex> items_;
};

/// The network in which the items are the vertices that some sources reach. Each that can be
/// removed is an entry and an exit, joined by a link at its cost, and it is cut off if its exit is.
///
/// `graph` has `vertex_count()` and `neighbors(vertex)`; `cost_of` is infinite for a vertex that
/// must stay. After `most_links`, all that lies further from the sources becomes one node.
template <class AnyGraph, class ValueOf, class CostOf>
CutNetwork network_of_vertices(const AnyGraph& graph, VertexSpan sources, const ValueOf& value_of,
                               const CostOf& cost_of, std::size_t most_links, Monitor& monitor) {
  Buffer<Vertex> entries(graph.vertex_count(), no_vertex);
  for (const Vertex vertex : sources) entries[vertex] = CutNetwork::source;
  VertexList reached(sources.begin(), sources.end());
  std::vector<double> values{0};
  std::vector<Link> links;
  Vertex beyond = no_vertex;
  const auto add = [&](Vertex vertex) {
    reached.push_back(vertex);
    if (beyond != no_vertex) {
      entries[vertex] = beyond;
    } else if (entries[vertex] = static_cast<Vertex>(values.size()); cost_of(vertex) < HUGE_VAL) {
      links.push_back({entries[vertex], entries[vertex] + 1, vertex, cost_of(vertex)});
      values.resize(values.size() + 2);
    } else {
      values.push_back(0);
    }
    values.back() += value_of(vertex);
  };
  for (std::size_t next = 0; next < reached.size(); ++next) {
    if (beyond == no_vertex && links.size() > most_links) {
      beyond = static_cast<Vertex>(values.size());
      values.push_back(0);
    }
    const Vertex tail = reached[next];
    const bool is_split =
        next >= sources.size() && entries[tail] != beyond && cost_of(tail) < HUGE_VAL;
    const Vertex exit = entries[tail] + (is_split ? 1 : 0);
    bool leads_beyond = false;
    for (const Vertex head : graph.neighbors(tail)) {
      if (entries[head] == no_vertex) add(head);
      if (exit == beyond || entries[head] == CutNetwork::source) continue;
      if (entries[head] != beyond || !std::exchange(leads_beyond, true))
        links.push_back({exit, entries[head]});
    }
    monitor.tick(graph.neighbors(tail).size());
  }
  return {std::move(values), links, monitor};
}

}  // namespace collinf::detail
