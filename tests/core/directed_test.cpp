// Scores and orders along arcs, and the scores of any order, beside their definitions.
#include <cmath>
#include <set>

#include "core/common.hpp"
#include "support/accelerators.hpp"

namespace support {
namespace {

using collinf::Mode;

/// The definition, on lists of arcs.
class PlainArcs {
 public:
  PlainArcs(const Edges& edges, Mode mode) : heads_(edges.size) {
    for (const auto& [from, to] : edges.pairs) {
      if (from != to && mode != Mode::in) heads_[from].push_back(to);
      if (from != to && mode != Mode::out) heads_[to].push_back(from);
    }
    for (Vertices& list : heads_) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
  }

  void remove(Vertex id) {
    heads_[id].clear();
    for (Vertices& list : heads_) std::erase(list, id);
  }

  [[nodiscard]] std::int64_t degree(Vertex id) const { return std::ssize(heads_[id]); }

  [[nodiscard]] std::int64_t score(Vertex id, std::int64_t radius) const {
    if (degree(id) < 2) return 0;
    std::vector<char> seen(heads_.size());
    seen[id] = 1;
    Vertices shell{id};
    for (std::int64_t distance = 0; distance < radius && !shell.empty(); ++distance) {
      for (const Vertex inner : std::exchange(shell, {})) {
        for (const Vertex outer : heads_[inner]) {
          if (std::exchange(seen[outer], 1) == 0) shell.push_back(outer);
        }
      }
    }
    std::int64_t sum = 0;
    for (const Vertex outer : shell) sum += std::max<std::int64_t>(degree(outer) - 1, 0);
    return (degree(id) - 1) * sum;
  }

 private:
  std::vector<Vertices> heads_;
};

struct ScoredOrder {
  Vertices vertices;
  std::vector<double> scores;
};

/// Scores every vertex after every removal, until `most` are taken, or no score is above 0.
ScoredOrder plain_ranking(const Edges& edges, const Options& options, std::size_t most) {
  PlainArcs arcs(edges, options.mode.value_or(Mode::all));
  const std::vector<double> costs = options.costs.values.value_or(std::vector(edges.size, 1.0));
  double left = options.budget.value_or(HUGE_VAL);
  ScoredOrder ranking;
  while (ranking.vertices.size() < most) {
    std::pair<Vertex, double> best{0, 0};
    for (Vertex id = 0; id < edges.size; ++id) {
      if (costs[id] > left || std::count(options.keep.begin(), options.keep.end(), id) > 0)
        continue;
      const auto score = static_cast<double>(options.method == Method::hda
                                                 ? arcs.degree(id)
                                                 : arcs.score(id, options.radius.value_or(2)));
      if (score / costs[id] > best.second / costs[best.first]) best = {id, score};
    }
    if (best.second == 0) break;
    ranking.vertices.push_back(best.first);
    ranking.scores.push_back(best.second);
    left -= costs[best.first];
    arcs.remove(best.first);
  }
  return ranking;
}

void require_plain_ranking(const Edges& edges, Options options, Vertex most = 1000) {
  if (!options.budget) options.count = most;
  const ScoredOrder expected = plain_ranking(edges, options, most);
  Result result = collective_influence(edges, options);
  REQUIRE(first(result.vertices, expected.vertices.size()) == expected.vertices);
  REQUIRE(result.score.size() == result.vertices.size());
  // From radius 3, removals by degree may raise a score above 0 again.
  if (options.radius > 2) result.score.resize(expected.scores.size());
  std::vector<double> scores = expected.scores;
  scores.resize(result.score.size());
  REQUIRE(result.score == scores);
}

/// Each edge goes one way at random, and one in four both ways.
Edges oriented(Edges graph, std::uint64_t seed) {
  Random random(seed);
  for (std::size_t i = graph.pairs.size(); i-- > 0;) {
    const auto [from, to] = graph.pairs[i];
    if (random.below(4) == 0) graph.pairs.emplace_back(to, from);
    if (random.below(2) == 0) graph.pairs[i] = {to, from};
  }
  return graph;
}

std::vector<double> whole_costs(Vertex size, std::uint64_t seed) {
  Random random(seed);
  std::vector<double> costs(size);
  for (double& cost : costs) cost = 1 + random.below(7);
  return costs;
}

TEST_CASE("directed scores equal the definition, and reversing the arcs swaps the modes",
          "[quick]") {
  // 0 reaches 1 and 2, and through them 3, which has three arcs out: (2 - 1) x (3 - 1).
  const Edges fork{7, {{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}, {3, 5}, {3, 6}}};
  CHECK(collinf::scores(fork, 2, Mode::out) == std::vector<std::int64_t>{2, 0, 0, 0, 0, 0, 0});
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Edges graph = oriented(assorted(seed, 50), seed);
    Edges reversed = graph;
    for (auto& [from, to] : reversed.pairs) std::swap(from, to);
    const PlainArcs arcs(graph, Mode::out);
    for (const std::int64_t radius : {0, 1, 2, 3, 5, 12}) {
      CAPTURE(seed, radius);
      std::vector<std::int64_t> expected;
      for (Vertex id = 0; id < graph.size; ++id) expected.push_back(arcs.score(id, radius));
      REQUIRE(collinf::scores(graph, radius, Mode::out) == expected);
      REQUIRE(collinf::scores(reversed, radius, Mode::in) == expected);
    }
  }
}

TEST_CASE("a count ranks by the score past the cap, in every mode, with costs and kept vertices") {
  for (unsigned seed = 0; seed < 450; ++seed) {
    const Edges graph = oriented(assorted(seed, 44), seed);
    Options options{.mode = std::array{Mode::out, Mode::in, Mode::all}[seed % 3]};
    if (seed % 2 == 0) options.costs = whole_costs(graph.size, seed);
    if (seed % 4 == 0) options.budget = 3 + seed % 23;
    if (seed % 5 == 0 && graph.size > 3) options.keep = {0, 3};
    for (const std::int64_t radius : {0, 1, 2, 3, 4, 9}) {
      CAPTURE(seed, radius);
      options.radius = radius;
      require_plain_ranking(graph, options);
    }
    CAPTURE(seed);
    options.radius.reset();
    options.method = Method::hda;
    require_plain_ranking(graph, options);
  }
}

TEST_CASE("directed orders are exact beside hubs, and where many sources are searched at once",
          "[threads]") {
  const SevenCores cores;
  for (const std::int64_t radius : {1, 2, 3, 4}) {
    CAPTURE(radius);
    const Edges hubs = oriented(side_by_side(shared_hubs(2, 330, 2), with_hubs(60, 4)), 1);
    require_plain_ranking(hubs, {.radius = radius, .keep = {0}, .mode = Mode::out}, 60);
    const Edges dense =
        oriented(random_graph(270, radius <= 2 ? 70 : 40.0 / static_cast<double>(radius)), 2);
    Options options{.radius = radius, .mode = Mode::in};
    require_plain_ranking(dense, options, 40);
    options.costs = whole_costs(dense.size, 3);
    options.budget = 50;
    require_plain_ranking(dense, options);
  }
}

TEST_CASE("a directed order ends at the cap on the weak components") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Edges graph = oriented(assorted(seed, 60), seed);
    Options options{.radius = 2, .reinsertion = Reinsertion::none, .mode = Mode::out};
    const Result whole = collective_influence(graph, options);
    require_valid(graph, whole);
    const ScoredOrder expected = plain_ranking(graph, options, whole.vertices.size());
    REQUIRE(first(whole.vertices, expected.vertices.size()) == expected.vertices);

