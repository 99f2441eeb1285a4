#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "collinf/detail/stages/answer.hpp"

namespace collinf::detail {

/// `Options::count` or `Options::budget`: how much an order may take.
class Allowance {
 public:
  static Allowance of_count(std::size_t count) {
    return {plain_prices(), static_cast<double>(count)};
  }

  static bool is_in(const Options& options) { return options.count || options.budget; }

  /// For options that have one of the two.
  static Allowance of(const Options& options, const Prices& prices) {
    return options.budget ? Allowance(prices, *options.budget)
                          : of_count(static_cast<std::size_t>(options.count.value_or(0)));
  }

  /// Spends on a vertex if enough is left.
  bool take(Vertex vertex) {
    const double cost = prices_->cost(vertex);
    // A caller may add the costs up with more precision, or with just this much.
    if (spent_ + cost > limit_ || static_cast<double>(exactly_spent_ + cost) > limit_) return false;
    spent_ += cost;
    exactly_spent_ += cost;
    return true;
  }

  [[nodiscard]] bool covers(VertexSpan order) const {
    Allowance rest = *this;
    return std::all_of(order.begin(), order.end(),
                       [&](Vertex vertex) { return rest.take(vertex); });
  }

  /// Whether it is certain that no further vertex can be taken.
  [[nodiscard]] bool is_used_up() const {
    return prices_->are_even() && spent_ + prices_->cost(0) > limit_;
  }

 private:
  Allowance(const Prices& prices, double limit) : prices_(&prices), limit_(limit) {}

  const Prices* prices_;
  double limit_;
  double spent_ = 0;
  long double exactly_spent_ = 0;
};

/// As much of an answer as is allowed, passing over vertices that are too dear, and continued by
/// highest degree for the cost while anything is left.
inline Answer take(const Graph& graph, const Prices& prices, Answer answer, Allowance allowance,
                   Monitor& monitor) {
  if (graph.vertex_count() == 0) return answer;
  VertexList order;
  for (const Vertex vertex : answer.order) {
    if (allowance.take(vertex)) order.push_back(vertex);
  }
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

}  // namespace collinf::detail
