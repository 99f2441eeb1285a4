#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "src/methods/best/operator.hpp"
#include "src/methods/best/picks/best_picks.hpp"
#include "src/stages/picks/swaps.hpp"

namespace collinf::detail {

/// Counts first the vertices by which a component is above a cap, and then its pairs.
struct OversizeHarm {
  using Size = Vertex;

  OversizeHarm(Vertex allowed, Vertex total_size)
      : cap(allowed),
        weight(std::min(pairs_among(allowed) + 1, (std::int64_t{1} << 61U) / total_size)) {}

  std::int64_t operator()(Vertex size) const {
    return pairs_among(size) + weight * (std::max(size, cap) - cap);
  }

  Vertex cap;
  std::int64_t weight;
};

/// Spends what a set leaves of the limit on the vertices that disconnect the most pairs.
inline VertexList filled(const BestPicks& best, VertexSpan set, std::size_t batch,
                         const Turn& turn) {
  const Kernel& kernel = best.kernel;
  Gains gains({&kernel.graph(), 1}, kernel.weights(), PairsHarm{}, set, turn.monitor);
  Swaps(gains, kernel.graph(), kernel.costs(), best.budget.limit, turn.random).fill(batch);
  return gains.removed();
}

/// Each batch of picks costs a search of the graph. The picks of a batch ignore each other, so
/// this is skipped if the quota is too small for the first batches to have eight picks or fewer.
inline void pick_greedily(BestPicks& best, const Turn& turn) {
  const double searches = std::clamp(QuotaLeft(turn.quota, 5000).steps(), 10.0, 1000.0);
  const double batch = std::ceil(static_cast<double>(best.removals()) / searches);
  if (batch <= 8) best.offer(filled(best, {}, static_cast<std::size_t>(batch), turn));
}

/// Fills both of the incumbent's sets to the limit. Filled only after the search, the set for one
/// objective could overtake the other objective's set without the incumbent seeing it.
inline void use_up(BestPicks& best, const Turn& turn) {
  for (std::int64_t before = -1; before != best.by_pairs.pairs;) {
    before = best.by_pairs.pairs;
    best.offer(filled(best, best.by_largest.set, 1, turn));
    best.offer(filled(best, best.by_pairs.set, 1, turn));
  }
}

/// Half of the chains lower the pairs, and half the largest component. A unit of effort buys so
/// many `searches` of the whole kernel.
inline auto swapping(double searches) {
  // Warm enough to give up a pick or two on the way to a larger cut, as social networks need.
  constexpr SwapMoves moves{.temperature = 1.5, .probe_share = 0.3};
  return on_each_chain([=](const BestPicks& best, const Turn& turn) {
    const Kernel& kernel = best.kernel;
    const auto improve = [&](auto harm, VertexList set) {
      const QuotaLeft visits(turn.quota, searches * kernel.graph().vertex_count());
      Gains gains({&kernel.graph(), 1}, kernel.weights(), harm, set, turn.monitor);
      Swaps(gains, kernel.graph(), kernel.costs(), best.budget.limit, turn.random)
          .improve(moves, visits, set, turn.monitor);
      return set;
    };
    if (turn.chain % 2 == 0) return improve(PairsHarm{}, best.by_pairs.set);
    return improve(OversizeHarm(best.by_largest.largest - 1, kernel.total_weight()),
                   best.by_largest.set);
  });
}

}  // namespace collinf::detail
