#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "collinf/contagion_options.hpp"
#include "collinf/graph.hpp"

namespace collinf {

/// The Collective Influence of every vertex: (k_i - 1) times the sum of (k_j - 1) over the vertices
/// j at distance exactly `radius`; 0 for an isolated vertex. Costs one bounded search a vertex.
std::vector<std::int64_t> scores(const Graph& graph, std::int64_t radius = 2,
                                 const Control& control = {});

/// The Collective Influence of some vertices, in the order given.
std::vector<std::int64_t> scores_of(const Graph& graph, std::span<const Vertex> vertices,
                                    std::int64_t radius = 2, const Control& control = {});

/// The largest radius, up to `most`, that does not overshoot the graph. This is the default of
/// `collective_influence`.
///
/// Where the hubs reach most of a graph in fewer steps than the radius, their last shell holds only
/// its fringe, and CI ranks minor vertices above them. So a radius above 1 *overshoots* if, around
/// the ten vertices of highest degree, its shell has clearly less k - 1 in sum than the one before.
/// This costs at most ten searches, and far less on a graph that is deep enough.
std::int64_t fitting_radius(const Graph& graph, std::int64_t most = 2);

namespace detail {

struct Scoring {
  std::vector<std::int64_t> scores;
  std::string note;  ///< What a host says if the radius overshoots the graph.
};

/// Of all vertices, unless some are given.
Scoring score(const Graph& graph, std::optional<std::span<const Vertex>> vertices,
              std::int64_t radius, const Control& control);
Scoring score(const EdgeSource& edges, Mode mode, std::optional<std::span<const Vertex>> vertices,
              std::int64_t radius, const Control& control, SameContainers = {});

}  // namespace detail

/// The radius at which `lambda_estimates` gives its limit.
inline constexpr std::int64_t infinite_radius = std::numeric_limits<std::int64_t>::max();

/// The paper's eigenvalue estimate, (sum of CI / (N <k>))^(1 / (radius + 1)) with N <k> that of the
/// whole graph, after the first `at[i]` removals of `order`. A point that is close to another costs
/// only searches around the removals between them; any other scores the remaining graph.
///
/// At `infinite_radius` it is the non-backtracking eigenvalue itself, as in `propagation`.
std::vector<double> lambda_estimates(const Graph& graph, std::span<const Vertex> order,
                                     std::span<const std::int64_t> at, std::int64_t radius = 2,
                                     const Control& control = {});

template <detail::OwnGraph G>
std::vector<std::int64_t> scores(const G& graph, std::int64_t radius = 2,
                                 const Control& control = {}) {
  return collinf::scores(Graph(graph, control), radius, control);
}

/// With `Mode::out`, k is the out-degree, the j are those that lie `radius` arcs from i and no
/// fewer, and a term below 0 counts as 0. This is the CI_out of Bovet and Makse, "Influence of fake
/// news in Twitter during the 2016 US presidential election", 2019. `Mode::in` reverses the arcs.
template <detail::OwnGraph G>
std::vector<std::int64_t> scores(const G& graph, std::int64_t radius, Mode mode,
                                 const Control& control = {}) {
  return detail::score(detail::EdgeSource(graph), mode, {}, radius, control).scores;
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

#include "collinf/detail/end_header.hpp"
