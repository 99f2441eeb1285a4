// CI_P beside the dense eigenvectors that igraph's LAPACK finds.
#include <cmath>

#include "core/common.hpp"

namespace support {
namespace {

/// The non-backtracking matrix in full, solved by LAPACK.
class DenseSpectrum {
 public:
  explicit DenseSpectrum(const plain::Graph& graph) : size_(graph.size()) {
    for (Vertex from = 0; from < graph.size(); ++from) {
      if (!graph.has(from)) continue;
      for (const Vertex to : graph.neighbors(from)) arcs_.emplace_back(from, to);
    }
    if (arcs_.empty()) return;
    const igraph_integer_t count = std::ssize(arcs_);
    igraph_matrix_t matrix;
    igraph_matrix_t left;
    igraph_matrix_t right;
    for (igraph_matrix_t* each : {&matrix, &left, &right}) igraph_matrix_init(each, count, count);
    for (std::size_t row = 0; row < arcs_.size(); ++row) {
      for (std::size_t column = 0; column < arcs_.size(); ++column) {
        const bool continues =
            arcs_[row].second == arcs_[column].first && arcs_[row].first != arcs_[column].second;
        igraph_matrix_set(&matrix, std::int64_t(row), std::int64_t(column), continues ? 1 : 0);
      }
    }
    RealVector real;
    RealVector imaginary;
    int info = 0;
    igraph_lapack_dgeev(&matrix, &real.raw, &imaginary.raw, &left, &right, &info);
    const igraph_integer_t leading = igraph_vector_which_max(&real.raw);
    eigenvalue = igraph_vector_get(&real.raw, leading);
    for (const double value : real.values()) rivals += static_cast<int>(value > eigenvalue - 1e-3);
    for (igraph_integer_t arc = 0; arc < count; ++arc) {
      left_.push_back(std::abs(igraph_matrix_get(&left, arc, leading)));
      right_.push_back(std::abs(igraph_matrix_get(&right, arc, leading)));
    }
    for (igraph_matrix_t* each : {&matrix, &left, &right}) igraph_matrix_destroy(each);
  }

  /// The paper's three sums over each vertex's incoming arcs.
  [[nodiscard]] collinf::Propagation scores() const {
    const std::vector<double> zeros(size_);
    collinf::Propagation result{eigenvalue, zeros, zeros, zeros};
    for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
      result.ci_in[arcs_[arc].second] += left_[arc];
      result.ci_out[arcs_[arc].second] += right_[arc];
      result.ci_p[arcs_[arc].second] += std::sqrt(left_[arc] * right_[arc]);
    }
    return result;
  }

  /// Only then is there one eigenvector to compare with.
  [[nodiscard]] bool is_simple() const { return rivals == 1 && eigenvalue > 1.01; }

  double eigenvalue = 0;
  int rivals = 0;

 private:
  Vertex size_;
  std::vector<std::pair<Vertex, Vertex>> arcs_;
  std::vector<double> left_;
  std::vector<double> right_;
};

TEST_CASE("eigenvalue and scores equal those of the dense matrix") {
  int compared = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Edges graph = seed % 10 == 0 ? lattice(3, 2 + seed / 10 % 5) : assorted(seed, 15);
    const DenseSpectrum dense{plain::Graph(graph)};
    const collinf::Propagation found = collinf::propagation(graph);
    REQUIRE(found.eigenvalue == within(1e-7, dense.eigenvalue));
    if (!dense.is_simple()) continue;
    ++compared;
    const collinf::Propagation expected = dense.scores();
    for (Vertex id = 0; id < graph.size; ++id) {
      REQUIRE(found.ci_in[id] == within(1e-8, expected.ci_in[id]));
      REQUIRE(found.ci_out[id] == within(1e-8, expected.ci_out[id]));
      REQUIRE(found.ci_p[id] == within(1e-6, expected.ci_p[id]));
    }
  }
  CHECK(compared > 100);
}

TEST_CASE("the paper's schedule always removes the highest CI_P, until the eigenvalue is 1") {
  int compared = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Edges edges = side_by_side(random_graph(12, 4, seed), with_hubs(8, 2, seed));
    plain::Graph graph(edges);
    for (const Vertex removed : run_method(edges, {.method = Method::ci_p,
                                                  .stop = Stop::lambda,
                                                  .reinsertion = Reinsertion::none,
                                                  .schedule = Schedule::paper})
                                    .vertices) {
      const DenseSpectrum dense(graph);
      REQUIRE(dense.eigenvalue > 1.001);
      const std::vector<double> scores = dense.scores().ci_p;
      compared += static_cast<int>(dense.is_simple());
      if (dense.is_simple())
        REQUIRE(scores[removed] == within(1e-5, *std::max_element(scores.begin(), scores.end())));
      graph.set_present(removed, false);
    }
    REQUIRE(DenseSpectrum(graph).eigenvalue < 1.001);
  }
  CHECK(compared > 100);
}

}  // namespace
}  // namespace support
