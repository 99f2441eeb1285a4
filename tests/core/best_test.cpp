#include "core/common.hpp"

namespace support {
namespace {

TEST_CASE("best is optimal on nearly all small graphs", "[long]") {
  int cases = 0;
  int optimal = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Edges graph = seed % 2 == 0
                            ? random_graph(14 + seed % 5, 3 + static_cast<double>(seed % 7), seed)
                            : assorted(seed, 18);
    const plain::Ids least = plain::exhaustive_search(plain::Graph(graph));
    for (const Vertex cap : {1U, 2U, 4U, 7U}) {
      CAPTURE(seed, cap);
      const Result result =
          run_method(graph, {.method = Method::best, .max_component = cap, .threads = 1});
      require_valid(graph, result);
      ++cases;
      optimal += static_cast<int>(result.vertices.size() == plain::fewest_removals(least, cap));
    }
  }
  CAPTURE(optimal, cases);
  CHECK(100 * optimal >= 99 * cases);
}

TEST_CASE("best is optimal on forests") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Edges graph = side_by_side(tree(10, 1 + seed % 9, seed), tree(5, 2, seed));
    const Vertex cap = 1 + seed % 5;
    REQUIRE(run_method(graph, {.method = Method::best, .max_component = cap}).vertices.size() ==
            plain::fewest_removals(plain::exhaustive_search(plain::Graph(graph)), cap));
  }
  CHECK(run_method(tree(10'000, 1), {.method = Method::best, .max_component = 9}).vertices.size() ==
        1000);
}

TEST_CASE("an answer that is said to be proved best is the best") {
  int proved = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const bool is_forest = seed % 2 == 0;
    const Edges graph = is_forest ? tree(13, 1 + seed % 9, seed) : random_graph(13, 3, seed);
    // Single precision cannot tell these costs apart.
    Random random(seed);
    std::vector<double> costs(graph.size);
    for (double& cost : costs) cost = 1e8 + static_cast<double>(random.below(3));
    const Vertex cap = 1 + seed % 3;
    const auto least = plain::least_costs(plain::Graph(graph), costs, {});
    const Result result = run_method(
        graph, {.method = Method::best, .max_component = cap, .effort = 1e-3, .costs = costs});
    REQUIRE((result.proved_best || !is_forest));
    REQUIRE((!result.proved_best || result.cost.back() == least[cap]));
    REQUIRE(result.notes.front().starts_with(result.proved_best ? "Proved" : "Not proved"));

    const Result few = run_method(
        graph, {.method = Method::best, .effort = 1e-9, .costs = costs, .budget = least[cap]});
    REQUIRE((!few.proved_best || few.largest_component.back() <= cap));
    proved += static_cast<int>(few.proved_best);
  }
  CHECK(proved > 20);
  CHECK_FALSE(
      run_method(random_graph(60, 6), {.method = Method::best, .effort = 0.01}).proved_best);
  CHECK_FALSE(run_method(tree(60, 3)).proved_best);
  const std::vector<double> close{100'000'002, 100'000'002, 100'000'001, 100'000'000};
  CHECK(run_method(tree(4, 1), {.method = Method::best, .max_component = 1, .costs = close})
            .cost.back() == 200'000'002);
}

TEST_CASE("the area for a loose cap is no more than that of the default order, cut short") {
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Edges graph = seed % 2 == 0 ? with_hubs(200, 2, seed) : random_graph(200, 4, seed);
    Options options{
        .method = Method::best, .seed = seed, .effort = 0.05, .objective = Objective::area};
    const std::vector<Vertex> sizes = run_method(graph, options).largest_component;
    double cut_short = 0;
    for (std::size_t i = 1; sizes[i - 1] > 30; ++i) cut_short += sizes[i];
    options.max_component = 30;
    const Result loose = run_method(graph, options);
    require_valid(graph, loose);
    CHECK(loose.area <= cut_short / (200 * 200));
    CHECK(loose.area <= run_method(graph, {.max_component = 30}).area);
  }
}

TEST_CASE("best is never worse than ci, by any objective") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 120);
    Options ci{.radius = static_cast<std::int64_t>(seed % 4),
               .reinsertion = static_cast<Reinsertion>(seed % 3),
               .effort = 0.02};
    Options best = ci;
    best.method = Method::best;
    REQUIRE(run_method(graph, best).vertices.size() <= run_method(graph, ci).vertices.size());

    best.objective = Objective::area;
    const Result least_area = run_method(graph, best);
    require_valid(graph, least_area);
    REQUIRE(least_area.area <= run_method(graph, ci).area);

    best.count = ci.count = seed % 12;
    best.objective.reset();
    const Result few = run_method(graph, best);
    REQUIRE(few.vertices.size() == std::min<std::size_t>(seed % 12, graph.size));
    REQUIRE(few.largest_component.back() == largest_without(graph, few.vertices));
    REQUIRE(few.largest_component.back() <= run_method(graph, ci).largest_component.back());
  }
}

TEST_CASE("best finds the cuts that ci misses on a lattice") {
  const Edges strip = lattice(4, 41);
  CHECK(run_method(strip, {.method = Method::best, .count = 4}).largest_component.back() == 80);
  CHECK(run_method(strip, {.method = Method::best, .max_component = 80}).vertices.size() == 4);
  CHECK(run_method(strip, {.method = Method::best, .objective = Objective::area}).area <
        run_method(strip).area);
}

TEST_CASE("the seed governs best") {
  const auto order = [](std::uint64_t seed) {
    return run_method(lattice(15, 15), {.method = Method::best, .seed = seed, .effort = 0.1})
        .vertices;
  };
  CHECK(order(1) == order(1));
  CHECK(order(1) != order(2));
}

}  // namespace
}  // namespace support
