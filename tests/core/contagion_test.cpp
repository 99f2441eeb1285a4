// The contagion model and its simulation.
#include <cmath>

#include "core/contagion_cases.hpp"

namespace support {
namespace {

TEST_CASE("the simulation agrees with enumeration for every argument of the model", "[quick]") {
  constexpr int runs = 6000;
  for (unsigned seed = 0; seed < 2 * SmallCase::kinds; seed += loop_stride) {
    CAPTURE(seed);
    const SmallCase test(seed);
    const Vertices doses = first({1, 3}, seed % 5 % 3);
    const plain::SmallContagion exact(test.graph, test.options);
    const Simulation found =
        simulate(Contagion(test.graph, test.options), test.start, doses, runs, seed);
    const std::vector<double> expected = exact.probabilities(test.start, doses);
    for (Vertex id = 0; id < test.graph.size; ++id) {
      REQUIRE(found.probability[id] == within(0.03, expected[id]));
    }
    CHECK(found.expected_size ==
          within(4 * found.standard_error + 1e-6, exact.cases(test.start, doses)));
    CHECK(std::accumulate(found.sizes.begin(), found.sizes.end(), 0.0) / runs ==
          within(0.15, std::accumulate(expected.begin(), expected.end(), 0.0)));
  }
}

TEST_CASE("a hub's arcs each transmit with their own probability, independently") {
  constexpr int runs = 40'000;
  const Edges hub = star(300);
  std::vector<double> chances;
  double variance = 0;
  for (Vertex leaf = 0; leaf < 300; ++leaf) {
    chances.push_back(leaf % 50 == 7 ? 0 : std::pow(0.98, leaf));
    variance += chances.back() * (1 - chances.back());
  }
  const Simulation found =
      simulate(Contagion(hub, {.transmission = chances}), {.sources = Vertices{0}}, {}, runs);
  for (Vertex leaf = 0; leaf < 300; ++leaf) {
    const double error = std::sqrt(chances[leaf] * (1 - chances[leaf]) / runs);
    REQUIRE(found.probability[leaf + 1] == within(4.5 * error + 1e-12, chances[leaf]));
  }
  CHECK(found.standard_error == Approx(std::sqrt(variance / runs)).epsilon(0.02));
}

TEST_CASE("repeated edges count once, add their exposure, or are another chance") {
  const auto chance = [](const Edges& graph, const ContagionOptions& options) {
    // Without sources, each of two vertices is the first case half of the time.
    return simulate(Contagion(graph, options), {}, {}, 200'000).expected_size - 1;
  };
  const Edges twice{2, {{0, 1}, {0, 1}}};
  const Edges both_ends{2, {{0, 1}, {1, 0}}};
  CHECK(chance(twice, {.beta = 0.5}) == within(0.005, 0.5));
  CHECK(chance(twice, {.beta = 0.5, .exposure = collinf::row_exposure}) == within(0.005, 0.75));
  CHECK(chance(twice, {.transmission = {0.5, 0.2}}) == within(0.005, 0.6));
  CHECK(chance(both_ends, {.beta = 0.5, .exposure = {2, 2}}) == within(0.005, 0.75));
  CHECK(chance(both_ends, {.beta = 0.5, .exposure = {2, 1}}) == within(0.005, 0.875));
  CHECK(chance(twice, {.beta = 1, .exposure = {0, 0}}) == 0);
}

TEST_CASE("a simulation depends on neither threads nor edge order", "[threads]") {
  const SevenCores cores;
  Edges graph = with_hubs(2000, 3);
  ContagionOptions options{.beta = 0.01, .exposure = durations_for(graph), .efficacy = 0.8};
  const Contagion model(graph, options);
  std::ranges::reverse(graph.pairs);
  std::ranges::reverse(*options.exposure.values);
  const Contagion reordered(graph, options);
  for (const Start& start : {Start{}, Start{.sources = Vertices{9, 99}}}) {
    const Simulation alone = simulate(model, start, Vertices{0, 1}, 300, 4, {.threads = 1});
    const Simulation shared = simulate(reordered, start, Vertices{1, 0}, 300, 4, {.threads = 7});
    CHECK(shared.sizes == alone.sizes);
    CHECK(shared.probability == alone.probability);
    CHECK(shared.expected_size == alone.expected_size);
  }
}

TEST_CASE(
    "the standard error allows for a rare event that no run met, and is 0 only if none exists") {
  Edges barbell = side_by_side(clique(17), clique(17));
  barbell.pairs.emplace_back(0, 17);
  std::vector<double> chances(barbell.pairs.size(), 0.99);
  for (const double bridge : {0.998, 0.002}) {
    chances.back() = bridge;
    const Contagion model(barbell, {.transmission = chances});
    for (unsigned seed = 0; seed < 20; ++seed) {
      for (const Start& start : {Start{}, Start{.sources = Vertices{5}}}) {
        const Simulation found = simulate(model, start, {}, 200, seed);
        REQUIRE(found.expected_size == within(4 * found.standard_error, 17 + 17 * bridge));
      }
    }
  }
  CHECK(simulate(barbell, {}, 0.99).standard_error > 0);
  CHECK(simulate(barbell, {}, 1).standard_error == 0);
  const Simulation ringed =
      simulate(Contagion(ring(500), {.beta = 0.5}), {.sources = Vertices{5}}, Vertices{4, 6});
  CHECK(std::pair(ringed.expected_size, ringed.standard_error) == std::pair(1.0, 0.0));
}

TEST_CASE("the standard error allows for a dose that fails, and scales with the values") {
  const Contagion nearly_safe(star(50), {.beta = 1, .efficacy = 0.999});
  const Simulation found = simulate(nearly_safe, {}, Vertices{0}, 200);
  CHECK(found.expected_size == within(4 * found.standard_error, 0.999 * 50 / 51 + 0.001 * 51));
  const double usual = simulate(Contagion(ring(9), {.beta = 0.5})).standard_error;
  for (const double value : {1e-170, 1e170}) {
    const Contagion model(ring(9), {.beta = 0.5, .values = std::vector<double>(9, value)});
    CHECK(simulate(model).standard_error / value == Approx(usual));
  }
}

TEST_CASE("a simulation says which model it is for, and how it starts") {
  const Contagion model(ring(4),
                        {.beta = 0.25, .exposure = {{1, 2, 3, 4}, "seconds"}, .mode = Mode::in});
  CHECK(simulate(model, {.sources = Vertices{1, 2}}).description ==
        "Model: an arc transmits backwards, with probability 1 - (1 - 0.25)^seconds.\n"
        "Start: 2 known sources.");
  CHECK_THAT(simulate(ring(200), {}, 0.1, 0.5).description, mentions("100 on average"));
}

TEST_CASE("a model or start that makes no sense is refused by name") {
  const double missing = std::nan("");
  const std::vector<std::pair<ContagionOptions, std::string>> cases{
      {{}, "give beta"},
      {{.beta = 0.1, .transmission = collinf::cascade_transmission}, "not both"},
      {{.beta = 1.1}, "beta must be from 0 to 1"},
      {{.beta = missing}, "beta"},
      {{.beta = 0.1, .exposure = {1, -2, 3}},
       "exposure must be finite and 0 or more, but edge 1 has -2"},
      {{.beta = 0.1, .exposure = {1, 2, missing}}, "edge 2 has none"},
      {{.beta = 0.1, .exposure = {1, 2}}, "the number of edges, 3"},
      {{.transmission = {0, 1, 1.5}}, "transmission must be from 0 to 1, but edge 2 has 1.5"},
      {{.exposure = {1, 1, 1}, .transmission = {1, 1, 1}}, "exposure goes with beta"},
      {{.beta = 0.1, .mode = static_cast<Mode>(7)}, "mode must be one of out, in, all"},
      {{.beta = 0.1, .values = {1, -1, 1}}, "values must be finite and 0 or more, but vertex 1"},
      {{.beta = 0.1, .efficacy = 2}, "efficacy"}};
  for (const auto& [options, message] : cases) {
    CHECK_THROWS_WITH(Contagion(ring(3), options), mentions(message));
  }
  const Contagion model(ring(3), {.beta = 0.1});
  CHECK_THROWS_WITH(simulate(model, {.sources = Vertices{3}}), mentions("in sources"));
  CHECK_THROWS_WITH(simulate(model, {.sources = Vertices{1, 1}}), mentions("repeats 1"));
  CHECK_THROWS_WITH(simulate(model, {.sources = Vertices{1}}, Vertices{1}),
                    mentions("vertex 1 is in both"));
  CHECK_THROWS_WITH(simulate(model, {Vertices{1}, 0.1}), mentions("not both"));
  CHECK_THROWS_WITH(simulate(model, {.prevalence = 2}), mentions("prevalence"));
  CHECK_THROWS_WITH(vaccinate(model, {}, {}), mentions("give count or budget"));
  CHECK_THROWS_WITH(spreaders(model, {.count = 1, .budget = 1}), mentions("not both"));
  CHECK_THROWS_WITH(spreaders(model, {.count = 1, .keep = {3}}), mentions("in keep"));
}

TEST_CASE("every function takes extreme models and limits") {
  const std::vector<double> zeros(6);
  for (const Edges& graph : {Edges{}, Edges{6}, ring(6)}) {
    std::vector<ContagionOptions> models{
        {.beta = 0}, {.beta = 1e-12}, {.beta = 1e-300}, {.beta = 1}, {.beta = 0.5, .efficacy = 0}};
    if (graph.size > 0) models.push_back({.beta = 0.5, .values = zeros});
    for (std::size_t i = 0; i < 6 * models.size(); i += loop_stride) {
      CAPTURE(graph.size, i);
      ContagionOptions options = models[i / 6];
      options.mode = i % 2 == 0 ? Mode::all : Mode::out;
      const Contagion model(graph, options);
      const ChoiceOptions limit{.count = static_cast<std::int64_t>(i / 2 % 3 * 4), .effort = 0.01};
      const auto size = std::min<std::size_t>(i / 2 % 3 * 4, graph.size);
      const collinf::Spreaders found = spreaders(model, limit);
      CHECK((found.vertices.size() == size && found.reach.size() == size + 1));
      CHECK((std::isfinite(found.reach.back()) && found.guarantee > 0 && found.guarantee <= 1));
      for (const Start& start : {Start{}, Start{.sources = Vertices{}}, Start{.prevalence = 0},
                                 Start{.prevalence = 1}}) {
        const collinf::Vaccination plan = vaccinate(model, start, limit);
        CHECK((plan.vertices.size() == size && plan.cases.size() == size + 1));
        CHECK(std::isfinite(plan.cases.front() + plan.error_before + plan.error_after));
      }
    }
  }
}

TEST_CASE("choices report progress, can be cancelled, and do not depend on threads", "[threads]") {
  const SevenCores cores;
  const Edges graph = with_hubs(400, 3);
  const Contagion model(graph, {.beta = 0.01, .exposure = durations_for(graph)});
  const std::vector<std::function<std::pair<Vertices, std::vector<double>>(const ChoiceOptions&)>>
      calls{[&](const ChoiceOptions& options) {
              const auto found = spreaders(model, options);
              return std::pair(found.vertices, found.reach);
            },
            [&](const ChoiceOptions& options) {
              const auto plan = vaccinate(model, {}, options);
              return std::pair(plan.vertices, plan.cases);
            },
            [&](const ChoiceOptions& options) {
              const auto plan = vaccinate(model, {.sources = Vertices{300, 301, 302}}, options);
              return std::pair(plan.vertices, plan.cases);
            }};
  for (const auto& call : calls) {
    std::vector<double> reports;
    ChoiceOptions options{.count = 5, .effort = 0.02, .threads = 1};
    const auto alone = call(options);
    options.threads = 7;
    options.progress = [&](std::string_view /*stage*/, double done) { reports.push_back(done); };
    CHECK(call(options) == alone);
    CHECK(std::is_sorted(reports.begin(), reports.end()));
    CHECK(std::pair(reports.front(), reports.back()) == std::pair(0.0, 1.0));
    options.cancelled = [&] { return reports.back() > 0.1 && reports.back() < 1; };
    CHECK_THROWS_AS(call(options), collinf::Cancelled);
    // However short the time, the answer is whole.
    CHECK(call({.count = 5, .time_limit = 1e-6}).first.size() == 5);
    CHECK(call({.count = 5, .time_limit = 0.1}).first.size() == 5);
  }
}

}  // namespace
}  // namespace support
