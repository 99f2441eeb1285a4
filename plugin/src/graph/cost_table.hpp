#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "collinf/costs.hpp"
#include "src/graph/build_lists.hpp"
#include "src/graph/components.hpp"
#include "src/graph/subgraph.hpp"
#include "src/support/check_vertices.hpp"
#include "src/support/sum.hpp"

namespace collinf::detail {

/// The caller's costs, or values, as numbers, after checking them. Empty if none are given.
inline std::vector<double> checked_costs(const Graph& graph, const Costs& costs,
                                         const std::string& argument = "costs") {
  std::vector<double> values = costs.values.value_or(std::vector<double>());
  for (Vertex vertex = 0; costs.are_degrees && vertex < graph.vertex_count(); ++vertex) {
    values.push_back(graph.degree(vertex));
  }
  if (costs.are_given() && values.size() != graph.vertex_count()) {
    refuse("the number of " + argument,
           "that of the vertices, " + std::to_string(graph.vertex_count()), values.size());
  }
  double total = 0;
  for (Vertex vertex = 0; vertex < values.size(); ++vertex) {
    if (!(values[vertex] >= 0 && std::isfinite(values[vertex]))) {
      throw VertexError(argument + " must be finite and 0 or more, but vertex ", vertex,
                        (argument == "costs" ? " costs " : " has ") + spelled(values[vertex]));
    }
    total += values[vertex];
  }
  if (!std::isfinite(total)) refuse("the sum of the " + argument, "finite", total);
  return values;
}

/// Costs and kept vertices, as every stage sees them.
///
/// A vertex's *relative cost* is its cost in units of the mean, kept within the range where single
/// precision is safe; a kept vertex's is infinite. Relative costs steer the heuristics. Whatever is
/// reported or promised uses the costs themselves.
class CostTable {
 public:
  CostTable() = default;

  CostTable(const Graph& graph, std::vector<double> costs, VertexSpan kept, Monitor& monitor)
      : costs_(std::move(costs)) {
    check_vertices("keep", kept, graph.vertex_count());
    are_even_ = costs_.empty() ||
                (costs_.front() > 0 &&
                 std::count(costs_.begin(), costs_.end(), costs_.front()) == std::ssize(costs_));
    if (!costs_.empty()) {
      const auto [least, greatest] = std::minmax_element(costs_.begin(), costs_.end());
      least_cost_ = *least;
      greatest_cost_ = *greatest;
    }
    if (are_even_ && !costs_.empty()) unit_ = costs_.front();
    if (are_even_ && kept.empty()) return;
    const double mean = std::accumulate(costs_.begin(), costs_.end(), 0.0) / graph.vertex_count();
    if (!are_even_ && mean > 0) unit_ = mean;
    exponent_ = std::ilogb(unit_);
    relative_.assign(graph.vertex_count(), 1);
    for (Vertex vertex = 0; vertex < graph.vertex_count() && !are_even_; ++vertex) {
      relative_[vertex] = static_cast<float>(std::max(costs_[vertex] / unit_, double{lowest}));
    }
    for (const Vertex vertex : kept) relative_[vertex] = never;
    has_kept_ = !kept.empty();
    find_least_cap(graph, monitor);
  }

  /// Makes a component's size the sum of these, which may be 0, and not its number of vertices.
  /// `Kernel` heeds them, and so every search that runs on one. Their sum must be at most 2^30.
  void set_sizes(const Graph& graph, VertexList sizes, Monitor& monitor) {
    sizes_ = std::make_shared<const VertexList>(std::move(sizes));
    least_cap_ = 1;
    find_least_cap(graph, monitor);
  }
  [[nodiscard]] bool has_sizes() const { return sizes_ != nullptr; }
  [[nodiscard]] Vertex size(Vertex vertex) const { return sizes_ ? (*sizes_)[vertex] : 1; }

  /// Whether every vertex costs the same. Some may still be kept.
  [[nodiscard]] bool are_even() const { return are_even_; }
  [[nodiscard]] bool has_kept() const { return has_kept_; }
  /// Whether there is nothing to tell vertices apart.
  [[nodiscard]] bool are_plain() const { return relative_.empty(); }

  [[nodiscard]] float relative_cost(Vertex vertex) const {
    return are_plain() ? 1 : relative_[vertex];
  }
  [[nodiscard]] bool is_kept(Vertex vertex) const {
    return has_kept_ && relative_[vertex] == never;
  }
  [[nodiscard]] double cost(Vertex vertex) const { return costs_.empty() ? 1 : costs_[vertex]; }
  /// No vertex costs less, or more.
  [[nodiscard]] double least_cost() const { return least_cost_; }
  [[nodiscard]] double greatest_cost() const { return greatest_cost_; }

  [[nodiscard]] bool is_affordable(Vertex vertex, double limit) const {
    return !is_kept(vertex) && cost(vertex) <= limit;
  }
  /// Infinite for a vertex that can never be taken.
  [[nodiscard]] double cost_within(Vertex vertex, double limit) const {
    return is_affordable(vertex, limit) ? cost(vertex) : HUGE_VAL;
  }

  /// Near 1 on average. Scaling by a power of two changes no comparison, and keeps products and
  /// quotients in range.
  [[nodiscard]] double scaled_cost(Vertex vertex) const {
    return std::ldexp(cost(vertex), -exponent_);
  }

