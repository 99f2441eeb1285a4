// The layout is judged by geometry alone: crossings, distances and overlaps.
#include "page/layout/layout.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "page/layout/repulsion.hpp"
#include "support/catch.hpp"
#include "support/families.hpp"

namespace support {
namespace {

namespace page = collinf::detail::page;
using page::Box;
using page::Point;
using page::Points;

Points drawn(const Edges& graph, int threads = 0) {
  return page::lay_out(collinf::Graph(graph), {}, {.threads = threads});
}

std::size_t crossings(const Edges& graph, const Points& at) {
  const auto side = [&](Vertex from, Vertex to, Vertex other) {
    const Point along = at[to] - at[from];
    return dot({-along.y, along.x}, at[other] - at[from]);
  };
  std::size_t count = 0;
  for (const auto& [a, b] : graph.pairs) {
    for (const auto& [c, d] : graph.pairs) {
      if (a == c || a == d || b == c || b == d) continue;
      count += static_cast<std::size_t>(side(a, b, c) * side(a, b, d) < 0 &&
                                        side(c, d, a) * side(c, d, b) < 0);
    }
  }
  return count / 2;
}

double least_distance(const Points& at) {
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < at.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) least = std::min(least, length(at[i] - at[j]));
  }
  return least;
}

bool are_apart(const Box& a, const Box& b) {
  return a.high.x < b.low.x || b.high.x < a.low.x || a.high.y < b.low.y || b.high.y < a.low.y;
}

TEST_CASE("a lattice or a ring unfolds without a crossing, however it is numbered") {
  Random random(GENERATE(1U, 2U));
  for (const Edges& graph : {lattice(6, 6), lattice(30, 30), lattice(80, 12), ring(400)}) {
    const Edges shuffled = relabelled(graph, random);
    CAPTURE(graph.size);
    CHECK(crossings(shuffled, drawn(shuffled)) == 0);
  }
}

TEST_CASE("every vertex gets a place of its own, whatever the threads") {
  for (const Edges& graph : {star(700), clique(150), bipartite(2, 300), with_hubs(1200, 2),
                             tree(600, 600), random_graph(900, 1), karate_club()}) {
    const Points places = drawn(graph, 1);
    CAPTURE(graph.size);
    CHECK(least_distance(places) > 0.1);
    CHECK(std::isfinite(Box(places).longer_side()));
    CHECK(page::columns_of(drawn(graph, 2)) == page::columns_of(places));
  }
  CHECK(drawn({}).empty());
}

TEST_CASE("components are packed without overlap, and fill a screen") {
  Edges graph = lattice(20, 20);
  std::vector<Vertex> starts{0, graph.size};
  for (Vertex i = 0; i < 240; ++i) {
    graph = side_by_side(graph, i % 4 == 0 ? tree(2 + i % 23, 5, i) : Edges{1, {}});
    starts.push_back(graph.size);
  }
  const Points places = drawn(graph);
  std::vector<Box> boxes;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    const Box box(std::span<const Point>(places).subspan(starts[i - 1], starts[i] - starts[i - 1]));
    CHECK(std::all_of(boxes.begin(), boxes.end(),
                      [&](const Box& other) { return are_apart(box, other); }));
    boxes.push_back(box);
  }
  const Point size = Box(places).size();
  CHECK(size.x / size.y == Approx(4.0 / 3).epsilon(0.25));
  CHECK(size.x * size.y < 3 * graph.size);
}

TEST_CASE("strong edges gather groups that the weak ones would mix") {
  const collinf::Graph graph(clique(40));
  std::vector<double> strengths;
  for (Vertex from = 0; from < 40; ++from) {
    for (const Vertex to : graph.neighbors(from)) strengths.push_back(from % 2 == to % 2 ? 1 : 0);
  }
  const Points places = page::lay_out(graph, strengths, {});
  std::array<Points, 2> groups;
  for (Vertex vertex = 0; vertex < 40; ++vertex) groups.at(vertex % 2).push_back(places[vertex]);
  CHECK(are_apart(Box(groups[0]), Box(groups[1])));
}

TEST_CASE("a large graph's pieces are drawn apart, within the removed vertices") {
  const Points places = page::lay_out_pieces(collinf::Graph(ring(300)), Vertices{0, 100, 200}, {});
  const auto piece = [&](std::size_t first) { return Box(std::span(places).subspan(first, 99)); };
  for (const std::size_t first : {1U, 101U, 201U}) {
    CHECK(are_apart(piece(first), piece((first + 100) % 300)));
    for (const Vertex removed : {0U, 100U, 200U})
      CHECK(are_apart(piece(first), Box(Points{places[removed]})));
  }
}

TEST_CASE("the tree's forces are close to the sum over all pairs") {
  Random random(1);
  Points places(800);
  std::vector<double> charges;
  for (Point& place : places) {
    place = {random.uniform(), random.uniform() * random.uniform()};
    charges.push_back(1 + random.below(5));
  }
  collinf::detail::Monitor monitor({});
  const Points forces = page::Repulsion(places, charges).forces(monitor);
  std::vector<double> errors;
  for (std::size_t i = 0; i < places.size(); ++i) {
    Point exact;
    for (std::size_t j = 0; j < places.size(); ++j) {
      const Point gap = places[i] - places[j];
      if (j != i) exact += charges[i] * charges[j] / std::pow(length(gap), 3) * gap;
    }
    errors.push_back(length(forces[i] - exact) / length(exact));
  }
  CHECK(std::accumulate(errors.begin(), errors.end(), 0.0) / 800 < 0.05);
}

}  // namespace
}  // namespace support
