// The simulation, the upper bound, and the objective of the least outbreak.
#include <cmath>
#include <set>

#include "core/common.hpp"

namespace support {
namespace {

using collinf::simulate;
using collinf::Simulation;

/// Each vertex's chance of infection, summed over every set of transmitting edges.
std::vector<double> enumerate_outbreaks(Edges graph, const Vertices& immunized, double beta,
                                        double gamma) {
  // A repeated edge is one contact.
  std::set<std::pair<Vertex, Vertex>> distinct;
  std::erase_if(graph.pairs, [&](const auto& pair) {
    return !distinct.insert(std::minmax(pair.first, pair.second)).second;
  });
  std::vector<double> infected(graph.size);
  for (unsigned open = 0; open < 1U << graph.pairs.size(); ++open) {
    Edges transmitting{graph.size};
    double weight = 1;
    for (std::size_t edge = 0; edge < graph.pairs.size(); ++edge) {
      const bool transmits = ((open >> edge) & 1U) != 0;
      weight *= transmits ? beta : 1 - beta;
      if (transmits) transmitting.pairs.push_back(graph.pairs[edge]);
    }
    plain::Graph contacts(transmitting);
    for (const Vertex id : immunized) contacts.set_present(id, false);
    const auto [labels, sizes] = contacts.components();
    for (Vertex id = 0; id < graph.size; ++id) {
      infected[id] += weight * (1 - std::pow(1 - gamma, sizes[labels[id]]));
    }
  }
  return infected;
}

double simulate_outbreak(const plain::Graph& graph, double beta, double gamma, Random& random) {
  std::vector<bool> infected(graph.size());
  Vertices sick;
  const auto expose = [&](Vertex id, double chance) {
    if (infected[id] || !graph.has(id) || random.uniform() >= chance) return;
    infected[id] = true;
    sick.push_back(id);
  };
  for (Vertex id = 0; id < graph.size(); ++id) expose(id, gamma);
  for (std::size_t next = 0; next < sick.size(); ++next) {
    for (const Vertex other : graph.neighbors(sick[next])) expose(other, beta);
  }
  return static_cast<double>(sick.size());
}

double enumerated_size(const Edges& graph, const Vertices& immunized, double beta, double gamma) {
  const std::vector<double> infected = enumerate_outbreaks(graph, immunized, beta, gamma);
  return std::accumulate(infected.begin(), infected.end(), 0.0);
}

collinf::Vaccination doses_against(const Edges& graph, double beta, double prevalence,
                                   const collinf::ChoiceOptions& options) {
  return collinf::vaccinate({graph, beta}, {.prevalence = prevalence}, options);
}

TEST_CASE("the outbreak estimate equals enumeration on trees") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Edges graph = tree(9, 1 + seed % 8, seed);
    const Vertices immunized = first({random.below(4), 4 + random.below(5)}, seed % 3);
    const double beta = seed % 10 == 0 ? 1 : random.uniform();
    const double gamma = seed == 1 ? 1 : random.uniform() / 2;
    const collinf::Outbreak found = collinf::outbreak(graph, immunized, beta, gamma);
    const std::vector<double> expected = enumerate_outbreaks(graph, immunized, beta, gamma);
    CAPTURE(seed);
    REQUIRE(found.converged);
    for (Vertex id = 0; id < graph.size; ++id)
      REQUIRE(found.probability[id] == within(1e-11, expected[id]));
  }
}

TEST_CASE("the outbreak estimate agrees with a simulation on a large random graph") {
  const Edges graph = random_graph(20'000, 4);
  const Vertices immunized = run_method(graph, {.count = 1000}).vertices;
  plain::Graph contacts(graph);
  for (const Vertex id : immunized) contacts.set_present(id, false);
  Random random(2);
  for (const double beta : {0.15, 0.6}) {
    double total = 0;
    for (int run = 0; run < 60; ++run) total += simulate_outbreak(contacts, beta, 0.02, random);
    CHECK(collinf::outbreak(graph, immunized, beta, 0.02).expected_size ==
          Approx(total / 60).epsilon(0.03));
  }
}

TEST_CASE("an outbreak that is still rising says so") {
  CHECK_FALSE(collinf::outbreak(ring(4), {}, 1, 1e-12).converged);
}

TEST_CASE("the upper bound is at most the chance of a seed in the component") {
  Edges cliques{};
  for (int i = 0; i < 250; ++i) cliques = side_by_side(cliques, clique(4));
  CHECK(collinf::outbreak(cliques, {}, 0.99, 0.001).expected_size ==
        Approx(1000 * (1 - std::pow(0.999, 4))));
}

TEST_CASE("the simulation agrees with enumeration on small graphs, which the bound is above") {
  constexpr int runs = 10'000;
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Edges graph = seed % 2 == 0 ? lattice(2, 4) : wheel(5);
    const Vertices immunized = first({random.below(3), 3 + random.below(3)}, seed % 3);
    const double beta = seed < 2 ? seed : random.uniform();
    const double gamma = seed == 2 ? 1 : random.uniform() / 3;
    const Simulation found = simulate(graph, immunized, beta, gamma, runs, seed);
    const std::vector<double> expected = enumerate_outbreaks(graph, immunized, beta, gamma);
    const std::vector<double> bound = collinf::outbreak(graph, immunized, beta, gamma).probability;
    for (Vertex id = 0; id < graph.size; ++id) {
      REQUIRE(found.probability[id] == within(0.01, expected[id]));
      REQUIRE(bound[id] >= expected[id] - 1e-9);
    }
    const double size = std::accumulate(expected.begin(), expected.end(), 0.0);
    CHECK(std::abs(found.expected_size - size) <= 4 * found.standard_error + 1e-9);
    CHECK(std::accumulate(found.sizes.begin(), found.sizes.end(), 0.0) / runs ==
          Approx(size).margin(0.12));
  }
}

