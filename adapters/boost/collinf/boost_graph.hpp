#pragma once

// Collective Influence for Boost.Graph. See docs/cpp.md.
//
// A graph models VertexListGraph and IncidenceGraph. Each function has a short overload that uses
// the graph's own vertex_index, and an explicit one that takes an index map: distinct indices below
// num_vertices(g). Ties go to the lowest index. Direction, weights, loops and parallel edges are
// ignored, except by the functions of <collinf/boost_contagion.hpp>, which this includes. Errors
// are those of the core function of the same purpose.

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <boost/graph/properties.hpp>
#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/boost_concepts.hpp"
#include "collinf/boost_contagion.hpp"
#include "collinf/collinf.hpp"
#include "collinf/detail/boost_adjacency.hpp"

namespace collinf {

template <class G>
using GraphResult = BasicResult<typename boost::graph_traits<G>::vertex_descriptor>;

namespace detail {

/// For options whose costs and kept vertices are in the adjacency's own numbers.
template <class G, class IndexMap>
GraphResult<G> dismantle_host(const BoostAdjacency<G, IndexMap>& adjacency,
                              const Options& options) {
  Result found = adjacency.naming_by_index([&] { return dismantle(adjacency, options); });
  return {adjacency.descriptors_of(found.vertices),
          std::move(found.largest_component),
          found.area,
          found.max_component,
          found.converged,
          found.mu,
          std::move(found.cost),
          std::move(found.pairs),
          found.cuts_reinserted_order,
          std::move(found.protection),
          found.proved_best,
          found.cuts_nothing_off,
          found.fell_back_on_hda,
          std::move(found.notes)};
}

}  // namespace detail

/// Finds few vertices whose removal breaks the graph apart; see `dismantle`. `options.costs` and
/// `options.keep` go by the vertices' indices.
template <class G, IndexMapOf<G> IndexMap>
GraphResult<G> collective_influence(const G& g, const Options& options, IndexMap index_map) {
  const detail::BoostAdjacency adjacency(g, index_map);
  return detail::dismantle_host(adjacency, adjacency.renumbered(options));
}

/// The same with a readable property map of costs, or a `Costs` such as `degree_costs` or
/// `Costs{}`, and a range of descriptors to keep. They take the place of those in `options`.
template <class G, CostMapOf<G> CostMap, VertexRangeOf<G> Keep, IndexMapOf<G> IndexMap>
GraphResult<G> collective_influence(const G& g, Options options, CostMap cost_map, const Keep& keep,
                                    IndexMap index_map) {
  const detail::BoostAdjacency adjacency(g, index_map);
  options.costs = adjacency.costs_from(cost_map);
  options.keep = adjacency.numbers_of("keep", keep);
  return detail::dismantle_host(adjacency, options);
}

template <class G, CostMapOf<G> CostMap, VertexRangeOf<G> Keep>
GraphResult<G> collective_influence(const G& g, const Options& options, CostMap cost_map,
                                    const Keep& keep) {
  return collinf::collective_influence(g, options, cost_map, keep, get(boost::vertex_index, g));
}

template <class G>
GraphResult<G> collective_influence(const G& g, const Options& options = {}) {
  return collinf::collective_influence(g, options, get(boost::vertex_index, g));
}

template <class G, std::integral Radius, IndexMapOf<G>... IndexMap>
GraphResult<G> collective_influence(const G& g, Radius radius, IndexMap... index_map) {
  return collinf::collective_influence(g, Options{.radius = static_cast<std::int64_t>(radius)},
                                       index_map...);
}

/// Puts every vertex's Collective Influence in a writable property map; see `scores`.
template <class G, ResultMapOf<G> ScoreMap, IndexMapOf<G> IndexMap>
void collective_influence_scores(const G& g, std::int64_t radius, ScoreMap score_map,
                                 IndexMap index_map, const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  adjacency.put_all("score_map", score_map, scores(Graph(adjacency, control), radius, control));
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
/// and returns the non-backtracking eigenvalue; see `propagation`.
template <class G, ResultMapOf<G> PMap, ResultMapOf<G> InMap, ResultMapOf<G> OutMap,
          IndexMapOf<G> IndexMap>
double collective_influence_propagation(const G& g, PMap ci_p, InMap ci_in, OutMap ci_out,
                                        IndexMap index_map, const Control& control = {}) {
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
double collective_influence_propagation(const G& g, PMap ci_p, InMap ci_in, OutMap ci_out) {
  return collinf::collective_influence_propagation(g, ci_p, ci_in, ci_out,
                                                   get(boost::vertex_index, g));
}

struct OutbreakSize {
  double expected_size = 0;
  bool converged = true;
};

/// Puts an upper bound on each vertex's probability of infection in a map, and returns their sum;
/// see `outbreak`.
template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap,
          IndexMapOf<G> IndexMap>
OutbreakSize collective_influence_outbreak(const G& g, const Immunized& immunized, double beta,
                                           std::optional<double> gamma, ProbabilityMap probability,
                                           IndexMap index_map, const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  const Outbreak result =
      outbreak(Graph(adjacency, control), adjacency.numbers_of("immunized", immunized), beta, gamma,
               control);
  adjacency.put_all("probability", probability, result.probability);
  return {result.expected_size, result.converged};
}

template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap>
OutbreakSize collective_influence_outbreak(const G& g, const Immunized& immunized, double beta,
                                           std::optional<double> gamma,
                                           ProbabilityMap probability) {
  return collinf::collective_influence_outbreak(g, immunized, beta, gamma, probability,
                                                get(boost::vertex_index, g));
}

/// Simulates an outbreak, and puts each vertex's probability of infection in a map, which may be a
/// `boost::dummy_property_map`, instead of in the result; see `simulate`.
template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap,
          IndexMapOf<G> IndexMap>
Simulation collective_influence_simulation(const G& g, const Immunized& immunized, double beta,
                                           std::optional<double> gamma, ProbabilityMap probability,
                                           std::optional<std::int64_t> runs, std::uint64_t seed,
                                           IndexMap index_map, const Control& control = {}) {
  const detail::BoostAdjacency adjacency(g, index_map);
  Simulation result = adjacency.naming_by_index([&] {
    return simulate(adjacency, adjacency.numbers_of("immunized", immunized), beta, gamma, runs,
                    seed, control);
  });
  adjacency.put_all("probability", probability, std::exchange(result.probability, {}));
  return result;
}

template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap>
Simulation collective_influence_simulation(const G& g, const Immunized& immunized, double beta,
                                           std::optional<double> gamma, ProbabilityMap probability,
                                           std::optional<std::int64_t> runs = {},
                                           std::uint64_t seed = 0) {
  return collinf::collective_influence_simulation(g, immunized, beta, gamma, probability, runs,
                                                  seed, get(boost::vertex_index, g));
}

}  // namespace collinf

#include "collinf/detail/support/end_header.hpp"
