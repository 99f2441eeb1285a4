#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "collinf/detail/stages/answer.hpp"
#include "collinf/detail/stages/highest_degree.hpp"
#include "collinf/detail/stages/problem.hpp"

namespace collinf::detail {

/// A sum may be above a budget by this share of it. That is thousands of times the error in writing
/// a decimal number in binary, and a cent in ten billion.
inline constexpr double budget_tolerance = 1e-12;

/// `Options::count` or `Options::budget`: how much an order may take.
class Allowance {
 public:
  Allowance(const Prices& prices, double limit) : prices_(&prices), limit_(limit) {}

  static Allowance of_count(std::size_t count) {
    return {plain_prices(), static_cast<double>(count)};
  }

  static Allowance of_budget(const Prices& prices, double budget) {
    return {prices, budget * (1 + budget_tolerance)};
  }

  template <class AnyOptions>
  static bool is_in(const AnyOptions& options) {
    return options.count || options.budget;
  }

  /// For options that have one of the two.
  template <class AnyOptions>
  static Allowance of(const AnyOptions& options, const Prices& prices) {
    return options.budget ? of_budget(prices, *options.budget)
                          : of_count(static_cast<std::size_t>(options.count.value_or(0)));
  }

  [[nodiscard]] double limit() const { return limit_; }

  /// Spends on a vertex if enough is left.
  bool take(Vertex vertex) {
    const double cost = prices_->cost(vertex);
    if (spent_.value() + cost > limit_) return false;
    spent_.add(cost);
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
  [[nodiscard]] bool is_used_up() const { return spent_.value() + prices_->least_cost() > limit_; }

 private:
  const Prices* prices_;
  double limit_;
  Sum spent_;
};

/// An allowance as a search sees it: a finite limit on the total of some prices. A count does not
/// care what its vertices cost, and a budget at even costs is a count.
struct Spending {
  explicit Spending(const Problem& problem)
      : Spending(problem.graph.vertex_count(), problem.prices, problem.options) {}

  template <class AnyOptions>
  Spending(Vertex vertex_count, const Prices& given, const AnyOptions& options) {
    const bool counts = !options.budget || given.are_even();
    VertexList all(vertex_count);
    std::iota(all.begin(), all.end(), 0);
    Allowance allowance = Allowance::of(options, given);
    prices = counts ? given.without_costs() : given;
    limit = counts ? static_cast<double>(allowance.take_from(all).size())
                   : std::min(allowance.limit(), prices.total(all) * (1 + budget_tolerance));
  }

  Prices prices;
  double limit;
};

/// As much of an answer as is allowed, passing over vertices that are too dear, and continued by
/// highest degree for the cost while anything is left.
inline Answer take(const Graph& graph, const Prices& prices, Answer answer, Allowance allowance,
                   Monitor& monitor) {
  if (graph.vertex_count() == 0) return answer;
  VertexList order = allowance.take_from(answer.order);
  if (!allowance.is_used_up()) {
    const VertexList more = by_highest_degree(
        graph, prices, VertexSet(graph.vertex_count(), order), 0, monitor,
        [&](VertexSpan /*added*/) { return allowance.is_used_up(); },
        [&](Vertex vertex) { return allowance.take(vertex); });
    order.insert(order.end(), more.begin(), more.end());
  }
  if (std::mismatch(order.begin(), order.end(), answer.order.begin(), answer.order.end()).first ==
      order.end()) {
    answer.largest.resize(order.size() + 1);
    return {std::move(order), std::move(answer.largest)};
  }
  Components components(graph, order, monitor);
  return trace(std::move(components), std::move(order), monitor);
}

inline Answer allowed_part(const Problem& problem, Answer answer) {
  return take(problem.whole, problem.prices, std::move(answer),
              Allowance::of(problem.options, problem.prices), problem.monitor);
}

}  // namespace collinf::detail
