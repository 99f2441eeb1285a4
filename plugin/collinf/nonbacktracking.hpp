#pragma once

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <cmath>
#include <cstddef>
#include <vector>

#include "collinf/detail/methods/ci_p/spectrum.hpp"
#include "collinf/graph.hpp"

namespace collinf {

/// The leading eigenvalue of the non-backtracking matrix, and three scores for each vertex from its
/// left and right eigenvectors L and R, which have Euclidean length 1.
struct Propagation {
  double eigenvalue = 0;
  std::vector<double> ci_in{};   ///< The sum of L(k -> i) over the neighbours k.
  std::vector<double> ci_out{};  ///< The sum of R(k -> i).
  std::vector<double> ci_p{};    ///< The sum of sqrt(L(k -> i) R(k -> i)).
};

namespace detail {

/// Fills in one leading component. Messages flow from the 2-core out along the hanging trees,
/// falling by the eigenvalue at each step, and none comes back.
inline void spread_scores(const Graph& graph, const Spectrum& spectrum, const Spectrum::Part& part,
                          VertexSet& reached, Propagation& result) {
  VertexList members;
  double squares = 0;
  for (Vertex member = part.begin; member < part.end; ++member) {
    const Vertex vertex = spectrum.vertex_of(member);
    members.push_back(vertex);
    reached.insert(vertex);
    result.ci_in[vertex] = spectrum.sum(member);
    result.ci_p[vertex] = spectrum.propagation(member);
    for (const Vertex other : spectrum.core().neighbors(member)) {
      squares += std::pow(spectrum.message(member, other), 2);
    }
  }
  for (std::size_t i = 0; i < members.size(); ++i) {
    const double message = result.ci_in[members[i]] / result.eigenvalue;
    for (const Vertex child : graph.neighbors(members[i])) {
      if (!reached.insert(child)) continue;
      members.push_back(child);
      result.ci_in[child] = message;
      squares += message * message;
    }
  }
  const double length = std::sqrt(squares * static_cast<double>(spectrum.leading().size()));
  for (const Vertex vertex : members) {
    result.ci_in[vertex] /= length;
    result.ci_p[vertex] /= length;
    result.ci_out[vertex] = (graph.degree(vertex) - 1) * result.ci_in[vertex] / result.eigenvalue;
  }
}

}  // namespace detail

/// The non-backtracking eigenvalue and the scores of CI propagation (section II of the paper).
///
/// The eigenvalue is k - 1 on a k-regular graph, 1 on a ring and 0 on a forest. Scores are 0
/// outside the component that has it, and all over a forest; components that tie share the length
/// equally. The eigenvector is checked against its equations; if it fails them, this throws
/// `NotConverged`.
inline Propagation propagation(const Graph& graph, const Control& control = {}) {
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "solving for the eigenvector", 0, 1);
  const std::vector<double> zeros(graph.vertex_count());
  std::vector<double> guess = zeros;
  const detail::Spectrum spectrum(graph, {}, guess, 1e-13, monitor);
  Propagation result{spectrum.eigenvalue(), zeros, zeros, zeros};
  detail::VertexSet reached(graph.vertex_count());
  for (const detail::Spectrum::Part& part : spectrum.leading()) {
    detail::spread_scores(graph, spectrum, part, reached, result);
  }
  monitor.report(1);
  return result;
}

template <detail::OwnGraph G>
Propagation propagation(const G& graph, const Control& control = {}) {
  return collinf::propagation(Graph(graph, control), control);
}

}  // namespace collinf

#include "collinf/detail/support/end_header.hpp"
