#include "collinf/igraph.h"

#include <cmath>
#include <string>

#include "core/common.hpp"

namespace support {
namespace {

/// Records igraph's errors and progress while it lives.
struct Handlers {
  Handlers() {
    reason.clear();
    percents.clear();
    igraph_set_error_handler([](const char* text, const char*, int, igraph_error_t) {
      reason = text;
      IGRAPH_FINALLY_FREE();
    });
    igraph_set_progress_handler([](const char*, igraph_real_t percent, void*) {
      percents.push_back(percent);
      return percent >= stop_at ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
    });
  }
  Handlers(const Handlers&) = delete;
  Handlers& operator=(const Handlers&) = delete;
  ~Handlers() {
    stop_at = HUGE_VAL;
    igraph_set_error_handler(igraph_error_handler_abort);
    igraph_set_progress_handler(nullptr);
    igraph_set_interruption_handler(nullptr);
  }

  static inline std::string reason;
  static inline std::vector<double> percents;
  static inline double stop_at = HUGE_VAL;
};

ci_options_t default_options() {
  ci_options_t options;
  ci_options_init(&options);
  return options;
}

TEST_CASE("igraph gets the core's answer from every method and option") {
  for (unsigned seed = 0; seed < 72; ++seed) {
    CAPTURE(seed);
    const Edges edges = assorted(seed, 50);
    const Igraph graph(edges, seed % 2 == 0);
    ci_options_t given = default_options();
    given.method = static_cast<ci_method_t>(seed % 6);
    given.seed = seed;
    Options options = spelled_out({.method = all_methods[seed % 6],
                                   .radius = seed % 5,
                                   .reinsertion = static_cast<Reinsertion>(seed / 6 % 4),
                                   .seed = seed,
                                   .effort = 0.02});
    if (seed >= 36 && given.method == CI_METHOD_BEST) options.reinsertion.reset();
    if (options.reinsertion)
      given.reinsertion = static_cast<ci_reinsertion_t>(*options.reinsertion);
    given.radius = options.radius.value_or(CI_AUTO);
    given.effort = options.effort.value_or(CI_AUTO);
    if (seed >= 36) {
      options.count = given.count = 9;
      options.max_component = given.max_component = 0.2;
    }
    if (seed >= 36 && given.method == CI_METHOD_CI_BP) {
      options.mu = given.mu = 0.3;
      options.beta = given.beta = 0.6;
      options.gamma = given.gamma = 0.1;
    }
    if (seed >= 36 && given.method == CI_METHOD_CI_P) {
      given.schedule = CI_SCHEDULE_PAPER;
      options.schedule = Schedule::paper;
    }
    IntVector order;
    IntVector largest;
    ci_report_t report;
    REQUIRE(ci_dismantle(&graph.raw, &order.raw, &largest.raw, &report, &given) == IGRAPH_SUCCESS);
    const Result expected = dismantle(edges, options);
    REQUIRE(order.values() == expected.vertices);
    REQUIRE(largest.values() == expected.largest_component);
    REQUIRE(report.area == expected.area);
    REQUIRE(report.max_component == expected.max_component);
    REQUIRE((expected.mu ? report.mu == *expected.mu : std::isnan(report.mu)));
  }
}

TEST_CASE("igraph gets scores, curves and estimates") {
  const Edges club = karate_club();
  const Igraph graph(club);
  const IntVector hubs(Vertices{33, 0, 11});
  RealVector values;
  REQUIRE(ci_scores(&graph.raw, &values.raw, igraph_vss_vector(&hubs.raw), 2) == IGRAPH_SUCCESS);
  CHECK(values.values() == std::vector<double>{656, 615, 0});

  IntVector second;
  double number = 0;
  REQUIRE(ci_curve(&graph.raw, &hubs.raw, nullptr, &second.raw, &number) == IGRAPH_SUCCESS);
  CHECK(second.values().back() == two_largest(club, hubs.values()).second);
  CHECK(number == collinf::curve(club, hubs.values()).area);

  const std::vector<std::int64_t> at{0, 3};
  const IntVector points(at);
  REQUIRE(ci_lambda(&graph.raw, &values.raw, &hubs.raw, &points.raw, 1) == IGRAPH_SUCCESS);
  CHECK(values.values() == collinf::lambda_estimates(club, hubs.values(), at, 1));

  REQUIRE(ci_propagation_scores(&graph.raw, &number, nullptr, &values.raw, nullptr) ==
          IGRAPH_SUCCESS);
  CHECK(number == collinf::propagation(club).eigenvalue);
  CHECK(values.values() == collinf::propagation(club).ci_in);

  REQUIRE(ci_outbreak(&graph.raw, &values.raw, &number, nullptr, igraph_vss_1(0), 0.4, CI_AUTO) ==
          IGRAPH_SUCCESS);
  CHECK(values.values() == collinf::outbreak(club, Vertices{0}, 0.4).probability);
}

TEST_CASE("igraph simulates outbreaks, chooses against them, and follows the eigenvalue") {
  const Handlers handlers;
  const Edges club = karate_club();
  const Igraph graph(club);
  RealVector values;
  IntVector sizes;
  ci_simulation_t summary{};
  const auto simulate = [&](igraph_integer_t runs) {
    return ci_simulate(&graph.raw, &values.raw, &sizes.raw, &summary, igraph_vss_1(0), 0.4, CI_AUTO,
                       runs, 3);
  };
  REQUIRE(simulate(CI_AUTO) == IGRAPH_SUCCESS);
  const collinf::Simulation expected = collinf::simulate(club, Vertices{0}, 0.4, {}, {}, 3);
  CHECK(values.values() == expected.probability);
  CHECK(sizes.values() == expected.sizes);
  CHECK(summary.standard_error == expected.standard_error);
  CHECK(simulate(0) == IGRAPH_EINVAL);

  const IntVector order(Vertices{0, 33});
  const IntVector at(Vertices{0});
  REQUIRE(ci_lambda(&graph.raw, &values.raw, &order.raw, &at.raw, CI_INFINITE_RADIUS) ==
          IGRAPH_SUCCESS);
  CHECK(values.values().front() == Approx(collinf::propagation(club).eigenvalue));
}

TEST_CASE("bad input is igraph's error, and leaves the results alone") {
  const Handlers handlers;
  const Igraph graph(ring(6));
  IntVector order(Vertices{4, 4});
  const auto refuses = [&](const std::string& message, const auto& change) {
    ci_options_t options = default_options();
    change(options);
    CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, &options) == IGRAPH_EINVAL);
    CHECK_THAT(Handlers::reason, mentions(message));
  };
  refuses("radius must be 0 or more", [](ci_options_t& options) { options.radius = -1; });
  refuses("max_component", [](ci_options_t& options) { options.max_component = std::nan(""); });
  refuses("max_component", [](ci_options_t& options) { options.max_component = 0; });
  refuses("method must be one of",
          [](ci_options_t& options) { options.method = static_cast<ci_method_t>(7); });
  CHECK(order.values() == Vertices{4, 4});
  CHECK(ci_influencers(nullptr, &order.raw, nullptr, nullptr) == IGRAPH_EINVAL);
  CHECK(ci_influencers(&graph.raw, nullptr, nullptr, nullptr) == IGRAPH_EINVAL);
  CHECK(ci_curve(&graph.raw, &order.raw, nullptr, nullptr, nullptr) == IGRAPH_EINVAL);
  CHECK_THAT(Handlers::reason, mentions("repeats 4"));
  const IntVector negative(std::vector{-1});
  CHECK(ci_curve(&graph.raw, &negative.raw, nullptr, nullptr, nullptr) == IGRAPH_EINVVID);
  RealVector scores;
  CHECK(ci_scores(&graph.raw, &scores.raw, igraph_vss_1(6), 2) == IGRAPH_EINVVID);
  CHECK_THAT(Handlers::reason, mentions("vids"));
  CHECK(IGRAPH_FINALLY_STACK_SIZE() == 0);
}

