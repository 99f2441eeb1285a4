#include <cmath>

#include "core/common.hpp"
#include "src/methods/ci_p/eigenvector.hpp"
#include "sweep/spectrum.hpp"

namespace support {
namespace {

double eigenvalue_of(const Edges& graph) { return collinf::propagation(graph).eigenvalue; }

/// Two vertices joined by three paths of this many edges.
Edges three_paths(Vertex length) {
  Edges graph = ring(2 * length);
  graph = side_by_side(graph, tree(length - 1, 1));
  graph.pairs.insert(graph.pairs.end(), {{0, 2 * length}, {length, graph.size - 1}});
  return graph;
}

TEST_CASE("the eigenvalue has its closed forms", "[quick]") {
  CHECK(eigenvalue_of(regular(500, 3)) == within(1e-10, 2));
  CHECK(eigenvalue_of(regular(4000, 3)) == within(1e-10, 2));
  CHECK(eigenvalue_of(regular(50'000, 3)) == within(1e-10, 2));
  CHECK(eigenvalue_of(clique(9)) == within(1e-10, 7));
  CHECK(eigenvalue_of(ring(101, 2)) == within(1e-10, 3));
  CHECK(eigenvalue_of(ring(1000)) == 1);
  CHECK(eigenvalue_of(side_by_side(tree(50, 5), star(4))) == 0);
  CHECK(eigenvalue_of(Edges{}) == 0);
  CHECK(eigenvalue_of(bipartite(3, 20'000)) == within(1e-7, std::sqrt(2.0 * 19'999)));
  CHECK(eigenvalue_of(side_by_side(ring(30), side_by_side(clique(5), clique(4)))) ==
        within(1e-10, 3));
  CHECK(eigenvalue_of(three_paths(500)) == within(1e-9, std::pow(2.0, 1.0 / 500)));
}

TEST_CASE("the eigenvector meets its equations where it is localised or slow to settle") {
  CHECK(eigenvalue_of(clique_chain(2, 4, 700)) == within(1e-9, 2));
  std::vector<Edges> graphs{clique_chain(2, 4, 700), lattice(2, 10'000), three_paths(5000),
                            wheel(30'000)};
  for (unsigned seed = 0; seed < 30; ++seed) {
    graphs.push_back(geometric(500 + 50 * seed, 5 + seed % 6, seed));
  }
  for (const Edges& graph : graphs) {
    CAPTURE(graph.size);
    CHECK_NOTHROW(sweep::check_propagation(plain::Graph(graph), collinf::propagation(graph)));
  }
}

TEST_CASE("the solver says when it has run out of steps") {
  const collinf::Graph graph = lattice(30, 30);
  collinf::detail::Monitor monitor({});
  for (const std::size_t steps : {5U, 5000U}) {
    std::vector<double> guess(900, 1);
    collinf::detail::EigenSolver solver({graph, 0, 900}, guess, monitor);
    CHECK(solver.solve(1e-13, steps).converged == (steps > 5));
  }
}

TEST_CASE("components that tie share the eigenvector, and a forest has none") {
  const collinf::Propagation twins = collinf::propagation(side_by_side(clique(4), clique(4)));
  for (const double score : twins.ci_p) CHECK(score == Approx(3 / std::sqrt(24.0)));
  for (const double score : collinf::propagation(ring(8)).ci_out) CHECK(score == Approx(0.5));
  CHECK(collinf::propagation(star(3)).ci_in == std::vector<double>(4, 0));
}

TEST_CASE("the fast schedule starts with the highest CI_P, where that is not the highest degree") {
  // The clique holds the eigenvector; the bipartite part has the hubs.
  Edges graph = side_by_side(bipartite(2, 14), clique(9));
  graph.pairs.emplace_back(2, 20);
  const std::vector<double> scores = collinf::propagation(graph).ci_p;
  const Vertex chosen =
      run_method(graph, {.method = Method::ci_p, .reinsertion = Reinsertion::none})
          .vertices.front();
  CHECK(chosen == 20);
  CHECK(scores[chosen] == *std::max_element(scores.begin(), scores.end()));
}

TEST_CASE("both schedules reach a quarter on a cubic graph") {
  Options options{.method = Method::ci_p, .stop = Stop::lambda, .reinsertion = Reinsertion::none};
  CHECK(run_method(regular(10'000, 3), options).vertices.size() <= 2510);
  options.schedule = Schedule::paper;
  CHECK(run_method(regular(400, 3), options).vertices.size() == 100);
}

TEST_CASE("at infinite radius lambda is the eigenvalue, which ci_p takes to 1 at a quarter") {
  const Edges graph = regular(4000, 3);
  const Vertices order =
      run_method(graph,
                 {.method = Method::ci_p, .stop = Stop::lambda, .reinsertion = Reinsertion::none})
          .vertices;
  const std::vector<std::int64_t> at{0, 500, 990, std::ssize(order)};
  const std::vector<double> lambdas =
      collinf::lambda_estimates(graph, order, at, collinf::infinite_radius);
  CHECK(lambdas[0] == Approx(2));
  Edges rest = graph;
  const Vertices head = first(order, 500);
  std::erase_if(rest.pairs, [&](auto edge) {
    return std::ranges::count(head, edge.first) + std::ranges::count(head, edge.second) > 0;
  });
  CHECK(lambdas[1] == Approx(collinf::propagation(rest).eigenvalue));
  CHECK(lambdas[2] > 1);
  CHECK(lambdas[3] <= 1);
  CHECK(order.size() <= 1005);
}

}  // namespace
}  // namespace support
