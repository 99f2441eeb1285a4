#pragma once

#include <boost/concept/assert.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "collinf/detail/check_vertices.hpp"

namespace collinf::detail {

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
  [[nodiscard]] Descriptor descriptor(Vertex number) const { return descriptors_[number]; }

  template <class Visit>
  void for_each_edge(const Visit& visit) const {
    for (Vertex from = 0; from < descriptors_.size(); ++from) {
      for (const auto edge : boost::make_iterator_range(out_edges(descriptors_[from], graph_))) {
        const Vertex to = number_of(target(edge, graph_));
        if (boost::is_directed_graph<G>::value || from < to) visit(from, to);
      }
    }
  }

  template <class Range>
  [[nodiscard]] std::vector<Vertex> numbers_of(const char* argument, const Range& range) const {
    std::vector<Vertex> result;
    for (const Descriptor vertex : range) {
      const Vertex index = index_of(argument, vertex);
      if (numbers_[index] == no_vertex) {
        refuse(std::string("each vertex in ") + argument, "in the graph", index);
      }
      result.push_back(numbers_[index]);
    }
    return result;
  }

  template <class Map, class Value>
  void put_all(Map map, const std::vector<Value>& values) const {
    using Stored = typename boost::property_traits<Map>::value_type;
    for (Vertex number = 0; number < values.size(); ++number) {
      put(map, descriptors_[number], static_cast<Stored>(values[number]));
    }
  }

 private:
  [[nodiscard]] Vertex index_of(const char* argument, Descriptor vertex) const {
    return checked_vertex(argument, static_cast<std::int64_t>(get(index_map_, vertex)),
                          static_cast<Vertex>(numbers_.size()));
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
