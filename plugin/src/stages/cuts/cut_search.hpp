#pragma once

#include <vector>

#include "src/stages/cuts/cut_network.hpp"
#include "src/support/quota.hpp"

// A *ring* of removals round the sources gains nothing until it is closed, so greedy picks and
// swaps do not find one. But a ring is a cut in the network of cut_network.hpp, so flows can find
// it. The search has four parts:
//  1. Prices give the *corners*: cuts that are each the best for their own cost (priced_cuts.hpp).
//  2. The limit usually falls between two corners, so piercing grows the pieces that no price shows
//     (piercing.hpp).
//  3. The front unites the pieces, and keeps the best cut for each cost (cut_front.hpp).
//  4. No cut lies above the line between the two corners round the limit, which gives a bound.
//     Branching lowers it: a branch takes a node on which those corners differ, fixes it as cut off
//     or not, and prices again.

namespace collinf::detail {

/// Items whose removal cuts something off from every source.
struct CutOff {
  VertexList items{};
  double cost = 0;
  double value = 0;
};

struct CutsFound {
  /// The best found for each cost within the limit, by rising cost. The first is free.
  std::vector<CutOff> front{CutOff{}};
  /// Those that are best at some price of a removal, up to the first beyond the limit.
  std::vector<CutOff> corners{};
  double bound = HUGE_VAL;  ///< No set within the limit cuts off more.

  [[nodiscard]] const CutOff& best_within(double limit) const {
    return *std::prev(std::partition_point(front.begin() + 1, front.end(),
                                           [&](const CutOff& cut) { return cut.cost <= limit; }));
  }
};

/// Cuts off the most value within a limit on cost. It starts from the minimum cuts at every price,
/// and then grows pieces and branches until its best meets the bound or the quota is used. A step
/// of that is one arc read. It ends early with what it has if an attempt's time runs out.
CutsFound search_cuts(const CutNetwork& network, double limit, QuotaLeft quota_left, Random& random,
                      Monitor& monitor);

}  // namespace collinf::detail
