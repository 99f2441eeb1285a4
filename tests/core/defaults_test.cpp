// What the two questions choose for a user who gives no options, and what they refuse.
#include "core/common.hpp"
#include "core/contagion_cases.hpp"

namespace support {
namespace {

/// A centre with legs of two vertices each.
Edges spider(Vertex legs) {
  Edges graph = star(legs);
  for (Vertex leg = 1; leg <= legs; ++leg) graph.pairs.emplace_back(leg, graph.size++);
  return graph;
}

TEST_CASE("influencers come in CI's own order, less those that were not needed") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 80);
    const Result found = collective_influence(graph);
    require_valid(graph, found);
    const Options plain{.radius = found.radius, .reinsertion = Reinsertion::none};
    Vertices order = collective_influence(graph, plain).vertices;
    const std::size_t head = std::min<std::size_t>(order.size(), 3);
    REQUIRE(collective_influence(graph, {.count = head}).vertices == first(order, head));
    std::erase_if(order, [&](Vertex v) { return std::ranges::count(found.vertices, v) == 0; });
    REQUIRE(found.vertices == order);
    for (std::size_t i = 0; i < order.size(); ++i) {
      Vertices others = order;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      REQUIRE(largest_without(graph, others) > found.max_component);
      REQUIRE(found.largest_component[i] == largest_without(graph, first(order, i)));
    }
  }
}

TEST_CASE("the default radius is 1 where 2 overshoots the graph") {
  CHECK(collective_influence(spider(12)).vertices == Vertices{0});
  CHECK(collective_influence(spider(12)).radius == 1);
  CHECK(collective_influence(spider(12), 2).vertices.size() > 1);
  CHECK(collinf::fitting_radius(random_graph(80, 70)) == 1);
  for (const Edges& deep : {tree(200, 1), ring(100), lattice(30, 30), random_graph(5000, 4)}) {
    CHECK(collective_influence(deep).radius == 2);
  }
  // The shells of a ring of 20 are equal up to radius 9. That of radius 10 is a single vertex.
  CHECK(collinf::fitting_radius(ring(20), collinf::infinite_radius) == 9);
  CHECK(collinf::fitting_radius(Edges{}, 0) == 0);
}

TEST_CASE("each question has its own default method and reinsertion") {
  const Edges graph = with_hubs(300, 2);
  const auto order = [&](Method method, Reinsertion rule) {
    return dismantle(graph, {.method = method, .reinsertion = rule}).vertices;
  };
  CHECK(collective_influence(graph, {.objective = Objective::size}).method == Method::best);
  CHECK(collective_influence(graph, {.method = Method::ci_p}).vertices ==
        order(Method::ci_p, Reinsertion::prune));
  CHECK(collective_influence(graph, {.method = Method::bpd}).vertices ==
        order(Method::bpd, Reinsertion::size));
  CHECK(dismantle(graph, {.method = Method::hda}).vertices ==
        order(Method::hda, Reinsertion::none));
  CHECK(dismantle(graph, {.stop = Stop::size}).vertices == order(Method::ci, Reinsertion::size));
  CHECK(dismantle(graph, {.radius = 3}).method == Method::ci);
  CHECK(dismantle(graph, {.count = 1}).method == Method::best);
}

TEST_CASE("with no room for its other searches, dismantling still beats ci and separator") {
  namespace detail = collinf::detail;
  for (const Edges& edges : {lattice(40, 40), with_hubs(1500, 2), geometric(1500, 7)}) {
    const collinf::Graph graph = edges;
    for (const auto count : {std::optional<std::int64_t>(), std::optional<std::int64_t>(45)}) {
      detail::Monitor monitor({});
      const detail::Settings brief{
          .method = Method::best, .count = count, .effort = 1e-6, .room = 1};
      const Vertices found =
          detail::select_best({graph, detail::unit_costs(), brief, edges.size / 100, monitor})
              .order;
      for (const Method method : {Method::ci, Method::separator}) {
        const Result rival = run_method(graph, {.method = method, .count = count});
        CHECK((count ? largest_without(edges, found) <= rival.largest_component.back()
                     : found.size() <= rival.vertices.size()));
      }
    }
  }
}

