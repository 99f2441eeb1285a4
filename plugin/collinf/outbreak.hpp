#pragma once

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "collinf/graph.hpp"
#include "collinf/options.hpp"

namespace collinf {

struct Outbreak {
  std::vector<double> probability{};  ///< That each vertex is ever infected; 0 if immunized.
  double expected_size = 0;           ///< Their sum.
  bool converged = true;              ///< If false, the probabilities were still rising.
  std::string description{};          ///< As in `Simulation`.
};

/// An upper bound on an SIR outbreak, in the model of `simulate`, which gives the outbreak itself.
///
/// It passes the messages of section III of the paper, and limits each probability to the chance
/// that the vertex's component holds a seed. Exact on a forest, and often several times too high
/// where there are short cycles or few seeds.
COLLINF_DECL Outbreak outbreak(const Graph& graph, std::span<const Vertex> immunized,
                               double beta = Options{}.beta, std::optional<double> gamma = {},
                               const Control& control = {});

template <detail::OwnGraph G>
Outbreak outbreak(const G& graph, std::span<const Vertex> immunized, double beta = Options{}.beta,
                  std::optional<double> gamma = {}, const Control& control = {}) {
  return collinf::outbreak(Graph(graph, control), immunized, beta, gamma, control);
}

}  // namespace collinf

#if COLLINF_DEFINITIONS
#include "collinf/impl/outbreak.ipp"
#endif

#include "collinf/detail/support/end_header.hpp"
