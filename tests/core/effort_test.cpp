// How best spends its effort or its time. How close it comes to a time limit is for the benchmark.
#include "core/common.hpp"
#include "src/methods/best/plan.hpp"

namespace support {
namespace {

std::vector<Options> each_aim(Options options) {
  options.method = Method::best;
  std::vector<Options> aims(4, options);
  aims[1].objective = Objective::area;
  aims[2].count = aims[3].count = 12;
  aims[3].objective = Objective::pairs;
  return aims;
}

TEST_CASE("a time limit gives a valid answer, however short") {
  const Edges graph = geometric(600, 7);
  for (const double seconds : {1e-9, 0.003, 0.03}) {
    for (const Options& options : each_aim({.time_limit = seconds})) {
      CAPTURE(seconds, name_of(options.objective.value_or(Objective::size)),
              options.count.has_value());
      const Result result = run_method(graph, options);
      const Result usual = run_method(graph, {.count = options.count});
      REQUIRE(result.largest_component.back() == largest_without(graph, result.vertices));
      if (options.objective == Objective::pairs) {
        CHECK(result.pairs.back() <= pairs_without(graph, usual.vertices));
      } else if (options.count) {
        CHECK(result.largest_component.back() <= usual.largest_component.back());
      } else {
        require_valid(graph, result);
        CHECK((options.objective == Objective::area
                   ? result.area <= usual.area
                   : result.vertices.size() <= usual.vertices.size()));
      }
    }
  }
}

TEST_CASE("when a time limit ends ci on a large graph, best falls back on hda and says so") {
  const Edges graph = random_graph(1500, 80);
  const Result result = run_method(graph, {.method = Method::best, .time_limit = 1e-9});
  require_valid(graph, result);
  CHECK(result.fell_back_on_hda);
  CHECK(result.notes.back().find("hda") != std::string::npos);
  CHECK(result.vertices.size() <= run_method(graph, {.method = Method::hda}).vertices.size());
  CHECK_FALSE(
      run_method(ring(60, 3), {.method = Method::best, .time_limit = 1e-9}).fell_back_on_hda);
}

TEST_CASE("every chain gets its share of a time limit", "[threads]") {
  namespace detail = collinf::detail;
  const SevenCores cores;
  for (const int threads : {1, 2}) {
    detail::Monitor monitor({.threads = threads});
    const detail::Quota quota{.effort = 1, .end = detail::Clock::now() + std::chrono::minutes(2)};
    detail::Random random(1);
    std::atomic<int> begun = 0;
    // A chain that has all the time spends it, unless the other has begun too.
    const auto chain = [&](std::size_t, detail::Quota turn, detail::Random&, detail::Monitor&) {
      const bool has_time = !turn.is_overdue();
      const bool has_most =
          *quota.end - *turn.end < *turn.end - turn.begin - std::chrono::seconds(30);
      for (++begun; has_most && begun < 2 && !turn.is_overdue();) std::this_thread::yield();
      return static_cast<int>(has_time);
    };
    CHECK(detail::run_chains(quota, random, monitor, chain) == std::vector{1, 1});
  }
}

TEST_CASE("more effort means more chains, and the same answer on any number of threads",
          "[threads][long]") {
  using collinf::detail::quota_for_effort;
  const SevenCores cores;
  CHECK(quota_for_effort(1).chains == 2);
  CHECK(quota_for_effort(64).chains == 16);
  CHECK(quota_for_effort(64).effort == 8);
  const Edges graph = random_graph(30, 4);
  for (Options options : each_aim({.max_component = 8, .threads = 1, .effort = 4})) {
    const Vertices alone = run_method(graph, options).vertices;
    options.threads = 7;
    CHECK(run_method(graph, options).vertices == alone);
  }
}

TEST_CASE("every aim reports progress, and can be cancelled at any point of it", "[threads]") {
  const Edges graph = geometric(400, 7);
  for (Options options : each_aim({.effort = 0.03})) {
    // With one window, the reports would depend on which chain the calling thread takes.
    if (options.objective == Objective::area) options.effort = 0.1;
    for (const double point : {0.05, 0.15, 0.5, 0.8}) {
      CAPTURE(name_of(options.objective.value_or(Objective::size)), options.count.has_value(),
              point);
      double reached = 0;
      options.progress = [&](std::string_view /*stage*/, double done) { reached = done; };
      options.cancelled = [&] { return reached > point; };
      CHECK_THROWS_AS(run_method(graph, options), collinf::Cancelled);
      CHECK(reached < 1);
    }
  }
}

TEST_CASE("progress makes no leap while a search is still preparing") {
  const Edges graph = geometric(400, 7);
  for (const std::optional<double> limit : {std::optional<double>(), std::optional(1e6)}) {
    for (Options options : each_aim({.threads = 1,
                           .effort = limit ? std::nullopt : std::optional(0.5),
                           .time_limit = limit})) {
      CAPTURE(name_of(options.objective.value_or(Objective::size)), options.count.has_value(),
              limit.has_value());
      double reached = 0;
      options.progress = [&](std::string_view /*stage*/, double done) { reached = done; };
      options.cancelled = [&] { return reached > 0.101; };
      CHECK_THROWS_AS(run_method(graph, options), collinf::Cancelled);
      CHECK(reached < 0.25);
    }
  }
}

TEST_CASE("progress under a time limit reaches 1 once") {
  for (Options options : each_aim({.time_limit = 0.05})) {
    int ends = 0;
    options.progress = [&](std::string_view /*stage*/, double done) {
      ends += static_cast<int>(done >= 1);
    };
    run_method(tree(201, 1), options);
    CHECK(ends == 1);
  }
}

TEST_CASE("a stage that hardly advances is reported again") {
  int repeats = 0;
  Options options{.method = Method::best, .effort = 1e6};
  double last = -1;
  options.progress = [&](std::string_view /*stage*/, double done) {
    repeats += static_cast<int>(done - std::exchange(last, done) < 0.001);
  };
  options.cancelled = [&] { return repeats > 0; };
  CHECK_THROWS_AS(run_method(random_graph(2000, 4), options), collinf::Cancelled);
}

}  // namespace
}  // namespace support