TEST_CASE("igraph's progress and interruption handlers are obeyed") {
  const Handlers handlers;
  const Igraph graph(random_graph(3000, 3));
  IntVector order;
  REQUIRE(ci_influencers(&graph.raw, &order.raw, nullptr, nullptr) == IGRAPH_SUCCESS);
  CHECK(std::pair(Handlers::percents.front(), Handlers::percents.back()) == std::pair(0.0, 100.0));
  Handlers::stop_at = 50;
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, nullptr) == IGRAPH_INTERRUPTED);
  Handlers::stop_at = HUGE_VAL;
#if IGRAPH_VERSION_MAJOR >= 1
  igraph_set_interruption_handler([] { return true; });
#else
  igraph_set_interruption_handler([](void*) { return IGRAPH_INTERRUPTED; });
#endif
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, nullptr) == IGRAPH_INTERRUPTED);
  CHECK(Handlers::reason.empty());
}

TEST_CASE("igraph passes on costs, kept vertices and a budget") {
  const Handlers handlers;
  const Igraph graph(karate_club());
  RealVector costs;
  for (int id = 0; id < 34; ++id) igraph_vector_push_back(&costs.raw, 1 + id % 4);
  const IntVector kept(Vertices{0});
  ci_options_t given = default_options();
  given.costs = &costs.raw;
  given.keep = &kept.raw;
  given.budget = 9;
  const Result expected =
      dismantle(karate_club(), {.costs = costs.values(), .keep = {0}, .budget = 9});
  IntVector order;
  ci_report_t report{};
  REQUIRE(ci_dismantle(&graph.raw, &order.raw, nullptr, &report, &given) == IGRAPH_SUCCESS);
  CHECK(order.values() == expected.vertices);
  CHECK(report.cost == expected.cost.back());
  RealVector spent;
  double area = 0;
  REQUIRE(ci_cost_curve(&graph.raw, &order.raw, &spent.raw, &area, &given) == IGRAPH_SUCCESS);
  CHECK(std::pair(spent.values(), area) == std::pair(expected.cost, expected.area));

  given.degree_costs = 1;
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, &given) == IGRAPH_EINVAL);
  given.costs = nullptr;
  given.budget = 0;
  REQUIRE(ci_influencers(&graph.raw, &order.raw, nullptr, &given) == IGRAPH_SUCCESS);
  CHECK(order.values().empty());
  const IntVector unknown(Vertices{34});
  given.keep = &unknown.raw;
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, &given) == IGRAPH_EINVVID);
  given = default_options();
  given.costs = &costs.raw;
  VECTOR(costs.raw)[7] = -1;
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, &given) == IGRAPH_EINVAL);
  CHECK_THAT(Handlers::reason, mentions("vertex 7"));
}

