#pragma once

#include "src/methods/best/operator.hpp"
#include "src/methods/best/size/smallest_set.hpp"
#include "src/stages/annealing/flips.hpp"

// In the operators here, `rounds` are the rounds of annealing that a unit of effort buys.

namespace collinf::detail {

/// Anneals the incumbent, half of the chains by each cooling.
inline auto annealing(double rounds, Cooling first, Cooling second) {
  return on_each_chain([=](const SmallestSet& best, const Turn& turn) {
    return anneal(best.problem.graph, best.problem.costs, best.kernel, best.set,
                  turn.chain % 2 == 0 ? first : second, QuotaLeft(turn.quota, rounds),
                  turn.random.next(), turn.monitor);
  });
}

/// With uneven costs, the cheapest vertices still change at random at the usual last temperature.
/// This cools on until they too have settled.
inline auto freezing(double rounds) {
  return [=](SmallestSet& best, const Turn& turn) {
    const double frozen = 0.03 * CostScale(best.problem.costs, best.set).depth();
    annealing(rounds, {0.2, frozen}, {0.07, frozen})(best, turn);
  };
}

/// A flip takes about as long as ten rounds.
inline auto flipping(double rounds) {
  return on_each_chain([=](const SmallestSet& best, const Turn& turn) {
    const Problem& problem = best.problem;
    return Flips(problem.graph, problem.costs, problem.cap, turn.random, turn.monitor)
        .improve(best.set, QuotaLeft(turn.quota, rounds / 10));
  });
}

}  // namespace collinf::detail
