// Errors, hooks, and what an answer may depend on.
#include <cfenv>
#include <cmath>
#include <set>
#include <thread>

#include "core/common.hpp"
#include "src/support/parallel.hpp"

namespace support {
namespace {

TEST_CASE("an option out of range is refused by name") {
  const std::vector<std::pair<Options, std::string>> cases{
      {{.radius = -1}, "radius must be 0 or more, not -1"},
      {{.max_component = 0}, "max_component"},
      {{.max_component = -2}, "max_component"},
      {{.max_component = std::nan("")}, "max_component"},
      {{.count = -1}, "count"},
      {{.threads = -1}, "threads"},
      {{.effort = 0}, "effort"},
      {{.effort = HUGE_VAL}, "effort"},
      {{.mu = 0}, "mu"},
      {{.beta = 1.5}, "beta"},
      {{.method = Method::ci_bp, .gamma = 1}, "gamma"},
      {{.method = static_cast<Method>(9)}, "method must be one of ci, hda, ci_p, ci_bp, bpd, best"},
      {{.method = Method::best, .stop = Stop::lambda}, "stop"},
      {{.method = Method::separator, .stop = Stop::lambda}, "stop"},
      {{.method = Method::ci, .objective = Objective::area}, "objective"},
      {{.method = Method::hda, .count = 1, .objective = Objective::pairs},
       "objective, which is for the method best"},
      {{.method = Method::best, .objective = Objective::pairs}, "needs count or budget"},
      {{.method = Method::best, .time_limit = 0}, "time_limit"},
      {{.method = Method::best, .time_limit = std::nan("")}, "time_limit"},
      {{.time_limit = 5}, "time_limit, which is for the method best"}};
  for (const auto& [options, message] : cases) {
    CHECK_THROWS_AS(collective_influence(ring(5), options), std::invalid_argument);
    CHECK_THROWS_WITH(collective_influence(ring(5), options), mentions(message));
  }
  CHECK_THROWS_WITH(collinf::from_name<Stop>("never"),
                    "stop must be one of size, lambda, not 'never'");
}

TEST_CASE("every method either follows the lambda rule or refuses it") {
  const std::set aim_at_the_cap{Method::ci_bp, Method::best, Method::separator};
  for (const auto& [method, name] : collinf::detail::Choices<Method>::table) {
    CAPTURE(name);
    REQUIRE(std::count(all_methods.begin(), all_methods.end(), method) == 1);
    const Options options{.method = method, .stop = Stop::lambda};
    if (aim_at_the_cap.contains(method)) {
      CHECK_THROWS_WITH(run_method(karate_club(), options), mentions("stop must be size"));
    } else {
      const Vertices order = run_method(karate_club(), options).vertices;
      const bool is_exact = method == Method::ci_p || method == Method::bpd;
      const std::vector<std::int64_t> ends{0, std::ssize(order)};
      const std::vector<double> lambdas = collinf::lambda_estimates(
          karate_club(), order, ends, is_exact ? collinf::infinite_radius : 2);
      CHECK(lambdas.front() > 1);
      CHECK(lambdas.back() <= 1 + 1e-9);
    }
  }
}

TEST_CASE("bad vertices and graphs are refused") {
  CHECK_THROWS_WITH(collinf::curve(ring(5), Vertices{1, 2, 1}), mentions("repeats 1"));
  CHECK_THROWS_WITH(collinf::curve(ring(5), Vertices{5}), mentions("below 5"));
  CHECK_THROWS_WITH(collinf::scores(ring(5), -3), mentions("radius"));
  CHECK_THROWS_WITH(collinf::lambda_estimates(ring(5), Vertices{1}, std::vector<std::int64_t>{2}),
                    mentions("in at"));
  CHECK_THROWS_WITH(collinf::outbreak(ring(5), Vertices{7}, 0.5), mentions("immunized"));
  CHECK_THROWS_WITH(collinf::outbreak(ring(5), {}, -0.1), mentions("beta"));
  CHECK_THROWS_WITH(run_method(Edges{2, {{0, 2}}}), mentions("an edge's end"));
  CHECK_THROWS_AS(run_method(Edges{1U << 31U}), std::length_error);
}

TEST_CASE("the compact graph has each edge once from each end, sorted") {
  const Edges edges = side_by_side(with_hubs(9000, 3), random_graph(3000, 9));
  const collinf::Graph graph = edges;
  const plain::Graph expected(edges);
  for (Vertex id = 0; id < edges.size; ++id) {
    REQUIRE(Vertices(graph.neighbors(id).begin(), graph.neighbors(id).end()) ==
            expected.neighbors(id));
  }
}

TEST_CASE("an answer depends on neither threads nor edge order", "[threads]") {
  const SevenCores cores;
  const Edges graph = side_by_side(random_graph(9000, 3.5), with_hubs(1500, 3));
  Edges shuffled = graph;
  Random random(5);
  shuffle(shuffled.pairs, random);
  for (auto& pair : shuffled.pairs) std::swap(pair.first, pair.second);
  for (const Method method : all_methods) {
    CAPTURE(name_of(method));
    Options options{.method = method, .radius = 3, .threads = 1, .effort = 0.02, .mu = 0.01};
    const Vertices alone = run_method(graph, options).vertices;
    options.threads = 7;
    CHECK(run_method(shuffled, options).vertices == alone);
  }
  Options area{.method = Method::best, .threads = 1, .effort = 0.1, .objective = Objective::area};
  const Vertices alone = run_method(with_hubs(500, 2), area).vertices;
  area.threads = 7;
  CHECK(run_method(with_hubs(500, 2), area).vertices == alone);
  CHECK(collinf::outbreak(graph, {}, 0.5, 0.01, {.threads = 1}).probability ==
        collinf::outbreak(graph, {}, 0.5, 0.01, {.threads = 7}).probability);
}

TEST_CASE("seven pretended cores really run seven threads at once", "[threads]") {
  const SevenCores cores;
  collinf::detail::Monitor monitor({});
  REQUIRE(monitor.threads() == (COLLINF_HAS_THREADS ? 7 : 1));
  // No task ends until all have begun.
  std::atomic<std::size_t> begun = 0;
  collinf::detail::parallel_tasks(monitor, monitor.threads(), [&](std::size_t, auto&) {
    for (++begun; begun < monitor.threads();) std::this_thread::yield();
  });
  CHECK(begun == monitor.threads());
}

TEST_CASE("the caller's rounding mode changes no answer, and is left as it was") {
  const Edges graph = random_graph(300, 4);
  const std::vector<double> usual = collinf::propagation(graph).ci_p;
  std::fesetround(FE_UPWARD);
  const std::vector<double> upward = collinf::propagation(graph).ci_p;
  const int after = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(upward == usual);
  CHECK(after == FE_UPWARD);
}

TEST_CASE("calls from several threads do not disturb each other", "[threads]") {
  const auto run_all = [](std::uint64_t seed) {
    std::vector<Vertices> orders;
    orders.reserve(all_methods.size());
    for (const Method method : all_methods) {
      orders.push_back(
          run_method(with_hubs(300, 2, seed), {.method = method, .effort = 0.02}).vertices);
    }
    return orders;
  };
  std::array<std::vector<Vertices>, 3> results;
  std::vector<std::thread> threads;
  for (std::size_t i = 0; i < results.size(); ++i)
    threads.emplace_back([&, i] { results[i] = run_all(i); });
  for (std::thread& thread : threads) thread.join();
  for (std::size_t i = 0; i < results.size(); ++i) CHECK(results[i] == run_all(i));
}

TEST_CASE("progress rises from 0 to 1, and hooks run on the calling thread", "[threads]") {
  for (const Method method : all_methods) {
    CAPTURE(name_of(method));
    std::vector<double> reports;
    std::set<std::thread::id> callers;
    Options options{.method = method, .effort = 0.05};
    options.progress = [&](std::string_view /*stage*/, double done) {
      reports.push_back(done);
      callers.insert(std::this_thread::get_id());
    };
    options.cancelled = [&] {
      callers.insert(std::this_thread::get_id());
      return false;
    };
    run_method(random_graph(2000, 4), options);
    CHECK(reports.size() > 2);
    CHECK(std::is_sorted(reports.begin(), reports.end()));
    CHECK(std::pair(reports.front(), reports.back()) == std::pair(0.0, 1.0));
    CHECK(callers == std::set{std::this_thread::get_id()});
  }
}

TEST_CASE("converting a caller's own graph obeys the call's hooks") {
  struct Counting {
    RandomGraph graph;
    mutable std::size_t edges_read = 0;

    [[nodiscard]] std::size_t vertex_count() const { return graph.size; }
    void for_each_edge(const std::function<void(Vertex, Vertex)>& visit) const {
      graph.for_each_edge([&](Vertex from, Vertex to) { ++edges_read, visit(from, to); });
    }
  };
  const collinf::Control stop{.cancelled = [] { return true; }};
  const std::vector<std::function<void(const Counting&)>> calls{
      [&](const Counting& own) { run_method(own, {.cancelled = stop.cancelled}); },
      [&](const Counting& own) { collinf::scores(own, 2, stop); },
      [&](const Counting& own) { collinf::scores_of(own, {}, 2, stop); },
      [&](const Counting& own) { collinf::lambda_estimates(own, {}, {}, 2, stop); },
      [&](const Counting& own) { collinf::curve(own, {}, stop); },
      [&](const Counting& own) { collinf::propagation(own, stop); },
      [&](const Counting& own) { collinf::simulate(own, {}, 0.5, {}, {}, 0, stop); },
      [&](const Counting& own) { collinf::outbreak(own, {}, 0.5, {}, stop); }};
  for (const auto& call : calls) {
    const Counting own{{100'000, 4}};
    CHECK_THROWS_AS(call(own), collinf::Cancelled);
    CHECK(own.edges_read < 200'000);
  }
}

}  // namespace
}  // namespace support
