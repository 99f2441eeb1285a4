// A few picks, candidates and budgets.
#include <cmath>

#include "core/common.hpp"
#include "src/methods/method_list.hpp"
#include "src/stages/picks/gains.hpp"
#include "src/support/pairs.hpp"

namespace support {
namespace {

struct Left {
  Vertex largest;
  std::int64_t pairs;
};

Left left_by(plain::Graph graph, const Vertices& removed) {
  graph.remove_all(removed);
  Left left{0, 0};
  for (const Vertex size : graph.components().second) {
    left = {std::max(left.largest, size), left.pairs + std::int64_t{size} * (size - 1) / 2};
  }
  return left;
}

/// The least of each measure over all sets of up to two vertices that the options allow.
Left best_of_two(const Edges& edges, const Options& options, const std::vector<double>& costs) {
  const plain::Graph graph(edges);
  Left best = left_by(graph, {});
  const auto is_kept = [&](Vertex id) { return std::ranges::count(options.keep, id) > 0; };
  for (Vertex a = 0; a < edges.size; ++a) {
    for (Vertex b = 0; b <= a; ++b) {
      const double cost = costs[a] + (a == b ? 0 : costs[b]);
      if (is_kept(a) || is_kept(b) || cost > options.budget) continue;
      const Left left = left_by(graph, {a, b});
      best = {std::min(best.largest, left.largest), std::min(best.pairs, left.pairs)};
    }
  }
  return best;
}

TEST_CASE("one and two picks are exact, with costs and kept vertices") {
  for (unsigned seed = 0; seed < 160; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Edges graph = seed % 2 == 0 ? random_graph(40, 2 + seed % 7, seed) : assorted(seed, 40);
    std::vector<double> costs(graph.size, 1);
    Options options{.method = Method::best, .effort = 1e-3, .budget = seed % 5 == 0 ? 1.9 : 2.9};
    for (Vertex id = 0; id < graph.size; ++id) {
      if (seed % 3 == 0) costs[id] += 1.5 * random.uniform();
      if (random.below(4) < seed / 2 % 4) options.keep.push_back(id);
    }
    options.costs = costs;
    const Left best = best_of_two(graph, options, costs);
    REQUIRE(run_method(graph, options).largest_component.back() == best.largest);
    options.objective = Objective::pairs;
    REQUIRE(run_method(graph, options).pairs.back() == best.pairs);
  }
}

TEST_CASE("picks that cut nothing off are those of ci, and the result says so") {
  const Edges dense = random_graph(80, 25, 2);
  const Vertices by_ci = plain::ci_order(plain::Graph(dense), 2, 1);
  for (const std::int64_t count : {1, 2, 7}) {
    for (const Objective objective : {Objective::size, Objective::pairs}) {
      CAPTURE(count, name_of(objective));
      const Result result = run_method(
          dense, {.method = Method::best, .count = count, .effort = 0.05, .objective = objective});
      CHECK(result.vertices == first(by_ci, static_cast<std::size_t>(count)));
      CHECK(result.cuts_nothing_off);
      CHECK(result.notes.back().starts_with("Nothing was cut off"));
    }
  }
  // One pick cuts off a leaf, and the other is spare.
  Edges with_leaf = dense;
  with_leaf.pairs.emplace_back(5, with_leaf.size++);
  plain::Graph rest(with_leaf);
  rest.remove_all(Vertices{5});
  const Result result = run_method(with_leaf, {.method = Method::best, .count = 2});
  CHECK(result.vertices == Vertices{5, plain::ci_order(rest, 2, 1).front()});
  CHECK_FALSE(result.cuts_nothing_off);
}

/// With its cost.
std::pair<Vertices, double> head_within(const Vertices& order, const std::vector<double>& costs,
                                        double budget, Method method) {
  Vertices head;
  double spent = 0;
  for (const Vertex id : order) {
    if (spent + costs[id] <= budget) {
      spent += costs[head.emplace_back(id)];
    } else if (method == Method::ci || method == Method::hda) {
      break;  // These two leave such a vertex in the graph, which changes the later scores.
    }
  }
  return {head, spent};
}

TEST_CASE("a count or budget gives the head of the whole order, by every method") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Edges graph = assorted(seed, 60);
    std::vector<double> costs(graph.size, 1);
    for (double& cost : costs) cost += seed % 2 == 0 ? 0 : static_cast<double>(random.below(4));
    for (const Method method : {Method::ci, Method::hda, Method::ci_p, Method::bpd}) {
      CAPTURE(seed, name_of(method));
      Options options{.method = method, .reinsertion = Reinsertion::none, .costs = costs};
      if (method == Method::ci) options.radius = seed % 4;
      if (method == Method::ci_p && seed % 4 < 2) options.schedule = Schedule::paper;
      if (seed % 3 == 0) options.stop = Stop::lambda;
      const Vertices whole = run_method(graph, options).vertices;
      const auto budget = static_cast<double>(random.below(2 * whole.size() + 1));
      Vertices head;
      double spent = 0;
      std::tie(head, spent) = head_within(whole, costs, budget, method);
      options.budget = budget;
      const Result result = run_method(graph, options);
      REQUIRE(first(result.vertices, head.size()) == head);
      REQUIRE(result.largest_component.back() == largest_without(graph, result.vertices));
      REQUIRE((spent < budget || result.vertices == head));
    }
  }
}