TEST_CASE("igraph tells what an order is worth") {
  const Handlers handlers;
  const Igraph graph(ring(20, 4));
  IntVector order;
  ci_report_t status{};
  ci_options_t given = default_options();
  given.count = 1;
  for (const ci_method_t method : {CI_METHOD_BEST, CI_METHOD_CI}) {
    given.method = method;
    REQUIRE(ci_dismantle(&graph.raw, &order.raw, nullptr, &status, &given) == IGRAPH_SUCCESS);
    CHECK(status.proved_best == (method == CI_METHOD_BEST));
    CHECK(status.method == method);
    CHECK_THAT(std::data(status.notes), mentions("Nothing was cut off"));
    CHECK(status.cuts_nothing_off);
    CHECK_FALSE(status.fell_back_on_hda);
  }
}

TEST_CASE("igraph has separators, pairs and a time limit") {
  const Handlers handlers;
  const Igraph graph(karate_club());
  IntVector order;
  ci_report_t report{};
  ci_options_t given = default_options();
  given.method = CI_METHOD_SEPARATOR;
  REQUIRE(ci_dismantle(&graph.raw, &order.raw, nullptr, &report, &given) == IGRAPH_SUCCESS);
  CHECK(order.values() ==
        dismantle(karate_club(), {.method = collinf::Method::separator}).vertices);
  CHECK(std::isnan(report.pairs));

  given.method = CI_METHOD_BEST;
  given.objective = CI_OBJECTIVE_PAIRS;
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, &given) == IGRAPH_EINVAL);
  given.count = 3;
  given.time_limit = 0.01;
  REQUIRE(ci_dismantle(&graph.raw, &order.raw, nullptr, &report, &given) == IGRAPH_SUCCESS);
  const auto expected = static_cast<double>(pairs_without(karate_club(), order.values()));
  CHECK(report.pairs == expected);
  RealVector pairs;
  REQUIRE(ci_pairs_curve(&graph.raw, &order.raw, &pairs.raw) == IGRAPH_SUCCESS);
  CHECK(std::pair(pairs.values().front(), pairs.values().back()) == std::pair(561.0, expected));
  given.time_limit = -1;
  CHECK(ci_influencers(&graph.raw, &order.raw, nullptr, &given) == IGRAPH_EINVAL);
}

}  // namespace
}  // namespace support
