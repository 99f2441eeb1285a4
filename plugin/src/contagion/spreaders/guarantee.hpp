#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "src/contagion/choice.hpp"
#include "src/contagion/spreaders/coverage.hpp"

// An upper bound on what the best possible sources reach, after OPIM-C (Tang, Tang, Xiao and Yuan
// 2018). Reach is submodular: a source adds less, the more there are. So no sources cover more of
// the sets than ours do, plus the highest gains that the limit could buy. And the best sources were
// not chosen by these sets, so by Chernoff's bound they truly reach little more than they cover.

namespace collinf::detail {

/// The most that other sources could add: the highest gains for the cost, and part of the next.
inline double most_to_gain(const Coverage& coverage, const Choice& choice) {
  const CostTable& costs = choice.budget().costs;
  const double limit = choice.budget().limit;
  // The best so far, with the worst on top, which leaves once the others alone cost enough.
  std::priority_queue<std::pair<double, Vertex>, std::vector<std::pair<double, Vertex>>,
                      std::greater<>>
      best;
  double cost = 0;
  for (const Vertex vertex : choice.candidates()) {
    const double worth = coverage.gain(vertex) / costs.relative_cost(vertex);
    if ((cost > limit && worth <= best.top().first) || coverage.is_source(vertex)) continue;
    best.emplace(worth, vertex);
    for (cost += costs.cost(vertex); cost - costs.cost(best.top().second) > limit; best.pop()) {
      cost -= costs.cost(best.top().second);
    }
  }
  double gain = 0;
  if (cost > limit)
    gain -= coverage.gain(best.top().second) * (cost - limit) / costs.cost(best.top().second);
  for (; !best.empty(); best.pop()) gain += coverage.gain(best.top().second);
  return gain;
}

/// A bound on the mean of a sum of independent terms from 0 to `largest_term`, given a bound on the
/// sum. It fails with probability `risk` at most.
inline double chernoff_limit(double sum, double largest_term, double risk) {
  const double slack = -std::log(risk) / 2 * largest_term;
  const double root = std::sqrt(sum + slack) + std::sqrt(slack);
  return root * root;
}

/// `most_covered` bounds what any sources cover.
inline double best_reach_limit(double most_covered, const Coverage& coverage,
                               const ReverseSets& sets, const Choice& choice, double risk) {
  // Sets that survived the roulette are few and heavy, which makes their sum uncertain. The second
  // bound avoids them: it takes every draw that came to the roulette for covered.
  const double more = most_to_gain(coverage, choice);
  const double without_weights = coverage.light_reach() + sets.gambles() * sets.unit() + more;
  return std::min(chernoff_limit(std::min(most_covered, coverage.reach() + more),
                                 sets.heaviest() * sets.unit(), risk / 2),
                  chernoff_limit(without_weights, sets.unit(), risk / 2));
}

}  // namespace collinf::detail
