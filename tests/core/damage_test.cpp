// Edges, values and sources, against a plain count and every set.
#include <cmath>
#include <functional>
#include <numeric>

#include "core/common.hpp"
#include "support/plain_contagion.hpp"

namespace support {
namespace {

using collinf::Options;
using collinf::Remove;

/// A small network with parallel edges, a loop, values of 0 and a part that has no source.
struct Grid {
  Grid(unsigned seed, Vertex size, bool by_edge)
      : graph(side_by_side(random_graph(size, 2.8, seed), tree(3, 1))) {
    Random random(seed);
    graph.pairs.insert(graph.pairs.end(), {graph.pairs[0], graph.pairs[2], {1, 1}});
    if (by_edge) options.remove = Remove::edges;
    for (Vertex vertex = 0; vertex < graph.size; ++vertex)
      values.push_back(
          random.below(4) == 0 ? 0 : (1 + random.below(400)) / (seed % 2 == 0 ? 1.0 : 20.0));
    options.values = values;
    costs.assign(by_edge ? graph.pairs.size() : graph.size, 1);
    if (seed % 3 == 0) {
      for (double& cost : costs) cost = 0.5 * (1 + random.below(4));
      options.costs = costs;
    }
    options.keep = {4};
    options.seed = seed;
  }

  struct Outcome {
    double largest = 0;
    double pairs = 0;
    double supplied = 0;
  };

  [[nodiscard]] Outcome without(const Vertices& removed) const {
    const auto is_gone = [&](std::size_t item, bool is_edge) {
      return options.remove.has_value() == is_edge && std::ranges::count(removed, item) > 0;
    };
    Vertices roots(graph.size);
    std::iota(roots.begin(), roots.end(), 0);
    const std::function<Vertex(Vertex)> root = [&](Vertex v) {
      return roots[v] == v ? v : roots[v] = root(roots[v]);
    };
    for (std::size_t edge = 0; edge < graph.pairs.size(); ++edge) {
      const auto [from, to] = graph.pairs[edge];
      if (!is_gone(edge, true) && !is_gone(from, false) && !is_gone(to, false))
        roots[root(from)] = root(to);
    }
    std::vector<double> sizes(graph.size);
    for (Vertex vertex = 0; vertex < graph.size; ++vertex)
      sizes[root(vertex)] += is_gone(vertex, false) ? 0 : values[vertex];
    Outcome outcome{std::ranges::max(sizes)};
    for (const double size : sizes) outcome.pairs += std::max(0.0, size * (size - 1) / 2);
    for (const Vertex source : options.sources.value_or(Vertices()))
      outcome.supplied += std::exchange(sizes[root(source)], 0);
    return outcome;
  }

  // NOLINTNEXTLINE(misc-no-recursion): no deeper than the limit.
  [[nodiscard]] double least(double Outcome::*measure, double limit, Vertices set = {}) const {
    double found = without(set).*measure;
    for (Vertex item = set.empty() ? 0 : set.back() + 1; item < costs.size(); ++item) {
      const bool is_source =
          !options.remove && options.sources && std::ranges::count(*options.sources, item) > 0;
      if (costs[item] > limit || item == 4 || is_source) continue;
      set.push_back(item);
      found = std::min(found, least(measure, limit - costs[item], set));
      set.pop_back();
    }
    return found;
  }

  void limit_to(int limit) {
    if (options.costs.are_given()) {
      options.budget = limit;
    } else {
      options.count = limit;
    }
  }

  [[nodiscard]] const Vertices& chosen(const collinf::Result& result) const {
    return options.remove ? result.edges : result.vertices;
  }

