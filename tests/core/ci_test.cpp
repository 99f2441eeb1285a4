#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "core/common.hpp"
#include "support/accelerators.hpp"

namespace support {
namespace {

Result unrefined(const Edges& graph, std::int64_t radius, double cap) {
  return run_method(graph,
                    {.radius = radius, .max_component = cap, .reinsertion = Reinsertion::none});
}

void require_plain_order(const Edges& graph, std::int64_t radius, Vertex cap) {
  const Vertices expected = plain::ci_order(plain::Graph(graph), radius, cap);
  const Result result = unrefined(graph, radius, cap);
  REQUIRE(first(result.vertices, expected.size()) == expected);
  require_valid(graph, result);
}

double plain_lambda(const Edges& edges, const Vertices& removed, std::int64_t radius) {
  plain::Graph graph(edges);
  double degrees = 0;
  for (Vertex id = 0; id < graph.size(); ++id) degrees += static_cast<double>(graph.degree(id));
  for (const Vertex id : removed) graph.set_present(id, false);
  double sum = 0;
  for (Vertex id = 0; id < graph.size(); ++id) sum += static_cast<double>(graph.score(id, radius));
  return degrees == 0 ? 0 : std::pow(sum / degrees, 1 / static_cast<double>(radius + 1));
}

TEST_CASE("the karate club gives the values worked out with igraph's neighbourhoods", "[quick]") {
  const Edges club = karate_club();
  CHECK(collinf::scores_of(club, Vertices{0, 1, 2, 11, 32, 33}) ==
        std::vector<std::int64_t>{615, 424, 477, 0, 528, 656});
  const Result two = run_method(club, {.reinsertion = Reinsertion::none});
  CHECK(two.vertices == Vertices{33, 32, 2, 1, 0, 23});
  CHECK(two.largest_component == Vertices{34, 33, 27, 25, 24, 8, 5});
  CHECK(two.area == Approx((33 + 27 + 25 + 24 + 8 + 5) / (34.0 * 34)));
  const Result three = unrefined(club, 3, 5);
  CHECK(first(three.vertices, 8) == Vertices{33, 32, 25, 23, 16, 24, 28, 30});
  CHECK(three.largest_component[8] == 19);
  require_valid(club, three);
}

TEST_CASE("scores equal the definition") {
  for (unsigned seed = 0; seed < 500; ++seed) {
    const Edges edges = assorted(seed, 60);
    const plain::Graph graph(edges);
    for (const std::int64_t radius : {0, 1, 2, 3, 5, 9, 14, 100}) {
      CAPTURE(seed, radius);
      std::vector<std::int64_t> expected;
      for (Vertex id = 0; id < graph.size(); ++id) expected.push_back(graph.score(id, radius));
      REQUIRE(collinf::scores(edges, radius) == expected);
    }
  }
}

TEST_CASE("a score may pass 32 bits") {
  constexpr std::int64_t leaves = 70'000;
  CHECK(collinf::scores(star(leaves), 0).front() == (leaves - 1) * (leaves - 1));
}

TEST_CASE("the order equals that of scoring everything after every removal") {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const Edges graph = assorted(seed, 48);
    for (std::int64_t radius = 0; radius <= 4; ++radius) {
      CAPTURE(seed, radius);
      require_plain_order(graph, radius, seed % 2 == 0 ? 1 : 1 + seed % 9);
    }
  }
}

TEST_CASE("the order is exact at radii too long for walk counts") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const auto radius = static_cast<std::int64_t>(6 + seed % 7);
    require_plain_order(seed % 2 == 0 ? random_graph(120, 2.4, seed) : assorted(seed, 90), radius,
                        1);
  }
}

TEST_CASE("the order is exact where shells are large and buckets are shared") {
  for (const std::int64_t radius : {1, 2, 3, 4}) {
    CAPTURE(radius);
    require_plain_order(with_hubs(400, 4, 7), radius, 4);
    require_plain_order(side_by_side(random_graph(160, 25, 3), lattice(12, 12)), radius, 4);
    require_plain_order(regular(400, 3), radius, 4);
  }
}

TEST_CASE("the order and scores are exact on dense graphs, whose shells threads score ahead",
          "[threads]") {
  const SevenCores cores;
  // Beside many isolated vertices a ball is too small for a pass over them all.
  for (const Vertex isolated : {0U, 6000U}) {
    for (const Edges& dense :
         {random_graph(220, 22, 5), side_by_side(ring(130, 11), with_hubs(90, 9))}) {
      const Edges graph = side_by_side(dense, {isolated, {}});
      const plain::Graph simple(dense);
      const Vertices expected = plain::ci_order(simple, 2, 20);
      for (const int threads : {1, 2, 7}) {
        CAPTURE(isolated, dense.size, threads);
        const Options options{
            .max_component = 20, .reinsertion = Reinsertion::none, .threads = threads};
        REQUIRE(first(run_method(graph, options).vertices, expected.size()) == expected);
      }
      const std::vector<std::int64_t> scores = collinf::scores(graph, 2);
      for (Vertex id = 0; id < dense.size; ++id) REQUIRE(scores[id] == simple.score(id, 2));
    }
  }
}