TEST_CASE("the simulation agrees with the messages on a forest, and its error is honest") {
  const Edges graph = side_by_side(tree(300, 20), tree(100, 3));
  const double exact = collinf::outbreak(graph, Vertices{7}, 0.7).expected_size;
  double squares = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Simulation found = simulate(graph, Vertices{7}, 0.7, {}, 100, seed);
    squares += std::pow((found.expected_size - exact) / found.standard_error, 2);
  }
  CHECK(squares / 100 == Approx(1).margin(0.4));
}

TEST_CASE("the simulation's sizes are those of a step-by-step epidemic") {
  constexpr int runs = 4000;
  const Edges graph = geometric(300, 8);
  const Vertices immunized{3, 50, 200};
  plain::Graph contacts(graph);
  contacts.remove_all(immunized);
  const Simulation found = simulate(graph, immunized, 0.35, 1.0 / 300, runs);
  Random random(1);
  std::vector<double> sizes(runs);
  for (double& size : sizes) size = simulate_outbreak(contacts, 0.35, 1.0 / 300, random);
  const auto share_above = [](const auto& values, Vertex level) {
    return static_cast<double>(std::ranges::count_if(values, [&](auto x) { return x > level; })) /
           runs;
  };
  for (const Vertex level : {0U, 3U, 30U, 100U, 200U}) {
    CHECK(share_above(found.sizes, level) == Approx(share_above(sizes, level)).margin(0.04));
  }
  CHECK(found.large_size == 10);
  CHECK(found.large_chance == share_above(found.sizes, 10));
}

TEST_CASE("the simulation takes enough runs by default, whatever the threads", "[threads]") {
  const SevenCores cores;
  const Edges graph = with_hubs(1000, 2);
  const Simulation alone = simulate(graph, {}, 0.1, {}, {}, 5, {.threads = 1});
  CHECK(alone.sizes.size() > 200);
  CHECK(alone.standard_error / alone.expected_size == Approx(0.0085).margin(0.0015));
  const Simulation shared = simulate(graph, {}, 0.1, {}, {}, 5, {.threads = 7});
  CHECK(shared.sizes == alone.sizes);
  CHECK(shared.probability == alone.probability);
  CHECK(shared.expected_size == alone.expected_size);
  CHECK(simulate(graph, {}, 0.1, {}, {}, 6).sizes != alone.sizes);
}

TEST_CASE("the simulation takes extreme input, and refuses bad input by name") {
  CHECK(simulate(Edges{}, {}, 0.5).expected_size == 0);
  CHECK(simulate(ring(5), {}, 0.5, 0).expected_size == 0);
  CHECK(simulate(ring(5), {}, 1, 1e-300).expected_size / 1e-300 == Approx(25));
  CHECK(std::isnan(simulate(ring(5), {}, 0.5, {}, 1).standard_error));
  CHECK_THROWS_WITH(simulate(ring(5), {}, 1.1), mentions("beta"));
  CHECK_THROWS_WITH(simulate(ring(5), {}, 0.5, std::nan("")), mentions("prevalence"));
  CHECK_THROWS_WITH(simulate(ring(5), {}, 0.5, {}, 0), mentions("runs"));
  CHECK_THROWS_WITH(simulate(ring(5), Vertices{5}, 0.5), mentions("immunized"));
  CHECK_THROWS_WITH(simulate(ring(5), Vertices{2, 2}, 0.5),
                    mentions("immunized must list a vertex at most once"));
}