    // Reinsertion leaves each vertex the score at which it was removed.
    options.reinsertion = seed % 2 == 0 ? Reinsertion::prune : Reinsertion::size;
    const Result fewer = collective_influence(graph, options);
    require_valid(graph, fewer);
    for (std::size_t i = 0; i < fewer.vertices.size() && graph.size >= 10; ++i) {
      const auto place = std::find(whole.vertices.begin(), whole.vertices.end(), fewer.vertices[i]);
      REQUIRE(fewer.score[i] ==
              whole.score.at(static_cast<std::size_t>(place - whole.vertices.begin())));
    }
  }
}

TEST_CASE("ci_p's first score is CI_P, and other methods have none") {
  const Edges graph = regular(200, 4);
  const double highest = collinf::propagation(graph).ci_p.front();
  for (const Schedule schedule : {Schedule::fast, Schedule::paper}) {
    const Result result = collective_influence(
        graph, {.method = Method::ci_p, .reinsertion = Reinsertion::none, .schedule = schedule});
    CHECK(result.score.front() == Approx(highest).epsilon(0.01));
  }
  CHECK(collective_influence(graph, {.method = Method::bpd}).score.empty());
}

TEST_CASE("a budget with only crumbs left ends the selection") {
  const Edges graph = random_graph(20'000, 3);
  for (const double budget : {100, 101, 102, 103}) {
    const Options options{
        .reinsertion = Reinsertion::none, .costs = collinf::degree_costs, .budget = budget};
    CHECK(select_with(graph, options, {}).order.size() <= 50);
  }
}

TEST_CASE("a mode is refused where it would be ignored") {
  const Edges graph = karate_club();
  CHECK_THROWS_WITH(dismantle(graph, {.mode = Mode::out}), mentions("would ignore mode"));
  CHECK_THROWS_WITH(collective_influence(graph, {.stop = Stop::lambda, .mode = Mode::in}),
                    mentions("without direction"));
  CHECK_THROWS_WITH(collective_influence(collinf::Graph(graph), {.mode = Mode::out}),
                    mentions("no direction"));
  CHECK_NOTHROW(collective_influence(graph, {.method = Method::bpd, .mode = Mode::all}));
}

}  // namespace
}  // namespace support
