// Multilevel separators: the hypergraph's bookkeeping, and cuts with a known answer.
#include "src/methods/separator/separator.hpp"
#include "core/common.hpp"
#include "src/methods/separator/hierarchy.hpp"
#include "src/methods/separator/nets.hpp"

namespace support {
namespace {

namespace detail = collinf::detail;

/// Square towns in a row, each joined to the next by one long road.
Edges towns(Vertex count, Vertex side) {
  Edges graph = lattice(side, side);
  for (Vertex town = 1; town < count; ++town) {
    const Vertex end = graph.size - 1 - side / 2;
    graph = side_by_side(std::move(graph), tree(20, 1));
    graph.pairs.emplace_back(end, graph.size - 20);
    graph.pairs.emplace_back(graph.size - 1, graph.size + side / 2);
    graph = side_by_side(std::move(graph), lattice(side, side));
  }
  return graph;
}

TEST_CASE("a move on any level changes the price and the sizes as it predicts") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const collinf::Graph graph = seed % 2 == 0 ? geometric(150, 7, seed) : with_hubs(150, 2, seed);
    detail::Monitor monitor({});
    detail::Random random(seed);
    const detail::CostTable costs(graph, detail::checked_costs(graph, collinf::degree_costs), {},
                                  monitor);
    const detail::Kernel kernel(graph, costs, {}, 30, monitor);
    const detail::Nets nets(kernel, {}, random, monitor);
    const detail::Hierarchy hierarchy(nets.hypergraph(), {}, 15, 10 + 5 * seed, random, monitor);
    detail::Labels labels(hierarchy.top().node_count());
    for (Vertex node = 0; node < labels.size(); ++node) labels[node] = node % 4;
    // From the graph itself: the price of the vertices removed, and the weight left in each piece.
    const auto recount = [&](detail::Labels fine) {
      for (std::size_t level = hierarchy.height(); level-- > 0;)
        fine = hierarchy.down_to(level, fine);
      const Vertices set = nets.set(fine);
      double price = 0;
      std::array<Vertex, 4> sizes{};
      for (Vertex vertex = 0; vertex < fine.size(); ++vertex)
        sizes.at(fine[vertex]) += kernel.weight(vertex);
      for (const Vertex vertex : set) {
        price += kernel.costs().relative_cost(vertex);
        sizes.at(fine[vertex]) -= kernel.weight(vertex);
      }
      return std::pair(price, sizes);
    };
    detail::Partition partition(hierarchy.top(), labels);
    for (int move = 0; move < 50 && labels.size() >= 4; ++move) {
      const Vertex node = random.below(labels.size());
      const Vertex piece = (partition.labels()[node] + 1 + random.below(3)) % 4;
      const double before = recount(partition.labels()).first;
      const detail::Partition::Change change = partition.change_of(node, piece);
      partition.move(node, piece, change);
      const auto [after, sizes] = recount(partition.labels());
      REQUIRE(change.cost == Approx(after - before).margin(1e-3));
      REQUIRE(partition.cost() == Approx(after).margin(1e-3));
      for (Vertex each = 0; each < 4; ++each) REQUIRE(partition.size(each) == sizes.at(each));
    }
  }
}

TEST_CASE("separator's own set meets the cap, without finishing") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const Edges edges = assorted(seed, 300);
    const collinf::Graph graph = edges;
    detail::Monitor monitor({});
    detail::Random random(seed);
    const Vertex cap = 1 + random.below(1 + edges.size / 2);
    REQUIRE(largest_without(edges, detail::separate(graph, {}, cap, random, monitor)) <= cap);
  }
}

TEST_CASE("separator and best find distant bottlenecks") {
  Random random(1);
  const Edges graph = relabelled(towns(8, 20), random);
  for (const Method method : {Method::separator, Method::best}) {
    CAPTURE(name_of(method));
    CHECK(run_method(graph, {.method = method, .max_component = 500, .effort = 0.05})
              .vertices.size() == 7);
    CHECK(run_method(graph, {.method = method, .max_component = 1800, .effort = 0.05})
              .vertices.size() == 1);
  }
  CHECK(run_method(graph, {.method = Method::best, .count = 3, .effort = 0.05})
            .largest_component.back() < 850);
  const Result early = run_method(
      graph,
      {.method = Method::best, .max_component = 200, .effort = 0.05, .objective = Objective::area});
  CHECK(early.largest_component[7] < 450);
}

TEST_CASE("separator cuts a lattice where it is cheap, and around the kept") {
  const Vertex side = 40;
  std::vector<double> costs(std::size_t{side} * side, 10);
  for (Vertex row = 0; row < side; ++row) costs[row * side + 17] = 1;
  Options options{.method = Method::separator, .max_component = 1000, .costs = costs};
  CHECK(run_method(lattice(side, side), options).cost.back() == side);
  options.keep = {20 * side + 17};
  CHECK(run_method(lattice(side, side), options).cost.back() == side - 1 + 10);
}

TEST_CASE("separator beats straight cuts on a lattice") {
  // Three rows and three columns of 63 leave sixteen squares of 15 x 15.
  CHECK(run_method(lattice(63, 63), {.method = Method::separator, .max_component = 225})
            .vertices.size() < 6 * 63 - 9);
}

TEST_CASE("separator comes near to straight cuts on a dense mesh") {
  // Each point of a cube touches the 26 around it. Three planes leave eight cubes of 8 x 8 x 8.
  constexpr Vertex side = 17;
  Edges mesh{side * side * side, {}};
  const auto touch = [](Vertex a, Vertex b) {
    return a % side <= b % side + 1 && b % side <= a % side + 1;
  };
  for (Vertex a = 0; a < mesh.size; ++a) {
    for (Vertex b = a + 1; b < std::min(mesh.size, a + 2 * side * side); ++b) {
      if (touch(a, b) && touch(a / side, b / side) && touch(a / side / side, b / side / side)) {
        mesh.pairs.emplace_back(a, b);
      }
    }
  }
  constexpr std::size_t planes = side * side * side - 8 * 512;
  std::size_t total = 0;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    total += run_method(mesh, {.method = Method::separator, .max_component = 600, .seed = seed})
                 .vertices.size();
  }
  CHECK(total / 4 < planes + planes / 5);
}

}  // namespace
}  // namespace support
