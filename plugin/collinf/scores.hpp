#pragma once

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "collinf/detail/graph/shells/scores.hpp"
#include "collinf/detail/methods/ci_p/spectrum.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "collinf/graph.hpp"

namespace collinf {

/// The Collective Influence of every vertex: (k_i - 1) times the sum of (k_j - 1) over the vertices
/// j at distance exactly `radius`; 0 for an isolated vertex. Costs one bounded search a vertex.
inline std::vector<std::int64_t> scores(const Graph& graph, std::int64_t radius = 2,
                                        const Control& control = {}) {
  detail::check_not_negative("radius", radius);
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "scoring", 0, 1);
  std::vector<std::int64_t> result = detail::score_all(graph, radius, monitor);
  monitor.report(1);
  return result;
}

/// The Collective Influence of some vertices, in the order given.
inline std::vector<std::int64_t> scores_of(const Graph& graph, std::span<const Vertex> vertices,
                                           std::int64_t radius = 2, const Control& control = {}) {
  detail::check_not_negative("radius", radius);
  detail::check_vertices("vertices", vertices, graph.vertex_count());
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "scoring", 0, 1);
  std::vector<std::int64_t> result =
      detail::Scorer(graph, radius, monitor).score(vertices.size(), [&](std::size_t i) {
        return vertices[i];
      });
  monitor.report(1);
  return result;
}

/// The radius at which `lambda_estimates` gives its limit.
inline constexpr std::int64_t infinite_radius = std::numeric_limits<std::int64_t>::max();

/// The paper's eigenvalue estimate, (sum of CI / (N <k>))^(1 / (radius + 1)) with N <k> that of the
/// whole graph, after the first `at[i]` removals of `order`. Each point scores the remaining graph.
///
/// At `infinite_radius` it is the non-backtracking eigenvalue itself, as in `propagation`.
inline std::vector<double> lambda_estimates(const Graph& graph, std::span<const Vertex> order,
                                            std::span<const std::int64_t> at,
                                            std::int64_t radius = 2, const Control& control = {}) {
  detail::check_not_negative("radius", radius);
  detail::check_distinct("order", order, graph.vertex_count());
  for (const std::int64_t removed : at) {
    if (removed >= 0 && removed <= std::ssize(order)) continue;
    detail::refuse("each point in at",
                   "from 0 to the order's length, " + std::to_string(order.size()), removed);
  }
  detail::Monitor monitor(control);
  std::vector<double> estimates;
  std::vector<double> guess(radius == infinite_radius ? graph.vertex_count() : 0);
  for (std::size_t i = 0; i < at.size(); ++i) {
    const detail::Stage stage(monitor, "estimating lambda", detail::share(i, at.size()),
                              detail::share(i + 1, at.size()));
    const auto removed = order.first(static_cast<std::size_t>(at[i]));
    estimates.push_back(radius == infinite_radius
                            ? detail::Spectrum(graph, removed, guess, 1e-11, monitor).eigenvalue()
                            : std::pow(detail::mean_score(graph, removed, radius, monitor),
                                       1 / (static_cast<double>(radius) + 1)));
  }
  monitor.report(1);
  return estimates;
}

template <detail::OwnGraph G>
std::vector<std::int64_t> scores(const G& graph, std::int64_t radius = 2,
                                 const Control& control = {}) {
  return collinf::scores(Graph(graph, control), radius, control);
}

template <detail::OwnGraph G>
std::vector<std::int64_t> scores_of(const G& graph, std::span<const Vertex> vertices,
                                    std::int64_t radius = 2, const Control& control = {}) {
  return collinf::scores_of(Graph(graph, control), vertices, radius, control);
}

template <detail::OwnGraph G>
std::vector<double> lambda_estimates(const G& graph, std::span<const Vertex> order,
                                     std::span<const std::int64_t> at, std::int64_t radius = 2,
                                     const Control& control = {}) {
  return collinf::lambda_estimates(Graph(graph, control), order, at, radius, control);
}

}  // namespace collinf

#include "collinf/detail/support/end_header.hpp"
