#pragma once

#include <cstddef>

#include "collinf/detail/stages/annealing/anneal.hpp"
#include "collinf/detail/stages/picks/swaps.hpp"

namespace collinf::detail {

/// For a count or budget. Set on the instances of `bench pairs` and the networks of `bench picks`.
struct AllowanceTuning {
  /// The shares of a time limit at which the opening searches end; without one, each sets its own
  /// work. They only supply starts, so generations of annealing and swaps get the most.
  static constexpr double greedy_end = 0.05;
  static constexpr double separators_end = 0.15;
  static constexpr double caps_end = 0.4;
  static constexpr double caps_end_for_timed_pairs = 0.2;
  /// More generations cross their sets more often, and anneal each for less long.
  static constexpr std::size_t generations = 5;
  /// Two sets that each lose this much by the other's measure are of different kinds.
  static constexpr double different = 1.03;
  /// Separators are tried for caps until those are within this factor of each other.
  static constexpr double cap_precision = 1.1;

  /// Greedy picks search the graph so often at effort 1, within limits, and take so many at most
  /// from each search. Larger batches pick blindly.
  static constexpr double greedy_searches = 250;
  static constexpr double fewest_greedy_searches = 10;
  static constexpr double most_greedy_searches = 1000;
  static constexpr double largest_batch = 8;

  /// The vertices and edges that a chain of swaps visits at effort 1, a tenth of a second, within
  /// limits on the searches of the whole kernel.
  static constexpr double swap_work = 1.2e7;
  static constexpr double fewest_swap_searches = 300;
  static constexpr double most_swap_searches = 4000;
  /// A swap searches a whole component, so its share of the work is this over the picks.
  static constexpr double swapped_picks = 20;
  static constexpr double least_swap_share = 0.02;
  static constexpr double most_swap_share = 0.5;
  /// Warm enough to give up a pick or two on the way to a larger cut, as social networks need.
  static constexpr SwapMoves warm_swaps{.temperature = 1.5, .probe_share = 0.3};
  /// Last of all, since evening out the pieces gains far less than a pick does.
  static constexpr SwapMoves cold_swaps{.temperature = 0, .probe_share = 0.1};

  /// The vertices and edges that a chain of annealing visits at effort 1, within limits on its
  /// rounds. A set of `many_picks` takes them all; fewer settle sooner.
  static constexpr double annealing_work = 1.5e8;
  static constexpr double fewest_rounds = 2000;
  static constexpr double most_rounds = 20'000;
  static constexpr double many_picks = 100;
  /// Graphs differ in the heat that they need, so each chain draws its own, up to a factor above
  /// this.
  static constexpr Cooling coolest{0.4, 0.05};
  static constexpr double heat_factor = 3;
  /// For polishing the incumbent in the last generation.
  static constexpr Cooling polish{0.2, 0.02};
};

}  // namespace collinf::detail