TEST_CASE("the default effort falls with the graph's size, unless the user sets the work") {
  const auto effort = [](const collinf::Graph& graph, const Options& options) {
    return settings_for(collinf::detail::Question::dismantling, graph, options).effort;
  };
  const collinf::Graph large = lattice(300, 300);
  CHECK(effort(karate_club(), {}) == 1);
  CHECK(effort(large, {}) < 0.2);
  CHECK(effort(large, {.method = Method::best}) == 1);
  CHECK(effort(large, {.effort = 3}) == 3);
}

TEST_CASE("an option that the call would ignore is refused") {
  const auto refuses = [](const Options& options, const char* words) {
    CHECK_THROWS_WITH(collective_influence(ring(9), options), mentions(words));
  };
  refuses({.mu = 1}, "ci would ignore mu");
  refuses({.effort = 2}, "ci would ignore effort");
  refuses({.gamma = 1}, "not a recovery rate");
  refuses({.schedule = Schedule::paper}, "ignore schedule");
  refuses({.method = Method::ci_p, .beta = 0.5}, "ci_p would ignore beta");
  refuses({.method = Method::hda, .radius = 3}, "hda would ignore radius");
  refuses({.method = Method::best, .reinsertion = Reinsertion::none}, "ignore reinsertion");
  refuses({.count = 2, .objective = Objective::area}, "takes no count or budget");
  refuses({.max_component = 3, .stop = Stop::lambda}, "max_component or stop lambda");
  refuses({.method = Method::best, .effort = 2, .time_limit = 1}, "effort or time_limit");
}

TEST_CASE("nothing was cut off only if no removal cut anything off, and something is left") {
  CHECK(collective_influence(clique(9), {.count = 3}).cuts_nothing_off);
  CHECK_FALSE(collective_influence(clique(9), {.count = 99}).cuts_nothing_off);
  CHECK_FALSE(dismantle(star(8), {.count = 8}).cuts_nothing_off);
}

TEST_CASE("rows count as an exposure only where a row can repeat") {
  const ContagionOptions rows{.beta = 0.5, .exposure = collinf::row_exposure};
  CHECK_THROWS_WITH(Contagion(ring(5), rows), mentions("lists each once"));
  ContagionOptions raw = rows;
  raw.lists_contacts = true;
  const Start start{.sources = Vertices{0}};
  CHECK(outbreak(Contagion(star(1), raw), start).expected_size == Approx(1.5));
  CHECK(outbreak(Contagion(Edges{2, {{0, 1}, {0, 1}}}, rows), start).expected_size == Approx(1.75));
}

TEST_CASE("the bound holds for every kind of model and start, and is exact on a forest") {
  for (unsigned seed = 0; seed < 2 * SmallCase::kinds; ++seed) {
    CAPTURE(seed);
    SmallCase small(seed);
    const bool is_forest = seed >= SmallCase::kinds;
    if (is_forest) {
      const Edges forest = tree(7, 3, seed);
      for (std::size_t i = 0; i < small.graph.pairs.size(); ++i)
        small.graph.pairs[i] = forest.pairs[i % forest.pairs.size()];
    }
    const Vertices doses{1};
    const plain::SmallContagion exact(small.graph, small.options);
    const std::vector<double> expected = exact.probabilities(small.start, doses);
    const collinf::Outbreak bound = outbreak({small.graph, small.options}, small.start, doses);
    for (Vertex vertex = 0; vertex < 7; ++vertex) {
      REQUIRE(bound.probability[vertex] >= expected[vertex] - 1e-6);
    }
    if (is_forest) REQUIRE(bound.expected_size == within(1e-5, exact.cases(small.start, doses)));
  }
}

}  // namespace
}  // namespace support
