#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "src/methods/best/pairs/anneal_pairs.hpp"
#include "src/methods/best/picks/cutting_off.hpp"
#include "src/methods/best/picks/swapping.hpp"
#include "src/methods/best/picks/trial_caps.hpp"

// The best use of a count or budget may be many small pieces, a few large ones, or one giant with
// its fringe cut off, and no one search finds all three.

namespace collinf::detail {

/// Fewer picks than this settle in fewer rounds of annealing. That is then quick, so it is never
/// put off, and both objectives make the same search.
inline constexpr std::size_t many_picks = 100;

/// Half of the chains start from the incumbent. The others start from a separator, for a cap from
/// half to 1.4 times the incumbent's largest component, and so may find other pieces.
inline auto annealing_pairs(double rounds) {
  return on_each_chain([=](const BestPicks& best, const Turn& turn) {
    const double largest = best.by_pairs.largest;
    const double cap = std::min(largest * std::exp2(1.5 * turn.draw() - 1),
                                (largest + best.kernel.total_weight()) / 2);
    const VertexList start =
        turn.chain % 2 == 0 ? best.by_pairs.set : separator_for(best, cap, turn);
    // Graphs differ in the heat that they need, so each run draws its own.
    const Cooling cooling{0.4 * std::pow(3, turn.random.uniform()), 0.05};
    return anneal_pairs(best.kernel, start, best.budget.limit, cooling,
                        QuotaLeft(turn.quota, rounds), turn.random.next(), turn.monitor);
  });
}

/// A hot run seldom ends as low as the incumbent, which has been crossed with many.
inline auto polishing_pairs(double rounds) {
  return on_each_chain([=](const BestPicks& best, const Turn& turn) {
    return anneal_pairs(best.kernel, best.by_pairs.set, best.budget.limit,
                        {turn.chain % 2 == 0 ? 0.2 : 0.35, 0.02}, QuotaLeft(turn.quota, rounds),
                        turn.random.next(), turn.monitor);
  });
}

/// The constants were tuned on the instances of `bench pairs` and the networks of `bench picks`.
inline Operators<BestPicks> operators_for(BestPicks& best, bool with_starts) {
  const auto picks = static_cast<double>(best.removals());
  // For a few picks, `ci_p` and `ci_bp` take longer than the search, and choose badly.
  const bool with_messages = with_starts && picks > few_picks;
  // So that effort takes about the same time on most graphs, its rounds and searches are in inverse
  // proportion to the kernel's size, between limits.
  const Graph& graph = best.kernel.graph();
  const double size = graph.vertex_count() + share(graph.edge_count(), 2) + 1;
  const double need = std::min(1.0, picks / many_picks);
  const double rounds = std::clamp(2.6e8 * need / size, 3500 * need, 35'000 * std::sqrt(need));
  const double searches = std::clamp(1.2e8 / size, 3000.0, 40'000.0);
  // A swap changes a pick or two, and searches a whole component, so swaps suit few picks best.
  const double swaps = std::clamp(4 / picks, 0.01, 0.1);
  // Several hundred picks gain more from a few long runs of annealing than from many short ones.
  // The first is short all the same, since it may show that the rest can be put off.
  const double growth = picks < 5 * many_picks ? 1 : 2;
  // With many picks, the slow searches are worth their time only for the objective that they serve.
  // So once the objectives have parted, a call for the largest component stops annealing the pairs,
  // and a call for the pairs stops lowering the cap.
  const auto serves_only = [&best, picks](Objective objective) {
    return picks >= many_picks && best.have_objectives_parted() &&
           best.wants_pairs() == (objective == Objective::pairs);
  };
  const double room = best.problem.options.room;
  // A turn of cutting off reads each arc some hundreds of times before it can stop, so a large
  // graph gets fewer and longer turns.
  constexpr double arcs_to_cut_off = 4e8;
  const double least_cutting = 300 * size / (arcs_to_cut_off * best.problem.options.effort);
  const bool has_only_links = best.kernel.has_only_links();
  return {
      {.name = "hda",
       .search = start_from(hda_strategy),
       .role = Role::opening,
       .applies = with_starts && room > 10},
      {.name = "separating",
       .search = start_from(separator_strategy),
       .role = Role::opening,
       .applies = with_starts},
      {.name = "bpd",
       .search = start_from(bpd_strategy),
       .role = Role::opening,
       .length = 0.12,
       .applies = with_starts && room > 13},
      {.name = "ci_p",
       .search = start_from(ci_p_strategy),
       .role = Role::opening,
       .length = 1,
       .applies = with_messages && room > 60},
      {.name = "ci_bp",
       .search = start_from(ci_bp_strategy),
       .role = Role::opening,
       .length = 1,
       .applies = with_messages && room > 60},
      {.name = "picking greedily", .search = pick_greedily, .role = Role::opening, .share = 0.05},
      {.name = "bisecting caps",
       .search = bisect_with_separators,
       .role = Role::opening,
       .applies = room > 5},
      {.name = "cutting off",
       .search = cutting_off(arcs_to_cut_off),
       .role = Role::scaled,
       .share = 0.3,
       .length = std::max(0.05, least_cutting),
       .applies = best.problem.costs.has_sizes()},
      {.name = "lowering the cap",
       .search = lower_the_cap,
       .role = Role::scaled,
       .share = picks < many_picks ? 0.1 : 0.2,
       .length = 0.1,
       .applies = room > (picks > few_picks ? 22 : 70),
       .is_pointless =
           [&best, serves_only] {
             return best.is_largest_proved || serves_only(Objective::pairs);
           }},
      {.name = "annealing pairs",
       .search = annealing_pairs(rounds),
       .role = Role::scaled,
       .share = (picks < many_picks ? 0.7 : 0.6) - 4 * swaps,
       .length = 0.13,
       .applies = room > (picks > few_picks ? 35 : 15) && !has_only_links,
       .is_pointless = [serves_only] { return serves_only(Objective::size); },
       .growth = growth},
      {.name = "swapping",
       .search = swapping(searches),
       .role = Role::scaled,
       .share = 4 * swaps,
       .length = swaps,
       .applies = room > 4 + picks / 10},
      {.name = "polishing pairs",
       .search = polishing_pairs(rounds),
       .role = Role::closing,
       .share = 0.08,
       .applies = picks >= many_picks / 2.0 && room > 35 && !has_only_links},
      {.name = "using up", .search = use_up, .role = Role::closing},
  };
}

}  // namespace collinf::detail
