#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/smallest_set.hpp"
#include "collinf/detail/stages/allowance.hpp"

namespace collinf::detail {

/// The prices that a count or budget is measured in. A count does not care what its vertices cost.
inline Prices prices_for_allowance(const Problem& problem) {
  return problem.options.budget ? problem.prices : problem.prices.without_costs();
}

/// The part of an answer that is within the count or budget.
inline Answer head_of(const Problem& problem, Answer answer) {
  return take(problem.whole, problem.prices, std::move(answer),
              Allowance::of(problem.options, problem.prices), problem.monitor);
}

/// Lowers the largest component that `best` leaves within the count or budget: bisects for the
/// lowest cap that can be met with so little.
inline void lower_largest(const Problem& problem, const std::vector<Answer>& starts,
                          const Quota& effort, Answer& best) {
  const Graph& graph = problem.graph;
  Monitor& monitor = problem.monitor;
  const Prices prices = prices_for_allowance(problem);
  VertexList guide = starts.front().order;
  for (const Answer& start : starts) {
    for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
      const Answer full = complete(graph, prices, start.order, problem.cap, rule, monitor);
      Answer head = head_of(problem, full);
      if (head.largest.back() >= best.largest.back()) continue;
      best = std::move(head);
      guide = full.order;
    }
  }
  // Each step costs a separator, so caps are told apart only to a share that falls with the effort.
  const double grains = std::max(100.0, 1000 * effort.steps);
  const auto grain = [&] {
    return std::max(1U, static_cast<Vertex>(best.largest.back() / grains));
  };
  const std::size_t steps = std::bit_width(best.largest.back() / grain());
  Random seeds(problem.options.seed);
  Vertex out_of_reach = prices.floor() - 1;
  for (std::size_t step = 0; !best.order.empty() && best.largest.back() > prices.floor(); ++step) {
    if (best.largest.back() <= out_of_reach + grain()) {
      if (!effort.end || effort.is_overdue()) break;
      out_of_reach = std::max(best.largest.back() - 2 * grain(), prices.floor() - 1);
    }
    const std::size_t total = std::max(steps, step + 2);
    const Stage stage(monitor, "annealing", share(step, total), share(step + 1, total));
    const Vertex gap = best.largest.back() - out_of_reach;
    const Vertex level = out_of_reach + gap / 2;
    // The last step decides the answer, so it gets the most work.
    const Quota quota =
        gap <= 2 * grain()
            ? effort.times(0.5)
            : effort.times(0.125).sooner(share(1, std::bit_width(gap / grain()) + 2));
    VertexList set = complete(graph, prices, guide, level, Reinsertion::size, monitor).order;
    SmallestSet(graph, prices, level, set, seeds.next(), monitor).improve(quota);
    const Answer answer =
        complete(graph, prices, std::move(set), level, Reinsertion::size, monitor);
    if (Allowance::of(problem.options, problem.prices).covers(answer.order)) {
      best = head_of(problem, answer);
    } else {
      out_of_reach = level;
    }
  }
}

}  // namespace collinf::detail
