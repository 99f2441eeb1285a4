#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "src/methods/strategies.hpp"
#include "src/stages/budget.hpp"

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
inline VertexList influential_picks(const Problem& problem, const CostTable& costs,
                                    Components& left, double budget) {
  const VertexList members = largest_component_of(left);
  const Graph part = subgraph(problem.graph, members, problem.monitor);
  const CostTable part_costs = costs.of(members);
  const Settings options{
      .radius = problem.options.radius, .reinsertion = Reinsertion::none, .budget = budget};
  const Problem inner{part, part_costs, options, costs.least_cap(), problem.monitor};
  const Stage aside(problem.monitor);
  VertexList picks = allowed_part(inner, solve(ci_strategy, inner).removals()).order;
  for (Vertex& pick : picks) pick = members[pick];
  return picks;
}

/// Puts picks in order. Spare ones give way to those of highest CI, unless those do less, or
/// `alarm` comes first.
inline Removals order_picks(const Problem& problem, const Budget& budget, const VertexList& set,
                            std::optional<Clock::time_point> alarm) {
  Monitor& monitor = problem.monitor;
  const auto ordered = [&](const VertexList& picks, Components left) {
    return reinsert(std::move(left), problem.costs, picks, Reinsertion::size, 0, monitor);
  };
  Components left(problem.graph, set, monitor);
  const VertexList needed = without_spare_picks(set, left);
  if (needed.size() == set.size()) return ordered(set, std::move(left));
  VertexList picks;
  const double spare = std::max(0.0, budget.limit - budget.costs.total(needed));
  monitor.attempt(alarm, [&] { picks = influential_picks(problem, budget.costs, left, spare); });
  VertexList order = ordered(needed, std::move(left)).order;
  order.insert(order.end(), picks.begin(), picks.end());
  if (order.size() < set.size() || budget.costs.total(order) > budget.limit) {
    return ordered(set, Components(problem.graph, set, monitor));
  }
  Components pieces(problem.graph, order, monitor);
  return trace(std::move(pieces), std::move(order), monitor);
}

}  // namespace collinf::detail
