#pragma once

// Collective Influence for Boost.Graph. See docs/cpp.md.
//
// A graph models VertexListGraph and IncidenceGraph. Each function has a short overload that uses
// the graph's own vertex_index, and an explicit one that takes an index map: distinct indices below
// num_vertices(g). Ties go to the lowest index. Direction, weights, loops and parallel edges are
// ignored, except by a mode or a model of contagion; see <collinf/boost_contagion.hpp>, which this
// includes.
// Errors are those of the core function of the same purpose.

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <boost/graph/properties.hpp>
#include <concepts>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <vector>

#include "collinf/boost_concepts.hpp"
#include "collinf/boost_contagion.hpp"
#include "collinf/collinf.hpp"
#include "collinf/detail/boost_adjacency.hpp"
#include "collinf/detail/boost_removals.hpp"

namespace collinf {

/// What the next three functions return. They say `auto`, since Clang 14 would otherwise ask any
/// graph for its descriptors, also one that is meant for the core's functions of the same names.
template <class G>
using GraphResult = BasicResult<detail::VertexOf<G>, detail::EdgeOf<G>>;

/// Lists the influencers, in the order of Collective Influence; see the core's function.
/// `options.costs` and `options.keep` go by the vertices' indices. After the options may come:
///  - `index_map`;
///  - `cost_map`: a readable property map, or a `Costs` such as `degree_costs` or `Costs{}`;
///  - `cost_map, keep`, with a range of descriptors to keep; or
///  - `cost_map, keep, index_map`.
template <class G, class... Maps>
requires detail::MayAsk<G, Maps...>
auto collective_influence(const G& g, const Options& options = {}, const Maps&... maps) {
  return detail::ask(detail::Question::influencers, g, options, maps...);
}

template <class G, std::integral Radius, IndexMapOf<G>... IndexMap>
requires(!Adjacency<G>) auto collective_influence(const G& g, Radius radius,
                                                  IndexMap... index_map) {
  const Options options{.radius = static_cast<std::int64_t>(radius)};
  if constexpr (sizeof...(IndexMap) == 0) {
    return collinf::collective_influence(g, options);
  } else {
    const std::vector<detail::VertexOf<G>> nobody;
    return collinf::collective_influence(g, options, Costs{}, nobody, index_map...);
  }
}

/// Finds few vertices whose removal breaks the graph apart; see the core's function. It takes the
/// same arguments as `collective_influence`. `values` and `sources` in the options, and the
/// vertices in the result's `damage`, go by index.
template <class G, class... Maps>
requires detail::MayAsk<G, Maps...>
auto dismantle(const G& g, const Options& options = {}, const Maps&... maps) {
  return detail::ask(detail::Question::dismantling, g, options, maps...);
}

/// The same with `Remove::edges`, a property map of the edges' costs, and a range of edges to keep.
template <class G, EdgeMapOf<G> CostMap, class Keep, IndexMapOf<G> IndexMap>
GraphResult<G> dismantle_edges(const G& g, Options options, CostMap cost_map, const Keep& keep,
                               IndexMap index_map) {
  const detail::BoostAdjacency adjacency(g, index_map);
  options.remove = Remove::edges;
  adjacency.limit_edges(options, cost_map, keep);
  return detail::answer_in_descriptors(detail::Question::dismantling, adjacency, options, true);
}

template <class G, EdgeMapOf<G> CostMap = boost::dummy_property_map,
          class Keep = std::vector<detail::EdgeOf<G>>>
GraphResult<G> dismantle_edges(const G& g, const Options& options = {}, CostMap cost_map = {},
                               const Keep& keep = {}) {
  return collinf::dismantle_edges(g, options, cost_map, keep, get(boost::vertex_index, g));
}

/// What a range of vertex or edge descriptors does, by the `values` and `sources` of the options;
/// see `damage_curve`.
template <class G, class Order>
Curve collective_influence_damage(const G& g, const Order& order, Options options = {}) {
  const detail::BoostAdjacency adjacency(g, get(boost::vertex_index, g));
  std::vector<Vertex> items;
  if constexpr (VertexRangeOf<Order, G>) {
    options = adjacency.renumbered(options);
    items = adjacency.numbers_of("order", order);
  } else {
    options.remove = Remove::edges;
    adjacency.limit_edges(options, boost::dummy_property_map(), std::vector<detail::EdgeOf<G>>());
    items = adjacency.places_of("order", order);
  }
  return adjacency.with_damage(
      options, [&](const Options& own) { return collinf::damage_curve(adjacency, items, own); });
}

/// Puts every vertex's Collective Influence in a writable property map; see `scores`. An undirected
/// graph ignores the mode.
template <class G, ResultMapOf<G> ScoreMap, IndexMapOf<G> IndexMap>
void collective_influence_scores(const G& g, std::int64_t radius, Mode mode, ScoreMap score_map,
                                 IndexMap index_map, const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  if (!boost::is_directed_graph<G>::value) mode = Mode::all;
  adjacency.put_all("score_map", score_map, scores(adjacency, radius, mode, control));
}

template <class G, ResultMapOf<G> ScoreMap>
void collective_influence_scores(const G& g, std::int64_t radius, Mode mode, ScoreMap score_map) {
  collinf::collective_influence_scores(g, radius, mode, score_map, get(boost::vertex_index, g));
}

template <class G, ResultMapOf<G> ScoreMap, IndexMapOf<G> IndexMap>
void collective_influence_scores(const G& g, std::int64_t radius, ScoreMap score_map,
                                 IndexMap index_map, const Control& control = {}) {
  collinf::collective_influence_scores(g, radius, Mode::all, score_map, index_map, control);
}

template <class G, ResultMapOf<G> ScoreMap>
void collective_influence_scores(const G& g, std::int64_t radius, ScoreMap score_map) {
  collinf::collective_influence_scores(g, radius, score_map, get(boost::vertex_index, g));
}

/// Components and pairs along a range of distinct vertex descriptors; see `curve`.
template <class G, VertexRangeOf<G> Order, IndexMapOf<G> IndexMap>
Curve collective_influence_curve(const G& g, const Order& order, IndexMap index_map,
                                 const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  return adjacency.naming_by_index(
      [&] { return curve(adjacency, adjacency.numbers_of("order", order), control); });
}

template <class G, VertexRangeOf<G> Order>
Curve collective_influence_curve(const G& g, const Order& order) {
  return collinf::collective_influence_curve(g, order, get(boost::vertex_index, g));
}

/// The same with costs, as for `collective_influence`.
template <class G, VertexRangeOf<G> Order, CostMapOf<G> CostMap, IndexMapOf<G> IndexMap>
Curve collective_influence_cost_curve(const G& g, const Order& order, CostMap cost_map,
                                      IndexMap index_map, const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  return adjacency.naming_by_index([&] {
    return curve(adjacency, adjacency.numbers_of("order", order), control,
                 adjacency.costs_from(cost_map));
  });
}

template <class G, VertexRangeOf<G> Order, CostMapOf<G> CostMap>
Curve collective_influence_cost_curve(const G& g, const Order& order, CostMap cost_map) {
  return collinf::collective_influence_cost_curve(g, order, cost_map, get(boost::vertex_index, g));
}

/// The eigenvalue estimate after the first `at[i]` removals; see `lambda_estimates`.
template <class G, VertexRangeOf<G> Order, IndexMapOf<G> IndexMap>
std::vector<double> collective_influence_lambda(const G& g, const Order& order,
                                                const std::vector<std::int64_t>& at,
                                                std::int64_t radius, IndexMap index_map,
                                                const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  return adjacency.naming_by_index([&] {
    return lambda_estimates(adjacency, adjacency.numbers_of("order", order), at, radius, control);
  });
}

template <class G, VertexRangeOf<G> Order>
std::vector<double> collective_influence_lambda(const G& g, const Order& order,
                                                const std::vector<std::int64_t>& at,
                                                std::int64_t radius = 2) {
  return collinf::collective_influence_lambda(g, order, at, radius, get(boost::vertex_index, g));
}

/// Puts CI_P, CI_IN and CI_OUT in three maps, any of which may be a `boost::dummy_property_map`,
/// and returns the non-backtracking eigenvalue; see `propagation`. CI_IN and CI_OUT ignore
/// direction, so for a directed graph they are refused unless the mode is `Mode::all`.
template <class G, ResultMapOf<G> PMap, ResultMapOf<G> InMap, ResultMapOf<G> OutMap,
          IndexMapOf<G> IndexMap>
double collective_influence_propagation(const G& g, PMap ci_p, InMap ci_in, OutMap ci_out,
                                        IndexMap index_map, const Control& control = {},
                                        std::optional<Mode> mode = {}) {
  using Dummy = boost::dummy_property_map;
  if (boost::is_directed_graph<G>::value && mode != Mode::all &&
      !(std::is_same_v<InMap, Dummy> && std::is_same_v<OutMap, Dummy>))
    detail::refuse_on_directed("collective_influence_scores with Mode::out", "pass Mode::all last");
  const detail::BoostAdjacency adjacency(g, index_map);
  const Propagation result = propagation(Graph(adjacency, control), control);
  detail::check_fit<InMap>("ci_in", result.ci_in);
  detail::check_fit<OutMap>("ci_out", result.ci_out);
  adjacency.put_all("ci_p", ci_p, result.ci_p);
  adjacency.put_all("ci_in", ci_in, result.ci_in);
  adjacency.put_all("ci_out", ci_out, result.ci_out);
  return result.eigenvalue;
}

template <class G, ResultMapOf<G> PMap, ResultMapOf<G> InMap, ResultMapOf<G> OutMap>
double collective_influence_propagation(const G& g, PMap ci_p, InMap ci_in, OutMap ci_out,
                                        std::optional<Mode> mode = {}) {
  return collinf::collective_influence_propagation(g, ci_p, ci_in, ci_out,
                                                   get(boost::vertex_index, g), {}, mode);
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
