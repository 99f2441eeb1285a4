// The objective of fewest connected pairs.
#include <map>

#include "core/common.hpp"
#include "src/methods/best/pairs/knapsack.hpp"
#include "src/methods/best/pairs/pair_chain.hpp"

namespace support {
namespace {

namespace detail = collinf::detail;

Options for_pairs(double effort) {
  return {.method = Method::best, .threads = 1, .effort = effort, .objective = Objective::pairs};
}

TEST_CASE("a curve counts the connected pairs") {
  for (unsigned seed = 0; seed < 50; ++seed) {
    const Edges graph = assorted(seed, 40);
    Random random(seed);
    const Vertices order = random_order(graph, random);
    const collinf::Curve curve = collinf::curve(graph, order);
    for (std::size_t removed = 0; removed <= order.size(); ++removed) {
      REQUIRE(curve.pairs[removed] == pairs_without(graph, first(order, removed)));
    }
  }
  CHECK(collinf::curve(ring(100'000), Vertices{}).pairs.front() == 4'999'950'000);
}

/// By the chain's own pieces, which no edge may leave.
std::int64_t pairs_by_piece(detail::PairChain& chain, const detail::Kernel& kernel) {
  std::map<Vertex, std::int64_t> sizes;
  bool are_closed = true;
  for (Vertex vertex = 0; vertex < kernel.graph().vertex_count(); ++vertex) {
    const Vertex piece = chain.piece_of(vertex);
    if (piece == detail::no_vertex) continue;
    sizes[piece] += kernel.weight(vertex);
    for (const Vertex other : kernel.graph().neighbors(vertex)) {
      are_closed &= chain.piece_of(other) == piece || chain.piece_of(other) == detail::no_vertex;
    }
  }
  REQUIRE(are_closed);
  std::int64_t pairs = 0;
  for (const auto& [piece, size] : sizes) pairs += size * (size - 1) / 2;
  return pairs;
}

TEST_CASE("each move changes the pairs and the price as it predicts") {
  int returns = 0;
  int cuts = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Edges edges = assorted(seed, 60);
    const collinf::Graph graph = edges;
    detail::Monitor monitor({});
    const collinf::Costs given = seed % 2 == 0 ? collinf::Costs() : collinf::degree_costs;
    const detail::CostTable costs(graph, detail::checked_costs(graph, given), {}, monitor);
    const detail::Kernel kernel(graph, costs, monitor);
    if (kernel.graph().vertex_count() == 0) continue;
    detail::PairChain chain(kernel, {}, seed, monitor);
    const detail::Penalty penalty(edges.size / 5.0, 4, 10);
    const auto energy = [&] {
      double price = 0;
      for (const Vertex vertex : chain.removed()) price += kernel.costs().relative_cost(vertex);
      return static_cast<double>(pairs_by_piece(chain, kernel)) + penalty.charge(0, price);
    };
    for (int round = 0; round < 20; ++round) {
      const std::size_t before = chain.removed().size();
      chain.offer_cuts(penalty, 8);
      cuts += static_cast<int>(chain.removed().size() - before);
      REQUIRE(chain.pairs() == pairs_without(edges, kernel.lift(chain.removed())));
      for (std::size_t i = 0; i < chain.removed().size(); ++i) {
        const double old = energy();
        const std::optional<double> rise = chain.offer_return(i, penalty, 8);
        returns += static_cast<int>(rise.has_value());
        REQUIRE(rise.value_or(0) == Approx(energy() - old).margin(1e-3));
        REQUIRE(chain.pairs() == pairs_by_piece(chain, kernel));
      }
    }
  }
  CHECK(std::min(returns, cuts) > 500);
}

TEST_CASE("best leaves the fewest pairs on small graphs, with costs, kept vertices and budgets") {
  int optimal = 0;
  constexpr unsigned cases = 200;
  for (unsigned seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    const Edges graph = seed % 2 == 0 ? random_graph(13, 2.0 + seed % 5, seed) : assorted(seed, 13);
    Random random(seed);
    std::vector<double> costs(graph.size, 1);
    Options options = for_pairs(0.05);
    if (seed % 3 == 0) {
      options.count = seed / 3 % 6;
    } else {
      for (double& cost : costs)
        cost = seed % 3 == 1 ? random.below(5) : 0.5 + 3 * random.uniform();
      options.costs = costs;
      options.budget = seed % 8;
    }
    if (seed % 4 == 0 && graph.size > 0) options.keep = {random.below(graph.size)};
    const double limit = options.budget.value_or(options.count.value_or(0));
    const Result result = run_method(graph, options);
    REQUIRE(result.cost.back() <= limit);
    for (const Vertex kept : options.keep) {
      REQUIRE(std::count(result.vertices.begin(), result.vertices.end(), kept) == 0);
    }
    REQUIRE(result.pairs.back() == pairs_without(graph, result.vertices));
    optimal +=
        static_cast<int>(result.pairs.back() ==
                         plain::fewest_pairs(plain::Graph(graph), costs, limit, options.keep));
  }
  CHECK(optimal >= 198);
}

TEST_CASE("pairs on a path and a ring have a closed form") {
  Options options = for_pairs(0.2);
  options.count = 9;  // Leaves pieces of 10 vertices, with 45 pairs each.
  CHECK(run_method(tree(109, 1), options).pairs.back() == 450);
  CHECK(run_method(ring(99), options).pairs.back() == 405);
}

TEST_CASE("pairs takes any count and budget, and is never worse than ci") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Edges graph = assorted(seed, 150);
    Options options = for_pairs(0.002);
    options.count = seed % 8 == 0 ? 1000 : seed;
    const Result result = run_method(graph, options);
    REQUIRE(std::ssize(result.vertices) == std::min<std::int64_t>(*options.count, graph.size));
    REQUIRE(result.pairs.back() <=
            pairs_without(graph, run_method(graph, {.count = options.count}).vertices));
    options.count.reset();
    options.budget = HUGE_VAL;
    REQUIRE(run_method(graph, options).pairs.back() == 0);
  }
}

TEST_CASE("rounding in the sum of costs takes no vertex from the cut") {
  // Six tenths add up to a little more than 0.6, and five to 0.5.
  Options options = for_pairs(0.05);
  options.count = 5;
  const std::int64_t expected = run_method(lattice(6, 6), options).pairs.back();
  options.count.reset();
  std::vector<double> costs(36, 0.1);
  for (const double corner : {0.1, 0.3}) {
    costs.front() = corner;
    options.costs = costs;
    options.budget = 0.6;
    CHECK(run_method(lattice(6, 6), options).pairs.back() <= expected);
  }
  options.costs = std::vector<double>(36, 0.1);
  options.budget = 0.5;
  CHECK(run_method(lattice(6, 6), options).pairs.back() == expected);
}

TEST_CASE("the knapsack is exact on a few items") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    std::vector<detail::Item> items;
    for (std::uint32_t id = 0; id < 10; ++id)
      items.push_back({1.0 + random.below(9), 1 + random.below(50), id});
    const double capacity = random.below(40);
    std::int64_t most = 0;
    for (unsigned subset = 0; subset < 1024; ++subset) {
      detail::Item sum{};
      for (const detail::Item& item : items) {
        if ((subset >> item.id & 1U) != 0) sum = {sum.cost + item.cost, sum.gain + item.gain, 0};
      }
      if (sum.cost <= capacity) most = std::max(most, sum.gain);
    }
    for (const detail::Item& item : detail::pack(items, capacity)) most -= item.gain;
    REQUIRE(most == 0);
  }
}

}  // namespace
}  // namespace support
