#include <cmath>

#include "core/contagion_cases.hpp"
#include "src/contagion/cascade.hpp"
#include "src/contagion/model.hpp"
#include "src/contagion/vaccination/dominators.hpp"

namespace support {
namespace {

using collinf::Vaccination;

Vertices sorted(Vertices vertices) {
  std::ranges::sort(vertices);
  return vertices;
}

TEST_CASE("a vertex's subtree in the dominator tree is what protecting it saves") {
  namespace detail = collinf::detail;
  detail::Monitor monitor({});
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Edges graph = seed % 2 == 0 ? random_graph(60, 7, seed) : lattice(4, 15);
    const Contagion model(
        graph, {.beta = 0.3 + seed / 60.0, .mode = seed % 4 == 0 ? Mode::out : Mode::all});
    const detail::Sampler sampler(detail::model_of(model).arcs, monitor);
    const detail::Sample sample(seed, 0);
    const Vertices sources{3, 40};
    detail::Cascade cascade(sampler);
    const auto cases_without = [&](Vertex dose) {
      double cases = 0;
      cascade.clear();
      for (const Vertex source : sources) cascade.touch(source);
      cascade.spread(sample,
                     [&](Vertex vertex) { return vertex != 7 && vertex != dose && ++cases > 0; });
      return cases;
    };
    detail::Dominators tree(sampler);
    tree.search(sample, sources, [](Vertex vertex) { return vertex == 7 ? -1 : 1; });
    REQUIRE(tree.cases() == cases_without(7));
    for (const auto& node : tree.touched()) {
      REQUIRE(node.saved == tree.cases() - cases_without(node.vertex));
    }
  }
}

TEST_CASE("a plan is near the optimum, and its cases are right, for every kind of model") {
  for (unsigned seed = 0; seed < SmallCase::kinds; seed += loop_stride) {
    CAPTURE(seed);
    SmallCase test(seed);
    const ChoiceOptions limit = test.some_limit();
    const plain::SmallContagion exact(test.graph, test.options);
    const Contagion model(test.graph, test.options);
    const Vaccination plan = vaccinate(model, test.start, limit);
    double least = HUGE_VAL;
    bool is_allowed = false;
    test.for_each_set(limit, test.start.sources.value_or(Vertices()), [&](const Vertices& set) {
      least = std::min(least, exact.cases(test.start, set));
      is_allowed = is_allowed || set == sorted(plan.vertices);
    });
    CHECK(is_allowed);
    CHECK(exact.cases(test.start, plan.vertices) <= 1.01 * least + 1e-9);
    for (std::size_t doses = 0; doses <= plan.vertices.size(); ++doses) {
      CHECK(plan.cases[doses] == within(4 * (plan.error_before + plan.error_after) + 1e-6,
                                        exact.cases(test.start, first(plan.vertices, doses))));
    }
    CHECK(std::is_sorted(plan.cases.rbegin(), plan.cases.rend()));
    CHECK(plan.cases.back() ==
          simulate(model, test.start, plan.vertices, {}, limit.seed).expected_size);
  }
}

TEST_CASE("a budget buys dear hubs, and not many cheap vertices") {
  Edges town = lattice(1, 400);
  town.size += 3;
  for (Vertex person = 0; person < 400; ++person) {
    for (Vertex hub = 400; hub < 403; ++hub) town.pairs.emplace_back(person, hub);
  }
  const ChoiceOptions limit{.budget = 1200, .costs = collinf::degree_costs, .effort = 0.05};
  const Contagion model(town, {.beta = 0.2});
  CHECK(sorted(vaccinate(model, {}, limit).vertices) == Vertices{400, 401, 402});
  CHECK(sorted(vaccinate(model, {.sources = Vertices{1, 50, 200, 300}}, limit).vertices) ==
        Vertices{400, 401, 402});
}

TEST_CASE("a budget buys the one dear vertex behind many cheap ones") {
  // The source reaches 200 cheap vertices, each with a leaf, and all lead to vertex 1. That is the
  // only way to vertex 2, which is kept and has 1,000 leaves.
  Edges graph{3 + 400 + 1000, {{1, 2}}};
  for (Vertex i = 3; i < 203; ++i)
    graph.pairs.insert(graph.pairs.end(), {{0, i}, {i, i + 200}, {i, 1}});
  for (Vertex leaf = 403; leaf < graph.size; ++leaf) graph.pairs.emplace_back(2, leaf);
  std::vector<double> costs(graph.size, 1);
  costs[1] = 100;
  CHECK(vaccinate(Contagion(graph, {.beta = 1, .mode = Mode::out}), {.sources = Vertices{0}},
                  {.budget = 100, .costs = costs, .keep = {2}, .effort = 0.02})
            .vertices == Vertices{1});
}

TEST_CASE("a plan closes a ring, though no one dose of it saves anything") {
  const Vaccination plan = vaccinate(Contagion(lattice(21, 21), {.beta = 1}),
                                     {.sources = Vertices{220}}, {.count = 4, .effort = 0.02});
  CHECK(sorted(plan.vertices) == Vertices{199, 219, 221, 241});
  for (std::size_t doses = 0; doses < 4; ++doses) CHECK(plan.cases[doses] == Approx(441 - doses));
  CHECK(plan.cases.back() == 1);
  CHECK(plan.beats_chance);
}

TEST_CASE("a plan cuts the bridges between the sources' community and the rest") {
  for (const double beta : {0.6, 0.99, 1.0}) {
    CAPTURE(beta);
    // The source meets all 20 of its clique, so five doses cannot ring it.
    Edges graph = side_by_side(side_by_side(clique(21), ring(60, 6)), ring(200, 8));
    for (Vertex i = 0; i < 20; ++i) graph.pairs.emplace_back(1 + i, 21 + 3 * i);
    for (Vertex i = 0; i < 5; ++i) graph.pairs.emplace_back(22 + 12 * i, 81 + 40 * i);
    const Vaccination plan = vaccinate(Contagion(graph, {.beta = beta}), {.sources = Vertices{0}},
                                       {.count = 5, .effort = 0.1});
    CHECK(plan.cases.back() <= 81);
  }
}

TEST_CASE("one missing arc does not change a plan for a grid") {
  Edges arcs = lattice(20, 20);
  const Vaccination both_ways =
      vaccinate(Contagion(arcs, {.beta = 0.9}), {}, {.count = 30, .effort = 0.05});
  for (std::size_t i = arcs.pairs.size(); i-- > 1;)
    arcs.pairs.emplace_back(arcs.pairs[i].second, arcs.pairs[i].first);
  const Contagion model(arcs, {.beta = 0.9, .mode = Mode::out});
  CHECK(vaccinate(model, {}, {.count = 30, .effort = 0.05}).cases.back() <
        1.1 * both_ways.cases.back());
}

TEST_CASE("a plan names the smaller counts that do far better than its first rows", "[long]") {
  // The source and its six contacts hang by two bridges on a clique of 60.
  Edges graph = side_by_side(clique(7), side_by_side(clique(2), clique(60)));
  for (Vertex contact = 1; contact < 7; ++contact)
    graph.pairs.insert(graph.pairs.end(), {{contact, 7}, {contact, 8}});
  for (Vertex far = 9; far < 20; ++far) graph.pairs.insert(graph.pairs.end(), {{7, far}, {8, far}});
  const Vaccination plan =
      vaccinate(Contagion(graph, {.beta = 1}), {.sources = Vertices{0}}, {.count = 6});
  CHECK_THAT(plan.cases, Catch::Matchers::Approx(std::vector<double>{69, 68, 67, 66, 65, 64, 1}));
  CHECK(plan.best_spent == std::vector<double>{0, 1, 2, 3, 5, 6});
  CHECK(plan.best_cases == std::vector<double>{69, 68, 7, 6, 4, 1});
  CHECK_THAT(plan.summary, mentions("2 doses can leave 7, not 67"));
}

TEST_CASE("a barrier comes first in a plan, though no one dose of it saves much") {
  Edges graph = side_by_side(clique(12), clique(80));
  for (Vertex gate = 12; gate < 15; ++gate) {
    for (Vertex inside = 1; inside < 12; ++inside) graph.pairs.emplace_back(inside, gate);
  }
  const Vaccination plan = vaccinate(Contagion(graph, {.beta = 0.95}), {.sources = Vertices{0}},
                                     {.count = 8, .effort = 0.2});
  CHECK(sorted(first(plan.vertices, 3)) == Vertices{12, 13, 14});
}

TEST_CASE("a tiny prevalence spends no runs on outbreaks that never start") {
  // Only a dose at the head of a star of arcs saves anyone else.
  Edges graph{300, {}};
  for (Vertex from = 0; from < 20; ++from) graph.pairs.emplace_back(from, 20);
  for (Vertex to = 21; to < 100; ++to) graph.pairs.emplace_back(20, to);
  const Contagion model(graph, {.beta = 1, .mode = Mode::out});
  const Vaccination plan = vaccinate(model, {.prevalence = 1e-12}, {.count = 1, .effort = 0.1});
  CHECK(plan.vertices == Vertices{20});
  CHECK(plan.cases.front() / 1e-12 == Approx(20 * 81 + 80 + 279).epsilon(0.05));
  CHECK(plan.cases.back() / 1e-12 == Approx(299).epsilon(0.01));
  CHECK(simulate(model, {.prevalence = 1e-12}, {}, 50).sizes == Vertices(50, 0));
}

TEST_CASE("a few runs that differ have the error of their spread") {
  const collinf::Simulation few = simulate(Contagion(lattice(40, 40), {.beta = 0.8}),
                                           {.sources = Vertices{0, 500, 820}}, {}, 8);
  CHECK(few.standard_error < 0.01 * few.expected_size);
}

TEST_CASE("where no plan beats chance, it says so and takes the most contact") {
  Edges school = random_graph(120, 40);
  for (Vertex pupil = 0; pupil < 100; ++pupil) school.pairs.emplace_back(110, pupil);
  const Vaccination plan =
      vaccinate(Contagion(school, {.beta = 0.99}), {}, {.count = 5, .effort = 0.05});
  CHECK_FALSE(plan.beats_chance);
  CHECK(plan.vertices.front() == 110);
  CHECK_THAT(plan.summary, mentions("No plan does measurably better"));
}

}  // namespace
}  // namespace support
