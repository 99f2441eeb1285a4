#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "collinf/names.hpp"
#include "collinf/scores.hpp"
#include "src/graph/shells/score_sum.hpp"
#include "src/graph/shells/scores.hpp"
#include "src/methods/ci_p/spectrum.hpp"
#include "src/support/check_vertices.hpp"

namespace collinf {

namespace detail {

namespace {

/// Ties go to the lowest index.
VertexList best_connected(const Graph& graph, std::size_t count) {
  const auto is_before = [&](Vertex a, Vertex b) { return graph.degree(a) > graph.degree(b); };
  VertexList hubs;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (hubs.size() == count && !is_before(vertex, hubs.back())) continue;
    hubs.insert(std::upper_bound(hubs.begin(), hubs.end(), vertex, is_before), vertex);
    hubs.resize(std::min(hubs.size(), count));
  }
  return hubs;
}

/// A breadth-first search that is continued shell by shell.
class GrowingBall {
 public:
  GrowingBall(const Graph& graph, Vertex center)
      : graph_(&graph), shell_{center}, seen_(graph.vertex_count(), shell_) {}

  /// Returns the next shell's sum of k - 1. It leaves that shell unfinished once it has `enough`.
  double grow(double enough) {
    double sum = 0;
    for (const Vertex vertex : std::exchange(shell_, {})) {
      if (sum >= enough) break;
      for (const Vertex neighbor : graph_->neighbors(vertex)) {
        if (!seen_.insert(neighbor)) continue;
        shell_.push_back(neighbor);
        sum += std::max(graph_->degree(neighbor), 1U) - 1;
      }
    }
    return sum;
  }

 private:
  const Graph* graph_;
  VertexList shell_;
  VertexSet seen_;
};

using SomeVertices = std::optional<VertexSpan>;

std::vector<std::int64_t> chosen_scores(Arcs arcs, SomeVertices vertices, std::int64_t radius,
                                        Monitor& monitor) {
  check_not_negative("radius", radius);
  if (vertices) check_vertices("vertices", *vertices, arcs.heads.vertex_count());
  const Stage stage(monitor, "scoring", 0, 1);
  std::vector<std::int64_t> scores =
      vertices ? Scorer(arcs, radius, monitor)
                     .score(vertices->size(), [&](std::size_t i) { return (*vertices)[i]; })
               : score_all(arcs, radius, monitor);
  monitor.report(1);
  return scores;
}

Scoring with_note(Arcs arcs, SomeVertices vertices, std::int64_t radius, Monitor& monitor) {
  Scoring found{chosen_scores(arcs, vertices, radius, monitor), ""};
  if (const std::int64_t fitting = fitting_radius(arcs.heads, radius); fitting != radius) {
    found.note = "radius " + std::to_string(radius) +
                 " overshoots this graph: its hubs reach most of it in fewer steps, and so score "
                 "low; to rank its vertices, give radius " +
                 std::to_string(fitting);
  }
  return found;
}

/// By the number of removals.
using Estimates = std::map<std::size_t, double>;

void find_eigenvalues(const Graph& graph, VertexSpan order, Estimates& estimates,
                      Monitor& monitor) {
  std::vector<double> guess(graph.vertex_count());
  for (std::size_t done = 0; auto& [count, estimate] : estimates) {
    const Stage stage(monitor, "estimating lambda", share(done, estimates.size()),
                      share(done + 1, estimates.size()));
    estimate = Spectrum(graph, order.first(count), guess, 1e-11, monitor).eigenvalue();
    ++done;
  }
}

void estimate_by_scores(const Graph& graph, VertexSpan order, std::int64_t radius,
                        Estimates& estimates, Monitor& monitor) {
  const double arcs = std::max(2 * static_cast<double>(graph.edge_count()), 1.0);
  ScoreSum follower(graph, radius, monitor);
  std::size_t removed = 0;
  double sum = 0;
  for (std::size_t done = 0; auto& [count, estimate] : estimates) {
    const Stage stage(monitor, "estimating lambda", share(done, estimates.size()),
                      share(done + 1, estimates.size()));
    const VertexSpan removals = order.first(count).subspan(std::exchange(removed, count));
    // Beyond 2^53 the sum is rounded, and its error would come to outweigh what is left of it.
    if (done++ > 0 && sum < 0x1p53 && follower.is_cheaper_to_follow(removals)) {
      for (const Vertex vertex : removals) sum += static_cast<double>(follower.follow(vertex));
    } else {
      for (const Vertex vertex : removals) follower.remove(vertex);
      sum = sum_of_scores(graph, order.first(count), radius, monitor);
    }
    estimate = std::pow(sum / arcs, 1 / (static_cast<double>(radius) + 1));
  }
}

}  // namespace

Scoring score(const Graph& graph, SomeVertices vertices, std::int64_t radius,
              const Control& control) {
  Monitor monitor(control);
  return with_note(graph, vertices, radius, monitor);
}

Scoring score(const EdgeSource& edges, Mode mode, SomeVertices vertices, std::int64_t radius,
              const Control& control, SameContainers) {
  Monitor monitor(control);
  if (entry_of(mode).value == Mode::all)
    return with_note(graph_from(build_lists(edges, monitor)), vertices, radius, monitor);
  return with_note(DirectedLists(edges, mode, monitor).arcs(), vertices, radius, monitor);
}

}  // namespace detail

