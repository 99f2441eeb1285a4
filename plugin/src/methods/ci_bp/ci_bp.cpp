#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "src/graph/components.hpp"
#include "src/graph/messages/shrinking_core.hpp"
#include "src/graph/subgraph.hpp"
#include "src/methods/ci_bp/immunization.hpp"
#include "src/methods/strategies.hpp"
#include "src/stages/budget.hpp"

namespace collinf::detail {

namespace {

/// Solves the cavity equations at one price, and lists the removed vertices by the energy that each
/// saves. Reinforcement grows from 0 to 1 over `ramp` sweeps; past 1 it freezes the fields.
Selection immunize(const MessageGraph& graph, Immunization::Parameters parameters, std::size_t ramp,
                   std::uint64_t seed, Monitor& monitor) {
  constexpr int quiet_sweeps = 10;
  // Slow growth finds smaller sets only while many vertices are undecided. Once the changes have
  // fallen to this fraction of their peak, it goes so many times faster.
  constexpr std::size_t calm = 20;
  constexpr std::size_t haste = 8;
  Immunization equations(graph, parameters, seed, monitor);
  int quiet = 0;
  std::size_t most_flips = 0;
  for (std::size_t sweep = 0, step = 0; sweep < 2 * ramp && quiet < quiet_sweeps; ++sweep) {
    const std::size_t flips = equations.sweep(static_cast<float>(share(step, ramp)));
    most_flips = std::max(most_flips, flips);
    step = std::min(step + (calm * flips < most_flips ? haste : 1), 2 * ramp);
    // Early on the states may rest while the infection is still spreading towards them.
    quiet = flips > 0 || 2 * step < ramp ? 0 : quiet + 1;
    monitor.report(share(step, 2 * ramp));
  }
  std::vector<Ranked> removed;
  for (Vertex slot = 0; slot < graph.slot_count(); ++slot) {
    if (equations.field(slot) <= 0) continue;
    const Vertex vertex = graph.vertex_at(slot);
    if (parameters.costs->is_kept(vertex)) continue;
    removed.push_back(
        {equations.pressure(slot) / parameters.costs->relative_cost(vertex), vertex, slot});
  }
  keep_best(removed, removed.size());
  Selection selection{.converged = quiet == quiet_sweeps, .mu = parameters.mu};
  for (const Ranked& entry : removed) selection.order.push_back(entry.vertex);
  return selection;
}

/// The sweeps over which reinforcement grows: in a trial that only tells whether a price meets the
/// cap, in one whose set may be the answer, and in the final run.
constexpr std::size_t trial_ramp = 100;
constexpr std::size_t budget_ramp = 150;
constexpr std::size_t full_ramp = 1000;

/// The highest price at which trial runs still come near the cap, to a factor of 3.
///
/// Putting a vertex back raises the energy by about gamma for each pair of vertices that it joins,
/// so the components left grow with mu / gamma, and the search starts where that equals the cap.
double search_mu(const Problem& problem, const MessageGraph& layout, double gamma) {
  constexpr std::size_t most_trials = 8;
  constexpr double step = 3;
  // A trial run leaves pieces up to twice as large as the final one does.
  constexpr double slack = 2;
  double mu = gamma * problem.cap / problem.costs.median();
  double highest_fit = 0;
  double least = std::numeric_limits<double>::infinity();
  bool was_too_high = false;
  for (std::size_t trial = 0; trial < most_trials; ++trial) {
    const Stage stage(problem.monitor, "searching for mu", share(trial, most_trials),
                      share(trial + 1, most_trials));
    const VertexList order = immunize(layout, {mu, problem.options.beta, gamma, &problem.costs},
                                      trial_ramp, problem.options.seed, problem.monitor)
                                 .order;
    if (Components(problem.graph, order, problem.monitor).largest() > slack * problem.cap) {
      if (highest_fit > 0) return highest_fit;
      was_too_high = true;
      mu /= step;
    } else {
      // Short cycles make an outbreak look certain at any price; then a higher one gains nothing.
      const bool counts = problem.costs.are_even();
      const double cost = counts ? static_cast<double>(order.size()) : problem.costs.total(order);
      if (was_too_high || cost + (counts ? std::floor(cost / 50) : cost / 50) >= least) return mu;
      least = cost;
      highest_fit = std::exchange(mu, mu * step);
    }
  }
  return highest_fit > 0 ? highest_fit : mu;
}

/// Whether the price is set by the count or budget, and not by the caller or the cap.
bool costs_for_budget(const Settings& options) {
  return BudgetLeft::is_in(options) && !options.mu && !options.max_component;
}

/// Bisects for the price at which the removals just use up the count or budget. Returns the least
/// set seen that does, or else the greatest.
Selection spend_budget(const Problem& problem, const MessageGraph& layout, double gamma) {
  constexpr std::size_t most_trials = 16;
  constexpr double step = 4;
  // The weakest few of a set can be dropped with little harm.
  constexpr double close = 1.05;
  const Budget budget(problem);
  const auto spent = [&](const Selection& set) { return budget.costs.total(set.order); };
  Selection best;
  double enough = 0;  // The highest price that has spent enough, and the lowest that has not.
  double too_little = HUGE_VAL;
  double mu = 1 / budget.costs.median();
  for (std::size_t trial = 0; trial < most_trials && too_little > close * enough; ++trial) {
    const Stage stage(problem.monitor, "searching for mu", share(trial, most_trials),
                      share(trial + 1, most_trials));
    Selection set = immunize(layout, {mu, problem.options.beta, gamma, &budget.costs}, budget_ramp,
                             problem.options.seed, problem.monitor);
    const bool is_enough = spent(set) >= budget.limit;
    (is_enough ? enough : too_little) = mu;
    if (!best.mu || (spent(best) < budget.limit ? spent(set) > spent(best)
                                                : is_enough && spent(set) <= spent(best))) {
      best = std::move(set);
    }
    if (is_enough && spent(best) <= close * budget.limit + 1) break;
    mu = enough == 0              ? mu / step
         : too_little == HUGE_VAL ? mu * step
                                  : std::sqrt(enough * too_little);
  }
  return best;
}

}  // namespace

Selection select_ci_bp(const Problem& problem) {
  const auto& [graph, costs, options, cap, monitor, whole, arcs] = problem;
  // Cycles of kept vertices change no component, but they do spread an epidemic.
  const MessageGraph layout(costs_for_budget(options) ? whole : graph, all_but(graph, {}), monitor);
  const double gamma = options.gamma.value_or(1.0 / std::max(graph.vertex_count(), 2U));
  if (costs_for_budget(options)) {
    Selection selection = spend_budget(problem, layout, gamma);
    selection.largest = trace({graph, selection.order, monitor}, selection.order, monitor).largest;
    return selection;
  }
  double mu = options.mu.value_or(0);
  if (!options.mu) {
    const Stage stage(monitor, "searching for mu", 0, 0.5);
    mu = search_mu(problem, layout, gamma);
  }
  const Stage stage(monitor, "passing messages", options.mu ? 0 : 0.5, 1);
  return immunize(layout, {mu, options.beta, gamma, &costs}, full_ramp, options.seed, monitor);
}

}  // namespace collinf::detail
