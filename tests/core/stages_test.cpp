// What every method shares: finishing, reinsertion, count and the curve.
#include <numeric>

#include "core/common.hpp"

namespace support {
namespace {

void require_plain_reinsertion(const Edges& graph, Vertex cap) {
  Options options{.max_component = cap, .reinsertion = Reinsertion::none};
  const Vertices selected = run_method(graph, options).vertices;
  for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
    options.reinsertion = rule;
    const Result result = run_method(graph, options);
    const bool by_clusters = rule == Reinsertion::clusters;
    Vertices expected = plain::reinserted(plain::Graph(graph), selected, cap, by_clusters);
    // A loose cap may also be met by the head of the default order.
    if (const Result usual = run_method(graph, {.reinsertion = rule}); usual.max_component < cap) {
      const Vertices head =
          first(usual.vertices, plain::fewest_removals(usual.largest_component, cap));
      const Vertices other = plain::reinserted(plain::Graph(graph), head, cap, by_clusters);
      if (other.size() < expected.size()) expected = other;
    }
    REQUIRE(result.vertices == expected);
    REQUIRE(result.largest_component == collinf::curve(graph, result.vertices).largest_component);
  }
}

TEST_CASE("reinsertion equals trying every vertex at every step") {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    require_plain_reinsertion(assorted(seed, 70), 1 + seed % 8);
  }
}

TEST_CASE("reinsertion is exact while giant components grow and merge") {
  for (unsigned seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Edges two_giants = side_by_side(random_graph(500, 4, seed), with_hubs(400, 2, seed));
    require_plain_reinsertion(two_giants, 5);
    two_giants.pairs.insert(two_giants.pairs.end(), {{seed, 500}, {seed + 9, 501}});
    require_plain_reinsertion(two_giants, 30);
  }
  require_plain_reinsertion(lattice(25, 25), 6);
}

TEST_CASE("a loose cap takes no more than the default order needs to reach it", "[long]") {
  for (const Edges& graph : {lattice(40, 40), geometric(1500, 7), small_world(1200, 0.05)}) {
    for (const Method method : all_methods) {
      for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
        Options options{.method = method, .reinsertion = rule, .effort = 0.01};
        // best need only start from such answers.
        const Options usual{.method = method == Method::best ? Method::ci : method,
                            .reinsertion = rule};
        const Vertices curve = run_method(graph, usual).largest_component;
        for (const Vertex cap : {150U, 600U}) {
          CAPTURE(graph.size, name_of(method), name_of(rule), cap);
          options.max_component = cap;
          const Result result = run_method(graph, options);
          require_valid(graph, result);
          REQUIRE(result.vertices.size() <= plain::fewest_removals(curve, cap));
        }
      }
    }
  }
}

TEST_CASE("finishing breaks a tree with the fewest removals") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Edges graph = tree(14, 1 + seed % 13, seed);
    const plain::Ids least = plain::exhaustive_search(plain::Graph(graph));
    for (const Vertex cap : {1U, 2U, 4U}) {
      CAPTURE(seed, cap);
      // At this radius every score is 0, so finishing does all the work.
      const Result result =
          run_method(graph, {.radius = 20, .max_component = cap, .reinsertion = Reinsertion::none});
      require_valid(graph, result);
      REQUIRE(result.vertices.size() == plain::fewest_removals(least, cap));
    }
  }
}

TEST_CASE("finishing breaks a star, a clique, and only what is too large") {
  const Options options{.max_component = 4, .reinsertion = Reinsertion::none};
  CHECK(run_method(star(30), options).vertices == Vertices{0});
  CHECK(run_method(side_by_side(clique(4), clique(7)), options).vertices == Vertices{4, 5, 6});
}

TEST_CASE("every method reaches the cap on every graph") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    const Edges graph = seed < 3 ? Edges{seed} : assorted(seed, 60);
    for (const Method method : all_methods) {
      CAPTURE(seed, name_of(method));
      require_valid(graph, run_method(graph, {.method = method,
                                              .max_component = 1 + seed % 7,
                                              .reinsertion = static_cast<Reinsertion>(seed % 3),
                                              .effort = 0.02}));
    }
  }
}

TEST_CASE("count takes the head of the order and goes on by degree, if the method has no scores") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 40);
    Vertices expected = run_method(graph, {.method = Method::bpd}).vertices;
    plain::Graph rest(graph);
    for (const Vertex id : expected) rest.set_present(id, false);
    const Vertices more =
        plain::adaptive_order(rest, 0, [](auto& left, Vertex id) { return left.degree(id) + 1; });
    expected.insert(expected.end(), more.begin(), more.end());
    for (const std::int64_t count : {0, 2, 15, 1000}) {
      const Result result = run_method(graph, {.method = Method::bpd, .count = count});
      REQUIRE(result.vertices == first(expected, static_cast<std::size_t>(count)));
      REQUIRE(result.largest_component == collinf::curve(graph, result.vertices).largest_component);
    }
  }
}

TEST_CASE("the curve equals igraph's connected components") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Edges graph = assorted(seed, 40);
    Random random(seed);
    Vertices order = random_order(graph, random);
    order.resize(random.below(graph.size + 1));
    const collinf::Curve curve = collinf::curve(graph, order);
    double sum = 0;
    for (std::size_t removed = 0; removed <= order.size(); ++removed) {
      CAPTURE(seed, removed);
      const auto expected = two_largest(graph, first(order, removed));
      REQUIRE(std::pair(curve.largest_component[removed], curve.second_largest[removed]) ==
              expected);
      sum += removed > 0 ? expected.first : 0;
    }
    REQUIRE(curve.area == Approx(sum / graph.size / graph.size));
  }
}

TEST_CASE("the cap is a share below 1 and a count from 1") {
  const auto cap = [](Vertex size, std::optional<double> given) {
    return run_method(Edges{size}, {.max_component = given}).max_component;
  };
  CHECK(Vertices{cap(0, {}), cap(3, {}), cap(34, {}), cap(999, {}), cap(1000, {}), cap(4941, {})} ==
        Vertices{1, 1, 5, 10, 10, 49});
  CHECK(Vertices{cap(100, 0.29), cap(100, 0.001), cap(100, 1), cap(100, 7.9), cap(100, 500)} ==
        Vertices{29, 1, 1, 7, 500});
}

}  // namespace
}  // namespace support
