#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "collinf/detail/stages/finish.hpp"
#include "collinf/options.hpp"

// An *order* is a list of vertices to remove, and its *curve* the largest component after each. An
// *answer* is an order that ends just when the cap holds.

namespace collinf::detail {

/// An order with its curve: the largest component before any removal and after each.
struct Answer {
  VertexList order;
  VertexList largest;
};

/// Orders answers by cost, and then by length.
struct Cheaper {
  const Prices& prices;

  bool operator()(const Answer& first, const Answer& second) const {
    const auto rank = [&](const Answer& answer) {
      return std::pair(prices.are_even() ? 0 : prices.total(answer.order), answer.order.size());
    };
    return rank(first) < rank(second);
  }
};

/// The area under a curve, up to a factor: each removal's cost times the largest component after
/// it.
inline double curve_sum(VertexSpan order, VertexSpan largest, const Prices& prices) {
  if (prices.are_even()) {
    return static_cast<double>(
        std::accumulate(largest.begin() + 1, largest.end(), std::uint64_t{0}));
  }
  Sum sum;
  for (std::size_t i = 0; i < order.size(); ++i)
    sum.add(prices.scaled_cost(order[i]) * largest[i + 1]);
  return sum.value();
}

inline double curve_area(VertexSpan order, VertexSpan largest, const Prices& prices,
                         Vertex vertex_count) {
  const auto count = static_cast<double>(std::max(vertex_count, 1U));
  if (prices.are_even()) return curve_sum(order, largest, prices) / (count * count);
  Sum total;
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex) total.add(prices.scaled_cost(vertex));
  return total.value() > 0 ? curve_sum(order, largest, prices) / total.value() / count : 0;
}

/// The cost spent before any removal and after each.
inline std::vector<double> running_cost(VertexSpan order, const Prices& prices) {
  std::vector<double> spent(order.size() + 1);
  for (std::size_t i = 0; i < order.size(); ++i) spent[i + 1] = spent[i] + prices.cost(order[i]);
  return spent;
}

/// An order as it stands. `components` are those left after all of it.
inline Answer trace(Components components, VertexList order, Monitor& monitor) {
  VertexList largest(order.size() + 1, components.largest());
  for (std::size_t i = order.size(); i-- > 0;) {
    components.put_back(order[i]);
    largest[i] = components.largest();
    monitor.tick(components.graph().degree(order[i]));
  }
  return {std::move(order), std::move(largest)};
}

inline bool reorders(Reinsertion rule) {
  return rule == Reinsertion::size || rule == Reinsertion::clusters;
}

/// An order after reinsertion. `components` are those left after all of it. Vertices that go back
/// without making a component above `cap` leave the answer; with a cap of 0 none does.
COLLINF_DECL Answer reinsert(Components components, const Prices& prices, VertexList order,
                             Reinsertion rule, Vertex cap, Monitor& monitor);

/// Takes any order to a valid answer for the cap: finishing, then reinsertion.
COLLINF_DECL Answer complete(const Graph& graph, const Prices& prices, VertexList order, Vertex cap,
                             Reinsertion rule, Monitor& monitor);

}  // namespace collinf::detail

#if COLLINF_DEFINITIONS
#include "collinf/detail/stages/answer.ipp"
#endif
