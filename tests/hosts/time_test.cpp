// igraph and Boost take contacts in time, and give an epidemic's course.
#include <boost/graph/adjacency_list.hpp>

#include "collinf/boost_graph.hpp"
#include "collinf/igraph.h"
#include "core/common.hpp"
#include "support/igraph_graph.hpp"

namespace support {
namespace {

/// An illness of 2 passes from 0 to 1 and 2. 3 met 2 too early, and 4 met 1 too late.
Edges meetings() { return {5, {{2, 3}, {0, 1}, {1, 2}, {1, 4}}}; }
constexpr std::array meeting_times{0.0, 1.0, 2.0, 4.0};

TEST_CASE("igraph replays contacts in their order, and gives the course") {
  const Igraph graph(meetings());
  RealVector times;
  for (const double time : meeting_times) igraph_vector_push_back(&times.raw, time);
  ci_timing_t timing;
  ci_timing_init(&timing);
  timing.time = &times.raw;
  timing.infectious = 2;
  timing.period = IGRAPH_INFINITY;
  ci_contagion_options_t given;
  ci_contagion_options_init(&given);
  given.beta = 1;
  given.timing = &timing;
  ci_contagion_t model;
  REQUIRE(ci_contagion_init(&model, &graph.raw, &given) == IGRAPH_SUCCESS);
  const IntVector ill(Vertices{0});
  RealVector recovered;
  RealVector peaks;
  const std::array<ci_field_t, 3> fields{
      {{"recovered", &recovered.raw}, {"peaks", &peaks.raw}, {}}};
  ci_simulation_t summary;
  REQUIRE(ci_contagion_course(&model, fields.data(), &summary, nullptr, &ill.raw, CI_AUTO, 3, 0,
                              2) == IGRAPH_SUCCESS);
  CHECK((summary.expected_size == 3 && summary.large_size == 2 && summary.large_chance == 1));
  CHECK((recovered.values().front() == 0 && recovered.values().back() == 3));
  CHECK((summary.peak == 2 && peaks.values() == std::vector{2.0, 2.0, 2.0}));
  ci_contagion_destroy(&model);
}

TEST_CASE("Boost takes each contact's time from a map, and a rate with an exposure") {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, double>>
      g(5);
  const Edges listed = meetings();
  for (std::size_t i = 0; const auto& [from, to] : listed.pairs)
    add_edge(from, to, meeting_times.at(i++), g);
  const auto figures = get(boost::edge_weight, g);
  const auto chances = [&](const auto& model) {
    std::vector<double> found(5);
    collinf::collective_influence_simulation(model, {.sources = {{0}}}, std::vector<std::size_t>(),
                                             found.data(), 20'000);
    return found;
  };
  CHECK(chances(collinf::collective_influence_contacts(
            g, {.beta = 1, .infectious = 2, .period = collinf::no_period}, figures)) ==
        std::vector<double>{1, 1, 1, 0, 0});
  // Each transmission races its sender's recovery: at rates of 1 to 1, and then of 4 to 1.
  const auto by_rate =
      chances(collinf::collective_influence_contagion(g, {.rate = 1, .recovery = 1}, figures));
  CHECK(by_rate[4] == Approx(0.5 * 0.8).margin(0.015));
}

}  // namespace
}  // namespace support
