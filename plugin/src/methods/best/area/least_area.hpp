#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/stages/problem.hpp"
#include "src/stages/removals.hpp"

// A removal lowers the curve only if it is from the largest component, so a good order always takes
// from that. The area is then about the sum, over the removals, of the size of the component that
// each is taken from. So once the graph is in pieces, each piece adds its own area to the whole.

namespace collinf::detail {

/// Sorts an order that meets the cap by the size of the component that each vertex is taken from,
/// and drops those whose component was already within the cap.
inline Removals largest_first(const Problem& problem, VertexSpan order, Monitor& monitor) {
  Components pieces(problem.graph, order, monitor);
  std::vector<std::pair<Vertex, Vertex>> removals;
  Vertex last = pieces.largest();
  for (auto vertex = order.rbegin(); vertex != order.rend(); ++vertex) {
    const Vertex size = pieces.sets().size(pieces.put_back(*vertex));
    if (size > problem.cap) removals.emplace_back(size, *vertex);
    if (size <= problem.cap) last = std::max(last, size);
    monitor.tick(problem.graph.degree(*vertex));
  }
  std::sort(removals.rbegin(), removals.rend());
  Removals answer;
  for (const auto& [size, vertex] : removals) {
    answer.order.push_back(vertex);
    answer.largest.push_back(size);
  }
  answer.largest.push_back(last);
  return answer;
}

/// Crossover: the beginning that two answers share, and then, in each piece that it leaves, the
/// removals of the answer with less area there.
inline Removals cross_answers(const Problem& problem, const Removals& first, const Removals& second,
                              Monitor& monitor) {
  VertexList order(first.order.begin(), std::mismatch(first.order.begin(), first.order.end(),
                                                      second.order.begin(), second.order.end())
                                            .first);
  const std::size_t shared = order.size();
  Components pieces(problem.graph, order, monitor);
  Buffer<double> saved_by_second(problem.graph.vertex_count());
  for (const Removals* answer : {&first, &second}) {
    for (std::size_t i = shared; i < answer->order.size(); ++i) {
      const double area = problem.costs.scaled_cost(answer->order[i]) * answer->largest[i];
      saved_by_second[pieces.sets().find(answer->order[i])] += answer == &first ? area : -area;
    }
  }
  for (const Removals* answer : {&first, &second}) {
    for (const Vertex vertex : VertexSpan(answer->order).subspan(shared)) {
      const bool takes_second = saved_by_second[pieces.sets().find(vertex)] > 0;
      if (takes_second == (answer == &second)) order.push_back(vertex);
    }
  }
  return largest_first(problem, order, monitor);
}

/// The incumbent for the area.
struct LeastArea {
  void keep_if_less(const Removals& other) {
    if (curve_sum(other.order, other.largest, problem.costs) < value()) answer = other;
  }

  void offer(const Removals& other) {
    const Removals crossed = cross_answers(problem, answer, other, problem.monitor);
    keep_if_less(other);
    keep_if_less(crossed);
  }

  /// Graphs differ in the rule of reinsertion that orders a set best, so each is tried.
  void offer_start(const Removals& start) {
    for (const Reinsertion rule : {Reinsertion::none, Reinsertion::size, Reinsertion::clusters}) {
      const Removals ordered =
          complete(problem.graph, problem.costs, start.order, problem.cap, rule, problem.monitor);
      offer(largest_first(problem, ordered.order, problem.monitor));
      // With uneven costs, sorting by size can add to the area.
      keep_if_less(ordered);
    }
  }

  [[nodiscard]] double value() const {
    return curve_sum(answer.order, answer.largest, problem.costs);
  }
  [[nodiscard]] std::size_t removals() const { return answer.order.size(); }
  [[nodiscard]] bool is_solved() const { return answer.order.empty(); }

  const Problem problem;
  Removals answer;
};

}  // namespace collinf::detail
