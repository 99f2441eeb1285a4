#pragma once

#include "src/methods/best/operator.hpp"
#include "src/methods/best/picks/best_picks.hpp"
#include "src/stages/cuts/cut_search.hpp"

// A few edges seldom split a network. They cut pieces off its rim, and each gains nothing until the
// last of its piece. That is the problem of supply, with the sources anywhere in what stays.

namespace collinf::detail {

/// A unit of effort reads so many `arcs`.
inline auto cutting_off(double arcs) {
  return on_each_chain([=](const BestPicks& best, const Turn& turn) {
    const Kernel& kernel = best.kernel;
    Components left(kernel.graph(), best.by_largest.set, turn.monitor);
    const Buffer<Vertex> sizes = kernel.sizes_by_root(left);
    VertexList sources = all_but(kernel.graph(), best.by_largest.set);
    std::erase_if(sources, [&](Vertex v) {
      return sizes[left.sets().find(v)] != best.by_largest.largest || kernel.weight(v) == 0;
    });
    // Too few could be cut off themselves, and of too many one would lie in a good piece.
    turn.random.shuffle(sources);
    sources.resize(
        std::min(sources.size(), static_cast<std::size_t>(static_cast<double>(best.removals() + 1) *
                                                          std::pow(6, turn.draw()))));
    const CostTable& costs = kernel.costs();
    const CutNetwork network = network_of_vertices(
        kernel.graph(), sources, [&](Vertex v) { return kernel.weight(v); },
        [&](Vertex v) {
          return costs.is_affordable(v, best.budget.limit) ? costs.cost(v) : HUGE_VAL;
        },
        unlimited, turn.monitor);
    return search_cuts(network, best.budget.limit, QuotaLeft(turn.quota, arcs), turn.random,
                       turn.monitor)
        .front.back()
        .items;
  });
}

}  // namespace collinf::detail
