#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/stages/cap.hpp"

// The rules of `ci_compare`, in R and in Python.

namespace collinf::detail {

/// Enough for a mean and a band that hardly change with the seed.
inline constexpr int random_orders = 30;
/// So many orders need few runs of the simulation each.
inline constexpr int runs_per_random_order = 100;
/// Beside `best`, the other methods ignore these.
inline constexpr std::array best_only_options{"objective", "time_limit"};

/// A ranking as far as a method goes with these options: to the budget, the count, or else the cap.
/// Like a method, it passes over the vertices that it may not remove or cannot afford.
inline VertexList followed_part(const Graph& graph, VertexList order, const Options& options) {
  check_distinct("order", order, graph.vertex_count());
  Monitor monitor(control_of(options));
  const Prices prices(graph, checked_costs(graph, options.costs), options.keep, monitor);
  std::erase_if(order, [&](Vertex vertex) { return prices.is_kept(vertex); });
  if (Allowance::is_in(options)) return Allowance::of(options, prices).take_from(order);
  const Vertex cap = resolve_cap(options.max_component, graph.vertex_count());
  const VertexList largest = trace(Components(graph, order, monitor), order, monitor).largest;
  const auto above =
      std::count_if(largest.begin(), largest.end(), [&](Vertex size) { return size > cap; });
  order.resize(std::min(order.size(), static_cast<std::size_t>(above)));
  return order;
}

}  // namespace collinf::detail
