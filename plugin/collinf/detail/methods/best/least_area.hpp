#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/detail/graph/subgraph.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/stages/annealing/anneal.hpp"
#include "collinf/detail/support/parallel.hpp"

// The area asks for a good answer at every cap at once. Annealing aims at one cap, so it is applied
// to stretches of the order, at *levels* between the whole graph and the cap. The range of levels
// is a ladder, and each *rung* gets its turn.

namespace collinf::detail {

inline bool has_less_area(const Answer& first, const Answer& second, const Prices& prices) {
  return curve_sum(first.order, first.largest, prices) <
         curve_sum(second.order, second.largest, prices);
}

/// The graph after some removals, with the way between its indices and the original's.
class Remainder {
 public:
  Remainder(const Graph& graph, const Prices& prices, VertexSpan removed, Monitor& monitor)
      : vertices_(all_but(graph, removed)),
        graph_(subgraph(graph, vertices_, monitor)),
        prices_(prices.of(vertices_)) {}

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }

  /// Those of `vertices` that remain, in the same order.
  [[nodiscard]] VertexList project(VertexSpan vertices) const {
    VertexList members;
    for (const Vertex vertex : vertices) {
      const auto place = std::lower_bound(vertices_.begin(), vertices_.end(), vertex);
      if (place == vertices_.end() || *place != vertex) continue;
      members.push_back(static_cast<Vertex>(place - vertices_.begin()));
    }
    return members;
  }

  /// Continues an answer that leaves this remainder by one for the remainder.
  void extend(Answer& answer, const Answer& rest) const {
    for (const Vertex member : rest.order) answer.order.push_back(vertices_[member]);
    answer.largest.insert(answer.largest.end(), rest.largest.begin() + 1, rest.largest.end());
  }

 private:
  VertexList vertices_;
  Graph graph_;
  Prices prices_;
};

/// The answer of least area that a reinsertion rule, or none, makes of an order.
inline Answer best_arrangement(const Graph& graph, const Prices& prices, const VertexList& order,
                               Vertex cap, Monitor& monitor) {
  Answer best = complete(graph, prices, order, cap, Reinsertion::none, monitor);
  for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
    Answer other = complete(graph, prices, order, cap, rule, monitor);
    if (has_less_area(other, best, prices)) best = std::move(other);
  }
  return best;
}

/// A stretch of an order: from its `head`th removal to where the largest component is `level`.
struct Window {
  std::size_t head;
  Vertex level;
  Cooling cooling;
  std::uint64_t seed;
};

/// Keeps the head, anneals for the fewest further removals that reach the level, and goes on to
/// the cap with the old order's vertices.
inline Answer solve_window(const Graph& graph, const Prices& prices, const Answer& old, Vertex cap,
                           const Window& window, Monitor& monitor) {
  Answer answer = take(graph, prices, old, Allowance::of_count(window.head), monitor);
  const Remainder middle(graph, prices, answer.order, monitor);
  VertexList set = middle.project(old.order);
  finish(middle.graph(), middle.prices(), set, window.level, monitor);
  set = anneal(middle.graph(), middle.prices(), set, window.level, window.cooling, window.seed,
               monitor);
  middle.extend(answer,
                best_arrangement(middle.graph(), middle.prices(), set, window.level, monitor));
  const Remainder tail(graph, prices, answer.order, monitor);
  tail.extend(answer,
              best_arrangement(tail.graph(), tail.prices(), tail.project(old.order), cap, monitor));
  return answer;
}

/// Lowers the area of an answer by solving windows of it again, two at a time, down a ladder of
/// levels from the whole graph to the cap, several times over.
inline Answer least_area(const Graph& graph, const Prices& prices, Answer best, Vertex cap,
                         double effort, std::uint64_t seed, Monitor& monitor) {
  constexpr std::size_t rungs = 8;
  const std::size_t steps = scaled(effort, 4 * rungs);
  Random random(seed);
  for (std::size_t step = 0; step < steps && best.order.size() > 1; ++step) {
    const Stage stage(monitor, "annealing for area", share(step, steps), share(step + 1, steps));
    const double top = best.largest.front();
    std::array<Window, 2> windows{};
    for (Window& window : windows) {
      // Squared, because most of the area lies under the high levels.
      const double depth =
          std::pow((static_cast<double>(step % rungs) + random.uniform()) / rungs, 2);
      window.level = std::max(cap, static_cast<Vertex>(top * std::pow(cap / top, depth)));
      const auto reached = std::find_if(best.largest.begin(), best.largest.end(),
                                        [&](Vertex size) { return size <= window.level; });
      const auto end = static_cast<std::size_t>(reached - best.largest.begin());
      window.head = random.below(2) == 0 ? 0 : random.below(end);
      window.cooling = {0.15 + 0.5 * random.uniform(), 0.1, 200};
      window.seed = random.next();
    }
    std::array<Answer, 2> answers;
    parallel_tasks(monitor, 2, [&](std::size_t i, Monitor& own) {
      answers[i] = solve_window(graph, prices, best, cap, windows[i], own);
    });
    for (Answer& answer : answers) {
      if (has_less_area(answer, best, prices)) best = std::move(answer);
    }
  }
  return best;
}

}  // namespace collinf::detail
