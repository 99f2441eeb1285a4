#pragma once

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "collinf/detail/stages/cap.hpp"
#include "collinf/detail/stages/simulator.hpp"
#include "collinf/detail/support/check_vertices.hpp"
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

namespace detail {

inline void check_runs(std::optional<std::int64_t> runs) {
  constexpr std::int64_t most = 100'000'000;
  if (runs && (*runs < 1 || *runs > most)) {
    refuse("runs", "from 1 to " + std::to_string(most), *runs);
  }
}

inline void run_until_precise(Simulator& simulator, Monitor& monitor) {
  constexpr double wanted_error = 0.01;
  constexpr double most_runs = 100'000;
  // With fewer, a rare large outbreak would be missed and the error seem small.
  double runs = 200;
  for (double done = 0;; done = (1 + done) / 2) {
    const Stage stage(monitor, "simulating", done, (1 + done) / 2);
    simulator.run_until(static_cast<std::size_t>(runs));
    const double excess = simulator.standard_error() / (wanted_error * simulator.mean());
    if (!(excess > 1) || runs >= most_runs) return;
    runs = std::min(std::ceil(1.1 * runs * excess * excess), most_runs);
  }
}

}  // namespace detail

/// Simulates an SIR epidemic. Each vertex that is not immunized starts infected with probability
/// `gamma`, by default 1/N, and each edge transmits with probability `beta`.
///
/// By default it takes enough runs for a standard error of 1%, from 200 to 100,000. A run takes
/// about linear time. The result depends on the seed, and not on the threads.
///
/// Throws `std::invalid_argument` for an argument out of range or a repeated vertex.
inline Simulation simulate(const Graph& graph, std::span<const Vertex> immunized,
                           double beta = Options{}.beta, std::optional<double> gamma = {},
                           std::optional<std::int64_t> runs = {}, std::uint64_t seed = 0,
                           const Control& control = {}) {
  const detail::EpidemicModel model(graph, beta, gamma);
  detail::check_runs(runs);
  detail::check_distinct("immunized", immunized, graph.vertex_count());
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "simulating", 0, 1);
  detail::Simulator simulator(graph, immunized, model, seed, monitor);
  if (runs) {
    simulator.run_until(static_cast<std::size_t>(*runs));
  } else {
    detail::run_until_precise(simulator, monitor);
  }
  Simulation result{simulator.mean(), simulator.standard_error(), simulator.probabilities(),
                    simulator.sizes(), detail::resolve_cap({}, graph.vertex_count())};
  const auto large = std::count_if(result.sizes.begin(), result.sizes.end(),
                                   [&](Vertex size) { return size > result.large_size; });
  result.large_chance = detail::share(static_cast<std::size_t>(large), result.sizes.size());
  monitor.report(1);
  return result;
}

template <detail::OwnGraph G>
Simulation simulate(const G& graph, std::span<const Vertex> immunized, double beta = Options{}.beta,
                    std::optional<double> gamma = {}, std::optional<std::int64_t> runs = {},
                    std::uint64_t seed = 0, const Control& control = {}) {
  return collinf::simulate(Graph(graph, control), immunized, beta, gamma, runs, seed, control);
}

}  // namespace collinf

#include "collinf/detail/support/end_header.hpp"
