#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "collinf/detail/graph/components.hpp"
#include "collinf/detail/graph/messages/shrinking_core.hpp"
#include "collinf/detail/graph/subgraph.hpp"
#include "collinf/detail/methods/ci_bp/immunization.hpp"
#include "collinf/detail/stages/strategy.hpp"

namespace collinf::detail {

/// Solves the cavity equations at one price, and lists the removed vertices by the energy that each
/// saves. Reinforcement grows from 0 to 1 over `ramp` sweeps; past 1 it freezes the fields.
inline Selection immunize(const MessageGraph& graph, Immunization::Parameters parameters,
                          std::size_t ramp, std::uint64_t seed, Monitor& monitor) {
  constexpr int quiet_sweeps = 25;
  Immunization equations(graph, parameters, seed, monitor);
  int quiet = 0;
  for (std::size_t sweep = 0; sweep < 2 * ramp && quiet < quiet_sweeps; ++sweep) {
    const bool changed = equations.sweep(static_cast<float>(share(sweep, ramp)));
    // Early on the states may rest while the infection is still spreading towards them.
    quiet = changed || 2 * sweep < ramp ? 0 : quiet + 1;
    monitor.report(share(sweep, ramp + ramp / 2));
  }
  std::vector<Ranked> removed;
  for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
    if (equations.field(slot) <= 0) continue;
    const Vertex vertex = graph.vertex_at(slot);
    if (parameters.prices->is_kept(vertex)) continue;
    removed.push_back({equations.pressure(slot) / parameters.prices->price(vertex), vertex, slot});
  }
  keep_best(removed, removed.size());
  Selection selection{.converged = quiet == quiet_sweeps, .mu = parameters.mu};
  for (const Ranked& entry : removed) selection.order.push_back(entry.vertex);
  return selection;
}

/// The highest price at which quick runs still meet the cap, to a factor of 3.
///
/// Putting a vertex back raises the energy by about gamma for each pair of vertices that it joins,
/// so the components left grow with mu / gamma, and the search starts where that equals the cap.
inline double search_price(const Problem& problem, const MessageGraph& layout, double gamma) {
  constexpr std::size_t quick_ramp = 150;
  constexpr std::size_t most_trials = 8;
  constexpr double step = 3;
  double mu = gamma * problem.cap / problem.prices.median();
  double highest_fit = 0;
  double least = std::numeric_limits<double>::infinity();
  bool was_too_high = false;
  for (std::size_t trial = 0; trial < most_trials; ++trial) {
    const Stage stage(problem.monitor, "searching for mu", share(trial, most_trials),
                      share(trial + 1, most_trials));
    const VertexList order = immunize(layout, {mu, problem.options.beta, gamma, &problem.prices},
                                      quick_ramp, problem.options.seed, problem.monitor)
                                 .order;
    if (Components(problem.graph, order, problem.monitor).largest() > problem.cap) {
      if (highest_fit > 0) return highest_fit;
      was_too_high = true;
      mu /= step;
    } else {
      // Short cycles make an outbreak look certain at any price; then a higher one gains nothing.
      const bool counts = problem.prices.are_even();
      const double cost = counts ? static_cast<double>(order.size()) : problem.prices.total(order);
      if (was_too_high || cost + (counts ? std::floor(cost / 50) : cost / 50) >= least) return mu;
      least = cost;
      highest_fit = std::exchange(mu, mu * step);
    }
  }
  return highest_fit > 0 ? highest_fit : mu;
}

inline Selection select_ci_bp(const Problem& problem) {
  constexpr std::size_t ramp = 1000;
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  const MessageGraph layout(graph, all_but(graph, {}), monitor);
  const double gamma = options.gamma.value_or(1.0 / std::max(graph.vertex_count(), 2U));
  double mu = options.mu.value_or(0);
  if (!options.mu) {
    const Stage stage(monitor, "searching for mu", 0, 0.5);
    mu = search_price(problem, layout, gamma);
  }
  const Stage stage(monitor, "passing messages", options.mu ? 0 : 0.5, 1);
  return immunize(layout, {mu, options.beta, gamma, &prices}, ramp, options.seed, monitor);
}

inline constexpr Strategy ci_bp_strategy{select_ci_bp, Strategy::CapUse::steers};

}  // namespace collinf::detail