TEST_CASE("scores and order are exact beside a vertex that touches most others") {
  Edges graph = random_graph(400, 3);
  for (Vertex id = 1; id < graph.size; ++id) {
    if (id % 10 != 0) graph.pairs.emplace_back(0, id);
  }
  const plain::Graph expected(graph);
  const std::vector<std::int64_t> scores = collinf::scores(graph);
  for (Vertex id = 0; id < graph.size; ++id) REQUIRE(scores[id] == expected.score(id, 2));
  require_plain_order(graph, 2, 4);
}

TEST_CASE("the order is exact where many vertices share a few hubs") {
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Edges graph = shared_hubs(1 + seed % 2, 60 + random.below(130), 1 + seed % 4, seed);
    if (seed % 3 == 0) graph = side_by_side(graph, wheel(140));
    if (seed % 8 == 1) graph = side_by_side(graph, bipartite(12, 20));
    require_plain_order(relabelled(graph, random), 2, 1 + seed % 5);
  }
}

namespace {

// SharedHubs driven as `ci` drives it, beside the definition.
struct HubsBesideDefinition {
  using Split = collinf::detail::SharedHubs::Split;

  HubsBesideDefinition(const Edges& edges, std::int64_t shell_radius)
      : radius(shell_radius),
        expected(edges),
        graph(collinf::Graph(edges), monitor),
        hubs(graph, radius) {}

  auto score(Vertex id, const Split& split) {
    return graph.node(id).excess * (hubs.excess_of(split.shared) + split.own);
  }

  void require_bounds() {
    for (const auto& [id, split] : splits) REQUIRE(score(id, split) >= expected.score(id, radius));
  }

  void require_exact(Vertex id) {
    if (graph.node(id).excess == 0) return;
    hubs.note_search(id, graph.neighbor_excess(id), graph.total_excess());
    const Split* split = hubs.split(id);
    if (split == nullptr) return;
    REQUIRE(score(id, *split) == expected.score(id, radius));
    splits.try_emplace(id, *split);
  }

  void remove(Vertex removed) {
    if (graph.node(removed).excess == 0) return;
    for (const Vertex neighbor : graph.neighbors(removed)) splits.erase(neighbor);
    hubs.before_removal(
        removed, [&](Vertex id) { return splits.contains(id) ? &splits[id].shared : nullptr; },
        [&](Vertex id, std::uint32_t amount) { splits[id].own += amount; });
    graph.remove(removed);
    expected.set_present(removed, false);
  }

  std::int64_t radius;
  plain::Graph expected;
  collinf::detail::Monitor monitor{collinf::Control{}};
  collinf::detail::LiveGraph graph;
  collinf::detail::SharedHubs hubs;
  std::map<Vertex, Split> splits;
};

}  // namespace

TEST_CASE("shared hubs give exact shells, and own parts that stay bounds through removals") {
  for (unsigned seed = 0; seed < 6; ++seed) {
    const std::int64_t radius = 2 + seed % 2;
    CAPTURE(seed, radius);
    const Edges edges = seed < 4 ? rival_hubs(700, 2 + seed / 2, seed) : one_hub_each(700, 3, seed);
    HubsBesideDefinition run(edges, radius);
    for (Vertex removed = 3; removed < 60; ++removed) {
      run.require_bounds();
      for (Vertex id = 60 + removed % 8; id < edges.size; id += 8) run.require_exact(id);
      run.remove(removed);
    }
    CHECK(run.splits.size() > 200);
    if (seed != 4) CHECK_FALSE(run.hubs.landmarks().empty());
  }
}

TEST_CASE("each accelerator starts on its kind of graph, spares searches, and changes no order") {
  const auto counts_beside = [](const Edges& edges, Options options,
                                collinf::detail::Accelerators others) {
    options.threads = 1;
    const CiRun with = select_with(edges, options, {});
    const CiRun without = select_with(edges, options, others);
    CHECK(with.order == without.order);
    CHECK(2 * with.counts.single < without.counts.single);
    return with.counts;
  };
  for (const std::int64_t radius : {2, 3}) {
    CAPTURE(radius);
    counts_beside(random_graph(3000, 3), {.radius = radius}, {.walk_counts = false});
    const Edges dense = radius == 2 ? random_graph(400, 60) : with_hubs(1500, 5);
    CHECK(counts_beside(dense, {.radius = radius}, {.multi_source = false}).multi_source > 0);
    const Edges hubs = radius == 2 ? rival_hubs(1500, 2) : one_hub_each(1500, 3);
    const Options options{.radius = radius, .costs = collinf::degree_costs};
    CHECK(counts_beside(hubs, options, {.multi_source = false, .shared_hubs = false})
              .beside_shared_hubs > 0);
  }
}

