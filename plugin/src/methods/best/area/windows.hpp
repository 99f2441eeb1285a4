#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "src/methods/best/area/least_area.hpp"
#include "src/methods/best/operator.hpp"
#include "src/methods/separator/separator.hpp"
#include "src/stages/annealing/anneal.hpp"

// The area asks for a small set at every cap at once, but annealing and separators aim at one cap.
// So they are applied to a *window*: the stretch of the order that takes the largest component from
// one size down to a smaller one. The removals before the window are its *head*.

namespace collinf::detail {

/// The vertices of `set` that are not in `head`, in the same order.
inline VertexList without(const Graph& graph, VertexList set, VertexSpan head) {
  const VertexSet in_head(graph.vertex_count(), head);
  std::erase_if(set, [&](Vertex vertex) { return in_head.contains(vertex); });
  return set;
}

/// Appends to `head` the other vertices of a set that meets `cap`, in the order that reinsertion
/// gives them. Returns the largest component that is left.
inline Vertex extend(const Problem& problem, VertexList& head, const VertexList& set, Vertex cap,
                     Monitor& monitor) {
  const Stage aside(monitor);
  Components pieces(problem.graph, set, monitor);
  // Reinsertion ignores a component of size 0, so the head stays removed throughout.
  for (const Vertex vertex : head) pieces.sets().reset(vertex, 0);
  const Removals rest =
      reinsert(std::move(pieces), problem.costs, without(problem.graph, set, head),
               Reinsertion::size, cap, monitor);
  head.insert(head.end(), rest.order.begin(), rest.order.end());
  return rest.largest.back();
}

/// Continues an order that leaves a component of `largest` to the problem's cap, by separators that
/// each leave about half of the largest component: between 0.3 and 0.7, for variety.
inline Removals nested_cuts(const Problem& problem, VertexList order, Vertex largest,
                            const Turn& turn) {
  const Stage aside(turn.monitor);
  const double ratio = 0.3 + 0.4 * turn.random.uniform();
  while (largest > problem.cap) {
    const Vertex cap = std::max(problem.cap, static_cast<Vertex>(largest * ratio));
    const Kernel kernel(problem.graph, problem.costs, order, cap, turn.monitor);
    const VertexList cut = separate(kernel, light_work(kernel), turn.random, turn.monitor);
    largest = extend(problem, order, kernel.lift(cut), cap, turn.monitor);
  }
  return largest_first(problem, order, turn.monitor);
}

inline Removals cut_from_the_top(const LeastArea& best, const Turn& turn) {
  return nested_cuts(best.problem, {}, best.answer.largest.front(), turn);
}

enum class Window { first, any };
enum class Solver { annealing, separator };

/// Seeks a smaller set for a window. The old removals after it may no longer fit the pieces that it
/// leaves, so each piece goes on by those or by new cuts, whichever have less area.
inline auto solving(Window window, Solver solver) {
  return on_each_chain([=](const LeastArea& best, const Turn& turn) {
    const Problem& problem = best.problem;
    const auto& [order, sizes] = best.answer;
    // A removal begins the window with a chance in proportion to the size of its component.
    double skipped =
        window == Window::first
            ? 0
            : turn.random.uniform() * std::accumulate(sizes.begin(), sizes.end() - 1, 0.0);
    std::ptrdiff_t first = 0;
    while ((skipped -= sizes.begin()[first]) > 0) ++first;
    // The window ends at 0.33 to 0.78 of the size at which it begins. A longer window is better
    // served by several nested sets than by one, and a shorter window holds little to gain.
    const double ratio = 0.33 + 0.45 * turn.draw();
    const Vertex cap = std::max(problem.cap, static_cast<Vertex>(sizes.begin()[first] * ratio));
    const auto end =
        std::count_if(sizes.begin(), sizes.end(), [&](Vertex size) { return size > cap; });

    VertexList head(order.begin(), order.begin() + first);
    VertexList set(order.begin(), order.begin() + end);
    const Kernel kernel(problem.graph, problem.costs, head, cap, turn.monitor);
    // The heat is random: a cool run refines the old cuts, and a hot run replaces them.
    const Cooling cooling{0.15 + 0.5 * turn.random.uniform(), 0.1};
    set = solver == Solver::annealing ? anneal(problem.graph, problem.costs, kernel, set, cooling,
                                               QuotaLeft(160), turn.random.next(), turn.monitor)
                                      : kernel.lift(separate_again(kernel, kernel.project(set), 1,
                                                                   turn.random, turn.monitor));
    const Vertex largest = extend(problem, head, set, cap, turn.monitor);

    const Removals by_new_cuts = nested_cuts(problem, head, largest, turn);
    const VertexList old_rest = without(problem.graph, order, head);
    head.insert(head.end(), old_rest.begin(), old_rest.end());
    return cross_answers(problem, by_new_cuts, largest_first(problem, head, turn.monitor),
                         turn.monitor);
  });
}

}  // namespace collinf::detail
