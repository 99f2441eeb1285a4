// Costs, kept vertices and budgets.
#include <cmath>
#include <numeric>

#include "core/common.hpp"

namespace support {
namespace {

using Numbers = std::vector<double>;

/// Small integers with zeros, fractions, fifteen orders of magnitude, or two tiers.
Numbers some_costs(Vertex size, std::uint64_t seed) {
  Random random(seed);
  Numbers costs(size);
  for (double& cost : costs) {
    const std::array<double, 4> kinds{1.0 * random.below(5), 0.5 + 3 * random.uniform(),
                                      std::pow(10, 15 * random.uniform() - 6),
                                      1.0 + 9 * random.below(2)};
    cost = kinds.at(seed % 4);
  }
  return costs;
}

/// Some vertices that together stay within the cap.
Vertices some_kept(const Edges& edges, Vertex cap, std::uint64_t seed) {
  Random random(seed);
  plain::Graph graph(edges);
  for (Vertex id = 0; id < edges.size; ++id) graph.set_present(id, false);
  Vertices kept;
  for (Vertex id = 0; id < edges.size && seed % 3 > 0; ++id) {
    if (random.below(seed % 3 == 1 ? 2 : 6) != 0) continue;
    graph.set_present(id, true);
    if (graph.largest() <= cap) {
      kept.push_back(id);
    } else {
      graph.set_present(id, false);
    }
  }
  return kept;
}

double cost_of(const Vertices& set, const Numbers& costs) {
  return std::accumulate(set.begin(), set.end(), 0.0,
                         [&](double sum, Vertex id) { return sum + costs[id]; });
}

bool shares_a_vertex(const Vertices& first, const Vertices& second) {
  return std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) !=
         first.end();
}

template <class Score>
Vertices order_by_cost(const Edges& edges, Vertex cap, const Numbers& costs, const Vertices& kept,
                       const Score& score) {
  return plain::adaptive_order(plain::Graph(edges), cap, [&](const plain::Graph& rest, Vertex id) {
    const auto value = static_cast<double>(score(rest, id));
    return value == 0 || shares_a_vertex({id}, kept) ? 0 : value / costs[id];
  });
}

TEST_CASE("ci and hda take the highest score for the cost, exactly") {
  for (unsigned seed = 0; seed < 900; ++seed) {
    const Edges graph = seed % 75 == 0   ? shared_hubs(1, 200, 2, seed)
                        : seed % 75 == 1 ? with_hubs(300, 4, seed)
                                         : assorted(seed, 48);
    const Vertex cap = 1 + seed % 7;
    const Numbers costs = seed % 5 == 0 ? Numbers(graph.size, 3) : some_costs(graph.size, seed);
    const Vertices kept = some_kept(graph, cap, seed / 2);
    Options options{.radius = seed % 75 < 2 ? 2 + seed % 75 : seed / 4 % 5,
                    .max_component = cap,
                    .reinsertion = Reinsertion::none,
                    .costs = costs,
                    .keep = kept};
    CAPTURE(seed);
    Vertices expected = order_by_cost(graph, cap, costs, kept, [&](const auto& rest, Vertex id) {
      return rest.score(id, options.radius.value_or(2));
    });
    REQUIRE(first(run_method(graph, options).vertices, expected.size()) == expected);
    options.method = Method::hda;
    expected = order_by_cost(graph, cap, costs, kept,
                             [](const auto& rest, Vertex id) { return rest.degree(id); });
    REQUIRE(run_method(graph, options).vertices == expected);
  }
}

TEST_CASE("ci is exact where costs leave several large hubs in place") {
  for (unsigned seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    const Vertex hubs = 3 - seed % 2;
    const std::int64_t radius = 2 + seed / 2;
    const Edges graph =
        radius == 2 ? rival_hubs(800, hubs, seed) : one_hub_each(150 * hubs, hubs, seed);
    const plain::Graph whole(graph);
    Numbers costs(graph.size, 1);
    for (Vertex id = 0; id < (seed % 2 == 0 ? graph.size : hubs); ++id) {
      costs[id] = static_cast<double>(whole.degree(id));
    }
    const Vertex cap = graph.size / 4;
    const Vertices expected = order_by_cost(
        graph, cap, costs, {}, [&](const auto& rest, Vertex id) { return rest.score(id, radius); });
    const Options options{
        .radius = radius, .max_component = cap, .reinsertion = Reinsertion::none, .costs = costs};
    REQUIRE(first(run_method(graph, options).vertices, expected.size()) == expected);
  }
}

TEST_CASE("every method meets the cap or the budget, spares the kept, and ignores the unit") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Edges graph = assorted(seed, seed % 10 == 0 ? 400 : 60);
    const Vertex cap = 1 + seed % 12;
    const Numbers costs = some_costs(graph.size, seed);
    for (const Method method : all_methods) {
      CAPTURE(seed, name_of(method));
      Options options{
          .method = method,
          .max_component = cap,
          .reinsertion = static_cast<Reinsertion>(seed / 3 % 3),
          .effort = 0.01,
          .objective = method == Method::best && seed % 2 == 0 ? Objective::area : Objective::size,
          .schedule = seed % 10 == 1 ? Schedule::paper : Schedule::fast,
          .costs = costs,
          .keep = some_kept(graph, cap, seed)};
      Result result = run_method(graph, options);
      require_valid(graph, result);
      if (seed % 5 < 2) {
        options.budget = result.cost.back() / 2;
        options.objective.reset();
        result = run_method(graph, options);
        REQUIRE(cost_of(result.vertices, costs) <= *options.budget);
        REQUIRE(result.largest_component.back() == largest_without(graph, result.vertices));
        *options.budget *= 0x1p-20;
      }
      REQUIRE(!shares_a_vertex(result.vertices, options.keep));
      REQUIRE(result.cost.back() == cost_of(result.vertices, costs));
      for (double& cost : *options.costs.values) cost *= 0x1p-20;
      REQUIRE(run_method(graph, options).vertices == result.vertices);
    }
  }
}

