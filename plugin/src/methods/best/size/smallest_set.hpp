#pragma once

#include <cstddef>
#include <utility>

#include "src/stages/annealing/crossover.hpp"
#include "src/stages/annealing/kernel.hpp"
#include "src/stages/problem.hpp"
#include "src/stages/removals.hpp"

namespace collinf::detail {

/// The incumbent for a cap: the cheapest set so far whose removal meets it.
struct SmallestSet {
  SmallestSet(const Problem& given, VertexList start)
      : problem(given),
        kernel(given.graph, given.costs, {}, given.cap, given.monitor),
        set(std::move(start)),
        is_proved(kernel.graph().vertex_count() == 0) {
    // Folding solves trees exactly, so an empty kernel means that nothing is left to search.
    if (is_proved) offer(kernel.lift({}));
  }

  /// Takes `other` wherever it is cheaper, even if it is dearer as a whole.
  void offer(const VertexList& other) {
    set = combine(problem.graph, problem.costs, other, set, problem.monitor);
  }
  void offer_start(const Removals& start) { offer(start.order); }

  [[nodiscard]] double value() const { return problem.costs.total(set); }
  [[nodiscard]] std::size_t removals() const { return set.size(); }
  [[nodiscard]] bool is_solved() const { return is_proved || value() <= enough; }

  [[nodiscard]] Removals answer() const {
    return complete(problem.graph, problem.costs, set, problem.cap, Reinsertion::size,
                    problem.monitor);
  }

  const Problem problem;
  const Kernel kernel;
  VertexList set;
  bool is_proved;
  double enough = -1;  ///< A cost at which the search may end.
};

}  // namespace collinf::detail
