#pragma once

// Contagion on a Boost graph: simulation, vaccination and spreaders. See docs/cpp.md.
//
// Vertices go in and come out as descriptors. `values`, `costs` and `keep` in the options go by the
// vertices' indices.

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <boost/graph/properties.hpp>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "collinf/boost_concepts.hpp"
#include "collinf/detail/boost_adjacency.hpp"
#include "collinf/outbreak.hpp"
#include "collinf/simulate.hpp"
#include "collinf/spreaders.hpp"
#include "collinf/vaccinate.hpp"

namespace collinf {

/// A `Contagion` that knows a Boost graph's vertices; see `collective_influence_contagion`. The
/// graph must outlive it, and keep its vertices.
template <class G, class IndexMap>
struct GraphContagion {
  using Descriptor = detail::VertexOf<G>;
  using Start = BasicStart<Descriptor>;

  detail::BoostAdjacency<G, IndexMap> adjacency;
  Contagion model;
};

namespace detail {

template <class G, class IndexMap>
Start numbered(const BoostAdjacency<G, IndexMap>& adjacency, const BasicStart<VertexOf<G>>& start) {
  Start result{.prevalence = start.prevalence};
  if (start.sources) result.sources = adjacency.numbers_of("sources", *start.sources);
  return result;
}

template <class G, class IndexMap, class Immunized>
std::vector<Vertex> doses_in(const GraphContagion<G, IndexMap>& contagion,
                             const Immunized& immunized) {
  std::vector<Vertex> doses;
  if constexpr (VertexRangeOf<Immunized, G>) {
    doses = contagion.adjacency.numbers_of("immunized", immunized);
  } else {
    doses = contagion.adjacency.places_of("immunized", immunized);
  }
  if (doses.empty() || VertexRangeOf<Immunized, G> != contagion.model.removes_edges()) return doses;
  throw std::invalid_argument(
      "immunized must be edges if the model has Remove::edges, and otherwise vertices");
}

/// In the order in which the adjacency lists the edges.
template <class G, class IndexMap, class EdgeMap>
std::vector<double> figures_in(const BoostAdjacency<G, IndexMap>& adjacency, const EdgeMap& map) {
  std::vector<double> figures;
  adjacency.for_each_host_edge([&](Vertex /*from*/, Vertex /*to*/, const auto& edge) {
    figures.push_back(static_cast<double>(get(map, edge)));
  });
  return figures;
}

}  // namespace detail

/// Makes a model; see `Contagion`. With `beta`, `rate` or `cascade_transmission` in the options,
/// `edge_map` is each edge's exposure. Without, it is each edge's probability.
///
/// A directed graph's default mode is `out`. An undirected graph transmits both ways in any mode.
template <class G, EdgeMapOf<G> EdgeMap, IndexMapOf<G> IndexMap>
GraphContagion<G, IndexMap> collective_influence_contagion(const G& g, ContagionOptions options,
                                                           EdgeMap edge_map, IndexMap index_map,
                                                           const Control& control = {}) {
  detail::BoostAdjacency adjacency(g, index_map);
  if (options.exposure.values || options.transmission.values) {
    throw std::invalid_argument(
        "give a Boost graph's exposure or transmission as an edge property map");
  }
  if constexpr (!std::is_same_v<EdgeMap, boost::dummy_property_map>) {
    if (options.exposure.follow_rule)
      throw std::invalid_argument("give row_exposure or an edge map, not both");
    const bool is_exposure = options.beta || options.rate || options.transmission.follow_rule;
    (is_exposure ? options.exposure.values : options.transmission.values) =
        detail::figures_in(adjacency, edge_map);
  }
  options.mode = boost::is_directed_graph<G>::value ? options.mode.value_or(Mode::out) : Mode::all;
  options.values = adjacency.costs_from(options.values, "values");
  Contagion model =
      adjacency.naming_by_index([&] { return Contagion(adjacency, options, control); });
  return {std::move(adjacency), std::move(model)};
}

template <class G, EdgeMapOf<G> EdgeMap = boost::dummy_property_map>
auto collective_influence_contagion(const G& g, const ContagionOptions& options,
                                    EdgeMap edge_map = {}) {
  return collinf::collective_influence_contagion(g, options, edge_map, get(boost::vertex_index, g));
}

/// The same for a graph whose every edge is one contact, at its time in `time_map`.
template <class G, EdgeMapOf<G> TimeMap, EdgeMapOf<G> EdgeMap, IndexMapOf<G> IndexMap>
GraphContagion<G, IndexMap> collective_influence_contacts(const G& g, ContagionOptions options,
                                                          TimeMap time_map, EdgeMap edge_map,
                                                          IndexMap index_map,
                                                          const Control& control = {}) {
  options.time.values = detail::figures_in(detail::BoostAdjacency(g, index_map), time_map);
  return collinf::collective_influence_contagion(g, std::move(options), edge_map, index_map,
                                                 control);
}

template <class G, EdgeMapOf<G> TimeMap, EdgeMapOf<G> EdgeMap = boost::dummy_property_map>
auto collective_influence_contacts(const G& g, const ContagionOptions& options, TimeMap time_map,
                                   EdgeMap edge_map = {}) {
  return collinf::collective_influence_contacts(g, options, time_map, edge_map,
                                                get(boost::vertex_index, g));
}

/// Simulates outbreaks, and puts each vertex's probability of infection in a map, which may be a
/// `boost::dummy_property_map`, instead of in the result; see `simulate`.
/// If the model has `Remove::edges`, `immunized` is a range of edges.
template <class G, class IndexMap, class Immunized, ResultMapOf<G> ProbabilityMap>
Simulation collective_influence_simulation(const GraphContagion<G, IndexMap>& contagion,
                                           const typename GraphContagion<G, IndexMap>::Start& start,
                                           const Immunized& immunized, ProbabilityMap probability,
                                           std::optional<std::int64_t> runs = {},
                                           std::uint64_t seed = 0, const Control& control = {},
                                           const SimulationOptions& options = {}) {
  const auto& adjacency = contagion.adjacency;
  Simulation result = adjacency.naming_by_index([&] {
    return simulate(contagion.model, detail::numbered(adjacency, start),
                    detail::doses_in(contagion, immunized), runs, seed, control, options);
  });
  adjacency.put_all("probability", probability, std::exchange(result.probability, {}));
  return result;
}

/// Puts an upper bound on each vertex's probability of infection in a map, instead of in the
/// result; see `outbreak`.
template <class G, class IndexMap, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap>
Outbreak collective_influence_outbreak(const GraphContagion<G, IndexMap>& contagion,
                                       const typename GraphContagion<G, IndexMap>::Start& start,
                                       const Immunized& immunized, ProbabilityMap probability,
                                       const Control& control = {}) {
  const auto& adjacency = contagion.adjacency;
  Outbreak result = adjacency.naming_by_index([&] {
    return outbreak(contagion.model, detail::numbered(adjacency, start),
                    adjacency.numbers_of("immunized", immunized), control);
  });
  adjacency.put_all("probability", probability, std::exchange(result.probability, {}));
  return result;
}

/// Those two for a graph, as the model with this `beta` and no other option.
template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap,
          IndexMapOf<G> IndexMap>
Simulation collective_influence_simulation(const G& g, const Immunized& immunized, double beta,
                                           std::optional<double> prevalence,
                                           ProbabilityMap probability,
                                           std::optional<std::int64_t> runs, std::uint64_t seed,
                                           IndexMap index_map, const Control& control = {}) {
  return collinf::collective_influence_simulation(
      collinf::collective_influence_contagion(g, {.beta = beta}, boost::dummy_property_map(),
                                              index_map, control),
      {.prevalence = prevalence}, immunized, probability, runs, seed, control);
}

template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap>
Simulation collective_influence_simulation(const G& g, const Immunized& immunized, double beta,
                                           std::optional<double> prevalence,
                                           ProbabilityMap probability,
                                           std::optional<std::int64_t> runs = {},
                                           std::uint64_t seed = 0) {
  return collinf::collective_influence_simulation(g, immunized, beta, prevalence, probability, runs,
                                                  seed, get(boost::vertex_index, g));
}

template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap,
          IndexMapOf<G> IndexMap>
Outbreak collective_influence_outbreak(const G& g, const Immunized& immunized, double beta,
                                       std::optional<double> prevalence, ProbabilityMap probability,
                                       IndexMap index_map, const Control& control = {}) {
  return collinf::collective_influence_outbreak(
      collinf::collective_influence_contagion(g, {.beta = beta}, boost::dummy_property_map(),
                                              index_map, control),
      {.prevalence = prevalence}, immunized, probability, control);
}

template <class G, VertexRangeOf<G> Immunized, ResultMapOf<G> ProbabilityMap>
Outbreak collective_influence_outbreak(const G& g, const Immunized& immunized, double beta,
                                       std::optional<double> prevalence,
                                       ProbabilityMap probability) {
  return collinf::collective_influence_outbreak(g, immunized, beta, prevalence, probability,
                                                get(boost::vertex_index, g));
}

/// Chooses whom to vaccinate; see `vaccinate`. If the model has `Remove::edges`, their costs and
/// those to keep follow the options, as for `dismantle_edges`.
template <class G, class IndexMap, EdgeMapOf<G> CostMap = boost::dummy_property_map,
          class Keep = std::vector<detail::EdgeOf<G>>>
BasicVaccination<detail::VertexOf<G>, detail::EdgeOf<G>> collective_influence_vaccination(
    const GraphContagion<G, IndexMap>& contagion,
    const typename GraphContagion<G, IndexMap>::Start& start, ChoiceOptions options,
    CostMap edge_costs = {}, const Keep& kept_edges = {}) {
  const auto& adjacency = contagion.adjacency;
  if (contagion.model.removes_edges()) {
    adjacency.limit_edges(options, edge_costs, kept_edges);
  } else if (std::is_same_v<CostMap, boost::dummy_property_map> && std::empty(kept_edges)) {
    options = adjacency.renumbered(options);
  } else {
    throw std::invalid_argument(
        "costs of edges, and edges to keep, need a model with Remove::edges");
  }
  const Vaccination plan = adjacency.naming_by_index(
      [&] { return vaccinate(contagion.model, detail::numbered(adjacency, start), options); });
  return {static_cast<const Protection&>(plan), adjacency.descriptors_of(plan.vertices), plan.cost,
          adjacency.edges_at(plan.edges)};
}

/// Chooses the sources from which a message goes furthest; see `spreaders`.
template <class G, class IndexMap>
BasicSpreaders<detail::VertexOf<G>> collective_influence_spreaders(
    const GraphContagion<G, IndexMap>& contagion, const ChoiceOptions& options) {
  const auto& adjacency = contagion.adjacency;
  const Spreaders found = adjacency.naming_by_index(
      [&] { return spreaders(contagion.model, adjacency.renumbered(options)); });
  return {static_cast<const Reach&>(found), adjacency.descriptors_of(found.vertices), found.cost};
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