  [[nodiscard]] double relative_to_mean(double cost) const { return cost / unit_; }

  [[nodiscard]] double total(VertexSpan vertices) const {
    if (costs_.empty()) return static_cast<double>(vertices.size());
    Sum sum;
    for (const Vertex vertex : vertices) sum.add(costs_[vertex]);
    return sum.value();
  }

  /// A score per unit of cost, as an integer in the same order: the score itself if costs are even,
  /// else the bits of the quotient. 0 for a kept vertex; the same for all that are free.
  [[nodiscard]] std::uint64_t yield(std::uint64_t score, Vertex vertex) const {
    if (are_plain()) return score;
    if (score == 0 || is_kept(vertex)) return 0;
    if (are_even_) return score;
    const double cost = scaled_cost(vertex);
    if (cost <= 0) return std::bit_cast<std::uint64_t>(std::numeric_limits<double>::infinity());
    return std::bit_cast<std::uint64_t>(static_cast<double>(score) / cost);
  }

  /// The median relative cost of the vertices that are neither free nor kept.
  [[nodiscard]] float median() const {
    std::vector<float> usual;
    std::copy_if(relative_.begin(), relative_.end(), std::back_inserter(usual),
                 [](float relative) { return relative > lowest && relative < never; });
    if (usual.empty()) return 1;
    std::nth_element(usual.begin(), usual.begin() + std::ssize(usual) / 2, usual.end());
    return usual[usual.size() / 2];
  }

  /// The largest component of kept vertices alone, below which no cap can be met; at least 1.
  [[nodiscard]] Vertex least_cap() const { return least_cap_; }
  [[nodiscard]] Vertex least_cap_member() const { return least_cap_member_; }

  /// For the subgraph whose vertex i is `members[i]`.
  [[nodiscard]] CostTable of(VertexSpan members) const {
    CostTable part;
    for (const Vertex member : members) {
      if (!costs_.empty()) part.costs_.push_back(costs_[member]);
      if (!relative_.empty()) part.relative_.push_back(relative_[member]);
    }
    part.unit_ = unit_;
    part.least_cost_ = least_cost_;
    part.greatest_cost_ = greatest_cost_;
    part.exponent_ = exponent_;
    part.least_cap_ = least_cap_;
    part.are_even_ = are_even_;
    part.has_kept_ = has_kept_;
    return part;
  }

  /// The same kept vertices, with every cost 1.
  [[nodiscard]] CostTable without_costs() const {
    CostTable even = has_kept_ ? *this : CostTable();
    even.sizes_ = sizes_;
    even.costs_.clear();
    even.unit_ = even.least_cost_ = even.greatest_cost_ = 1;
    even.are_even_ = true;
    for (float& relative : even.relative_) relative = relative == never ? never : 1;
    return even;
  }

  static constexpr float lowest = 0x1p-60F;
  static constexpr float never = std::numeric_limits<float>::infinity();

 private:
  void find_least_cap(const Graph& graph, Monitor& monitor) {
    VertexSet listed(graph.vertex_count());
    VertexList members;
    for (Vertex root = 0; root < graph.vertex_count() && has_kept_; ++root) {
      members.clear();
      append_component(graph, root, members, monitor,
                       [&](Vertex vertex) { return is_kept(vertex) && listed.insert(vertex); });
      Vertex total = 0;
      for (const Vertex member : members) total += size(member);
      if (total <= least_cap_) continue;
      least_cap_ = total;
      least_cap_member_ = root;
    }
  }

  std::vector<double> costs_;
  Buffer<float> relative_;
  std::shared_ptr<const VertexList> sizes_;
  double unit_ = 1;
  double least_cost_ = 1;
  double greatest_cost_ = 1;
  int exponent_ = 0;
  Vertex least_cap_ = 1;
  Vertex least_cap_member_ = 0;
  bool are_even_ = true;
  bool has_kept_ = false;
};

/// For work that does not depend on costs.
inline const CostTable& unit_costs() {
  static const CostTable plain;
  return plain;
}

/// The graph less the edges that close a cycle of kept vertices. Any removals leave it the same
/// components, and every cycle left in it can be broken. Nothing if there is no such edge.
inline std::optional<Graph> without_kept_cycles(const Graph& graph, const CostTable& costs,
                                                Monitor& monitor) {
  struct Thinned {
    const Graph& graph;
    const CostTable& costs;

    [[nodiscard]] std::size_t vertex_count() const { return graph.vertex_count(); }

    void for_each_edge(const std::function<void(Vertex, Vertex)>& visit) const {
      DisjointSets sets(graph.vertex_count());
      for (Vertex from = 0; from < graph.vertex_count(); ++from) {
        for (const Vertex to : graph.neighbors(from)) {
          if (to > from) break;
          if (costs.is_kept(from) && costs.is_kept(to)) {
            if (sets.find(from) == sets.find(to)) continue;
            sets.join(sets.find(from), sets.find(to));
          }
          visit(from, to);
        }
      }
    }
  };
  if (costs.least_cap() < 3) return {};
  Graph thinned = graph_from(build_lists(EdgeSource(Thinned{graph, costs}), monitor));
  if (thinned.edge_count() == graph.edge_count()) return {};
  return thinned;
}

}  // namespace collinf::detail