  Edges graph;
  std::vector<double> values;
  std::vector<double> costs;
  Options options;
};

TEST_CASE("the most that can be cut off from the sources is found, bounded and proved") {
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Grid grid(seed, 12, seed % 4 < 2);
    grid.options.sources = seed % 5 == 0 ? Vertices{0} : Vertices{0, 7};
    grid.limit_to(2);
    const double before = grid.without({}).supplied;
    const double best = before - grid.least(&Grid::Outcome::supplied, 2);
    const collinf::Result result = dismantle(grid.graph, grid.options);
    const Vertices& order = grid.chosen(result);
    CHECK((result.proved_best && result.damage.bound == Approx(best) &&
           result.damage.total_value == Approx(before)));
    CHECK(result.damage.lost.back() == Approx(best));
    CHECK((result.cost.back() <= 2 && std::ranges::count(order, 4) == 0 &&
           (grid.options.budget || order.size() == 2)));
    for (std::size_t i = 0; i <= order.size(); ++i)
      CHECK(result.damage.lost[i] == within(1e-9, before - grid.without(first(order, i)).supplied));
    double listed = 0;
    for (const Vertex vertex : result.damage.unsupplied) listed += grid.values[vertex];
    CHECK(listed == Approx(best));
    grid.options.effort = 1e-12;
    const collinf::Result hasty = dismantle(grid.graph, grid.options);
    CHECK(hasty.damage.bound >= best - 1e-9);
    CHECK((!hasty.proved_best || hasty.damage.lost.back() == Approx(best)));
  }
}

TEST_CASE(
    "the best few edges, or vertices by value, are proved for the largest component and the "
    "pairs") {
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Grid grid(seed, 12, seed % 4 < 2);
    const int limit = seed % 3 == 1 ? 3 : 2;
    grid.limit_to(limit);
    const collinf::Result by_size = dismantle(grid.graph, grid.options);
    CHECK(by_size.proved_best);
    CHECK(by_size.damage.largest_value.back() ==
          Approx(grid.least(&Grid::Outcome::largest, limit)));
    CHECK(by_size.damage.largest_value.back() ==
          Approx(grid.without(grid.chosen(by_size)).largest));
    grid.options.objective = collinf::Objective::pairs;
    CHECK(dismantle(grid.graph, grid.options).damage.pairs_value.back() ==
          Approx(grid.least(&Grid::Outcome::pairs, limit)));
  }
}

TEST_CASE("a cap on value is met with no removal to spare, and larger counts are valid") {
  for (unsigned seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Grid grid(seed, 150, seed % 4 < 2);
    grid.options.effort = 0.06;
    grid.options.max_component = 0.1;
    if (seed > 5) grid.options.objective = collinf::Objective::area;
    const double cap = 0.1 * std::accumulate(grid.values.begin(), grid.values.end(), 0.0);
    const collinf::Result result = dismantle(grid.graph, grid.options);
    Vertices order = grid.chosen(result);
    CHECK(result.damage.max_value == Approx(cap));
    CHECK(grid.without(order).largest <= cap);
    const collinf::Curve curve = damage_curve(grid.graph, order, grid.options);
    for (std::size_t i = 0; i < order.size(); ++i) {
      CHECK(curve.damage.pairs_value[i] == Approx(grid.without(first(order, i)).pairs));
      Vertices others = order;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      CHECK(grid.without(others).largest > cap);
    }
    grid.options.max_component.reset();
    grid.options.objective.reset();
    grid.limit_to(12);
    const collinf::Result few = dismantle(grid.graph, grid.options);
    CHECK(few.cost.back() <= 12);
    CHECK(few.damage.largest_value.back() == Approx(grid.without(grid.chosen(few)).largest));
    const collinf::Comparison rivals =
        compare(grid.graph, usual_lineup(grid.options), grid.options);
    for (const collinf::Standing& rival : rivals.strategies)
      CHECK(few.damage.largest_value.back() <= rival.trajectories[0].value.back());
  }
}

TEST_CASE("a ring of cliques is cut between them, and an edge listed from both ends is one line") {
  Edges ring = clique(6);
  for (int i = 1; i < 8; ++i) ring = side_by_side(ring, clique(6));
  const auto first_bridge = static_cast<Vertex>(ring.pairs.size());
  for (Vertex i = 0; i < 8; ++i) ring.pairs.emplace_back(6 * i, (6 * i + 7) % 48);
  const Options options{.max_component = 6, .effort = 0.1, .remove = Remove::edges};
  const Vertices cut = dismantle(ring, options).edges;
  CHECK((cut.size() == 8 && std::ranges::min(cut) == first_bridge));
  CHECK(dismantle(collinf::Graph(ring), options).edges.size() == 8);
  CHECK(dismantle(ring, {.count = 4, .effort = 0.1, .remove = Remove::edges})
            .largest_component.back() == 12);
  const collinf::Lineup lineup{{}, {{collinf::RankingRule::betweenness}}};
  CHECK(std::ranges::min(
            compare(ring, lineup, {.count = 8, .remove = Remove::edges}).strategies[0].orders[0]) ==
        first_bridge);
}

