#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "collinf/comparison.hpp"
#include "src/comparison/arena.hpp"
#include "src/comparison/trajectories.hpp"
#include "src/stages/removals.hpp"

// The columns of a comparison. A strategy with several orders has their mean.

namespace collinf::detail {

template <class Figure>
void add_column(Comparison& comparison, std::string name, const Figure& figure) {
  Column column{std::move(name)};
  for (const Standing& standing : comparison.strategies) column.values.push_back(figure(standing));
  comparison.table.push_back(std::move(column));
}

template <class Figure>
void add_whole_column(Comparison& comparison, std::string name, const Figure& figure) {
  add_column(comparison, std::move(name),
             [&](const Standing& standing) { return std::nearbyint(figure(standing)); });
  comparison.table.back().is_whole = true;
}

inline double mean_length(const std::vector<VertexList>& orders) {
  return mean_of(orders, [](const VertexList& order) { return order.size(); });
}

inline double vertices_chosen(const Standing& standing) { return mean_length(standing.orders); }

inline double mean_cost(const Standing& standing, const CostTable& costs) {
  return mean_of(standing.orders,
                 [&](const VertexList& order) { return running_cost(order, costs).back(); });
}

inline void add_cost(Comparison& comparison, const Arena& arena) {
  if (!arena.options.costs.are_given()) return;
  add_column(comparison, "cost",
             [&](const Standing& standing) { return mean_cost(standing, arena.costs); });
}

inline void add_seconds(Comparison& comparison) {
  add_column(comparison, "seconds", [](const Standing& standing) {
    return std::round(1000 * standing.seconds.value_or(std::nan(""))) / 1000;
  });
}

/// Where the first measure ends, and how precisely that is known.
inline void add_estimate(Comparison& comparison, std::string name) {
  add_column(comparison, std::move(name),
             [](const Standing& standing) { return standing.trajectories.front().value.back(); });
  add_column(comparison, "standard_error",
             [](const Standing& standing) { return standing.trajectories.front().standard_error; });
}

inline void add_removal_columns(Comparison& comparison, const Arena& arena) {
  const auto over_curves = [](auto figure) {
    return [figure](const Standing& standing) { return mean_of(standing.curves, figure); };
  };
  const auto add_measure = [&](Measure measure) {
    const auto last =
        over_curves([measure](const Curve& curve) { return values_of(curve, measure).back(); });
    const std::string name(name_of(measure));
    arena.options.values.are_given() ? add_column(comparison, name, last)
                                     : add_whole_column(comparison, name, last);
  };
  const Vertex items =
      arena.structure != nullptr ? arena.structure->item_count() : arena.graph.vertex_count();
  add_whole_column(comparison, "removed", vertices_chosen);
  add_column(comparison, "share", [&](const Standing& standing) {
    return vertices_chosen(standing) / std::max(items, 1U);
  });
  add_measure(comparison.measures.back());
  if (!arena.options.sources)
    add_column(comparison, "area", over_curves([](const Curve& curve) { return curve.area; }));
  add_seconds(comparison);
  add_cost(comparison, arena);
  if (arena.options.objective == Objective::pairs) add_measure(Measure::pairs);
}

}  // namespace collinf::detail
