#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/detail/graph/subgraph.hpp"
#include "collinf/detail/methods/separator/separator.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/stages/annealing/anneal.hpp"
#include "collinf/detail/support/quota.hpp"

// The area asks for a good answer at every cap at once. Annealing aims at one cap, so it is applied
// to stretches of the order, at *trial caps* between the whole graph and the cap. The trial caps
// are split into ranges, and each gets its turn.

namespace collinf::detail {

/// Set on the social, biological and road networks of `bench areas`.
struct AreaTuning {
  /// More ranges and passes give each trial cap more tries; together they are the windows at
  /// effort 1.
  static constexpr std::size_t ranges = 8;
  static constexpr std::size_t passes = 4;
  /// A window is annealed briefly, from a random heat: little keeps the order, much rearranges it.
  static constexpr double rounds = 160;
  static constexpr double least_temperature = 0.15;
  static constexpr double temperature_range = 0.5;
  static constexpr double cold = 0.1;
  /// Each nested cut leaves this share of the largest component: two pieces, or three.
  static constexpr std::array nested_ratios{0.6, 0.4};
  static constexpr double least_ratio = 0.3;
  static constexpr double ratio_range = 0.4;
  /// Separators that leave less than this share of the area show that a graph has bottlenecks.
  static constexpr double bottleneck_area = 0.9;
};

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

/// Lowers the area of an answer, which is valid at every moment, so the search may be abandoned.
class LeastArea {
 public:
  LeastArea(const Problem& problem, Answer& best)
      : graph_(problem.graph),
        prices_(problem.prices),
        cap_(problem.cap),
        best_(best),
        random_(problem.options.seed),
        monitor_(problem.monitor) {}

  void arrange(const VertexList& order) {
    offer(best_arrangement(graph_, prices_, order, cap_, monitor_));
  }

  /// A separator for the cap, and nested ones: the graph in two or three, then each piece again.
  void try_separators() {
    const auto chain = [&](std::size_t index, Quota /*turn*/, Random& random, Monitor& own) {
      return nested_cuts({{}, {best_.largest.front()}}, Tuning::nested_ratios.at(index), random,
                         own);
    };
    const double before = curve_sum(best_.order, best_.largest, prices_);
    {
      const Stage stage(monitor_, "separating", 0, 0.2);
      arrange(separate(graph_, prices_, cap_, random_, monitor_));
    }
    for (Answer& answer : run_chains({1, 2}, random_, monitor_, chain)) offer(std::move(answer));
    has_bottlenecks_ =
        curve_sum(best_.order, best_.largest, prices_) < Tuning::bottleneck_area * before;
  }

  /// Solves windows of the order again, through the ranges of trial caps several times over.
  void solve_windows(const Quota& effort) {
    for (Pace pace(effort.times(Tuning::passes * Tuning::ranges));
         pace.goes_on() && best_.order.size() > 1; pace.step()) {
      const Stage stage(monitor_, "annealing for area", pace.done(), pace.done_next());
      const auto chain = [&](std::size_t /*index*/, Quota /*turn*/, Random& random, Monitor& own) {
        return solve_window(pace.taken() % Tuning::ranges, random, own);
      };
      for (Answer& answer : run_chains(effort, random_, monitor_, chain)) offer(std::move(answer));
    }
  }

 private:
  using Tuning = AreaTuning;

  void offer(Answer answer) {
    if (has_less_area(answer, best_, prices_)) best_ = std::move(answer);
  }

  // Continues an answer to the cap, cutting the largest component by `ratio` each time.
  Answer nested_cuts(Answer answer, double ratio, Random& random, Monitor& monitor) const {
    const Stage aside(monitor);
    while (answer.largest.back() > cap_) {
      const Vertex trial_cap = std::max(cap_, static_cast<Vertex>(answer.largest.back() * ratio));
      const Remainder rest(graph_, prices_, answer.order, monitor);
      const VertexList set = separate(rest.graph(), rest.prices(), trial_cap, random, monitor);
      rest.extend(answer, best_arrangement(rest.graph(), rest.prices(), set, trial_cap, monitor));
    }
    return answer;
  }

  // A *window* runs from some removal to where the largest component is a trial cap in this range.
  // Keeps the head, seeks the fewest further removals that reach the trial cap, and goes on to the
  // cap with the old order's vertices. Those fit new bottlenecks badly, so there it may go on by
  // new cuts.
  Answer solve_window(std::size_t range, Random& random, Monitor& monitor) const {
    const double top = best_.largest.front();
    // Squared, because most of the area lies under the high trial caps.
    const double depth =
        std::pow((static_cast<double>(range) + random.uniform()) / Tuning::ranges, 2);
    const Vertex trial_cap = std::max(cap_, static_cast<Vertex>(top * std::pow(cap_ / top, depth)));
    const auto reached = std::find_if(best_.largest.begin(), best_.largest.end(),
                                      [&](Vertex size) { return size <= trial_cap; });
    const auto end = static_cast<std::size_t>(reached - best_.largest.begin());
    const std::size_t head = random.below(2) == 0 ? 0 : random.below(end);

    Answer answer = take(graph_, prices_, best_, Allowance::of_count(head), monitor);
    const Remainder middle(graph_, prices_, answer.order, monitor);
    VertexList set = middle.project(best_.order);
    finish(middle.graph(), middle.prices(), set, trial_cap, monitor);
    const Kernel kernel(middle.graph(), middle.prices(), {}, trial_cap, monitor);
    if (has_bottlenecks_ && random.below(2) == 0) {
      set = kernel.lift(separate_again(kernel, kernel.project(set), 1, random, monitor));
    } else {
      const Cooling cooling{
          Tuning::least_temperature + Tuning::temperature_range * random.uniform(), Tuning::cold};
      set = anneal(middle.graph(), middle.prices(), kernel, set, cooling, {Tuning::rounds},
                   random.next(), monitor);
    }
    middle.extend(answer,
                  best_arrangement(middle.graph(), middle.prices(), set, trial_cap, monitor));
    if (has_bottlenecks_ && random.below(2) == 0) {
      return nested_cuts(std::move(answer),
                         Tuning::least_ratio + Tuning::ratio_range * random.uniform(), random,
                         monitor);
    }
    const Remainder tail(graph_, prices_, answer.order, monitor);
    tail.extend(answer, best_arrangement(tail.graph(), tail.prices(), tail.project(best_.order),
                                         cap_, monitor));
    return answer;
  }

  const Graph& graph_;
  const Prices& prices_;
  Vertex cap_;
  Answer& best_;
  Random random_;
  Monitor& monitor_;
  bool has_bottlenecks_ = false;
};

}  // namespace collinf::detail
