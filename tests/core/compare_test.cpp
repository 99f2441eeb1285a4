#include <cmath>
#include <set>
#include <string>

#include "core/contagion_cases.hpp"
#include "src/comparison/centralities.hpp"

namespace support {
namespace {

using collinf::Baselines;
using collinf::Comparison;
using collinf::Lineup;
using collinf::Measure;
using collinf::Standing;
using collinf::Trajectory;
using Rule = collinf::RankingRule;
using Figures = std::vector<double>;
using Words = std::vector<std::string>;

template <class Item>
Words names_of(const std::vector<Item>& items) {
  Words names;
  for (const Item& item : items) names.push_back(item.name);
  return names;
}

Figures column(const Comparison& comparison, const std::string& name) {
  for (const auto& entry : comparison.table) {
    if (entry.name == name) return entry.values;
  }
  return {};
}

Vertices followed(const Edges& graph, collinf::Ranking ranking, const Options& options) {
  return collinf::compare(graph, {.rankings = {std::move(ranking)}}, options)
      .strategies[0]
      .orders[0];
}

TEST_CASE("a comparison runs methods as dismantle does, and follows rankings to the same cap") {
  const Edges graph = with_hubs(300, 2);
  const Options options{.max_component = 12, .seed = 4, .effort = 0.02};
  const Comparison found = collinf::compare(
      graph, {{Method::ci, Method::best}, {{Rule::degree}, {Rule::random}}}, options);
  REQUIRE(names_of(found.strategies) == Words{"ci", "best", "degree", "random"});
  CHECK(names_of(found.table) == Words{"removed", "share", "largest_component", "area", "seconds"});
  Options best = options;
  best.method = Method::best;
  CHECK(found.strategies[0].orders[0] ==
        collective_influence(graph, {.max_component = options.max_component}).vertices);
  CHECK(found.strategies[1].result->vertices == run_method(graph, best).vertices);
  CHECK(std::isnan(column(found, "seconds")[2]));
  for (std::size_t row = 0; row < 4; ++row) {
    const auto& orders = found.strategies[row].orders;
    CHECK(std::set(orders.begin(), orders.end()).size() == (row == 3 ? 30 : 1));
    double removed = 0;
    double area = 0;
    for (const Vertices& order : orders) {
      REQUIRE(largest_without(graph, order) <= 12);
      REQUIRE(largest_without(graph, first(order, order.size() - 1)) > 12);
      removed += static_cast<double>(order.size());
      for (std::size_t i = 1; i <= order.size(); ++i)
        area += largest_without(graph, first(order, i));
    }
    const auto count = static_cast<double>(orders.size());
    CHECK(column(found, "removed")[row] == std::nearbyint(removed / count));
    CHECK(found.total_cost == 300);
    CHECK(column(found, "share")[row] == Approx(removed / count / 300));
    CHECK(column(found, "area")[row] == Approx(area / count / 300 / 300));
  }
  const Trajectory& chance = found.strategies[3].trajectories[0];
  Figures sizes;
  for (const Vertices& order : found.strategies[3].orders) {
    sizes.push_back(largest_without(graph, first(order, 150)));
  }
  std::sort(sizes.begin(), sizes.end());
  CHECK(chance.spent[150] == 150);
  CHECK(chance.value[150] == Approx(std::accumulate(sizes.begin(), sizes.end(), 0.0) / 30));
  CHECK(chance.low[150] == Approx(0.1 * sizes[2] + 0.9 * sizes[3]));
  CHECK(chance.high[150] == Approx(0.9 * sizes[26] + 0.1 * sizes[27]));
}

TEST_CASE("a ranking passes over what is kept or too dear") {
  const Edges path = lattice(1, 7);
  const Vertices order{0, 3, 1, 5, 2};
  CHECK(followed(path, {order}, {.max_component = 3}) == Vertices{0, 3});
  CHECK(followed(path, {order}, {.count = 2, .keep = {3}}) == Vertices{0, 1});
  const Figures costs{1, 1, 1, 9, 1, 1, 1};
  CHECK(followed(path, {order}, {.costs = costs, .budget = 3}) == Vertices{0, 1, 5});
  CHECK(followed(path, {Figures{1, 5, 1, 9, 5, 0, 1}}, {.count = 4}) == Vertices{3, 1, 4, 0});
}

TEST_CASE("betweenness counts shortest paths, however many there are") {
  collinf::detail::Monitor monitor({});
  // On a chain of diamonds the paths double at each, far beyond the range of a double.
  constexpr Vertex diamonds = 1100;
  Edges chain{3 * diamonds + 1};
  for (Vertex left = 0; left < 3 * diamonds; left += 3) {
    for (const Vertex side : {left + 1, left + 2}) {
      chain.pairs.insert(chain.pairs.end(), {{left, side}, {side, left + 3}});
    }
  }
  const auto scores = collinf::detail::betweenness_scores(chain, 3 * diamonds + 1, 1, monitor);
  // A joint parts the chain, and carries half of the paths across each diamond beside it.
  const auto joint = [](double at) { return at * (3 * diamonds - at) + 1; };
  for (const Vertex at : {30U, 900U, 1650U}) {
    CHECK(scores[at] / scores[3] == Approx(joint(at) / joint(3)));
    CHECK(scores[at + 1] / scores[3] ==
          Approx((at + 1.0) * (3 * diamonds - at - 2) / 2 / joint(3)));
  }
  // Vertices that are alike tie, and so go by their indices.
  CHECK(followed(ring(9, 2), {Rule::betweenness}, {.count = 4}) == Vertices{0, 1, 2, 3});
  CHECK(followed(lattice(4, 4), {Rule::pagerank}, {.count = 4}) == Vertices{5, 6, 9, 10});
}

#if WITH_IGRAPH
TEST_CASE("betweenness and PageRank are igraph's") {
  collinf::detail::Monitor monitor({});
  Igraph host(random_graph(200, 3));
  igraph_simplify(&host.raw, true, true, nullptr);
  const auto check_alike = [](const auto& ours, const RealVector& theirs) {
    const Figures expected = theirs.values();
    const double scale = std::accumulate(expected.begin(), expected.end(), 0.0) /
                         std::accumulate(ours.begin(), ours.end(), 0.0);
    for (Vertex v = 0; v < 200; ++v) REQUIRE(scale * ours[v] == Approx(expected[v]));
  };
  RealVector scores;
  igraph_betweenness(&host.raw, &scores.raw, igraph_vss_all(), false, nullptr);
  check_alike(collinf::detail::betweenness_scores(random_graph(200, 3), 200, 1, monitor), scores);
  igraph_pagerank(&host.raw, IGRAPH_PAGERANK_ALGO_PRPACK, &scores.raw, nullptr, igraph_vss_all(),
                  false, 0.85, nullptr, nullptr);
  check_alike(collinf::detail::pagerank_scores(random_graph(200, 3), monitor), scores);
}
#endif

TEST_CASE("strategies get names of their own") {
  const Vertices order{1, 2};
  const Lineup lineup{{Method::ci, Method::hda, Method::ci},
                      {{order, "ci"},
                       {Rule::degree},
                       {Rule::degree},
                       {order, "degree"},
                       {Rule::pagerank, "degree"},
                       {order}}};
  CHECK(names_of(collinf::compare(karate_club(), lineup).strategies) ==
        Words{"ci", "hda", "ci (ranking)", "degree", "degree (2)", "degree (3)", "order"});
}

TEST_CASE("a comparison leads with the measure that was asked for") {
  const Edges club = karate_club();
  const Lineup lineup{{Method::ci, Method::best}, {{Rule::degree}}};
  const Comparison found =
      collinf::compare(club, lineup, {.count = 3, .effort = 0.05, .objective = Objective::pairs});
  CHECK(found.measures == std::vector{Measure::pairs, Measure::largest_component});
  for (std::size_t row = 0; row < 3; ++row) {
    const Standing& standing = found.strategies[row];
    const auto pairs = static_cast<double>(pairs_without(club, standing.orders[0]));
    CHECK(column(found, "pairs")[row] == pairs);
    CHECK(standing.trajectories[0].value.back() == pairs);
  }
}

TEST_CASE("in a comparison an option goes to the methods that heed it, and none is ignored") {
  const Edges graph = with_hubs(300, 2);
  const Options options{.radius = 1, .count = 8, .effort = 0.05};
  const Comparison found =
      collinf::compare(graph, {{Method::ci, Method::hda, Method::best}}, options);
  CHECK(found.strategies[0].orders[0] ==
        collective_influence(graph, {.radius = 1, .count = 8}).vertices);
  CHECK_THROWS_WITH(collinf::compare(graph, collinf::usual_lineup(), options),
                    mentions("ignore effort"));
  CHECK(names_of(collinf::compare(graph, collinf::usual_lineup()).strategies) ==
        Words{"ci", "hda", "degree", "random"});
}

// The exact mean over a strategy's orders of `outcome` after what each amount pays for.
template <class Outcome>
void check_exact(const Standing& standing, const ChoiceOptions& limit, double scale,
                 const Outcome& outcome) {
  const Trajectory& found = standing.trajectories[0];
  for (std::size_t step = 0; step < found.spent.size(); ++step) {
    double sum = 0;
    for (const Vertices& order : standing.orders) {
      std::size_t count = 0;
      for (double cost = 0; count < order.size(); ++count) {
        cost += limit.costs.values ? (*limit.costs.values)[order[count]] : 1;
        if (cost > found.spent[step] + 1e-9) break;
      }
      sum += outcome(first(order, count));
    }
    CAPTURE(standing.name, step);
    REQUIRE(found.value[step] ==
            within(0.03 * scale, sum / static_cast<double>(standing.orders.size())));
  }
}

Options options_of(const ChoiceOptions& limit) {
  return {.count = limit.count,
          .seed = limit.seed,
          .effort = 0.01,
          .costs = limit.costs,
          .keep = limit.keep,
          .budget = limit.budget};
}

TEST_CASE("cases against doses and reach against sources are those of the definition", "[long]") {
  // Five is coprime to the kinds of model, mode and start, so these go through each.
  for (unsigned seed = 0; seed < SmallCase::kinds; seed += 5) {
    CAPTURE(seed);
    SmallCase given(seed);
    const Contagion model(given.graph, given.options);
    const plain::SmallContagion exact(given.graph, given.options);
    const ChoiceOptions limit = given.some_limit();
    const Lineup lineup{{Method::best, Method::hda}, {{Rule::strength}, {Rule::random}}};
    const Comparison doses = compare_vaccinations(model, given.start, lineup, options_of(limit));
    const Comparison sources = compare_spreaders(model, lineup, options_of(limit));
    for (std::size_t row = 0; row < 4; ++row) {
      check_exact(doses.strategies[row], limit, exact.cases(given.start),
                  [&](const Vertices& set) { return exact.cases(given.start, set); });
      check_exact(sources.strategies[row], limit, column(sources, "reach")[0],
                  [&](const Vertices& set) { return exact.cases({.sources = set}); });
      for (const Vertices& order : doses.strategies[row].orders) {
        for (const Vertex barred : given.start.sources.value_or(Vertices{0})) {
          REQUIRE(std::count(order.begin(), order.end(), barred) == 0);
        }
      }
    }
  }
}

TEST_CASE("on a model, best is vaccinate or spreaders, and the figures are those of simulate") {
  const Edges graph = with_hubs(200, 2);
  const Contagion model(graph, {.beta = 0.01, .exposure = durations_for(graph)});
  const Start start{.sources = Vertices{50, 120}};
  const Options options{.count = 5, .seed = 9, .effort = 0.05};
  const ChoiceOptions choice{.count = 5, .effort = 0.05, .seed = 9};
  const Comparison doses =
      compare_vaccinations(model, start, {{Method::best}, usual_rankings(model, start)}, options);
  REQUIRE(names_of(doses.strategies) ==
          Words{"best", "degree", "strength", "contacts", "strong_contacts", "random"});
  CHECK(names_of(doses.table) == Words{"doses", "cases", "standard_error", "seconds"});
  CHECK(doses.strategies[0].trajectories[0].value == vaccinate(model, start, choice).cases);
  const Comparison sources = compare_spreaders(model, {{Method::best}, {{Rule::degree}}}, options);
  CHECK(sources.strategies[0].orders[0] == spreaders(model, choice).vertices);
  for (std::size_t row = 0; row < 2; ++row) {
    CHECK(column(doses, "cases")[row] ==
          simulate(model, start, doses.strategies[row].orders[0], {}, 9).expected_size);
    CHECK(column(sources, "reach")[row] ==
          simulate(model, {.sources = sources.strategies[row].orders[0]}, {}, {}, 9).expected_size);
  }
  CHECK(usual_rankings(Contagion(graph, 0.1)).size() == 2);
}

TEST_CASE("each simple rule ranks by its own figure") {
  // 0 is ill. It meets 1 most surely, 2 is its strongest contact, and 3 has the most arcs.
  const Edges graph{9, {{0, 1}, {0, 2}, {2, 4}, {2, 5}, {3, 6}, {3, 7}, {3, 8}, {6, 7}, {6, 8}}};
  const Contagion model(graph, {.transmission = {0.9, 0.5, 0.7, 0.7, 0.1, 0.1, 0.1, 1, 1},
                                .mode = Mode::out,
                                .values = {1, 1, 1, 1, 9, 1, 1, 20, 1}});
  const std::vector<std::pair<Rule, Vertex>> firsts{
      {Rule::degree, 3},          {Rule::strength, 6}, {Rule::value, 7},        {Rule::contacts, 1},
      {Rule::strong_contacts, 2}, {Rule::risk, 2},     {Rule::value_at_risk, 4}};
  for (const auto& [rule, vertex] : firsts) {
    const Comparison found =
        compare_vaccinations(model, {.sources = Vertices{0}}, {.rankings = {{rule}}}, {.count = 1});
    CHECK(found.strategies[0].orders[0] == Vertices{vertex});
  }
}

TEST_CASE("baselines spend what the plan does") {
  // The centre of a star leaves single vertices, and chance has met it after k of n with k / n.
  const Edges graph = star(9);
  const Baselines by_count = collinf::baselines(graph, Vertices{4, 5, 0, 1, 2});
  CHECK(by_count.plan == Figures{10, 9, 8, 1, 1, 1});
  CHECK(by_count.degree == Figures{10, 1, 1, 1, 1, 1});
  CHECK(by_count.chance[5] == within(1.2, 0.5 * 1 + 0.5 * 5));
  const Figures costs{3, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  const Vertices leaves{9, 8, 7};
  CHECK(collinf::baselines(graph, leaves, {.costs = costs}).degree == Figures{10, 10, 10, 1});
  CHECK(collinf::baselines(graph, leaves, {.count = 3, .costs = costs}).degree[1] == 1);
  const Baselines kept =
      collinf::baselines(graph, leaves, {.objective = Objective::pairs, .keep = {0}});
  CHECK(kept.measure == Measure::pairs);
  CHECK(kept.chance == Figures{45, 36, 28, 21});
  const Contagion sure(graph, 1);
  const Baselines doses = vaccination_baselines(sure, {.sources = Vertices{1}}, Vertices{2, 3});
  CHECK_THAT(doses.plan, Catch::Matchers::Approx(Figures{10, 9, 8}));
  CHECK_THAT(doses.degree, Catch::Matchers::Approx(Figures{10, 1, 1}));
  const Baselines reach = spreader_baselines(Contagion(graph, 0.5), Vertices{1});
  CHECK(reach.plan[1] == within(0.15, 1 + 0.5 * (1 + 4)));
  CHECK(reach.degree[1] == within(0.15, 1 + 4.5));
  CHECK(reach.chance[1] == within(0.4, 0.9 * 3.5 + 0.1 * 5.5));
}

TEST_CASE("a comparison depends on the seed, and not on the threads") {
  const SevenCores cores;
  const Contagion model(with_hubs(400, 2), 0.3);
  const auto reach = [&](std::uint64_t seed, int threads) {
    const Lineup lineup{.rankings = {{Rule::betweenness}, {Rule::random}}};
    return column(compare_spreaders(model, lineup, {.count = 30, .seed = seed, .threads = threads}),
                  "reach");
  };
  CHECK(reach(1, 1) == reach(1, 7));
  CHECK(reach(1, 1)[1] != reach(2, 1)[1]);
}

TEST_CASE("a comparison reports its progress, and can be cancelled") {
  const Lineup lineup{{Method::ci, Method::bpd}, {{Rule::betweenness}, {Rule::random}}};
  Figures reports;
  Options options{.progress = [&](std::string_view, double done) { reports.push_back(done); }};
  collinf::compare(collinf::Graph(karate_club()), lineup, options);
  CHECK(std::is_sorted(reports.begin(), reports.end()));
  CHECK(reports.back() == 1);
  reports.assign(1, 0);
  options.cancelled = [&] { return reports.back() > 0.8; };
  CHECK_THROWS_AS(collinf::compare(collinf::Graph(karate_club()), lineup, options),
                  collinf::Cancelled);
}

TEST_CASE("nothing to choose from is no error") {
  const Lineup lineup{{Method::best}, {{Rule::betweenness}, {Rule::pagerank}, {Rule::random}}};
  for (const Edges& graph : {Edges{0}, Edges{3}}) {
    CHECK(column(collinf::compare(graph, lineup), "removed") == Figures(4, 0));
    const Contagion model(graph, 0.5);
    CHECK(column(compare_vaccinations(model, {}, lineup, {.count = 5}), "cases") == Figures(4, 0));
    CHECK(column(compare_spreaders(model, lineup, {.count = 0}), "reach") == Figures(4, 0));
    CHECK(spreader_baselines(model, {}).chance == Figures{0});
    CHECK(collinf::baselines(graph, {}).chance.size() == 1);
  }
}

TEST_CASE("a comparison names what is wrong") {
  const Edges graph = ring(4);
  const Contagion model(graph, 0.5);
  const auto only = [](collinf::Ranking ranking) { return Lineup{{}, {std::move(ranking)}}; };
  CHECK_THROWS_WITH(collinf::compare(graph, {}), mentions("both empty"));
  CHECK_THROWS_WITH(collinf::compare(graph, only({Vertices{1, 1}, "mine"})), mentions("'mine'"));
  CHECK_THROWS_WITH(collinf::compare(graph, only({Figures{1, 2}})), mentions("number of scores"));
  CHECK_THROWS_WITH(collinf::compare(graph, only({Figures{1, 2, std::nan(""), 0}})),
                    mentions("no score for 2"));
  CHECK_THROWS_WITH(collinf::compare(graph, only({Rule::strength})), mentions("contagion model"));
  CHECK_THROWS_WITH(collinf::compare(graph, only({}), {.count = -1}), mentions("count"));
  CHECK_THROWS_WITH(collinf::compare(graph, {{Method::ci}}, {.time_limit = 1}), mentions("best"));
  CHECK_THROWS_WITH(compare_vaccinations(model, {}, only({}), {}), mentions("count or budget"));
  CHECK_THROWS_WITH(compare_vaccinations(model, {}, only({Rule::contacts}), {.count = 1}),
                    mentions("needs sources"));
  CHECK_THROWS_WITH(compare_spreaders(model, only({Rule::risk}), {.count = 1}),
                    mentions("does not rank spreaders"));
  CHECK_THROWS_WITH(compare_spreaders(model, only({Rule::value}), {.count = 1}),
                    mentions("values"));
  CHECK_THROWS_WITH(vaccination_baselines(model, {.sources = Vertices{1}}, Vertices{1}),
                    mentions("ill already"));
  CHECK_THROWS_WITH(collinf::baselines(graph, Vertices{4}), mentions("the plan"));
}

TEST_CASE("a summary has the milestones and the pieces") {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const Edges graph = assorted(seed, 60);
    Random random(seed);
    const Vertices order = first(random_order(graph, random), random.below(graph.size + 1));
    const collinf::Summary summary = collinf::summarize(graph, order);
    Vertices sizes = sizes_without(graph, order);
    std::sort(sizes.rbegin(), sizes.rend());
    REQUIRE(summary.pieces == sizes);
    for (Vertex piece = 0; piece < sizes.size(); ++piece) {
      REQUIRE(std::count(summary.piece_of.begin(), summary.piece_of.end(), piece) == sizes[piece]);
    }
    for (const auto& [from, to] : graph.pairs) {
      const auto [low, high] = std::minmax(summary.piece_of[from], summary.piece_of[to]);
      REQUIRE((low == high || high == collinf::Summary::removed));
    }
    REQUIRE(summary.milestones.back().largest_at_most == largest_without(graph, order));
    for (const auto& [level, removed, share] : summary.milestones) {
      REQUIRE(largest_without(graph, first(order, removed)) <= level);
      REQUIRE((removed == 0 || largest_without(graph, first(order, removed - 1)) > level));
      REQUIRE(share * graph.size == within(0.01, removed));
    }
  }
  Vertices levels;
  for (const auto& step : collinf::summarize(star(99), Vertices{0}).milestones) {
    levels.push_back(step.largest_at_most);
  }
  CHECK(levels == Vertices{75, 50, 25, 10, 1});
}

TEST_CASE("a time limit is shared by the whole comparison, in the order given") {
  const collinf::Comparison found = collinf::compare(
      random_graph(3000, 3), {{Method::best, Method::hda}, {{collinf::RankingRule::random}}},
      {.time_limit = 1e-9});
  CHECK(found.strategies[0].name == "best");
  CHECK(found.strategies[0].orders[0].size() < found.strategies[1].orders[0].size());
  CHECK(found.strategies[2].orders.size() == 1);
}

}  // namespace
}  // namespace support
