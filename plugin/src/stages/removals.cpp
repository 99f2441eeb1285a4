#include <algorithm>
#include <utility>
#include <vector>

#include "src/stages/reinsertion/by_clusters.hpp"
#include "src/stages/reinsertion/by_size.hpp"
#include "src/stages/removals.hpp"

namespace collinf::detail {

namespace {

/// Drops the vertices that `SizeRule` puts back within the cap. Going backwards through the order
/// would be simpler, but fills the pieces less well, and so keeps more vertices.
Removals prune(Components components, const CostTable& costs, VertexList order, Vertex cap,
               Monitor& monitor) {
  const Graph& graph = components.graph();
  VertexSet spare(graph.vertex_count());
  {
    Quotient quotient(components, order, monitor);
    for (const auto [vertex, size] : SizeRule(quotient, costs, cap, monitor).run(cap)) {
      if (size <= cap) spare.insert(vertex);
    }
  }
  VertexList returning;
  for (spare.list_into(returning); !returning.empty(); returning.pop_back()) {
    components.warm_cache(returning);
    components.put_back(returning.back());
    monitor.tick(graph.degree(returning.back()));
  }
  std::erase_if(order, [&](Vertex vertex) { return spare.contains(vertex); });
  return trace(std::move(components), std::move(order), monitor);
}

}  // namespace

Removals reinsert(Components components, const CostTable& costs, VertexList order, Reinsertion rule,
                  Vertex cap, Monitor& monitor) {
  if (rule == Reinsertion::none) return trace(std::move(components), std::move(order), monitor);
  if (rule == Reinsertion::prune) {
    return prune(std::move(components), costs, std::move(order), cap, monitor);
  }
  Removals answer{{}, {components.largest()}};
  Quotient quotient(std::move(components), order, monitor);
  const std::vector<Return> returns = rule == Reinsertion::size
                                          ? SizeRule(quotient, costs, cap, monitor).run()
                                          : ClusterRule(quotient, costs, monitor).run(cap);
  for (const auto [vertex, size] : returns) {
    const Vertex largest = std::max(answer.largest.back(), size);
    if (answer.order.empty() && size <= cap) {
      answer.largest.back() = largest;
    } else {
      answer.order.push_back(vertex);
      answer.largest.push_back(largest);
    }
  }
  std::reverse(answer.order.begin(), answer.order.end());
  std::reverse(answer.largest.begin(), answer.largest.end());
  return answer;
}

Removals complete(const Graph& graph, const CostTable& costs, VertexList order, Vertex cap,
                  Reinsertion rule, Monitor& monitor) {
  const Stage aside(monitor);
  Components components = finish(graph, costs, order, cap, monitor);
  return reinsert(std::move(components), costs, std::move(order), rule, cap, monitor);
}

}  // namespace collinf::detail