TEST_CASE("the simulation reports progress, and can be cancelled") {
  double reached = 0;
  const collinf::Control control{
      .progress = [&](std::string_view /*stage*/, double done) { reached = done; },
      .cancelled = [&] { return reached > 0.3; }};
  CHECK_THROWS_AS(simulate(lattice(30, 30), {}, 0.5, {}, 20'000, 0, control), collinf::Cancelled);
  CHECK(reached < 0.6);
}

TEST_CASE("a plan is near the optimum on small graphs, with costs and kept vertices") {
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Edges graph = random_graph(8, 2.2, seed);
    std::vector<double> costs(8);
    for (double& cost : costs) cost = 1 + seed % 2 * random.below(3);
    const double beta = 0.05 + 0.9 * random.uniform();
    collinf::ChoiceOptions options;
    options.costs = costs;
    options.keep = {random.below(8)};
    options.budget = 2 + seed % 2;
    double least = HUGE_VAL;
    for (unsigned left = 0; left < 256; ++left) {
      if (plain::cost_of_leaving(left, costs, options.keep) > *options.budget) continue;
      Vertices set;
      for (Vertex id = 0; id < 8; ++id) {
        if ((left >> id & 1U) == 0) set.push_back(id);
      }
      least = std::min(least, enumerated_size(graph, set, beta, 0.1));
    }
    const auto result = doses_against(graph, beta, 0.1, options);
    CHECK(result.cost.back() <= *options.budget);
    CHECK(std::ranges::count(result.vertices, options.keep.front()) == 0);
    CHECK(enumerated_size(graph, result.vertices, beta, 0.1) <= 1.02 * least);
  }
}

TEST_CASE("a plan beats hubs where edges seldom transmit, and cuts where they do", "[long]") {
  const Edges graph = geometric(800, 14);
  for (const double beta : {0.08, 0.4}) {
    CAPTURE(beta);
    const auto cases_after = [&](const Vertices& doses) {
      return simulate(graph, doses, beta, 1.0 / 800, 3000, 99).expected_size;
    };
    const auto cases = [&](Options options) {
      options.count = 50;
      return cases_after(run_method(graph, options).vertices);
    };
    const double found =
        cases_after(doses_against(graph, beta, 1.0 / 800, {.count = 50, .effort = 0.2}).vertices);
    CHECK(found < cases({.reinsertion = Reinsertion::none}));
    CHECK(found < cases({.method = Method::hda, .reinsertion = Reinsertion::none}));
    CHECK(found < cases({.method = Method::separator}));
  }
}

TEST_CASE("a plan goes by falling benefit, and takes any count") {
  const Edges stars = side_by_side(side_by_side(star(10), star(40)), star(20));
  collinf::ChoiceOptions options{.count = 3, .effort = 0.02};
  CHECK(doses_against(stars, 0.5, 1.0 / 73, options).vertices == Vertices{11, 52, 0});
  for (const std::int64_t count : {0, 73, 1000}) {
    options.count = count;
    CHECK(std::ssize(doses_against(stars, 0.5, 1.0 / 73, options).vertices) ==
          std::min<std::int64_t>(count, 73));
    CHECK(doses_against(Edges{}, 0.5, 1, options).vertices.empty());
  }
}

TEST_CASE("outbreaks that only sometimes take off need few runs, and keep their mean") {
  // 0 infects 1 three times in ten, and 1 all the others.
  Edges graph{6000, {{0, 1}}};
  for (Vertex vertex = 2; vertex < graph.size; ++vertex) graph.pairs.emplace_back(1, vertex);
  std::vector<double> chances(graph.pairs.size(), 1);
  chances[0] = 0.3;
  const collinf::Contagion model(graph, {.transmission = chances, .mode = collinf::Mode::out});
  const Simulation found = simulate(model, {.sources = Vertices{0}});
  CHECK(found.sizes.size() < 2000);
  CHECK(found.standard_error < 0.0105 * found.expected_size);
  CHECK(found.expected_size == Approx(1 + 0.3 * 5999).margin(4 * found.standard_error));
  CHECK(found.probability[0] == Approx(1));
  CHECK(1 + 5999 * found.probability[77] == Approx(found.expected_size));
  CHECK(found.large_chance == Approx(0.3).margin(0.12));
  Vertices others(graph.size - 2);
  std::iota(others.begin(), others.end(), 2);
  const auto plan =
      vaccinate(model, {.sources = Vertices{0}}, {.count = 1, .keep = others, .effort = 0.01});
  CHECK(plan.cases == std::vector<double>{plan.cases.front(), 1});
  CHECK(plan.cases.front() == Approx(found.expected_size));
}

TEST_CASE("a component at its threshold has the bound that it would have alone") {
  Edges graph = clique(4);
  for (int i = 0; i < 20; ++i) graph = side_by_side(graph, star(2));
  const std::vector<double> alone = collinf::outbreak(clique(4), {}, 0.5, 1e-4).probability;
  const std::vector<double> among = collinf::outbreak(graph, {}, 0.5, 1e-4).probability;
  CHECK(among[0] == Approx(alone[0]).epsilon(1e-9));
  CHECK(among[4] == Approx(1 - (1 - 1e-4) * std::pow(1 - 0.5e-4, 2)).epsilon(1e-9));
}

}  // namespace
}  // namespace support
