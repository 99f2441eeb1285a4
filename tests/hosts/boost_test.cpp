#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/grid_graph.hpp>
#include <functional>
#include <map>

#include "collinf/boost_graph.hpp"
#include "core/common.hpp"

namespace support {
namespace {

using Undirected = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
using Listed = boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS,
                                     boost::property<boost::vertex_index_t, int>>;

template <class G>
G to_boost(const Edges& graph) {
  G result(graph.size);
  for (const auto& [from, to] : graph.pairs)
    add_edge(vertex(from, result), vertex(to, result), result);
  return result;
}

template <class G, class IndexMap>
void require_core_answers(const G& graph, IndexMap index, const Edges& same) {
  const auto found = collinf::collective_influence(graph, 3, index);
  const Result expected = collective_influence(same, {.radius = 3});
  Vertices indices;
  for (const auto vertex : found.vertices)
    indices.push_back(static_cast<Vertex>(get(index, vertex)));
  REQUIRE(indices == expected.vertices);
  REQUIRE(found.largest_component == expected.largest_component);
  REQUIRE(collinf::collective_influence_curve(graph, found.vertices, index).second_largest ==
          collinf::curve(same, indices).second_largest);
  std::vector<std::int64_t> scores(same.size);
  collinf::collective_influence_scores(
      graph, 2, boost::make_iterator_property_map(scores.begin(), index), index);
  REQUIRE(scores == collinf::scores(same));
}

template <class G>
void require_core_answers(const G& graph, const Edges& same) {
  require_core_answers(graph, get(boost::vertex_index, graph), same);
}

TEST_CASE("Boost graphs of every kind give the core's answer") {
  using boost::adjacency_list;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 40);
    require_core_answers(to_boost<Undirected>(graph), graph);
    require_core_answers(
        to_boost<adjacency_list<boost::setS, boost::vecS, boost::directedS>>(graph), graph);
    require_core_answers(
        to_boost<adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>>(graph), graph);
    require_core_answers(to_boost<boost::adjacency_matrix<boost::undirectedS>>(graph), graph);
    require_core_answers(
        boost::compressed_sparse_row_graph<>(boost::edges_are_unsorted_multi_pass,
                                             graph.pairs.begin(), graph.pairs.end(), graph.size),
        graph);
  }
  require_core_answers(boost::grid_graph<2>(boost::array<std::size_t, 2>{{7, 9}}), lattice(7, 9));
}

TEMPLATE_TEST_CASE("vertices in a list or set take an index map", "", boost::listS, boost::setS) {
  using G = boost::adjacency_list<boost::setS, TestType, boost::undirectedS>;
  const Edges club = karate_club();
  const G graph = to_boost<G>(club);
  std::map<typename G::vertex_descriptor, std::size_t> indices;
  for (Vertex id = 0; id < club.size; ++id) indices[vertex(id, graph)] = id;
  require_core_answers(graph, boost::make_assoc_property_map(indices), club);
}

TEST_CASE("an index that is unfilled or out of range is refused") {
  auto graph = to_boost<Listed>(ring(4));
  CHECK_THROWS_WITH(collinf::collective_influence(graph, 2),
                    mentions("index_map must give each vertex its own index"));
  put(boost::vertex_index, graph, vertex(0, graph), -1);
  CHECK_THROWS_WITH(collinf::collective_influence(graph, 2), mentions("below 4, not -1"));
  const auto plain_ring = to_boost<Undirected>(ring(4));
  CHECK_THROWS_AS(collinf::collective_influence(plain_ring, -1), std::invalid_argument);
  CHECK_THROWS_WITH(collinf::collective_influence_curve(plain_ring, Vertices{9}),
                    mentions("order"));
}

struct FromFifty {
  bool operator()(std::size_t vertex) const { return vertex >= 50; }
};

