#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/methods/best/operator.hpp"
#include "src/methods/best/picks/best_picks.hpp"
#include "src/stages/cuts/cut_search.hpp"

// A few edges seldom split a network. They cut pieces off its rim, and each gains nothing until the
// last of its piece. That is the problem of supply, with the sources anywhere in what stays.

namespace collinf::detail {

/// Some vertices of the incumbent's largest piece, mostly well-connected ones. Too few could be cut
/// off themselves, and of too many one would lie in a good piece, so their neighbours cost 3 to 18
/// times the limit. Where the rim's pieces are small, cutting off all but so few sources would
/// still be the best buy at any price, so every other chain adds all the hubs.
inline VertexList likely_to_stay(const BestPicks& best, const Turn& turn) {
  const Graph& graph = best.kernel.graph();
  Components left(graph, best.by_largest.set, turn.monitor);
  const Buffer<Vertex> sizes = best.kernel.sizes_by_root(left);
  std::vector<std::pair<double, Vertex>> drawn;
  std::size_t degrees = 0;
  for (const Vertex v : all_but(graph, best.by_largest.set)) {
    if (sizes[left.sets().find(v)] != best.by_largest.largest || best.kernel.weight(v) == 0)
      continue;
    const double degree = graph.degree(v) + 1;
    degrees += graph.degree(v);
    drawn.emplace_back(turn.random.uniform() / (degree * degree), v);
  }
  std::sort(drawn.begin(), drawn.end());
  const double limit = best.budget.limit;
  double wanted = 3 * limit * std::pow(6, turn.draw());
  VertexList sources;
  const double hub_degree = turn.chain % 2 == 0 ? HUGE_VAL : 3 * share(degrees, drawn.size() + 1);
  for (const auto& [key, vertex] : drawn) {
    if (wanted <= 0 && graph.degree(vertex) < hub_degree) continue;
    sources.push_back(vertex);
    for (const Vertex neighbor : graph.neighbors(vertex))
      wanted -= std::min(best.kernel.costs().cost(neighbor), limit);
  }
  return sources;
}

/// A unit of effort reads so many `arcs`.
inline auto cutting_off(double arcs) {
  return on_each_chain([=](const BestPicks& best, const Turn& turn) {
    const Kernel& kernel = best.kernel;
    const VertexList sources = likely_to_stay(best, turn);
    const CutNetwork network = network_of_vertices(
        kernel.graph(), sources, [&](Vertex v) { return kernel.weight(v); },
        [&](Vertex v) { return kernel.costs().cost_within(v, best.budget.limit); }, unlimited,
        turn.monitor);
    return search_cuts(network, best.budget.limit, QuotaLeft(turn.quota, arcs), turn.random,
                       turn.monitor)
        .front.back()
        .items;
  });
}

}  // namespace collinf::detail
