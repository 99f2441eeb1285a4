#pragma once

#include <algorithm>
#include <utility>

#include "collinf/detail/methods/strategies.hpp"

// A pick is *spare* if it lies in the largest component and cuts nothing off. Any other vertex of
// that component would do as well, so a search returns whichever it met last. In a dense graph,
// such as a school's contacts, every pick may be spare.

namespace collinf::detail {

/// The picks of a set that are not spare. `left`, which the set leaves, gets the others back.
inline VertexList without_spare_picks(VertexList set, Components& left) {
  std::erase_if(set, [&](Vertex pick) {
    const VertexSpan roots = left.roots_beside(pick);
    if (roots.size() != 1 || left.sets().size(roots.front()) != left.largest()) return false;
    left.put_back(pick);
    return true;
  });
  return set;
}

/// Its vertices by index; of several, the one with the lowest vertex.
inline VertexList largest_component_of(Components& left) {
  VertexList members;
  Vertex root = no_vertex;
  for (Vertex vertex = 0; vertex < left.graph().vertex_count(); ++vertex) {
    if (left.is_removed(vertex)) continue;
    const Vertex own = left.sets().find(vertex);
    if (root == no_vertex && left.sets().size(own) == left.largest()) root = own;
    if (own == root) members.push_back(vertex);
  }
  return members;
}

/// What `ci` takes first from the largest component of `left`, for a budget.
inline VertexList influential_picks(const Problem& problem, const Prices& prices, Components& left,
                                    double budget) {
  const VertexList members = largest_component_of(left);
  const Graph part = subgraph(problem.graph, members, problem.monitor);
  const Prices part_prices = prices.of(members);
  const Options options{
      .radius = problem.options.radius, .reinsertion = Reinsertion::none, .budget = budget};
  const Problem inner{part, part_prices, options, prices.least_cap(), problem.monitor};
  const Stage aside(problem.monitor);
  VertexList picks = allowed_part(inner, solve(ci_strategy, inner).answer).order;
  for (Vertex& pick : picks) pick = members[pick];
  return picks;
}

}  // namespace collinf::detail
