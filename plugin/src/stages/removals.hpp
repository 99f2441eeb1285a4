#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "collinf/options.hpp"
#include "src/stages/finish.hpp"

// An *order* is a list of vertices to remove, and its *curve* the largest component after each. An
// *answer* is an order that ends just when the cap holds.

namespace collinf::detail {

/// An order with its curve: the largest component before any removal and after each.
struct Removals {
  VertexList order;
  VertexList largest;
};

/// Compares by cost, and then by length.
struct Cheaper {
  const CostTable& costs;

  bool operator()(VertexSpan first, VertexSpan second) const {
    const auto rank = [&](VertexSpan order) {
      return std::pair(costs.are_even() ? 0 : costs.total(order), order.size());
    };
    return rank(first) < rank(second);
  }
};

/// The area under a curve, up to a factor: each removal's cost times the largest component after
/// it.
inline double curve_sum(VertexSpan order, VertexSpan largest, const CostTable& costs) {
  if (costs.are_even()) {
    return static_cast<double>(
        std::accumulate(largest.begin() + 1, largest.end(), std::uint64_t{0}));
  }
  Sum sum;
  for (std::size_t i = 0; i < order.size(); ++i)
    sum.add(costs.scaled_cost(order[i]) * largest[i + 1]);
  return sum.value();
}

inline double curve_area(VertexSpan order, VertexSpan largest, const CostTable& costs,
                         Vertex vertex_count) {
  const auto count = static_cast<double>(std::max(vertex_count, 1U));
  if (costs.are_even()) return curve_sum(order, largest, costs) / (count * count);
  Sum total;
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex) total.add(costs.scaled_cost(vertex));
  return total.value() > 0 ? curve_sum(order, largest, costs) / total.value() / count : 0;
}

/// The cost spent before any removal and after each.
inline std::vector<double> running_cost(VertexSpan order, const CostTable& costs) {
  std::vector<double> spent(order.size() + 1);
  for (std::size_t i = 0; i < order.size(); ++i) spent[i + 1] = spent[i] + costs.cost(order[i]);
  return spent;
}

/// An order as it stands. `components` are those left after all of it.
inline Removals trace(Components components, VertexList order, Monitor& monitor) {
  VertexList largest(order.size() + 1, components.largest());
  for (std::size_t i = order.size(); i-- > 0;) {
    components.warm_cache(VertexSpan(order).first(i));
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
///
/// The paper puts back 0.2% of the vertices at a time. Here they go back one by one, so each choice
/// takes all earlier ones into account.
Removals reinsert(Components components, const CostTable& costs, VertexList order, Reinsertion rule,
                  Vertex cap, Monitor& monitor);

/// Takes any order to a valid answer for the cap: finishing, then reinsertion.
Removals complete(const Graph& graph, const CostTable& costs, VertexList order, Vertex cap,
                  Reinsertion rule, Monitor& monitor);

}  // namespace collinf::detail
