#pragma once

#include <algorithm>
#include <cmath>

#include "src/methods/best/driver.hpp"
#include "src/methods/best/picks/best_picks.hpp"
#include "src/methods/best/size/size_operators.hpp"

// The smallest largest component within a limit on cost is the lowest cap that a set within that
// limit can meet. So these operators try caps, with the searches that serve a given cap.

namespace collinf::detail {

/// A set of the kernel that meets a cap, at whatever cost.
inline VertexList separator_for(const BestPicks& best, double cap, const Turn& turn) {
  const Stage aside(turn.monitor);
  const CostTable& costs = best.budget.costs;
  const Kernel capped(best.problem.graph, costs, {},
                      std::max(static_cast<Vertex>(cap), costs.least_cap()), turn.monitor);
  return best.kernel.project(
      capped.lift(separate(capped, 2 * light_work(capped), turn.random, turn.monitor)));
}

/// Finds, to within a tenth, the lowest cap that a separator meets within the limit.
inline void bisect_with_separators(BestPicks& best, const Turn& turn) {
  double low = best.budget.costs.least_cap();
  for (double high = best.by_pairs.largest; high > 1.1 * low + 1;) {
    const double cap = std::sqrt(low * high);
    const VertexList set = separator_for(best, cap, turn);
    const double cost = best.kernel.costs().total(set);
    // Doubling the cap hardly ever does more than halve the cost, so a set that is far over the
    // limit rules out many caps at once.
    if (cost > best.budget.limit) low = cap * std::max(1.0, cost / (2 * best.budget.limit));
    if (cost <= best.budget.limit) high = cap;
    best.offer(set);
  }
}

/// Seeks a set within the limit that meets a cap. Returns whether it found the cheapest there is.
inline bool try_cap(BestPicks& best, Vertex cap, const Turn& turn) {
  const Stage aside(turn.monitor);
  const Problem problem{best.problem.graph, best.budget.costs, best.problem.options, cap,
                        turn.monitor};
  const bool has_sizes = problem.costs.has_sizes();
  SmallestSet smallest(
      problem, has_sizes ? separate(problem.graph, problem.costs, cap, turn.random, turn.monitor)
                         : complete(problem.graph, problem.costs, best.best_start, cap,
                                    Reinsertion::size, turn.monitor)
                               .order);
  smallest.enough = best.budget.limit;
  const Operators<SmallestSet> table = operators_for(smallest, false);
  // A full search seldom beats a short one by more than a tenth, or one vertex. So it runs only if
  // the short one comes that near to the limit.
  drive(smallest, table, turn.with(turn.quota.times(0.08).sooner(0.05)));
  if (smallest.value() * (1 - std::max(0.1, share(1, smallest.removals()))) <= smallest.enough) {
    drive(smallest, table, turn.with(turn.quota.sooner(0.3)));
  }
  best.offer_order(has_sizes ? smallest.set : smallest.answer().order);
  return smallest.is_proved;
}

/// Bisects for the lowest cap. Unless the searches are exact, chance decides between caps that are
/// within 0.4% of each other, so it stops there, or sooner for want of room. Each cap that needs a
/// full search may take the turn's whole effort, so a turn can cost several times its share.
inline void lower_the_cap(BestPicks& best, const Turn& turn) {
  const Vertex& largest = best.by_largest.largest;
  Vertex out_of_reach = best.budget.costs.least_cap() - 1;
  bool is_sure = true;
  const auto parts = static_cast<Vertex>(std::clamp(best.problem.options.room / 4, 1.0, 250.0));
  while (largest > out_of_reach + 1 + (is_sure ? 0 : largest / parts)) {
    if (turn.quota.is_overdue()) return;
    const Vertex cap = out_of_reach + (largest - out_of_reach) / 2;
    const bool is_exact = try_cap(best, cap, turn);
    if (largest <= cap) continue;
    out_of_reach = cap;
    is_sure = is_exact;
  }
  best.is_largest_proved = is_sure;
}

}  // namespace collinf::detail