TEST_CASE(
    "selection stops when the count or budget is met, unless the rest can change the answer") {
  namespace detail = collinf::detail;
  const collinf::Graph graph(random_graph(300, 6));
  detail::Monitor monitor({});
  const detail::CostTable costs;
  for (const Method method : {Method::ci, Method::hda, Method::ci_p, Method::bpd}) {
    CAPTURE(name_of(method));
    const auto selected = [&](Options options) {
      options.method = method;
      options.schedule = Schedule::paper;
      return detail::method_entry(method)
          .strategy.select({graph, costs, settings_of(options), 3, monitor})
          .order.size();
    };
    CHECK(selected({.count = 4, .reinsertion = Reinsertion::none}) == 4);
    CHECK(selected({.reinsertion = Reinsertion::none, .budget = 4.5}) == 4);
    CHECK(selected({.count = 4}) > 50);
  }
}

TEST_CASE("gains and losses follow removals and returns") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const std::array edges{random_graph(30, 2.5, seed), tree(30, 5, seed)};
    const std::array<collinf::Graph, 2> graphs{edges[0], edges[1]};
    const auto pairs = [&](const Vertices& set) {
      return pairs_without(edges[0], set) + pairs_without(edges[1], set);
    };
    collinf::detail::Monitor monitor({});
    collinf::detail::Gains gains(graphs, {}, collinf::detail::PairsHarm{}, {}, monitor);
    for (int step = 0; step < 40; ++step) {
      const Vertex id = random.below(30);
      const std::int64_t before = pairs(gains.removed());
      const bool returns = gains.is_removed(id);
      const std::int64_t change = returns ? gains.losses({&id, 1}).front() : -gains.gain(id);
      returns ? gains.put_back(id) : gains.remove(id);
      gains.update();
      REQUIRE(gains.harm() == pairs(gains.removed()));
      REQUIRE(gains.harm() == before + change);
    }
  }
}

TEST_CASE("a few picks cut off at least what greedy picks do") {
  for (unsigned seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    const Edges graph = seed % 2 == 0 ? with_hubs(250, 2, seed) : random_graph(250, 3, seed);
    Vertices greedy;
    while (greedy.size() < 6) {
      std::pair<std::int64_t, Vertex> best{INT64_MAX, 0};
      for (Vertex id = 0; id < graph.size; ++id) {
        greedy.push_back(id);
        best = std::min(best, {left_by(plain::Graph(graph), greedy).pairs, id});
        greedy.pop_back();
      }
      greedy.push_back(best.second);
    }
    CHECK(run_method(graph, {.method = Method::best, .count = 6, .effort = 0.05})
              .largest_component.back() <= largest_without(graph, greedy));
  }
}

TEST_CASE("with a count or budget, the default cap rises to what the kept vertices allow") {
  Options options{.count = 2, .effort = 0.02, .keep = Vertices(20)};
  std::iota(options.keep.begin(), options.keep.end(), 0);
  Vertices candidates(14);
  std::iota(candidates.begin(), candidates.end(), 20);
  for (const Method method : all_methods) {
    CAPTURE(name_of(method));
    options.method = method;
    options.max_component.reset();
    const Result result = run_method(karate_club(), options);
    REQUIRE(result.vertices.size() == 2);
    CHECK(std::ranges::min(result.vertices) >= 20);
    CHECK(result.max_component == largest_without(karate_club(), candidates));
    options.max_component = 5;
    CHECK_THROWS_WITH(run_method(karate_club(), options), mentions("above max_component 5"));
  }
}

TEST_CASE("a budget in whole cents buys all that it should, and no more") {
  const collinf::Graph graph = ring(210);
  for (const int cents : {1, 7, 10, 35}) {
    std::vector<double> costs(210, cents / 100.0);
    costs.back() = cents % 2 == 0 ? costs.front() : 1000;
    for (int count = 1; count < 200; ++count) {
      CAPTURE(cents, count);
      Options options{.method = Method::hda, .costs = costs, .budget = count * cents / 100.0};
      REQUIRE(std::ssize(run_method(graph, options).vertices) == count);
      *options.budget *= 1 - 1e-9;
      REQUIRE(std::ssize(run_method(graph, options).vertices) == count - 1);
    }
  }
}

TEST_CASE("a result says when a count or budget has cut a reinserted order") {
  const auto says_so = [](const Options& options) {
    return run_method(karate_club(), options).cuts_reinserted_order;
  };
  CHECK(says_so({.count = 2}));
  CHECK(says_so({.budget = 2}));
  CHECK_FALSE(says_so({}));
  CHECK_FALSE(says_so({.count = 30}));
  CHECK_FALSE(says_so({.count = 2, .reinsertion = Reinsertion::none}));
  CHECK_FALSE(says_so({.method = Method::best, .count = 2}));
}

}  // namespace
}  // namespace support
