#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "collinf/detail/stages/annealing/anneal.hpp"
#include "collinf/detail/support/parallel.hpp"

namespace collinf::detail {

/// Improves a valid set in two stages of two chains, whatever the number of threads.
///
/// Dense clusters need much heat to rearrange and sparse ones less, so the first stage tries both.
/// On a tree-like graph any heat destroys what message passing found; the second stage starts from
/// the best so far, and one of its chains stays cold. With uneven costs a third stage cools
/// on, until the cheapest vertices have settled too.
inline VertexList smallest_set(const Graph& graph, const Prices& prices, VertexList best,
                               Vertex cap, std::size_t rounds, std::uint64_t seed,
                               Monitor& monitor) {
  Random random(seed);
  const auto run_stage = [&](std::array<Cooling, 2> coolings, double from, double to) {
    const Stage stage(monitor, "annealing", from, to);
    const std::array seeds{random.next(), random.next()};
    std::array<VertexList, 2> sets;
    parallel_tasks(monitor, sets.size(), [&](std::size_t chain, Monitor& own) {
      sets[chain] = anneal(graph, prices, best, cap, coolings[chain], seeds[chain], own);
    });
    best = combine(graph, prices, sets[0], sets[1], monitor);
  };
  const std::size_t late = rounds / 5;
  run_stage({{{1.5, 0.13, rounds - late}, {0.5, 0.13, rounds - late}}}, 0, 0.8);
  run_stage({{{0.25, 0.1, late}, {0.11, 0.07, late}}}, 0.8, prices.are_even() ? 1 : 0.9);
  if (prices.are_even()) return best;
  const double frozen = 0.03 * PriceScale(prices, best).depth();
  run_stage({{{0.2, frozen, late / 2 + 1}, {0.07, frozen, late / 2 + 1}}}, 0.9, 1);
  return best;
}

}  // namespace collinf::detail
