#pragma once

#include <bit>
#include <cstddef>

#include "src/graph/components.hpp"
#include "src/graph/shells/scores.hpp"
#include "src/stages/problem.hpp"

// The rules for `Stop::lambda`. Each returns how much of an order to keep, which is all of it if
// the eigenvalue is still above 1 at its end.

namespace collinf::detail {

/// Up to a removal that takes the estimate lambda(radius; q) from above 1 to 1 or less. At radius 2
/// or less the estimate only falls, and there is one such removal.
inline std::size_t until_estimate_is_one(const Problem& problem, VertexSpan order) {
  const std::size_t steps = std::bit_width(order.size()) + std::size_t{1};
  std::size_t step = 0;
  const auto above_one = [&](std::size_t removed) {
    const Stage stage(problem.monitor, "estimating lambda", share(step, steps),
                      share(step + 1, steps));
    ++step;
    return sum_of_scores(problem.whole, order.first(removed), problem.options.radius,
                         problem.monitor) > 2 * static_cast<double>(problem.whole.edge_count());
  };
  if (!above_one(0)) return 0;
  std::size_t above = 0;
  std::size_t below = order.size();
  while (below - above > 1) {
    const std::size_t middle = above + (below - above) / 2;
    (above_one(middle) ? above : below) = middle;
  }
  return below;
}

/// Up to the first point where the non-backtracking eigenvalue is 1 or less: exactly when no
/// component has two cycles, so no tolerance is involved.
inline std::size_t until_eigenvalue_is_one(const Problem& problem, VertexSpan order) {
  CycleCounter components(problem.graph, order, problem.monitor);
  for (const Vertex vertex : all_but(problem.graph, order)) {
    if (components.cycles_around(vertex) > 1) return order.size();
  }
  for (std::size_t kept = order.size(); kept > 0; --kept) {
    components.put_back(order[kept - 1]);
    problem.monitor.tick(problem.graph.degree(order[kept - 1]));
    if (components.cycles_around(order[kept - 1]) > 1) return kept;
  }
  return 0;
}

}  // namespace collinf::detail
