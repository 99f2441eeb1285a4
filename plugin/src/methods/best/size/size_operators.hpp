#pragma once

#include <algorithm>

#include "src/methods/best/size/annealing.hpp"
#include "src/methods/best/size/exact_trees.hpp"
#include "src/methods/best/size/separating.hpp"

namespace collinf::detail {

/// For edges, tuned on tests/bench/edge_cuts.py. Only partitions can move a cut of those.
inline Operators<SmallestSet> operators_for_links() {
  const auto cross = [](const SmallestSet& best, const Turn& turn) {
    const Kernel& kernel = best.kernel;
    return kernel.lift(
        separate_again(kernel, kernel.project(best.set), 2, turn.random, turn.monitor));
  };
  return {{.name = "crossing separators",
           .search = on_each_chain(cross),
           .role = Role::repeated,
           .share = 1,
           .length = 0.05}};
}

/// The constants were tuned on the networks of `bench methods`, `metis` and `costs`. A temperature
/// of T accepts one more removal with chance exp(-1 / T).
inline Operators<SmallestSet> operators_for(const SmallestSet& best, bool with_starts) {
  if (best.problem.costs.has_sizes() && best.kernel.has_only_links()) return operators_for_links();
  const bool has_sizes = best.problem.costs.has_sizes();
  const bool has_costs = !best.problem.costs.are_even();
  // With plain costs, folding into the kernel has already cut the trees in the best way.
  const bool is_uneven = !best.problem.costs.are_plain() && !has_sizes;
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
      {.name = "hda",
       .search = start_from(hda_strategy),
       .role = Role::opening,
       .applies = with_starts && has_costs},
      {.name = "bpd",
       .search = start_from(bpd_strategy),
       .role = Role::opening,
       .length = 0.12,
       .applies = with_starts},
      {.name = "cutting trees", .search = recut_trees, .role = Role::opening, .applies = is_uneven},
      {.name = "separating", .search = separate_quickly, .role = Role::opening},
      {.name = "annealing hot",
       .search = hot,
       .role = Role::scaled,
       .share = 0.06 * usual,
       .length = (has_costs ? 0.5 : 0.75) * usual},
      {.name = "crossing separators",
       .search = on_each_chain(cross_with_separator),
       .role = Role::repeated,
       .share = 0.04 * usual,
       .length = 0.05 * usual},
      {.name = "annealing cool",
       .search = cool,
       .role = Role::scaled,
       .share = 0.025 * usual,
       .length = 0.75 * usual},
      {.name = "flipping",
       .search = flipping(rounds),
       .role = Role::scaled,
       .share = 0.05,
       .length = 0.2 * usual,
       .applies = has_costs && !has_sizes},
      {.name = "polishing", .search = cool, .role = Role::closing, .share = 0.12 * usual},
      {.name = "freezing",
       .search = freezing(rounds),
       .role = Role::closing,
       .share = 0.09,
       .applies = has_costs},
  };
}

}  // namespace collinf::detail
