#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/methods/ci_p/propagation_rounds.hpp"
#include "src/methods/ci_p/spectrum.hpp"
#include "src/methods/strategies.hpp"
#include "src/stages/stopping.hpp"

namespace collinf::detail {

namespace {

/// CI propagation as in the paper: solve for the eigenvector, remove the best vertex, repeat.
Selection propagate_to_convergence(const Problem& problem) {
  // Scores closer than the solver can tell apart are a tie.
  constexpr double tolerance = 1e-8;
  constexpr double tied = 1 - 1e-6;
  StopRule stop(problem);
  Selection selection;
  const VertexList& order = selection.order;
  std::vector<double> sums(problem.graph.vertex_count());
  while (!stop.is_met(order)) {
    const Spectrum spectrum(problem.graph, order, sums, tolerance, problem.monitor);
    if (spectrum.leading().empty()) break;
    std::vector<std::pair<double, Vertex>> scores;
    for (const Spectrum::Part& part : spectrum.leading()) {
      // A component's scale is its own, so each is measured by its best.
      const std::size_t first = scores.size();
      double highest = 0;
      for (Vertex i = part.begin; i < part.end; ++i) {
        highest = std::max(
            highest, scores.emplace_back(spectrum.propagation(i), spectrum.vertex_of(i)).first);
      }
      for (std::size_t i = first; i < scores.size(); ++i) {
        scores[i].first /= highest * problem.costs.relative_cost(scores[i].second);
      }
    }
    std::erase_if(scores, [&](const auto& entry) { return problem.costs.is_kept(entry.second); });
    auto [top, best] = *std::max_element(scores.begin(), scores.end());
    for (const auto& [score, vertex] : scores)
      best = score >= tied * top ? std::min(best, vertex) : best;
    for (const Spectrum::Part& part : spectrum.leading()) {
      for (Vertex i = part.begin; i < part.end; ++i) {
        if (spectrum.vertex_of(i) == best)
          selection.add(best, spectrum.propagation(i) / std::sqrt(spectrum.squares(part)));
      }
    }
    problem.monitor.report(1 - share(spectrum.core().edge_count(), problem.graph.edge_count()));
  }
  return selection;
}

/// CI propagation in near-linear time. Whenever the 2-core has lost a tenth of its edges, removals
/// that later ones have made weak are taken back. A vertex removed again keeps its first place.
///
/// Taking back saves about 2% of the removals on random graphs. But a late round may take back an
/// early removal, so no head of the order is final before the end. Selection therefore does not
/// stop early for a count or budget.
Selection propagate_fast(const Problem& problem) {
  const std::size_t all_arcs = 2 * problem.graph.edge_count();
  // Taking back reads the whole graph, which a small core does not repay. So that shrinks in larger
  // steps, and its last thousandth in one.
  const std::size_t least_step = all_arcs / 64;
  const std::size_t few_arcs = std::max<std::size_t>(100, all_arcs / 1000);
  Monitor& monitor = problem.monitor;
  VertexList order;
  Selection history;
  VertexSet in_history(problem.graph.vertex_count());
  for (std::size_t target = all_arcs; target > 0;) {
    PropagationRounds rounds(problem.graph, problem.costs, std::move(order), monitor);
    target = std::min(target, rounds.arc_count());
    target = target < few_arcs ? 0 : target - std::clamp(least_step, target / 10, target / 2);
    rounds.remove_until(target);
    if (rounds.arc_count() == 0) target = 0;
    const VertexSpan fresh = VertexSpan(rounds.order()).last(rounds.scores().size());
    for (std::size_t i = 0; i < fresh.size(); ++i) {
      if (in_history.insert(fresh[i])) history.add(fresh[i], rounds.scores()[i]);
    }
    order = target == 0 ? rounds.order() : rounds.order_without_weak();
    // Where many look weak, the eigenvector has shrunk onto a small region and cannot judge them.
    if (order.size() < rounds.order().size() - rounds.order().size() / 10) order = rounds.order();
    monitor.report(1 - share(target, all_arcs));
  }
  const VertexSet chosen(problem.graph.vertex_count(), order);
  history.keep_scored();
  std::erase_if(history.order, [&](Vertex vertex) { return !chosen.contains(vertex); });
  return history;
}

}  // namespace

Selection select_ci_p(const Problem& problem) {
  const bool is_fast = problem.options.schedule == Schedule::fast;
  return is_fast ? propagate_fast(problem) : propagate_to_convergence(problem);
}

}  // namespace collinf::detail
