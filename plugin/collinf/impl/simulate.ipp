#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "collinf/detail/stages/cap.hpp"
#include "collinf/detail/stages/simulator.hpp"
#include "collinf/detail/support/check_vertices.hpp"
#include "collinf/simulate.hpp"

namespace collinf {

namespace detail {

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

COLLINF_DECL Simulation simulate(const Graph& graph, std::span<const Vertex> immunized, double beta,
                                 std::optional<double> gamma, std::optional<std::int64_t> runs,
                                 std::uint64_t seed, const Control& control) {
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

}  // namespace collinf