TEST_CASE("a filtered graph counts only what it shows") {
  Edges whole = side_by_side(clique(50), karate_club());
  whole.pairs.emplace_back(0, 60);
  const auto graph = to_boost<Undirected>(whole);
  const boost::filtered_graph<Undirected, boost::keep_all, FromFifty> club(graph, {}, {});
  const auto result = collinf::collective_influence(club, {.reinsertion = Reinsertion::none});
  CHECK(result.vertices == std::vector<std::size_t>{83, 82, 52, 51, 50, 73});
  CHECK(result.max_component == 5);
  CHECK_THROWS_WITH(collinf::collective_influence_curve(club, Vertices{3}),
                    mentions("in the graph"));
}

TEST_CASE("Boost.Graph has every method and estimate") {
  const Edges club = karate_club();
  const auto graph = to_boost<Undirected>(club);
  for (const Method method : all_methods) {
    const auto found = collinf::collective_influence(graph, {.method = method, .seed = 4});
    const Result expected = collective_influence(club, {.method = method, .seed = 4});
    CHECK(Vertices(found.vertices.begin(), found.vertices.end()) == expected.vertices);
    CHECK(std::pair(found.area, found.mu) == std::pair(expected.area, expected.mu));
  }
  const Vertices hubs{33, 0};
  const std::vector<std::int64_t> at{0, 2};
  CHECK(collinf::collective_influence_lambda(graph, hubs, at) ==
        collinf::lambda_estimates(club, hubs, at));
  std::vector<double> values(club.size);
  const auto map =
      boost::make_iterator_property_map(values.begin(), get(boost::vertex_index, graph));
  const collinf::Propagation expected = collinf::propagation(club);
  CHECK(collinf::collective_influence_propagation(graph, boost::dummy_property_map(),
                                                  boost::dummy_property_map(),
                                                  map) == expected.eigenvalue);
  CHECK(values == expected.ci_out);
  CHECK(collinf::collective_influence_outbreak(graph, hubs, 0.3, {}, map).converged);
  CHECK(values == collinf::outbreak(club, hubs, 0.3).probability);
  const collinf::Simulation simulation = collinf::simulate(club, hubs, 0.3, {}, 50, 7);
  CHECK(collinf::collective_influence_simulation(graph, hubs, 0.3, {}, map, 50, 7).sizes ==
        simulation.sizes);
  CHECK(values == simulation.probability);
}

