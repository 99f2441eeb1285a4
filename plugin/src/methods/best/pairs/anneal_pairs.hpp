#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "src/methods/best/pairs/pair_chain.hpp"
#include "src/methods/best/pairs/pairs_incumbent.hpp"
#include "src/stages/annealing/anneal.hpp"

namespace collinf::detail {

/// Anneals from any set, and returns the best seen within the limit on cost.
inline VertexList anneal_pairs(const Kernel& kernel, const VertexList& start, double limit,
                               Cooling cooling, QuotaLeft quota_left, std::uint64_t seed,
                               Monitor& monitor) {
  constexpr std::size_t rounds_per_crossover = 32;
  const Graph& graph = kernel.graph();
  const CostScale scale(kernel.costs(), start);
  const double target = std::max<double>(kernel.costs().relative_to_mean(limit), CostTable::lowest);
  // Each unit of cost saves about this many pairs, within a small factor.
  const auto usual_rate = [&](std::int64_t pairs) {
    return static_cast<double>(pairs + 1) / target;
  };
  PairsIncumbent incumbent(kernel, limit, monitor);
  incumbent.cross_with(start, monitor);
  PairChain chain(kernel, start, seed, monitor);
  Penalty penalty(target, std::max(4 * scale.at(0.3), target * 0.1), usual_rate(chain.pairs()));
  VertexList best = incumbent.set();
  std::int64_t least = incumbent.pairs();
  std::size_t tries_since_copy = 0;
  const auto run_pass = [&](double heat) {
    for (std::size_t i = 0; i < chain.removed().size(); ++i, ++tries_since_copy) {
      // Copying the set at each step of a long descent would take quadratic time.
      if (chain.pairs() < least && chain.cost() <= limit && 64 * tries_since_copy > best.size()) {
        best = chain.removed();
        least = chain.pairs();
        tries_since_copy = 0;
      }
      chain.offer_return(i, penalty, heat);
    }
    monitor.tick(graph.edge_count());
  };
  for (; quota_left.goes_on() && least > 0; quota_left.step()) {
    const double temperature = cooling.at(quota_left.done());
    const double heat =
        temperature * scale.at(temperature) * std::min(penalty.rate(), 4 * usual_rate(least));
    chain.offer_cuts(penalty, heat);
    for (int pass = passes_for(graph, chain.removed(), 2.5); pass > 0; --pass) run_pass(heat);
    penalty.steer(chain.relative_cost());
    if ((quota_left.taken() + 1) % rounds_per_crossover == 0)
      incumbent.cross_with(chain.removed(), monitor);
    monitor.report(quota_left.done());
  }
  incumbent.cross_with(best, monitor);
  return incumbent.set();
}

}  // namespace collinf::detail
