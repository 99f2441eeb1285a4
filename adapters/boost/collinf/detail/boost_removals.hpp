#pragma once

#include <algorithm>
#include <boost/graph/properties.hpp>
#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "collinf/boost_concepts.hpp"
#include "collinf/detail/boost_adjacency.hpp"
#include "collinf/dismantle.hpp"

// The arguments that may follow the options of `collective_influence` and `dismantle`.

namespace collinf::detail {

/// Asking a graph of lists or sets for an index that it lacks would not compile.
template <class G>
inline constexpr bool has_vertex_index =
    !std::is_same_v<VertexOf<G>, void*> ||
    boost::lookup_one_property<typename boost::vertex_property_type<G>::type,
                               boost::vertex_index_t>::found;

/// A map's values, if they are distinct and below the number of vertices; otherwise none.
template <class G, class Map>
std::vector<std::int64_t> as_indices(const G& g, Map map) {
  std::vector<std::int64_t> indices;
  std::vector<bool> is_taken(num_vertices(g));
  for (const VertexOf<G> vertex : boost::make_iterator_range(vertices(g))) {
    const auto index =
        static_cast<std::int64_t>(get(map, static_cast<KeyFor<Map, VertexOf<G>>>(vertex)));
    if (index < 0 || index >= std::ssize(is_taken) || is_taken[static_cast<std::size_t>(index)])
      return {};
    is_taken[static_cast<std::size_t>(index)] = true;
    indices.push_back(index);
  }
  return indices;
}

/// Whole costs have the type of an index map, so only their values tell them from one.
template <class G, class Map>
bool holds_costs(const G& g, Map map) {
  const std::vector<std::int64_t> own = as_indices(g, get(boost::vertex_index, g));
  const std::vector<std::int64_t> given = as_indices(g, map);
  if (own.empty() || given == own) return false;
  if (given.empty()) return true;
  throw std::invalid_argument(
      "the map after the options could hold costs or indices, since its values are distinct and "
      "below num_vertices; pass (cost_map, keep) or (Costs{}, keep, index_map), with an empty "
      "keep");
}

/// For options whose costs and kept vertices are in the adjacency's own numbers.
template <class G, class IndexMap>
BasicResult<VertexOf<G>, EdgeOf<G>> answer_in_descriptors(
    Question question, const BoostAdjacency<G, IndexMap>& adjacency, Options options,
    bool has_edge_limits = false) {
  if (!boost::is_directed_graph<G>::value) options.mode.reset();
  if (options.remove == Remove::edges && !has_edge_limits &&
      (options.costs.are_given() || !options.keep.empty())) {
    throw std::invalid_argument("for the costs of edges, or edges to keep, call dismantle_edges");
  }
  Result found = adjacency.with_damage(
      options, [&](const Options& own) { return answer(question, EdgeSource(adjacency), own); });
  std::vector<VertexOf<G>> vertices = adjacency.descriptors_of(found.vertices);
  std::vector<EdgeOf<G>> edges = adjacency.edges_at(found.edges);
  return {static_cast<Dismantling&&>(found), std::move(vertices), std::move(edges)};
}

template <class G, CostMapOf<G> CostMap, VertexRangeOf<G> Keep, IndexMapOf<G> IndexMap>
BasicResult<VertexOf<G>, EdgeOf<G>> ask(Question question, const G& g, Options options,
                                        CostMap cost_map, const Keep& keep, IndexMap index_map) {
  const BoostAdjacency adjacency(g, index_map);
  options.costs = adjacency.costs_from(cost_map);
  options.keep = adjacency.numbers_of("keep", keep);
  return answer_in_descriptors(question, adjacency, options);
}

template <class G, CostMapOf<G> CostMap, VertexRangeOf<G> Keep>
BasicResult<VertexOf<G>, EdgeOf<G>> ask(Question question, const G& g, const Options& options,
                                        CostMap cost_map, const Keep& keep) {
  return detail::ask(question, g, options, cost_map, keep, get(boost::vertex_index, g));
}

template <class G, CostMapOf<G> Map>
BasicResult<VertexOf<G>, EdgeOf<G>> ask(Question question, const G& g, Options options, Map map) {
  const auto with_costs = [&](const auto& graph) {
    const BoostAdjacency adjacency(graph, get(boost::vertex_index, graph));
    options = adjacency.renumbered(std::move(options));
    options.costs = adjacency.costs_from(map);
    return answer_in_descriptors(question, adjacency, options);
  };
  if constexpr (IndexMapOf<Map, G>) {
    if constexpr (has_vertex_index<G>) {
      if (holds_costs(g, map)) return with_costs(g);
    }
    const BoostAdjacency adjacency(g, map);
    return answer_in_descriptors(question, adjacency, adjacency.renumbered(options));
  } else {
    return with_costs(g);
  }
}

template <class G>
BasicResult<VertexOf<G>, EdgeOf<G>> ask(Question question, const G& g, const Options& options) {
  const BoostAdjacency adjacency(g, get(boost::vertex_index, g));
  return answer_in_descriptors(question, adjacency, adjacency.renumbered(options));
}

template <class G, class... Rest>
concept MayAsk = !Adjacency<G> && requires(const G& g, const Rest&... rest) {
  detail::ask(Question::influencers, g, Options{}, rest...);
};

}  // namespace collinf::detail