TEST_CASE("hundreds of edges cut the rim off a core that they cannot split") {
  constexpr Vertex core = 300;
  Edges graph = random_graph(core, 40, 1);
  // Each triangle hangs by two edges, so no single edge gains anything.
  for (Vertex hook = 0; hook < core; hook += 2) {
    const Vertex corner = graph.size;
    graph = side_by_side(graph, clique(3));
    graph.pairs.insert(graph.pairs.end(), {{hook, corner}, {hook + 1, corner + 1}});
  }
  const Result found = dismantle(graph, {.count = 300, .effort = 0.02, .remove = Remove::edges});
  CHECK(found.largest_component.back() == core);
}

TEST_CASE("what is not defined for edges, values or sources is refused") {
  const Edges path = tree(6, 1);
  const auto refuses = [&](const Options& options, const std::string& words) {
    CHECK_THROWS_WITH(dismantle(path, options), mentions(words));
  };
  refuses({.method = collinf::Method::ci, .remove = Remove::edges},
          "ci is not defined for removing edges");
  refuses({.sources = Vertices{0}}, "sources need count or budget");
  refuses({.count = 1, .sources = Vertices{9}}, "each vertex in sources");
  refuses({.values = {1, 1, -1, 1, 1, 1}}, "values must be finite and 0 or more");
  refuses({.count = 1, .objective = collinf::Objective::pairs, .values = {.5, .5, 0, 0, 0, 0}},
          "make no pairs");
  refuses({.keep = {5}, .remove = Remove::edges}, "each edge in keep");
  refuses({.costs = {1, 1, -2, 1, 1}, .remove = Remove::edges}, "edge 2 costs -2");
  refuses({.max_component = 3, .remove = Remove::edges, .values = {1, 1, 5, 1, 1, 1}}, "vertex 2");
  CHECK_THROWS_WITH(collective_influence(path, {.values = collinf::degree_costs}),
                    mentions("use ci_dismantle"));
}

TEST_CASE("closing edges is the same as taking them out of the model") {
  for (unsigned seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Edges graph = random_graph(6, 2.4, seed);
    std::vector<double> exposure;
    for (std::size_t edge = 0; edge < graph.pairs.size(); ++edge)
      exposure.push_back(static_cast<double>(1 + edge % 3));
    collinf::ContagionOptions options{
        .beta = 0.4,
        .exposure = exposure,
        .mode = std::array{collinf::Mode::all, collinf::Mode::out, collinf::Mode::in}.at(seed % 3)};
    const collinf::Start start = seed % 2 == 0
                                     ? collinf::Start{}
                                     : collinf::Start{.sources = Vertices{graph.pairs[0].first}};
    const auto cases_without = [&](Vertex edge) {
      collinf::ContagionOptions fewer = options;
      std::vector<double> left = exposure;
      left[edge] = 0;
      fewer.exposure = left;
      return plain::SmallContagion(graph, fewer).cases(start, {});
    };
    double least = HUGE_VAL;
    for (Vertex edge = 0; edge < graph.pairs.size(); ++edge)
      least = std::min(least, cases_without(edge));
    options.remove = Remove::edges;
    const collinf::Contagion model(graph, options);
    const collinf::Vaccination plan = vaccinate(model, start, {.count = 1});
    REQUIRE(plan.edges.size() == 1);
    CHECK(cases_without(plan.edges[0]) <= 1.01 * least);
    const collinf::Simulation closed = simulate(model, start, plan.edges);
    CHECK(closed.expected_size ==
          within(4 * closed.standard_error + 1e-9, cases_without(plan.edges[0])));
    CHECK((closed.probability.size() == 6 && std::ranges::max(closed.sizes) <= 6));
  }
}

TEST_CASE("a time limit that is over at once still gives a set that meets the cap") {
  const Edges graph = lattice(170, 170);
  for (const Objective objective : {Objective::size, Objective::area}) {
    Options options{.max_component = 500, .objective = objective, .time_limit = 1e-9};
    options.remove = Remove::edges;
    const Result result = dismantle(graph, options);
    Edges rest = graph;
    for (const Vertex edge : result.edges) rest.pairs[edge] = {0, 0};
    CHECK(largest_without(rest, {}) == result.largest_component.back());
    CHECK(result.largest_component.back() <= 500);
  }
  require_valid(graph, dismantle(graph, {.time_limit = 1e-9}));
}

}  // namespace
}  // namespace support
