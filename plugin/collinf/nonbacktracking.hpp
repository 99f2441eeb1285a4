#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <stdexcept>
#include <string>
#include <vector>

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

/// The non-backtracking eigenvalue and the scores of CI propagation (section II of the paper).
///
/// The eigenvalue is k - 1 on a k-regular graph, 1 on a ring and 0 on a forest. Scores are 0
/// outside the component that has it, and all over a forest; components that tie share the length
/// equally. The eigenvector is checked against its equations; if it fails them, this throws
/// `NotConverged`.
Propagation propagation(const Graph& graph, const Control& control = {});

template <detail::OwnGraph G>
Propagation propagation(const G& graph, const Control& control = {}) {
  return collinf::propagation(Graph(graph, control), control);
}

namespace detail {

/// For a host that is asked for CI_IN or CI_OUT of a directed graph. They look like the directed
/// CI, but are the same for the reversed graph. The arguments are the host's code for two ways on.
[[noreturn]] inline void refuse_on_directed(const std::string& directed_ci,
                                            const std::string& undirected) {
  throw std::invalid_argument(
      "ci_in and ci_out come from the eigenvectors of the undirected graph, and ignore the "
      "direction that this one has. For the CI along its arcs, use " +
      directed_ci + "; to ignore direction, " + undirected);
}

}  // namespace detail

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