TEST_CASE("a map too narrow for its values is refused, and left as it was") {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> g;
  for (std::size_t leaf = 1; leaf <= 50'001; ++leaf) add_edge(0, leaf, g);
  std::vector<int> narrow(num_vertices(g), 7);
  CHECK_THROWS_WITH(collinf::collective_influence_scores(g, 0, narrow.data()),
                    mentions("score_map has a value type that cannot hold 2500000000"));
  CHECK_THROWS_AS(collinf::collective_influence_outbreak(g, std::vector<std::size_t>{}, 0.5, 0.5,
                                                         narrow.data()),
                  std::invalid_argument);
  CHECK(narrow == std::vector<int>(num_vertices(g), 7));
  std::vector<unsigned> wide(num_vertices(g));
  collinf::collective_influence_scores(g, 0, wide.data());
  CHECK(wide.front() == 2'500'000'000U);
}

template <class... Arguments>
concept MakesCurve = requires(Undirected g, Arguments... arguments) {
  collinf::collective_influence_curve(g, arguments...);
};
template <class... Arguments>
concept MakesCostCurve = requires(Undirected g, Arguments... arguments) {
  collinf::collective_influence_cost_curve(g, arguments...);
};
template <class... Arguments>
concept Dismantles = requires(Undirected g, Arguments... arguments) {
  collinf::collective_influence(g, arguments...);
};
template <class... Arguments>
concept Scores = requires(Undirected g, Arguments... arguments) {
  collinf::collective_influence_scores(g, 2, arguments...);
};

TEST_CASE("a map in the wrong place does not compile") {
  using Index = boost::property_map<Undirected, boost::vertex_index_t>::const_type;
  using Reals = boost::iterator_property_map<double*, Index>;
  using Order = std::vector<std::size_t>;
  STATIC_REQUIRE(MakesCurve<Order, Index> && MakesCostCurve<Order, Reals, Index>);
  STATIC_REQUIRE(!MakesCurve<Order, Reals> && !MakesCurve<Order, double*>);
  STATIC_REQUIRE(!MakesCurve<Order, collinf::DegreeCosts> && !MakesCurve<std::vector<double>>);
  STATIC_REQUIRE(!MakesCostCurve<Order, Index, Reals>);
  STATIC_REQUIRE(Dismantles<int, Index> && Dismantles<Options, Reals, Order>);
  STATIC_REQUIRE(!Dismantles<int, Reals> && Dismantles<Options, Reals>);
  STATIC_REQUIRE(!Dismantles<Options, Order, Reals> && !Dismantles<Options, Reals, Index>);
  STATIC_REQUIRE(Scores<Reals, Index> && !Scores<Index, Reals> && !Scores<Index>);
}

TEST_CASE("Boost takes a cost map alone, of whole numbers too, and tells it from an index map") {
  const auto club = to_boost<Undirected>(karate_club());
  const auto index = get(boost::vertex_index, club);
  std::vector<int> whole(34);
  for (unsigned id = 0; id < 34; ++id) whole[id] = id == 0 ? 50 : 1;
  const std::vector<double> costs(whole.begin(), whole.end());
  const auto map = boost::make_iterator_property_map(whole.begin(), index);
  const Options few{.count = 3, .keep = {33}};
  const Result expected = dismantle(karate_club(), {.count = 3, .costs = costs, .keep = {33}});
  CHECK(dismantle(club, few, map).cost == expected.cost);
  CHECK(dismantle(club, few, costs.data()).cost == expected.cost);
  CHECK(dismantle(club, few, index).cost == std::vector<double>{0, 1, 2, 3});
  CHECK(collective_influence(club, few, map).vertices != collective_influence(club, few).vertices);
  std::iota(whole.rbegin(), whole.rend(), 0);
  CHECK_THROWS_WITH(dismantle(club, few, map), mentions("could hold costs or indices"));
}

TEST_CASE("Boost takes costs as a property map and kept vertices as descriptors") {
  const auto club = to_boost<Undirected>(karate_club());
  std::vector<double> costs(34);
  for (unsigned id = 0; id < 34; ++id) costs[id] = 1 + id % 4;
  const auto cost_map =
      boost::make_iterator_property_map(costs.begin(), get(boost::vertex_index, club));
  const std::vector<std::size_t> kept{33};
  const Result expected = collective_influence(karate_club(), {.costs = costs, .keep = {33}});
  const auto found = collinf::collective_influence(club, {}, cost_map, kept);
  CHECK(Vertices(found.vertices.begin(), found.vertices.end()) == expected.vertices);
  CHECK(found.cost == expected.cost);
  CHECK(collinf::collective_influence_cost_curve(club, found.vertices, costs.data()).area ==
        expected.area);
  CHECK(collinf::collective_influence(club, {}, collinf::degree_costs, kept).cost ==
        collective_influence(karate_club(), {.costs = collinf::degree_costs, .keep = {33}}).cost);

  // Without vertex 0, numbers and indices differ.
  const std::function<bool(std::size_t)> shown = [](std::size_t vertex) { return vertex > 0; };
  const boost::filtered_graph rest(club, boost::keep_all{}, shown);
  CHECK(collinf::collective_influence(rest, {.costs = costs, .keep = {33}}).vertices ==
        collinf::collective_influence(rest, {}, cost_map, kept).vertices);
  costs[5] = -1;
  CHECK_THROWS_WITH(collinf::collective_influence(rest, {}, cost_map, kept),
                    mentions("vertex 5 costs -1"));
}

}  // namespace
}  // namespace support