TEST_CASE("reinsertion leaves no vertex that could go back") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Edges graph = random_graph(200, 3 + seed % 3, seed);
    const Vertex cap = 5 + 3 * seed % 100;
    const Reinsertion rule = seed % 5 == 0 ? Reinsertion::clusters : Reinsertion::size;
    const Vertices set =
        run_method(graph,
                   {.max_component = cap, .reinsertion = rule, .costs = some_costs(200, seed)})
            .vertices;
    REQUIRE(plain::reinserted(plain::Graph(graph), set, cap, false).size() == set.size());
  }
}

TEST_CASE("equal costs change nothing, and a budget is then a count") {
  const Edges graph = with_hubs(300, 2);
  for (const Method method : all_methods) {
    CAPTURE(name_of(method));
    const Options usual{.method = method, .count = 20, .effort = 0.02};
    const Options priced{
        .method = method, .effort = 0.02, .costs = Numbers(300, 2.5), .budget = 51};
    CHECK(run_method(graph, priced).vertices == run_method(graph, usual).vertices);
    CHECK(run_method(graph, priced).area == run_method(graph, usual).area);
  }
}

TEST_CASE("best is optimal on nearly all small graphs with costs, kept vertices and budgets") {
  int cases = 0;
  std::array<int, 2> optimal{};
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Edges graph = seed % 2 == 0 ? random_graph(13, 3 + seed % 5, seed) : assorted(seed, 14);
    const Vertex cap = 1 + seed % 5;
    const Numbers costs = some_costs(graph.size, seed / 2);
    Options options{.method = Method::best,
                    .max_component = cap,
                    .threads = 1,
                    .costs = costs,
                    .keep = some_kept(graph, cap, seed)};
    const Numbers least = plain::least_costs(plain::Graph(graph), costs, options.keep);
    const double needed = least[std::min(cap, graph.size)];
    optimal[0] += static_cast<int>(run_method(graph, options).cost.back() <= needed * (1 + 1e-6));
    options.budget = needed * 0.7;
    const auto reachable = std::count_if(least.begin(), least.end(),
                                         [&](double cost) { return cost > *options.budget; });
    optimal[1] +=
        static_cast<int>(run_method(graph, options).largest_component.back() == reachable);
    ++cases;
  }
  CAPTURE(optimal, cases);
  CHECK(100 * optimal[0] >= 98 * cases);
  CHECK(100 * optimal[1] >= 98 * cases);
}

TEST_CASE("best finds a cheap cut that lies beside no removed vertex") {
  const Edges graph{6, {{0, 1}, {0, 3}, {0, 5}, {1, 4}, {1, 5}, {2, 5}}};
  CHECK(run_method(graph,
                   {.method = Method::best, .max_component = 3, .costs = collinf::degree_costs})
            .cost.back() == 3);
}

TEST_CASE("best pays the least on nearly all of thousands of small weighted graphs", "[long]") {
  int misses = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const Edges graph = random_graph(6 + seed % 5, 2 + seed % 3, seed);
    const plain::Graph simple(graph);
    Numbers costs = some_costs(graph.size, seed / 2);
    for (Vertex id = 0; id < graph.size && seed % 2 == 0; ++id)
      costs[id] = static_cast<double>(simple.degree(id));
    const Vertex cap = 1 + seed / 5 % 5;
    const Result result = run_method(
        graph, {.method = Method::best, .max_component = cap, .threads = 1, .costs = costs});
    misses += static_cast<int>(result.cost.back() >
                               plain::least_costs(simple, costs, {})[cap] * (1 + 1e-6));
  }
  CHECK(misses <= 6);
}

