#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <cstdint>
#include <span>
#include <vector>

#include "collinf/costs.hpp"
#include "collinf/damage.hpp"
#include "collinf/graph.hpp"
#include "collinf/options.hpp"

namespace collinf {

/// How a graph falls apart. Each list has an entry before any removal and one after each.
struct Curve {
  std::vector<Vertex> largest_component{};
  std::vector<Vertex> second_largest{};  ///< 0 where there is no second component.
  /// The sum of the largest component after each removal, over N^2. With costs, each term is
  /// weighted by its removal's cost over the mean cost.
  double area = 0;
  std::vector<double> cost{};         ///< Spent so far.
  std::vector<std::int64_t> pairs{};  ///< Of vertices that are still connected.
  Damage damage{};
};

/// The two largest components and the connected pairs along any order of distinct vertices, by one
/// backward union-find pass. Throws `std::invalid_argument` for a vertex that is repeated or out of
/// range.
Curve curve(const Graph& graph, std::span<const Vertex> order, const Control& control,
            const Costs& costs);

inline Curve curve(const Graph& graph, std::span<const Vertex> order, const Control& control = {}) {
  return curve(graph, order, control, {});
}

template <detail::OwnGraph G>
Curve curve(const G& graph, std::span<const Vertex> order, const Control& control = {},
            const Costs& costs = {}) {
  return collinf::curve(Graph(graph, control), order, control, costs);
}

namespace detail {
Curve damage_curve(const EdgeSource& edges, std::span<const Vertex> order, const Options& options,
                   SameContainers = {});
}  // namespace detail

/// The same along an order of vertices or edges, by the `remove`, `values`, `sources` and `costs`
/// of some options.
template <Adjacency G>
Curve damage_curve(const G& graph, std::span<const Vertex> order, const Options& options) {
  return detail::damage_curve(detail::EdgeSource(graph), order, options);
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
