#include <algorithm>
#include <cstddef>
#include <utility>

#include "src/graph/fold_trees.hpp"
#include "src/stages/cheapest_in_trees.hpp"
#include "src/stages/finish.hpp"
#include "src/stages/highest_degree.hpp"

namespace collinf::detail {

namespace {

/// Appends the vertices of highest degree in oversized components with a cycle, until none is left.
void break_cycles(Components pieces, const CostTable& costs, VertexList& order, Vertex cap,
                  Monitor& monitor) {
  const Graph& graph = pieces.graph();
  const auto needs_breaking = [&](CycleCounter& components, Vertex vertex) {
    return components.size_around(vertex) > cap && components.cycles_around(vertex) > 0;
  };
  VertexSet settled(graph.vertex_count(), order);
  {
    CycleCounter before(std::move(pieces), monitor);
    before.components().sets().for_each_root(monitor, [&](Vertex vertex, Vertex root) {
      if (!before.is_removed(vertex) && !needs_breaking(before, root)) settled.insert(vertex);
    });
  }
  // Components cannot be followed while they split, so remove too much and then go backwards to
  // see which removals found their component still in need.
  const std::size_t selected = order.size();
  by_highest_degree({graph, std::move(settled), monitor}, costs, 2, [&](Vertex vertex, Vertex) {
    order.push_back(vertex);
    return true;
  });
  if (order.size() == selected) return;
  CycleCounter after(graph, order, monitor);
  for (std::size_t i = order.size(); i-- > selected;) {
    after.components().warm_cache(VertexSpan(order).first(i + 1));
    after.put_back(order[i]);
    monitor.tick(graph.degree(order[i]));
    if (!needs_breaking(after, order[i])) order[i] = no_vertex;
  }
  std::erase(order, no_vertex);
}

}  // namespace

Components finish(Components components, const CostTable& costs, VertexList& order, Vertex cap,
                  Monitor& monitor) {
  const Graph& graph = components.graph();
  if (components.largest() > cap) {
    break_cycles(std::move(components), costs, order, cap, monitor);
    const VertexList cuts = costs.are_plain()
                                ? fold_trees(graph, costs, order, cap, monitor).cuts
                                : cut_trees_cheaply(graph, costs, order, cap, monitor);
    order.insert(order.end(), cuts.rbegin(), cuts.rend());
    components = Components(graph, order, monitor);
  }
  while (!order.empty() && components.size_with(order.back()) <= cap) {
    components.warm_cache(order);
    components.put_back(order.back());
    monitor.tick(graph.degree(order.back()));
    order.pop_back();
  }
  return components;
}

}  // namespace collinf::detail
