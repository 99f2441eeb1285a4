// igraph and Boost get the core's contagion, from the figures where their users keep them.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/filtered_graph.hpp>

#include "collinf/boost_graph.hpp"
#include "collinf/igraph.h"
#include "core/contagion_cases.hpp"

namespace support {
namespace {

/// What the core answers for one small case.
struct Expected {
  explicit Expected(unsigned seed) : test(seed), limit(test.some_limit()) {
    limit.effort = 0.05;
    const Contagion model(test.graph, test.options);
    plan = vaccinate(model, test.start, limit);
    found = spreaders(model, limit);
    simulation = simulate(model, test.start, plan.vertices, 100, 3);
  }

  SmallCase test;
  ChoiceOptions limit;
  collinf::Vaccination plan;
  collinf::Spreaders found;
  Simulation simulation;
};

/// An igraph vector, or a null pointer for none.
struct Reals : RealVector {
  explicit Reals(const std::optional<std::vector<double>>& values)
      : pointer(values ? &raw : nullptr) {
    for (const double value : values.value_or(std::vector<double>()))
      igraph_vector_push_back(&raw, value);
  }

  const igraph_vector_t* pointer;
};

TEST_CASE("igraph gets the core's simulation, plan and spreaders for every kind of model") {
  for (unsigned seed = 0; seed < SmallCase::kinds; seed += loop_stride) {
    CAPTURE(seed);
    const auto [test, limit, plan, found, simulation] = Expected(seed);
    const Igraph graph(test.graph, test.options.mode != Mode::all || seed % 2 == 0);
    const Reals exposure(test.options.exposure.values);
    const Reals transmission(test.options.transmission.values);
    const Reals values(test.options.values.values);
    const std::array modes{IGRAPH_OUT, IGRAPH_IN, seed % 2 == 0 ? IGRAPH_ALL : IGRAPH_IN};
    const ci_contagion_options_t given{test.options.beta.value_or(CI_AUTO),
                                       exposure.pointer,
                                       transmission.pointer,
                                       static_cast<int>(test.options.exposure.follow_rule),
                                       static_cast<int>(test.options.transmission.follow_rule),
                                       modes.at(seed / 6 % 3),
                                       values.pointer,
                                       test.options.efficacy,
                                       CI_REMOVE_VERTICES,
                                       nullptr,
                                       {}};
    ci_contagion_t model;
    REQUIRE(ci_contagion_init(&model, &graph.raw, &given) == IGRAPH_SUCCESS);
    CHECK_THAT(plan.summary, mentions(ci_contagion_description(&model)));

    const Reals costs(limit.costs.values);
    const IntVector keep(limit.keep);
    const IntVector listed(test.start.sources.value_or(Vertices()));
    const igraph_vector_int_t* sources = test.start.sources ? &listed.raw : nullptr;
    const double prevalence = test.start.prevalence.value_or(CI_AUTO);
    ci_options_t options;
    ci_options_init(&options);
    options.count = limit.count.value_or(CI_AUTO);
    options.budget = limit.budget.value_or(CI_AUTO);
    options.costs = costs.pointer;
    options.keep = &keep.raw;
    options.effort = limit.effort.value_or(CI_AUTO);
    options.seed = limit.seed;
    IntVector order;
    RealVector curve;
    ci_vaccination_t vaccination;
    ci_vaccinate(&model, &order.raw, &curve.raw, &vaccination, sources, prevalence, &options);
    CHECK((order.values() == plan.vertices && curve.values() == plan.cases));
    CHECK(std::data(vaccination.summary) == plan.summary);
    ci_contagion_simulate(&model, &curve.raw, nullptr, nullptr, &order.raw, sources, prevalence,
                          100, 3);
    CHECK(curve.values() == simulation.probability);
    ci_spreading_t spreading;
    RealVector errors;
    std::array<ci_field_t, 2> fields{{{"best_cases", &errors.raw}, {}}};
    options.fields = fields.data();
    ci_vaccinate(&model, &order.raw, nullptr, nullptr, sources, prevalence, &options);
    CHECK(errors.values() == plan.best_cases);
    fields[0].name = "reach_error";
    ci_spreaders(&model, &order.raw, &curve.raw, &spreading, &options);
    CHECK(errors.values() == found.reach_error);
    CHECK((order.values() == found.vertices && curve.values() == found.reach));
    CHECK(std::pair(spreading.guarantee, spreading.cost) ==
          std::pair(found.guarantee, found.cost.back()));
    ci_contagion_destroy(&model);
  }
}

TEST_CASE("igraph refuses a bad model or source with its own errors") {
  static std::string reason;
  igraph_set_error_handler(
      [](const char* text, const char*, int, igraph_error_t) { reason = text; });
  const Igraph graph(ring(3));
  const Reals exposure(std::vector<double>{1, -1, 1});
  ci_contagion_options_t given;
  ci_contagion_options_init(&given);
  ci_contagion_t model;
  CHECK(ci_contagion_init(&model, &graph.raw, &given) == IGRAPH_EINVAL);
  CHECK_THAT(reason, mentions("give beta"));
  given.beta = 0.1;
  given.exposure = exposure.pointer;
  CHECK(ci_contagion_init(&model, &graph.raw, &given) == IGRAPH_EINVAL);
  CHECK_THAT(reason, mentions("edge 1 has -1"));
  IntVector far(Vertices{3});
  CHECK(ci_spreaders(&model, &far.raw, nullptr, nullptr, nullptr) == IGRAPH_EINVAL);
  given.exposure = nullptr;
  REQUIRE(ci_contagion_init(&model, &graph.raw, &given) == IGRAPH_SUCCESS);
  CHECK(ci_contagion_simulate(&model, nullptr, nullptr, nullptr, nullptr, &far.raw, CI_AUTO,
                              CI_AUTO, 0) == IGRAPH_EINVVID);
  ci_contagion_destroy(&model);
  igraph_set_error_handler(igraph_error_handler_abort);
}

template <class Direction>
using Weighted = boost::adjacency_list<boost::vecS, boost::vecS, Direction, boost::no_property,
                                       boost::property<boost::edge_weight_t, double>>;

template <class Direction>
void check_boost(Expected expected) {
  ContagionOptions& options = expected.test.options;
  const auto figures = options.exposure.values ? std::exchange(options.exposure.values, {})
                                               : std::exchange(options.transmission.values, {});
  Weighted<Direction> g(expected.test.graph.size);
  for (std::size_t i = 0; const auto& [from, to] : expected.test.graph.pairs) {
    add_edge(from, to, figures ? (*figures)[i++] : 0, g);
  }
  if (options.mode == Mode::out) options.mode.reset();
  const auto model =
      figures ? collinf::collective_influence_contagion(g, options, get(boost::edge_weight, g))
              : collinf::collective_influence_contagion(g, options);
  collinf::BasicStart<std::size_t> start{.prevalence = expected.test.start.prevalence};
  if (const auto& sources = expected.test.start.sources)
    start.sources.emplace(sources->begin(), sources->end());
  const auto plan = collinf::collective_influence_vaccination(model, start, expected.limit);
  CHECK(std::ranges::equal(plan.vertices, expected.plan.vertices));
  CHECK(plan.cases == expected.plan.cases);
  std::vector<double> risks(num_vertices(g));
  collinf::collective_influence_simulation(model, start, plan.vertices, risks.data(), 100, 3);
  CHECK(risks == expected.simulation.probability);
  CHECK(collinf::collective_influence_spreaders(model, expected.limit).reach ==
        expected.found.reach);
}

TEST_CASE("Boost gets the same, with figures from an edge property map") {
  for (unsigned seed = 0; seed < SmallCase::kinds; seed += loop_stride) {
    CAPTURE(seed);
    const Expected expected(seed);
    check_boost<boost::directedS>(expected);
    if (expected.test.options.mode == Mode::all) check_boost<boost::undirectedS>(expected);
  }
}

TEST_CASE("Boost names vertices and edges by their indices, which a filtered graph has gaps in") {
  Weighted<boost::directedS> g(5);
  for (const unsigned fan : {0U, 1U, 2U, 4U}) add_edge(3, fan, 1, g);
  const std::function<bool(std::size_t)> shown = [](std::size_t vertex) { return vertex > 0; };
  const boost::filtered_graph rest(g, boost::keep_all{}, shown);
  const auto found = collinf::collective_influence_spreaders(
      collinf::collective_influence_contagion(rest, {}, get(boost::edge_weight, g)), {.count = 1});
  CHECK((found.vertices == std::vector<std::size_t>{3} && found.reach.back() == 4));
  add_edge(4, 2, 1.5, g);
  CHECK_THROWS_WITH(collinf::collective_influence_contagion(rest, {}, get(boost::edge_weight, g)),
                    mentions("the edge (4, 2) has 1.5"));
}

}  // namespace
}  // namespace support
