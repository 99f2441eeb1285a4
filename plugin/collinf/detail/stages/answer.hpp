#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "collinf/detail/stages/finish.hpp"
#include "collinf/detail/stages/reinsertion/by_clusters.hpp"
#include "collinf/detail/stages/reinsertion/by_size.hpp"
#include "collinf/options.hpp"

// An *order* is a list of vertices to remove, and its *curve* the largest component after each. An
// *answer* is an order that ends just when the cap holds.

namespace collinf::detail {

/// An order with its curve: the largest component before any removal and after each.
struct Answer {
  VertexList order;
  VertexList largest;
};

inline bool has_fewer_vertices(const Answer& first, const Answer& second) {
  return first.order.size() < second.order.size();
}

/// The area under a curve, before division by N^2.
inline std::uint64_t curve_sum(VertexSpan largest) {
  return std::accumulate(largest.begin() + 1, largest.end(), std::uint64_t{0});
}

inline double curve_area(VertexSpan largest, Vertex vertex_count) {
  const auto count = static_cast<double>(std::max(vertex_count, 1U));
  return static_cast<double>(curve_sum(largest)) / (count * count);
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

/// An order after reinsertion. `components` are those left after all of it. Vertices that go back
/// without making a component above `cap` leave the answer; with a cap of 0 none does.
inline Answer reinsert(Components components, VertexList order, Reinsertion rule, Vertex cap,
                       Monitor& monitor) {
  if (rule == Reinsertion::none) return trace(std::move(components), std::move(order), monitor);
  Answer answer{{}, {components.largest()}};
  Quotient quotient(std::move(components), order, monitor);
  const std::vector<Return> returns = rule == Reinsertion::size
                                          ? SizeRule(quotient, monitor).run()
                                          : ClusterRule(quotient, monitor).run(cap);
  for (const auto [vertex, size] : returns) {
    const Vertex largest = std::max(answer.largest.back(), size);
    if (answer.order.empty() && size <= cap) {
      answer.largest.back() = largest;
    } else {
      answer.order.push_back(vertex);
      answer.largest.push_back(largest);
    }
  }
  std::reverse(answer.order.begin(), answer.order.end());
  std::reverse(answer.largest.begin(), answer.largest.end());
  return answer;
}

/// Takes any order to a valid answer for the cap: finishing, then reinsertion.
inline Answer complete(const Graph& graph, VertexList order, Vertex cap, Reinsertion rule,
                       Monitor& monitor) {
  Components components = finish(graph, order, cap, monitor);
  return reinsert(std::move(components), std::move(order), rule, cap, monitor);
}

/// The first `count` vertices of an answer, continued by highest degree if it is shorter.
inline Answer take(const Graph& graph, Answer answer, std::uint64_t count, Monitor& monitor) {
  VertexList& order = answer.order;
  if (count <= order.size()) {
    order.resize(count);
    answer.largest.resize(count + 1);
    return answer;
  }
  const VertexList more =
      by_highest_degree(graph, VertexSet(graph.vertex_count(), order), 0, monitor,
                        [&](VertexSpan added) { return order.size() + added.size() == count; });
  order.insert(order.end(), more.begin(), more.end());
  Components components(graph, order, monitor);
  return trace(std::move(components), std::move(order), monitor);
}

}  // namespace collinf::detail
