#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "collinf/contagion.hpp"
#include "collinf/course.hpp"
#include "collinf/graph.hpp"

namespace collinf {

struct Simulation {
  /// The expected cases, first cases included, or their value. Where edges transmit alike both ways
  /// and no sources are given, each run averages over every possible start, so this is more precise
  /// than the mean of `sizes`.
  double expected_size = 0;
  double standard_error = 0;          ///< Of `expected_size`; NaN after a single run.
  std::vector<double> probability{};  ///< That each vertex is ever infected.
  std::vector<Vertex> sizes{};        ///< Of each run's outbreak.
  Vertex large_size = 0;              ///< A large outbreak has more cases.
  double large_chance = 0;            ///< The share of runs with one.
  std::string description{};          ///< The model and the start, in a line of words each.
  Course course{};  ///< Empty for a model with no time and no horizon, unless it is asked for.
};

struct SimulationOptions {
  /// A large outbreak has more cases than this: a share of the vertices if below 1, else a count.
  /// The default is that of `Options::max_component`.
  std::optional<double> large{};
  /// Follow a model with no time by generation too. That takes longer than its final sizes.
  bool course = false;
};

/// Simulates outbreaks of a model.
///
/// By default it takes enough runs for a standard error of 1%, and at least 200, unless that
/// would take more than 100,000 runs over the whole graph, or about ten seconds of shorter ones. A
/// run in time or from `sources` costs what it reaches, and any other at most linear time. The
/// result depends on the seed, and not on the threads. With one seed, different plans face the same
/// outbreaks.
///
/// Throws `std::invalid_argument` for an argument out of range, a repeated vertex or an immunized
/// source.
Simulation simulate(const Contagion& model, const Start& start = {},
                    std::span<const Vertex> immunized = {}, std::optional<std::int64_t> runs = {},
                    std::uint64_t seed = 0, const Control& control = {},
                    const SimulationOptions& options = {});

/// The same for `Contagion(graph, beta)`.
template <Adjacency G>
Simulation simulate(const G& graph, std::span<const Vertex> immunized, double beta,
                    std::optional<double> prevalence = {}, std::optional<std::int64_t> runs = {},
                    std::uint64_t seed = 0, const Control& control = {}) {
  return collinf::simulate(Contagion(graph, beta, control), {.prevalence = prevalence}, immunized,
                           runs, seed, control);
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
