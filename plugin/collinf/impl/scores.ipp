#pragma once

#include <cmath>
#include <cstddef>
#include <string>

#include "collinf/detail/graph/shells/scores.hpp"
#include "collinf/detail/methods/ci_p/spectrum.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "collinf/scores.hpp"

namespace collinf {

COLLINF_DECL std::vector<std::int64_t> scores(const Graph& graph, std::int64_t radius,
                                              const Control& control) {
  detail::check_not_negative("radius", radius);
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "scoring", 0, 1);
  std::vector<std::int64_t> result = detail::score_all(graph, radius, monitor);
  monitor.report(1);
  return result;
}

COLLINF_DECL std::vector<std::int64_t> scores_of(const Graph& graph,
                                                 std::span<const Vertex> vertices,
                                                 std::int64_t radius, const Control& control) {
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

COLLINF_DECL std::vector<double> lambda_estimates(const Graph& graph, std::span<const Vertex> order,
                                                  std::span<const std::int64_t> at,
                                                  std::int64_t radius, const Control& control) {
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

}  // namespace collinf