TEST_CASE("marks stay empty however often they are cleared") {
  for (const int clearings : {1, 65'534, 65'535, 65'536, 131'070}) {
    collinf::detail::Marks marks(2);
    marks.insert(0);
    for (int i = 0; i < clearings; ++i) marks.clear();
    CHECK(marks.insert(0));
    CHECK(marks.insert(1));
    CHECK_FALSE(marks.insert(1));
  }
}

TEST_CASE("the order and scores are exact where balls are searched from many sources",
          "[threads]") {
  for (const std::int64_t radius : {2, 3, 4}) {
    CAPTURE(radius);
    const Edges graph = radius == 2 ? random_graph(270, 50)
                                    : side_by_side(with_hubs(420, 3), shared_hubs(1, 140, 1));
    require_plain_order(graph, radius, 30);
    const Edges large = side_by_side(with_hubs(3000, 4), shared_hubs(2, 1500, 3));
    const plain::Graph expected(large);
    const std::vector<std::int64_t> scores = collinf::scores(large, radius);
    for (Vertex id = 0; id < large.size; id += 7) REQUIRE(scores[id] == expected.score(id, radius));
  }
}

TEST_CASE("a huge radius just works") {
  const Edges graph = side_by_side(random_graph(20'000, 3), ring(5000));
  for (const std::int64_t radius : {std::int64_t{3000}, std::numeric_limits<std::int64_t>::max()}) {
    const std::vector<std::int64_t> scores = collinf::scores(random_graph(20'000, 3), radius);
    CHECK(std::accumulate(scores.begin(), scores.end(), std::int64_t{0}) == 0);
  }
  require_valid(graph, run_method(graph, {.radius = std::numeric_limits<std::int64_t>::max()}));
}

TEST_CASE("hda removes the highest remaining degree") {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 60);
    const Vertex cap = 1 + seed % 5;
    const Options options{
        .method = Method::hda, .max_component = cap, .reinsertion = Reinsertion::none};
    REQUIRE(
        run_method(graph, options).vertices ==
        plain::adaptive_order(plain::Graph(graph), cap,
                              [](const plain::Graph& rest, Vertex id) { return rest.degree(id); }));
  }
}

TEST_CASE("lambda equals the paper's formula along an order") {
  CHECK(collinf::lambda_estimates(ring(50), {}, std::vector<std::int64_t>{0}, 3).front() ==
        Approx(1));
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Edges graph = assorted(seed, 50);
    const Vertices order = run_method(graph).vertices;
    const auto radius = static_cast<std::int64_t>(seed % 5);
    const std::vector<std::int64_t> at{std::ssize(order), 0, std::ssize(order) / 2};
    const std::vector<double> estimates = collinf::lambda_estimates(graph, order, at, radius);
    for (std::size_t i = 0; i < at.size(); ++i) {
      CAPTURE(seed, i);
      REQUIRE(estimates[i] ==
              Approx(plain_lambda(graph, first(order, static_cast<std::size_t>(at[i])), radius)));
    }
  }
}

TEST_CASE("the lambda rule stops at the removal that brings lambda to 1") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 60);
    Options options{.method = seed % 3 == 0 ? Method::hda : Method::ci,
                    .radius = static_cast<std::int64_t>(seed % 4),
                    .stop = Stop::lambda,
                    .reinsertion = Reinsertion::none};
    const Vertices order = run_method(graph, options).vertices;
    REQUIRE(plain_lambda(graph, order, seed % 4) <= 1);
    if (!order.empty()) REQUIRE(plain_lambda(graph, first(order, order.size() - 1), seed % 4) > 1);
    options.reinsertion = Reinsertion::size;
    REQUIRE(run_method(graph, options).vertices ==
            plain::reinserted(plain::Graph(graph), order, 0, false));
  }
}

TEST_CASE("lambda at every step is what scoring afresh gives") {
  for (unsigned seed = 0; seed < 18; seed += loop_stride) {
    const Edges graph = seed % 2 == 0 ? random_graph(500, 3, seed) : small_world(500, 0.1, seed);
    Random random(seed);
    const Vertices order = first(random_order(graph, random), 300);
    std::vector<std::int64_t> at(order.size() + 1);
    std::iota(at.begin(), at.end(), 0);
    const std::int64_t radius = seed / 2 % 6;
    const std::vector<double> estimates = collinf::lambda_estimates(graph, order, at, radius);
    for (const std::size_t count : {1U, 150U, 300U}) {
      CAPTURE(seed, count);
      CHECK(estimates[count] ==
            Approx(plain_lambda(graph, first(order, count), radius)).epsilon(1e-12));
    }
  }
}

}  // namespace
}  // namespace support
