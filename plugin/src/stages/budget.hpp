#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "src/stages/highest_degree.hpp"
#include "src/stages/problem.hpp"
#include "src/stages/removals.hpp"

namespace collinf::detail {

/// A sum may be above a budget by this share of it. That is thousands of times the error in writing
/// a decimal number in binary, and a cent in ten billion.
inline constexpr double budget_tolerance = 1e-12;

/// `Options::count` or `Options::budget`: how much an order may take.
class BudgetLeft {
 public:
  BudgetLeft(const CostTable& costs, double limit) : costs_(&costs), limit_(limit) {}

  static BudgetLeft of_count(std::size_t count) {
    return {unit_costs(), static_cast<double>(count)};
  }

  static BudgetLeft of_budget(const CostTable& costs, double budget) {
    return {costs, budget * (1 + budget_tolerance)};
  }

  template <class AnyOptions>
  static bool is_in(const AnyOptions& options) {
    return options.count || options.budget;
  }

  /// For options that have one of the two.
  template <class AnyOptions>
  static BudgetLeft of(const AnyOptions& options, const CostTable& costs) {
    return options.budget ? of_budget(costs, *options.budget)
                          : of_count(static_cast<std::size_t>(options.count.value_or(0)));
  }

  [[nodiscard]] double limit() const { return limit_; }

  [[nodiscard]] double left() const { return limit_ - spent_.value(); }

  [[nodiscard]] bool can_take(Vertex vertex) const {
    return spent_.value() + costs_->cost(vertex) <= limit_;
  }

  /// Spends on a vertex if enough is left.
  bool take(Vertex vertex) {
    if (!can_take(vertex)) return false;
    spent_.add(costs_->cost(vertex));
    return true;
  }

  /// Spends along an order, passing over vertices that are too dear, and returns those taken.
  VertexList take_from(VertexSpan order) {
    VertexList taken;
    for (const Vertex vertex : order) {
      if (take(vertex)) taken.push_back(vertex);
    }
    return taken;
  }

  /// Whether it is certain that no further vertex can be taken.
  [[nodiscard]] bool is_used_up() const { return spent_.value() + costs_->least_cost() > limit_; }
  /// Whether some vertex costs more than is left.
  [[nodiscard]] bool is_short() const { return spent_.value() + costs_->greatest_cost() > limit_; }

 private:
  const CostTable* costs_;
  double limit_;
  Sum spent_;
};

/// A count or budget as a search sees it: a finite limit on the total of some costs. A count does
/// not care what its vertices cost, and a budget at even costs is a count.
struct Budget {
  explicit Budget(const Problem& problem)
      : Budget(problem.graph.vertex_count(), problem.costs, problem.options) {}

  template <class AnyOptions>
  Budget(Vertex vertex_count, const CostTable& given, const AnyOptions& options) {
    const bool counts = !options.budget || given.are_even();
    VertexList all(vertex_count);
    std::iota(all.begin(), all.end(), 0);
    BudgetLeft budget_left = BudgetLeft::of(options, given);
    costs = counts ? given.without_costs() : given;
    limit = counts ? static_cast<double>(budget_left.take_from(all).size())
                   : std::min(budget_left.limit(), costs.total(all) * (1 + budget_tolerance));
  }

  CostTable costs;
  double limit;
};

/// As much of an answer as is allowed, passing over vertices that are too dear. While anything is
/// left it is continued by `further`, and then by highest degree for the cost.
inline Removals take(const Graph& graph, const CostTable& costs, Removals answer,
                     BudgetLeft budget_left, Monitor& monitor, VertexSpan further = {}) {
  if (graph.vertex_count() == 0) return answer;
  VertexList order = budget_left.take_from(answer.order);
  for (const Vertex vertex : budget_left.take_from(further)) order.push_back(vertex);
  if (!budget_left.is_used_up()) {
    by_highest_degree(
        {graph, VertexSet(graph.vertex_count(), order), monitor}, costs, 0,
        [&](Vertex vertex, Vertex /*degree*/) {
          order.push_back(vertex);
          budget_left.take(vertex);
          return !budget_left.is_used_up();
        },
        [&](Vertex vertex) { return budget_left.can_take(vertex); });
  }
  if (std::mismatch(order.begin(), order.end(), answer.order.begin(), answer.order.end()).first ==
      order.end()) {
    answer.largest.resize(order.size() + 1);
    return {std::move(order), std::move(answer.largest)};
  }
  Components components(graph, order, monitor);
  return trace(std::move(components), std::move(order), monitor);
}

inline Removals allowed_part(const Problem& problem, Removals answer, VertexSpan further = {}) {
  return take(problem.whole, problem.costs, std::move(answer),
              BudgetLeft::of(problem.options, problem.costs), problem.monitor, further);
}

}  // namespace collinf::detail
