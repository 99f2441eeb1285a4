#pragma once

// What the functions of <collinf/boost_graph.hpp> ask of their arguments. Most take several maps,
// and these concepts make a map in the wrong place an error at compile time.

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <boost/graph/graph_traits.hpp>
#include <boost/property_map/property_map.hpp>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>
#include <utility>

#include "collinf/costs.hpp"

namespace collinf {

namespace detail {

template <class G>
using VertexOf = typename boost::graph_traits<G>::vertex_descriptor;

template <class G>
using EdgeOf = typename boost::graph_traits<G>::edge_descriptor;

template <class Map>
using ValueOf = typename boost::property_traits<Map>::value_type;

/// A plain array is a property map too, with a signed key.
template <class Map, class Key>
using KeyFor = std::conditional_t<std::is_pointer_v<Map>, std::ptrdiff_t, Key>;

template <class Map, class Key, class Number>
concept GivesNumbers = requires(const Map& map, KeyFor<Map, Key> key) {
  static_cast<Number>(get(map, key));
};

// Finds `begin` as a range-based `for` does.
namespace ranges {
using std::begin;
template <class Range>
using ItemOf = decltype(*begin(std::declval<const Range&>()));
}  // namespace ranges

}  // namespace detail

/// A readable property map from vertices to whole numbers.
template <class Map, class G>
concept IndexMapOf = detail::GivesNumbers<Map, detail::VertexOf<G>, std::int64_t> &&
    !std::floating_point<std::remove_cv_t<detail::ValueOf<Map>>>;

/// A readable property map from vertices to numbers, or a `Costs`.
template <class Map, class G>
concept CostMapOf = std::convertible_to<Map, Costs> || detail::GivesNumbers < Map,
        detail::VertexOf<G>,
double > ;

/// A readable property map from edges to numbers, or `boost::dummy_property_map` for none.
template <class Map, class G>
concept EdgeMapOf = std::same_as<Map, boost::dummy_property_map> || detail::GivesNumbers < Map,
        typename boost::graph_traits<G>::edge_descriptor,
double > ;

/// A writable property map from vertices to numbers.
template <class Map, class G>
concept ResultMapOf = requires(Map map, detail::KeyFor<Map, detail::VertexOf<G>> key) {
  put(map, key, static_cast<detail::ValueOf<Map>>(0));
}
&&std::convertible_to<typename boost::property_traits<Map>::category,
                      boost::writable_property_map_tag>;

/// A range of vertex descriptors, which a list of costs is not.
template <class Range, class G>
concept VertexRangeOf = std::convertible_to<detail::ranges::ItemOf<Range>, detail::VertexOf<G>> &&
    !std::floating_point<std::remove_cvref_t<detail::ranges::ItemOf<Range>>>;

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
