#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "collinf/detail/ci/ball.hpp"
#include "collinf/detail/subgraph.hpp"

namespace collinf::detail {

/// The scores of the vertices `vertex_at(0)` to `vertex_at(count - 1)`.
template <class VertexAt>
std::vector<std::int64_t> score_vertices(const Graph& graph, std::int64_t radius, std::size_t count,
                                         const VertexAt& vertex_at, Monitor& monitor) {
  struct alignas(64) Worker {
    Ball ball;
  };
  const LiveGraph live(graph, monitor);
  const VertexSet empty = without_shell(live, radius, monitor);
  std::vector<Worker> workers(monitor.threads(), Worker{Ball(live)});
  std::vector<std::int64_t> scores(count);
  const std::size_t grain = radius <= 2 ? 256 : 8;
  parallel_for(monitor, count, grain, [&](std::size_t begin, std::size_t end, std::size_t worker) {
    for (std::size_t i = begin; i < end; ++i) {
      const Vertex vertex = vertex_at(i);
      const std::int64_t excess = live.node(vertex).excess;
      if (excess == 0 || empty.contains(vertex)) continue;
      scores[i] = excess * workers[worker].ball.measure(vertex, radius);
    }
    if (worker == 0) monitor.report(share(end, count));
  });
  return scores;
}

inline std::vector<std::int64_t> score_all(const Graph& graph, std::int64_t radius,
                                           Monitor& monitor) {
  return score_vertices(
      graph, radius, graph.vertex_count(), [](std::size_t i) { return static_cast<Vertex>(i); },
      monitor);
}

/// The sum of all scores after some removals, over twice the original edge count. The paper's
/// eigenvalue estimate is its (radius + 1)th root.
inline double mean_score(const Graph& graph, VertexSpan removed, std::int64_t radius,
                         Monitor& monitor) {
  if (graph.edge_count() == 0) return 0;
  const std::vector<std::int64_t> scores =
      score_all(subgraph(graph, all_but(graph, removed), monitor), radius, monitor);
  double sum = 0;
  for (const std::int64_t score : scores) sum += static_cast<double>(score);
  return sum / (2 * static_cast<double>(graph.edge_count()));
}

}  // namespace collinf::detail