/// The least that cuts cost on a tree in which children follow their parents.
double least_on_tree(const plain::Graph& graph, const Numbers& costs, Vertex cap) {
  // For each subtree and each size of its root's piece. Size 0 cuts the root.
  std::vector<Numbers> subtrees(costs.size(), Numbers(cap + 1, HUGE_VAL));
  for (auto root = static_cast<Vertex>(costs.size()); root-- > 0;) {
    Numbers& least = subtrees[root];
    least[0] = costs[root];
    least[1] = 0;
    for (const Vertex child : graph.neighbors(root)) {
      if (child < root) continue;
      const Numbers& below = subtrees[child];
      Numbers joined(cap + 1, HUGE_VAL);
      joined[0] = least[0] + std::ranges::min(below);
      for (Vertex size = 1; size <= cap; ++size) {
        for (Vertex own = 1; own <= size; ++own)
          joined[size] = std::min(joined[size], least[own] + below[size - own]);
      }
      least = joined;
    }
  }
  return std::ranges::min(subtrees[0]);
}

TEST_CASE("best pays the least on trees, with costs and kept vertices") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Edges graph = tree(seed < 30 ? 12 : 2000, 2 + seed * seed % 500, seed);
    const Vertex cap = seed < 30 ? 1 + seed % 6 : seed;
    Numbers costs = some_costs(graph.size, seed);
    const Options options{.method = Method::best,
                          .max_component = cap,
                          .effort = 1e-3,
                          .costs = costs,
                          .keep = some_kept(graph, cap, seed)};
    for (const Vertex id : options.keep) costs[id] = HUGE_VAL;
    const plain::Graph simple(graph);
    const double least =
        seed < 30 ? plain::least_costs(simple, costs, {})[cap] : least_on_tree(simple, costs, cap);
    const Result result = run_method(graph, options);
    require_valid(graph, result);
    REQUIRE(result.cost.back() == Approx(least));
  }
}

TEST_CASE("the area weights each step by its share of the total cost") {
  const collinf::Curve curve = collinf::curve(tree(4, 1), Vertices{1, 3}, {}, {1, 2, 3, 4});
  CHECK(curve.cost == Numbers{0, 2, 6});
  CHECK(curve.area == Approx(0.2 * 2 / 4 + 0.4 * 1 / 4));
  CHECK(collinf::curve(star(3), Vertices{0}, {}, collinf::degree_costs).cost == Numbers{0, 3});
  CHECK(collinf::curve(star(3), Vertices{0}, {}, {0, 0, 0, 0}).area == 0);
  const Edges graph = geometric(400, 6);
  Options options{.effort = 0.1, .costs = some_costs(400, 1)};
  const double of_ci = run_method(graph, options).area;
  options.method = Method::best;
  options.objective = Objective::area;
  CHECK(run_method(graph, options).area < of_ci);
}

TEST_CASE("cycles of kept vertices stop no method") {
  const Edges graph = clique_chain(30, 4, 1);
  Vertices kept(graph.size);
  std::iota(kept.begin(), kept.end(), 0);
  std::erase_if(kept, [](Vertex id) { return id % 5 == 4; });
  for (const Method method : all_methods) {
    CHECK(run_method(graph, {.method = method, .max_component = 4, .effort = 0.01, .keep = kept})
              .vertices.size() == 29);
    CHECK(run_method(graph, {.method = method, .count = 99, .effort = 0.01, .keep = kept})
              .vertices.size() == 29);
  }
}

TEST_CASE("bad costs, kept vertices and budgets are refused") {
  const std::vector<std::pair<Options, std::string>> cases{
      {{.costs = {1, -2, 1}}, "vertex 1 costs -2"},
      {{.costs = {1, 1, std::nan("")}}, "vertex 2 costs nan"},
      {{.costs = {HUGE_VAL, 1, 1}}, "vertex 0 costs inf"},
      {{.costs = {1e308, 1e308, 1}}, "sum of the costs"},
      {{.costs = Numbers{}}, "that of the vertices, 3, not 0"},
      {{.keep = {3}}, "each vertex in keep"},
      {{.keep = {2, 1}}, "component of 2, above max_component 1; vertex 1"},
      {{.budget = -1}, "budget must be 0 or more"},
      {{.budget = std::nan("")}, "budget must be 0 or more"},
      {{.count = 1, .budget = 1}, "not both"}};
  for (const auto& [options, message] : cases) {
    CHECK_THROWS_AS(run_method(ring(3), options), std::invalid_argument);
    CHECK_THROWS_WITH(run_method(ring(3), options), mentions(message));
  }
}

TEST_CASE("options written by position for the first release keep their meaning") {
  bool was_asked = false;
  const Options options{Method::hda,
                        2,
                        5,
                        3,
                        Stop::size,
                        Reinsertion::none,
                        0,
                        1,
                        1,
                        Objective::size,
                        Schedule::fast,
                        {},
                        0.99,
                        {},
                        {},
                        [&] { return !(was_asked = true); }};
  CHECK(run_method(karate_club(), options).vertices == Vertices{33, 0, 32});
  CHECK(was_asked);
}

}  // namespace
}  // namespace support
