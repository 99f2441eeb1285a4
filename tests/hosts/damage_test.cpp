// igraph and Boost remove edges, and cut off supply, in their own terms.
#include <boost/graph/adjacency_list.hpp>

#include "collinf/boost_graph.hpp"
#include "collinf/igraph.h"
#include "core/common.hpp"
#include "support/igraph_graph.hpp"

namespace support {
namespace {

/// The source 0 feeds 1 by two lines, and 2 by a dear one. 3 hangs on 2.
Edges town() { return {4, {{0, 1}, {0, 1}, {0, 2}, {2, 3}}}; }

TEST_CASE("igraph gets the edges that cut off the most, and their curve") {
  const Igraph graph(town());
  const IntVector sources(Vertices{0});
  RealVector values;
  for (const double load : {1.0, 7.5, 3.0, 2.0}) igraph_vector_push_back(&values.raw, load);
  RealVector lost;
  RealVector unsupplied;
  const std::array<ci_field_t, 3> fields{
      {{"lost", &lost.raw}, {"unsupplied", &unsupplied.raw}, {}}};
  ci_options_t options;
  ci_options_init(&options);
  options.count = 2;
  options.remove = CI_REMOVE_EDGES;
  options.values = &values.raw;
  options.sources = &sources.raw;
  options.fields = fields.data();
  IntVector order;
  ci_report_t report;
  REQUIRE(ci_dismantle(&graph.raw, &order.raw, nullptr, &report, &options) == IGRAPH_SUCCESS);
  CHECK(std::ranges::max(order.values()) == 1);
  CHECK(
      (lost.values() == std::vector<double>{0, 0, 7.5} && unsupplied.values() == std::vector{1.0}));
  CHECK((report.proved_best && report.bound == 7.5 && report.total_value == 13.5));
  const IntVector other(Vertices{3, 2});
  REQUIRE(ci_damage_curve(&graph.raw, &other.raw, &options) == IGRAPH_SUCCESS);
  CHECK(lost.values() == std::vector<double>{0, 2, 5});
}

TEST_CASE("Boost gets edge descriptors, by their costs and those to keep") {
  using Lines =
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                            boost::property<boost::edge_weight_t, double>>;
  Lines g(4);
  std::vector<Lines::edge_descriptor> lines;
  const Edges listed = town();
  for (const auto& [from, to] : listed.pairs)
    lines.push_back(add_edge(from, to, to == 2 ? 5.0 : 1.0, g).first);
  const collinf::Options options{.budget = 2, .values = {1, 7.5, 3, 2}, .sources = Vertices{0}};
  const auto prices = get(boost::edge_weight, g);
  CHECK(collinf::dismantle_edges(g, options, prices).damage.unsupplied == Vertices{1});
  const auto found = collinf::dismantle_edges(g, options, prices, std::vector{lines[1]});
  CHECK((found.edges == std::vector{lines[3]} && found.damage.lost.back() == 2));
  CHECK(collinf::dismantle(g, options).damage.lost.back() == 12.5);
  CHECK(
      collinf::collective_influence_damage(g, std::vector{lines[2]}, options).damage.lost.back() ==
      5);

  const auto model =
      collinf::collective_influence_contagion(g, {.beta = 1, .remove = collinf::Remove::edges});
  const auto plan =
      collinf::collective_influence_vaccination(model, {.sources = {{0}}}, {.count = 1});
  CHECK((plan.edges == std::vector{lines[2]}));
  CHECK(collinf::collective_influence_simulation(model, {.sources = {{0}}}, plan.edges,
                                                 boost::dummy_property_map())
            .expected_size == 2);
}

}  // namespace
}  // namespace support
