#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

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
  return select(strategy, {graph, problem.costs, settings, 1, problem.monitor, graph,
                           problem.arcs.are_directed() ? Arcs(heads, tails) : Arcs(heads)});
}

/// Gives a part of an order the scores at which its vertices were chosen, and leaves the others.
inline void set_scores(VertexSpan part, const Scored& scored, Vertex vertex_count,
                       std::span<double> scores) {
  Buffer<Vertex> ranks(vertex_count);
  for (Vertex rank = 1; rank <= part.size(); ++rank) ranks[part[rank - 1]] = rank;
  VertexSpan rest = scored.vertices;
  for (const auto [score, length] : scored.stretches) {
    for (const Vertex vertex : rest.first(length)) {
      if (ranks[vertex] != 0) scores[ranks[vertex] - 1] = score;
    }
    rest = rest.subspan(length);
  }
}

}  // namespace collinf::detail
