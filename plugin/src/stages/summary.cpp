#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/summary.hpp"
#include "src/stages/removals.hpp"
#include "src/support/check_vertices.hpp"

namespace collinf {

namespace detail {

namespace {

std::vector<Milestone> milestones_of(const VertexList& largest, Vertex vertex_count) {
  std::vector<Milestone> milestones;
  for (const double part : {0.75, 0.5, 0.25, 0.1, 0.0}) {
    const Vertex level = std::max(static_cast<Vertex>(part * largest.front()), largest.back());
    if (!milestones.empty() && milestones.back().largest_at_most == level) continue;
    const auto removed = static_cast<Vertex>(
        std::count_if(largest.begin(), largest.end(), [&](Vertex size) { return size > level; }));
    milestones.push_back(
        {level, removed, std::round(1e4 * share(removed, std::max(vertex_count, 1U))) / 1e4});
  }
  return milestones;
}

/// Pieces of one size go by their lowest vertices.
void number_pieces(Components& components, Summary& summary) {
  const Vertex count = components.graph().vertex_count();
  DisjointSets& sets = components.sets();
  VertexList roots;
  VertexSet met(count);
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    if (!components.is_removed(vertex) && met.insert(sets.find(vertex))) {
      roots.push_back(sets.find(vertex));
    }
  }
  std::stable_sort(roots.begin(), roots.end(),
                   [&](Vertex a, Vertex b) { return sets.size(a) > sets.size(b); });
  summary.piece_of.assign(count, Summary::removed);
  for (const Vertex root : roots) {
    summary.piece_of[root] = static_cast<Vertex>(summary.pieces.size());
    summary.pieces.push_back(sets.size(root));
  }
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    summary.piece_of[vertex] = summary.piece_of[sets.find(vertex)];
  }
}

}  // namespace

}  // namespace detail

Summary summarize(const Graph& graph, std::span<const Vertex> order, const Control& control) {
  detail::check_distinct("order", order, graph.vertex_count());
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "measuring components", 0, 1);
  detail::Components components(graph, order, monitor);
  Summary summary;
  detail::number_pieces(components, summary);
  summary.milestones = detail::milestones_of(
      trace(std::move(components), {order.begin(), order.end()}, monitor).largest,
      graph.vertex_count());
  monitor.report(1);
  return summary;
}

}  // namespace collinf
