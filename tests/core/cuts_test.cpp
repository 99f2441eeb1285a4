// Cuts round sources, against every set and against a plain flow.
#include <bit>
#include <cmath>

#include "core/common.hpp"
#include "src/stages/cuts/cut_search.hpp"
#include "support/plain_cuts.hpp"

namespace support {
namespace {

namespace detail = collinf::detail;

/// A small directed graph with values and costs, some of them 0, and a vertex that must stay.
struct SmallSupply {
  explicit SmallSupply(unsigned seed)
      : heads(13), sources(seed % 3 == 0 ? Vertices{0, 5} : Vertices{0}) {
    Random random(seed);
    for (const auto& [from, to] : random_graph(13, 3 + seed % 3, seed).pairs) {
      heads[from].push_back(to);
      if (seed % 2 == 0 || random.below(3) > 0) heads[to].push_back(from);
    }
    for (Vertex vertex = 0; vertex < heads.size(); ++vertex) {
      values.push_back(random.below(4) == 0 ? 0 : 10 * random.uniform());
      costs.push_back(vertex == 7 ? HUGE_VAL : seed % 4 < 2 ? 1 : 0.3 * random.below(8));
    }
  }

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(heads.size()); }
  [[nodiscard]] const Vertices& neighbors(Vertex vertex) const { return heads[vertex]; }

  [[nodiscard]] double supplied(unsigned removed) const {
    Vertices reached = sources;
    for (const Vertex source : sources) removed |= 1U << source;
    double value = 0;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Vertex head : heads[reached[i]]) {
        if ((removed >> head & 1U) != 0) continue;
        removed |= 1U << head;
        reached.push_back(head);
        value += values[head];
      }
    }
    return value;
  }

  [[nodiscard]] double most_cut_off(double limit) const {
    double least = HUGE_VAL;
    for (unsigned set = 0; set < 1U << heads.size(); ++set) {
      double cost = 0;
      for (unsigned rest = set; rest != 0; rest &= rest - 1)
        cost += costs[static_cast<std::size_t>(std::countr_zero(rest))];
      if (cost <= limit + 1e-9) least = std::min(least, supplied(set));
    }
    return supplied(0) - least;
  }

  [[nodiscard]] detail::CutsFound search(double limit, double work) const {
    detail::Monitor monitor({});
    detail::Random random(1);
    const detail::CutNetwork network = network_of_vertices(
        *this, sources, [&](Vertex v) { return values[v]; }, [&](Vertex v) { return costs[v]; },
        1000, monitor);
    return search_cuts(network, limit + 1e-9, detail::QuotaLeft(work), random, monitor);
  }

  std::vector<Vertices> heads;
  Vertices sources;
  std::vector<double> values;
  std::vector<double> costs;
};

TEST_CASE(
    "each priced cut is the best for its cost, and the search proves the best within a limit") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const SmallSupply test(seed);
    const double limit = 1 + seed % 3;
    const double best = test.most_cut_off(limit);
    const detail::CutsFound priced = test.search(limit, 0);
    CHECK(priced.bound >= best - 1e-9);
    for (const detail::CutOff& corner : priced.corners)
      CHECK(corner.value == Approx(test.most_cut_off(corner.cost)));
    const detail::CutsFound found = test.search(limit, 1e7);
    CHECK(found.front.back().value == Approx(best));
    CHECK(found.bound == found.front.back().value);
    for (const detail::CutOff& cut : found.front) {
      unsigned set = 0;
      for (const Vertex item : cut.items) set |= 1U << item;
      CHECK(cut.cost <= limit + 1e-9);
      CHECK(test.supplied(0) - test.supplied(set) >= cut.value - 1e-9);
    }
  }
}

TEST_CASE("a plan for known sources never loses to a minimum cut") {
  for (unsigned seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    const Edges graph = seed % 2 == 0 ? lattice(30, 30) : geometric(900, 9, seed);
    const Vertices sources = seed % 2 == 0 ? Vertices{31, 64, 122, 93 + seed} : Vertices{seed, 7};
    const Vertices ring = plain::ring_round(graph, sources, 100).value_or(Vertices());
    REQUIRE(ring.size() > 1);
    const collinf::Contagion model(graph, {.beta = 0.7});
    const collinf::Vaccination plan =
        vaccinate(model, {.sources = sources}, {.count = std::ssize(ring), .effort = 0.05});
    CHECK(plan.cases.back() <= 1.03 * simulate(model, {.sources = sources}, ring).expected_size);
  }
}

}  // namespace
}  // namespace support
