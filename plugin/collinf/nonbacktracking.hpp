#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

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

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
