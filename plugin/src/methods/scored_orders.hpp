#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "src/stages/strategy.hpp"

// What only an order that is made by a score has: its scores, and a way to go on past its end.

namespace collinf::detail {

/// What a method takes next, from the graph that `order` leaves, for what is `left` of a count or
/// budget. It ends only when that is spent or every score is 0.
inline Selection select_beyond(const Strategy& strategy, const Problem& problem, VertexSpan order,
                               const BudgetLeft& left) {
  const VertexSet removed(problem.graph.vertex_count(), order);
  const auto rest_of = [&](const Graph& graph) {
    return with_isolated(graph, removed, problem.monitor);
  };
  const Graph graph = rest_of(problem.graph);
  const Graph heads = rest_of(problem.arcs.heads);
  const Graph tails = problem.arcs.are_directed() ? rest_of(problem.arcs.tails) : Graph();
  Settings settings = problem.options;
  settings.stop = Stop::size;
  settings.reinsertion = Reinsertion::none;
  if (settings.budget) settings.budget = left.left();
  if (settings.count) settings.count = static_cast<std::int64_t>(left.left());
  const Stage aside(problem.monitor);
  return strategy.select({graph, problem.costs, settings, 1, problem.monitor, graph,
                          problem.arcs.are_directed() ? Arcs(heads, tails) : Arcs(heads)});
}

/// The score of each vertex of an order, or 0 if no score chose it. Where a vertex was chosen
/// twice, the later score holds.
inline std::vector<double> scores_along(VertexSpan order, const std::vector<Scored>& choices,
                                        Vertex vertex_count) {
  std::vector<double> scores(order.size() + 1);
  Buffer<Vertex> ranks(vertex_count);
  for (Vertex rank = 1; rank <= order.size(); ++rank) ranks[order[rank - 1]] = rank;
  for (const Scored& chosen : choices) {
    for (std::size_t i = 0; i < chosen.vertices.size(); ++i)
      scores[ranks[chosen.vertices[i]]] = chosen.scores[i];
  }
  scores.erase(scores.begin());
  return scores;
}

}  // namespace collinf::detail
