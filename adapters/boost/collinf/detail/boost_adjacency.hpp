#pragma once

#include <algorithm>
#include <boost/concept/assert.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "collinf/boost_concepts.hpp"
#include "collinf/damage.hpp"
#include "collinf/detail/item_error.hpp"
#include "collinf/options.hpp"

namespace collinf::detail {

/// Whether a number keeps its value in another type, up to a floating type's rounding.
template <class Stored, class Value>
bool fits(Value value) {
  if constexpr (std::is_integral_v<Stored>) {
    return static_cast<double>(value) < std::ldexp(1.0, std::numeric_limits<Stored>::digits) &&
           static_cast<Value>(static_cast<Stored>(value)) == value;
  } else {
    return true;
  }
}

template <class Map, class Value>
void check_fit(const char* argument, const std::vector<Value>& values) {
  if constexpr (!std::is_same_v<Map, boost::dummy_property_map>) {
    for (const Value value : values) {
      if (fits<typename boost::property_traits<Map>::value_type>(value)) continue;
      throw std::invalid_argument(std::string(argument) + " has a value type that cannot hold " +
                                  std::to_string(value));
    }
  }
}

/// A Boost graph as a model of `Adjacency`. Its vertices are numbered in the order of their
/// indices, which have gaps in a `filtered_graph`.
template <class G, class IndexMap>
class BoostAdjacency {
 public:
  using Descriptor = typename boost::graph_traits<G>::vertex_descriptor;

  BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<G>));
  BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<G>));
  BOOST_CONCEPT_ASSERT((boost::ReadablePropertyMapConcept<IndexMap, Descriptor>));

  BoostAdjacency(const G& graph, IndexMap index_map) : graph_(graph), index_map_(index_map) {
    check_limit("vertices", num_vertices(graph), max_vertices);
    numbers_.assign(num_vertices(graph), no_vertex);
    for (const Descriptor vertex : boost::make_iterator_range(vertices(graph))) {
      Vertex& number = numbers_[index_of("index_map", vertex)];
      if (number != no_vertex) {
        throw std::invalid_argument("index_map must give each vertex its own index, but repeats " +
                                    std::to_string(index_of("index_map", vertex)));
      }
      number = 0;
    }
    Vertex count = 0;
    for (Vertex& number : numbers_) number = number == no_vertex ? no_vertex : count++;
    descriptors_.resize(count);
    for (const Descriptor vertex : boost::make_iterator_range(vertices(graph))) {
      descriptors_[number_of(vertex)] = vertex;
    }
  }

  [[nodiscard]] std::size_t vertex_count() const { return descriptors_.size(); }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for_each_host_edge([&](Vertex from, Vertex to, const auto& /*edge*/) { visit(from, to); });
  }

  /// The same edges in the same order, each with its descriptor.
  template <class Visit>
  void for_each_host_edge(const Visit& visit) const {
    for (Vertex from = 0; from < descriptors_.size(); ++from) {
      for (const auto edge : boost::make_iterator_range(out_edges(descriptors_[from], graph_))) {
        const Vertex to = number_of(target(edge, graph_));
        if (boost::is_directed_graph<G>::value || from < to) visit(from, to, edge);
      }
    }
  }

  template <class Range>
  [[nodiscard]] std::vector<Vertex> numbers_of(const char* argument, const Range& range) const {
    std::vector<Vertex> result;
    for (const Descriptor vertex : range) {
      // NOLINTNEXTLINE(performance-inefficient-vector-operation): a range need not know its size.
      result.push_back(number_at(argument, index_of(argument, vertex)));
    }
    return result;
  }

  [[nodiscard]] std::vector<Descriptor> descriptors_of(const std::vector<Vertex>& numbers) const {
    std::vector<Descriptor> result;
    result.reserve(numbers.size());
    for (const Vertex number : numbers) result.push_back(descriptors_[number]);
    return result;
  }

  using EdgeDescriptor = typename boost::graph_traits<G>::edge_descriptor;

  [[nodiscard]] std::vector<EdgeDescriptor> edges_at(const std::vector<Vertex>& places) const {
    std::vector<EdgeDescriptor> all;
    if (!places.empty())
      for_each_host_edge([&](Vertex, Vertex, const EdgeDescriptor& edge) { all.push_back(edge); });
    std::vector<EdgeDescriptor> result;
    result.reserve(places.size());
    for (const Vertex place : places) result.push_back(all[place]);
    return result;
  }

  /// Edges have no index, so each is sought among those between its ends.
  template <class Range>
  [[nodiscard]] std::vector<Vertex> places_of(const char* argument, const Range& edges) const {
    std::multimap<std::pair<Vertex, Vertex>, std::pair<EdgeDescriptor, std::size_t>> wanted;
    for (const EdgeDescriptor& edge : edges) {
      wanted.emplace(
          std::minmax({number_of(source(edge, graph_)), number_of(target(edge, graph_))}),
          std::pair(edge, wanted.size()));
    }
    std::vector<Vertex> places(wanted.size(), no_vertex);
    Vertex place = 0;
    for_each_host_edge([&](Vertex from, Vertex to, const EdgeDescriptor& edge) {
      for (const auto& entry :
           boost::make_iterator_range(wanted.equal_range(std::minmax({from, to})))) {
        if (entry.second.first == edge) places[entry.second.second] = place;
      }
      ++place;
    });
    if (std::count(places.begin(), places.end(), no_vertex) > 0)
      throw std::invalid_argument(std::string(argument) +
                                  " has a loop, or an edge that is not in the graph");
    return places;
  }

  /// Gives the options the costs and kept edges of a map, which may be a dummy, and a range.
  template <class AnyOptions, class EdgeMap, class Keep>
  void limit_edges(AnyOptions& options, const EdgeMap& cost_map, const Keep& keep) const {
    if (options.costs.are_given() || !options.keep.empty())
      throw std::invalid_argument(
          "give the edges' costs as a property map, and those to keep as a range of descriptors, "
          "after the options");
    options.keep = places_of("keep", keep);
    if constexpr (!std::is_same_v<EdgeMap, boost::dummy_property_map>) {
      auto& costs = options.costs.values.emplace();
      for_each_host_edge([&](Vertex, Vertex, const EdgeDescriptor& edge) {
        costs.push_back(static_cast<double>(get(cost_map, edge)));
      });
    }
  }

  template <class CostMap>
  [[nodiscard]] Costs costs_from(const CostMap& map, const std::string& argument = "costs") const {
    std::vector<double> values;
    if constexpr (std::is_convertible_v<CostMap, Costs>) {
      Costs costs = map;
      if (!costs.values) return costs;
      if (costs.values->size() != numbers_.size()) {
        refuse("the number of " + argument,
               "that of the vertices, " + std::to_string(numbers_.size()), costs.values->size());
      }
      for (const Descriptor vertex : descriptors_)
        values.push_back((*costs.values)[index_of("costs", vertex)]);
    } else {
      for (const Descriptor vertex : descriptors_)
        values.push_back(
            static_cast<double>(get(map, static_cast<KeyFor<CostMap, Descriptor>>(vertex))));
    }
    return values;
  }

  /// Turns the indices in the options into numbers.
  template <class AnyOptions>
  [[nodiscard]] AnyOptions renumbered(AnyOptions options) const {
    options.costs = costs_from(options.costs);
    renumber("keep", options.keep);
    return options;
  }

  void renumber(const char* argument, std::vector<Vertex>& indices) const {
    for (Vertex& vertex : indices)
      vertex = number_at(argument,
                         checked_vertex(argument, vertex, static_cast<Vertex>(numbers_.size())));
  }

  /// Runs `call(options)` with their values and sources in numbers, and turns the vertices of its
  /// `Damage` back into indices.
  template <class Call>
  [[nodiscard]] auto with_damage(Options options, const Call& call) const {
    options.values = costs_from(options.values, "values");
    if (options.sources) renumber("sources", *options.sources);
    auto found = naming_by_index([&] { return call(options); });
    Damage& damage = found.damage;
    for (Vertex& vertex : damage.unsupplied) vertex = index_of("index_map", descriptors_[vertex]);
    const std::vector<Vertex> pieces = std::exchange(damage.piece_of, {});
    for (std::size_t index = 0; index < numbers_.size() && !pieces.empty(); ++index) {
      damage.piece_of.push_back(numbers_[index] == no_vertex ? Damage::no_piece
                                                             : pieces[numbers_[index]]);
    }
    return found;
  }

  /// Makes a call whose errors then name a vertex by its index, and an edge by those of its ends.
  template <class Call>
  [[nodiscard]] auto naming_by_index(const Call& call) const {
    try {
      return call();
    } catch (const VertexError& error) {
      throw std::invalid_argument(error.with_name(name_of(error.vertex())));
    } catch (const EdgeError& error) {
      std::string name;
      std::size_t place = 0;
      for_each_edge([&](Vertex from, Vertex to) {
        if (place++ == error.edge()) name = "the edge (" + name_of(from) + ", " + name_of(to) + ")";
      });
      throw std::invalid_argument(error.with_name(name));
    }
  }

  /// Refuses, before it writes any, values that the map's type cannot hold.
  template <class Map, class Value>
  void put_all(const char* argument, Map map, const std::vector<Value>& values) const {
    using Stored = typename boost::property_traits<Map>::value_type;
    check_fit<Map>(argument, values);
    for (Vertex number = 0; number < values.size(); ++number) {
      put(map, static_cast<KeyFor<Map, Descriptor>>(descriptors_[number]),
          static_cast<Stored>(values[number]));
    }
  }

 private:
  [[nodiscard]] std::string name_of(Vertex number) const {
    return std::to_string(index_of("index_map", descriptors_[number]));
  }

  [[nodiscard]] Vertex index_of(const char* argument, Descriptor vertex) const {
    return checked_vertex(argument, static_cast<std::int64_t>(get(index_map_, vertex)),
                          static_cast<Vertex>(numbers_.size()));
  }

  [[nodiscard]] Vertex number_at(const char* argument, Vertex index) const {
    if (numbers_[index] == no_vertex)
      refuse(std::string("each vertex in ") + argument, "in the graph", index);
    return numbers_[index];
  }

  [[nodiscard]] Vertex number_of(Descriptor vertex) const {
    return numbers_[static_cast<std::size_t>(get(index_map_, vertex))];
  }

  const G& graph_;
  IndexMap index_map_;
  std::vector<Vertex> numbers_;
  std::vector<Descriptor> descriptors_;
};

}  // namespace collinf::detail
