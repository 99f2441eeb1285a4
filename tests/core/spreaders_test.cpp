#include <cmath>

#include "core/contagion_cases.hpp"

namespace support {
namespace {

using collinf::Spreaders;

TEST_CASE("spreaders are near the optimum, and their guarantee holds, for every kind of model") {
  for (unsigned seed = 0; seed < 2 * SmallCase::kinds; seed += loop_stride) {
    CAPTURE(seed);
    SmallCase test(seed);
    const ChoiceOptions limit = test.some_limit();
    const plain::SmallContagion exact(test.graph, test.options);
    const Contagion model(test.graph, test.options);
    const Spreaders found = spreaders(model, limit);
    Vertices chosen = found.vertices;
    std::ranges::sort(chosen);
    double most = 0;
    bool is_allowed = false;
    test.for_each_set(limit, {}, [&](const Vertices& set) {
      most = std::max(most, exact.cases({.sources = set}));
      is_allowed = is_allowed || set == chosen;
    });
    CHECK(is_allowed);
    const double reach = exact.cases({.sources = chosen});
    CHECK(reach >= 0.99 * most);
    CHECK(reach >= found.guarantee * most - 1e-9);
    CHECK(found.guarantee > 0.5);
    const Simulation again = simulate(model, {.sources = chosen}, {}, {}, limit.seed);
    CHECK(found.reach.back() == Approx(again.expected_size).epsilon(1e-12));
    CHECK(found.standard_error == Approx(again.standard_error).margin(1e-12));
    // The search sorts by its samples, so near ties may go either way.
    const auto yield = [&](std::size_t row) {
      const double cost = limit.costs.values ? (*limit.costs.values)[found.vertices[row - 1]] : 1;
      return (found.reach[row] - found.reach[row - 1]) / cost;
    };
    for (std::size_t i = 1; i <= chosen.size(); ++i) {
      CHECK(found.reach[i] ==
            Approx(exact.cases({.sources = first(found.vertices, i)})).epsilon(0.03));
      if (i > 1) CHECK(yield(i) <= yield(i - 1) + 0.02 * reach);
    }
  }
}

TEST_CASE("a dear source that is worth the whole budget is found", "[quick]") {
  Edges graph = star(60);
  for (int i = 0; i < 10; ++i) graph = side_by_side(graph, star(3));
  std::vector<double> costs(graph.size, 100);
  costs[0] = 10;
  // Each of these reaches more for its cost than the hub, but there are only four.
  for (Vertex i = 0; i < 4; ++i) costs[61 + 4 * i] = 0.1;
  const Spreaders found =
      spreaders(Contagion(graph, {.beta = 0.9, .mode = Mode::out}), {.budget = 10, .costs = costs});
  CHECK(found.vertices == Vertices{0});
  CHECK(found.cost == std::vector<double>{0, 10});
}

TEST_CASE("a swap undoes greedy's first pick") {
  // Vertex 0 reaches the most, but 1 and 2 together reach all of that and more.
  Edges graph{3 + 20};
  for (Vertex i = 0; i < 20; ++i) {
    graph.pairs.emplace_back(1 + i % 2, 3 + i);
    if (i < 12) graph.pairs.emplace_back(0, 3 + i);
  }
  const Spreaders found = spreaders(Contagion(graph, {.beta = 1, .mode = Mode::out}), {.count = 2});
  CHECK(found.vertices == Vertices{1, 2});
  CHECK(found.reach.back() == 22);
}

TEST_CASE("one source starts each large cascade, and the others go where those do not reach") {
  // The dense parts are large enough for the roulette.
  const Edges graph = side_by_side(side_by_side(random_graph(3000, 12), random_graph(1000, 12)),
                                   side_by_side(star(60), star(30)));
  ChoiceOptions options{.seed = GENERATE(0U, 1U, 2U)};
  std::vector<double> costs(graph.size, 1);
  for (std::size_t vertex = 0; vertex < costs.size(); vertex += 3) costs[vertex] = 1.1;
  SECTION("by count") { options.count = 4; }
  SECTION("by budget") {
    options.budget = 4.5;
    options.costs = costs;
  }
  const Spreaders found = spreaders(Contagion(graph, {.beta = 0.5}), options);
  REQUIRE(found.vertices.size() == 4);
  CHECK(found.vertices[0] < 3000);
  CHECK((found.vertices[1] >= 3000 && found.vertices[1] < 4000));
  CHECK(Vertices(found.vertices.begin() + 2, found.vertices.end()) == Vertices{4000, 4061});
  CHECK(found.reach.back() == Approx(0.9975 * 4000 + 31 + 16).epsilon(0.005));
  CHECK(found.guarantee > 0.9);
}

TEST_CASE("each row's reach is what a simulation gives, within its error") {
  const Contagion model(with_hubs(1500, 2, 3), {.beta = 0.2});
  const collinf::Spreaders found = spreaders(model, {.count = 12, .effort = 0.1});
  for (const std::size_t head : {1U, 2U, 5U, 12U}) {
    const collinf::Simulation truth =
        simulate(model, {.sources = first(found.vertices, head)}, {}, 4000, 77);
    CHECK(found.reach[head] == within(4 * std::hypot(found.reach_error[head], truth.standard_error),
                                      truth.expected_size));
    CHECK(found.reach_error[head] < 0.04 * truth.expected_size);
  }
}

TEST_CASE("spreaders name the smaller counts that reach far more than their first rows") {
  // Vertex 0 reaches 60, and each of the two who cover all of that, and more, reaches 40.
  Edges graph{83, {}};
  for (Vertex leaf = 3; leaf < 83; ++leaf) {
    graph.pairs.emplace_back(1 + leaf % 2, leaf);
    if (leaf < 63) graph.pairs.emplace_back(0, leaf);
  }
  const collinf::Spreaders found =
      spreaders(Contagion(graph, {.beta = 1, .mode = Mode::out}), {.count = 2});
  CHECK(found.reach == std::vector<double>{0, 41, 82});
  CHECK(found.best_reach == std::vector<double>{0, 61, 82});
  CHECK_THAT(found.summary, mentions("1 source can reach 61, not 41"));
}

TEST_CASE("where cascades are small, the best of many near ties are found", "[long]") {
  // A star's center reaches 1 + beta * leaves, so each of the first ten is 3% ahead of the others.
  Edges graph;
  for (int i = 0; i < 1200; ++i) graph = side_by_side(std::move(graph), star(i < 10 ? 13 : 12));
  const Spreaders found = spreaders(Contagion(graph, 0.05), {.count = 10});
  const auto right =
      std::ranges::count_if(found.vertices, [](Vertex v) { return v < 140 && v % 14 == 0; });
  CHECK(right >= 9);
  CHECK(found.guarantee > 0.7);
}

}  // namespace
}  // namespace support
