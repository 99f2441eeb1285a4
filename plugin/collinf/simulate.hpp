#pragma once

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "collinf/graph.hpp"
#include "collinf/options.hpp"

namespace collinf {

struct Simulation {
  /// Averaged over the runs' edges and over every choice of seeds, and so more precise than the
  /// mean of `sizes`.
  double expected_size = 0;
  double standard_error = 0;          ///< Of `expected_size`; NaN after a single run.
  std::vector<double> probability{};  ///< That each vertex is ever infected; 0 if immunized.
  std::vector<Vertex> sizes{};        ///< Of each run's outbreak.
  Vertex large_size = 0;              ///< A large outbreak has more cases: the default cap.
  double large_chance = 0;            ///< The share of runs with one.
};

/// Simulates an SIR epidemic. Each vertex that is not immunized starts infected with probability
/// `gamma`, by default 1/N, and each edge transmits with probability `beta`.
///
/// By default it takes enough runs for a standard error of 1%, from 200 to 100,000. A run takes
/// about linear time. The result depends on the seed, and not on the threads.
///
/// Throws `std::invalid_argument` for an argument out of range or a repeated vertex.
COLLINF_DECL Simulation simulate(const Graph& graph, std::span<const Vertex> immunized,
                                 double beta = Options{}.beta, std::optional<double> gamma = {},
                                 std::optional<std::int64_t> runs = {}, std::uint64_t seed = 0,
                                 const Control& control = {});

template <detail::OwnGraph G>
Simulation simulate(const G& graph, std::span<const Vertex> immunized, double beta = Options{}.beta,
                    std::optional<double> gamma = {}, std::optional<std::int64_t> runs = {},
                    std::uint64_t seed = 0, const Control& control = {}) {
  return collinf::simulate(Graph(graph, control), immunized, beta, gamma, runs, seed, control);
}

}  // namespace collinf

#if COLLINF_DEFINITIONS
#include "collinf/impl/simulate.ipp"
#endif

#include "collinf/detail/support/end_header.hpp"