std::int64_t fitting_radius(const Graph& graph, std::int64_t most) {
  // Along a path or a road the shells are about equal, and one may be a little smaller by chance.
  constexpr double clearly_less = 0.92;
  std::vector<detail::GrowingBall> balls;
  for (const Vertex hub : detail::best_connected(graph, 10)) balls.emplace_back(graph, hub);
  double inner = 0;
  for (std::int64_t radius = 1; radius <= most; ++radius) {
    const double enough = radius == most ? inner : HUGE_VAL;
    double outer = 0;
    for (detail::GrowingBall& ball : balls) outer += ball.grow(enough - outer);
    if (radius > 1 && outer <= clearly_less * inner) return radius - 1;
    if (outer == 0) break;  // No radius gives such a graph any score.
    inner = outer;
  }
  return most;
}

std::vector<std::int64_t> scores(const Graph& graph, std::int64_t radius, const Control& control) {
  detail::Monitor monitor(control);
  return detail::chosen_scores(graph, {}, radius, monitor);
}

std::vector<std::int64_t> scores_of(const Graph& graph, std::span<const Vertex> vertices,
                                    std::int64_t radius, const Control& control) {
  detail::Monitor monitor(control);
  return detail::chosen_scores(graph, vertices, radius, monitor);
}

std::vector<double> lambda_estimates(const Graph& graph, std::span<const Vertex> order,
                                     std::span<const std::int64_t> at, std::int64_t radius,
                                     const Control& control) {
  detail::check_not_negative("radius", radius);
  detail::check_distinct("order", order, graph.vertex_count());
  for (const std::int64_t removed : at) {
    if (removed >= 0 && removed <= std::ssize(order)) continue;
    detail::refuse("each point in at",
                   "from 0 to the order's length, " + std::to_string(order.size()), removed);
  }
  detail::Monitor monitor(control);
  detail::Estimates by_count;
  for (const std::int64_t removed : at) by_count[static_cast<std::size_t>(removed)] = 0;
  if (radius == infinite_radius) {
    detail::find_eigenvalues(graph, order, by_count, monitor);
  } else {
    detail::estimate_by_scores(graph, order, radius, by_count, monitor);
  }
  std::vector<double> estimates;
  estimates.reserve(at.size());
  for (const std::int64_t removed : at)
    estimates.push_back(by_count[static_cast<std::size_t>(removed)]);
  monitor.report(1);
  return estimates;
}

}  // namespace collinf
