#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "collinf/contagion.hpp"

namespace collinf {

struct Outbreak {
  std::vector<double> probability{};  ///< That each vertex is ever infected.
  double expected_size = 0;           ///< Their sum, or that of their values.
  bool converged = true;              ///< If false, the probabilities were still rising.
  std::string description{};          ///< As in `Simulation`.
};

/// An upper bound on what `simulate` gives for the same model and start, with no random numbers.
///
/// It passes the messages of section III of the paper, and limits each probability to the chance
/// that the vertex's component holds a first case. Exact on a forest, and often several times too
/// high where there are short cycles or few first cases.
///
/// Throws `std::invalid_argument` for an argument out of range or an immunized source.
Outbreak outbreak(const Contagion& model, const Start& start = {},
                  std::span<const Vertex> immunized = {}, const Control& control = {});

/// The same for `Contagion(graph, beta)`.
template <Adjacency G>
Outbreak outbreak(const G& graph, std::span<const Vertex> immunized, double beta,
                  std::optional<double> prevalence = {}, const Control& control = {}) {
  return collinf::outbreak(Contagion(graph, beta, control), {.prevalence = prevalence}, immunized,
                           control);
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
