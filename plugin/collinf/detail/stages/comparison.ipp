#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/stages/cap.hpp"
#include "collinf/detail/stages/comparison.hpp"

namespace collinf::detail {

COLLINF_DECL VertexList followed_part(const Graph& graph, VertexList order,
                                      const Options& options) {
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
