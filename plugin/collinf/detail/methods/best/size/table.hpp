#pragma once

#include <algorithm>

#include "collinf/detail/methods/best/size/annealing.hpp"
#include "collinf/detail/methods/best/size/exact_trees.hpp"
#include "collinf/detail/methods/best/size/separating.hpp"

namespace collinf::detail {

/// The constants were tuned on the networks of `bench methods`, `metis` and `costs`. A temperature
/// of T accepts one more removal with chance exp(-1 / T).
inline Operators<SmallestSet> operators_for(const SmallestSet& best, bool with_starts) {
  const bool has_costs = !best.problem.prices.are_even();
  // With plain prices, folding into the kernel has already cut the trees in the best way.
  const bool has_prices = !best.problem.prices.are_plain();
  // On a small kernel chance decides a removal or two, and a run is quick. So from 100 vertices to
  // 200,000 edges a unit of effort buys up to five times the rounds. Shares are multiplied by
  // `usual` so that this makes more turns, and not longer ones.
  const Graph& graph = best.kernel.graph();
  const double usual =
      1 / std::clamp(std::min(share(graph.vertex_count(), 100), share(200'000, graph.edge_count())),
                     1.0, 5.0);
  const double rounds = 1900 / usual;
  // Dense clusters need much heat to rearrange, and sparse ones less.
  const auto hot = annealing(rounds, {1.5, 0.1}, {has_costs ? 0.9 : 0.5, 0.1, has_costs});
  // On a tree-like graph any heat undoes what `bpd` found, so half of the chains stay almost cold.
  const auto cool = annealing(rounds, {0.25, 0.1}, {0.11, 0.07});
  return {
      {"hda", start_from(hda_strategy), Role::opening, 0, 0, with_starts && has_costs},
      {"bpd", start_from(bpd_strategy), Role::opening, 0, 0.12, with_starts},
      {"cutting trees", recut_trees, Role::opening, 0, 0, has_prices},
      {"separating", separate_quickly, Role::opening},
      {"annealing hot", hot, Role::scaled, 0.06 * usual, (has_costs ? 0.5 : 0.75) * usual},
      {"crossing separators", on_each_chain(cross_with_separator), Role::repeated, 0.04 * usual,
       0.05 * usual},
      {"annealing cool", cool, Role::scaled, 0.025 * usual, 0.75 * usual},
      {"flipping", flipping(rounds), Role::scaled, 0.05, 0.2 * usual, has_costs},
      {"polishing", cool, Role::closing, 0.12 * usual},
      {"freezing", freezing(rounds), Role::closing, 0.09, 0, has_costs},
  };
}

}  // namespace collinf::detail
