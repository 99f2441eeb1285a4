// How best spends its effort or its time. How close it comes to a time limit is for the benchmark.
#include "collinf/detail/methods/best/plan.hpp"
#include "core/common.hpp"

namespace support {
namespace {

std::vector<Options> each_aim(Options options) {
  options.method = Method::best;
  std::vector<Options> aims(5, options);
  aims[1].objective = Objective::area;
  aims[2].count = aims[3].count = aims[4].count = 12;
  aims[3].objective = Objective::pairs;
  aims[4].objective = Objective::outbreak;
  aims[4].beta = 0.4;
  return aims;
}

TEST_CASE("a time limit gives a valid answer, however short, and takes the place of effort") {
  const Edges graph = geometric(600, 7);
  for (const double seconds : {1e-9, 0.003, 0.03}) {
    for (const Options& options : each_aim({.effort = 1e6, .time_limit = seconds})) {
      CAPTURE(seconds, name_of(options.objective), options.count.has_value());
      const Result result = dismantle(graph, options);
      const Result usual = dismantle(graph, {.count = options.count});
      REQUIRE(result.largest_component.back() == largest_without(graph, result.vertices));
      if (options.objective == Objective::pairs) {
        CHECK(result.pairs.back() <= pairs_without(graph, usual.vertices));
      } else if (options.objective == Objective::outbreak) {
        CHECK(result.vertices.size() == 12);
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

TEST_CASE("more effort means more chains, and the same answer on any number of threads",
          "[threads][long]") {
  using collinf::detail::plan_for_effort;
  const SevenCores cores;
  CHECK(plan_for_effort(1).effort.chains == 2);
  CHECK(plan_for_effort(64).effort.chains == 16);
  CHECK(plan_for_effort(64).effort.steps == 8);
  const Edges graph = random_graph(30, 4);
  for (Options options : each_aim({.max_component = 8, .threads = 1, .effort = 4})) {
    const Vertices alone = dismantle(graph, options).vertices;
    options.threads = 7;
    CHECK(dismantle(graph, options).vertices == alone);
  }
}

TEST_CASE("every aim reports progress, and can be cancelled at any point of it", "[threads]") {
  const Edges graph = geometric(400, 7);
  for (Options options : each_aim({.effort = 0.03})) {
    // With one window, the reports would depend on which chain the calling thread takes.
    if (options.objective == Objective::area) options.effort = 0.1;
    for (const double point : {0.05, 0.15, 0.5, 0.8}) {
      CAPTURE(name_of(options.objective), options.count.has_value(), point);
      double reached = 0;
      options.progress = [&](std::string_view /*stage*/, double done) { reached = done; };
      options.cancelled = [&] { return reached > point; };
      CHECK_THROWS_AS(dismantle(graph, options), collinf::Cancelled);
      CHECK(reached < 1);
    }
  }
}

TEST_CASE("progress makes no leap while a search is still preparing") {
  const Edges graph = geometric(400, 7);
  for (const std::optional<double> limit : {std::optional<double>(), std::optional(1e6)}) {
    for (Options options : each_aim({.threads = 1, .effort = 0.5, .time_limit = limit})) {
      CAPTURE(name_of(options.objective), options.count.has_value(), limit.has_value());
      double reached = 0;
      options.progress = [&](std::string_view /*stage*/, double done) { reached = done; };
      options.cancelled = [&] { return reached > 0.101; };
      CHECK_THROWS_AS(dismantle(graph, options), collinf::Cancelled);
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
    dismantle(tree(201, 1), options);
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
  CHECK_THROWS_AS(dismantle(random_graph(2000, 4), options), collinf::Cancelled);
}

}  // namespace
}  // namespace support
