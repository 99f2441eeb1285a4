#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "collinf/compare.hpp"
#include "collinf/spreaders.hpp"
#include "collinf/vaccinate.hpp"
#include "src/comparison/columns.hpp"
#include "src/comparison/lineup.hpp"
#include "src/comparison/meters.hpp"
#include "src/contagion/check_options.hpp"

namespace collinf {

namespace detail {

namespace {

void measure_components(Comparison& comparison, const Arena& arena) {
  const Options& options = arena.options;
  if (options.objective == Objective::pairs) comparison.measures.push_back(Measure::pairs);
  comparison.measures.push_back(Measure::largest_component);
  const Control quietly{.threads = 1, .cancelled = options.cancelled};
  for (Standing& standing : comparison.strategies) {
    for (const VertexList& order : standing.orders) {
      standing.curves.push_back(curve(arena.graph, order, quietly, options.costs));
    }
    for (const Measure measure : comparison.measures) {
      standing.trajectories.push_back(
          average(trajectories_of(standing.curves, measure),
                  BudgetLeft::is_in(options) ? Until::all_end : Until::usual_end));
    }
  }
}

/// `choose_best(options)` returns the order of `best`.
template <class Meter, class ChooseBest>
Comparison compare_on_model(const Lineup& lineup, const Arena& arena, Measure measure, Meter& meter,
                            Monitor& monitor, const ChooseBest& choose_best) {
  // Of the progress. The rest is for measuring what was chosen.
  constexpr double choosing_share = 0.7;
  check_options(choice_options_of(arena.options));
  Comparison comparison{.measures = {measure}, .total_cost = arena.total_cost()};
  {
    const Stage stage(monitor, "selecting", 0, choosing_share);
    comparison.strategies =
        choose_all(lineup, arena, monitor, [&](const Options& options, Standing& /*standing*/) {
          return options.method == Method::best
                     ? choose_best(choice_options_of(options))
                     : collective_influence(arena.graph, options).vertices;
        });
  }
  const Stage stage(monitor, "simulating", choosing_share, 1);
  const std::size_t count = comparison.strategies.size();
  for (std::size_t i = 0; i < count; ++i) {
    const Stage own(monitor, "simulating", share(i, count), share(i + 1, count));
    Standing& standing = comparison.strategies[i];
    standing.trajectories.push_back(
        average(simulate_draws(meter, standing.orders, arena.costs, monitor), Until::all_end));
  }
  add_whole_column(comparison, measure == Measure::cases ? "doses" : "sources", vertices_chosen);
  add_cost(comparison, arena);
  add_estimate(comparison, std::string(name_of(measure)));
  add_seconds(comparison);
  monitor.report(1);
  return comparison;
}

}  // namespace

Trajectory mean_to_the_cap(std::vector<Trajectory> draws) {
  return average(std::move(draws), Until::usual_end);
}

}  // namespace detail

Comparison compare(const Graph& graph, const Lineup& lineup, const Options& options) {
  detail::Monitor monitor(detail::control_of(options));
  const detail::Arena arena(graph, options, monitor);
  Comparison comparison{.total_cost = arena.total_cost()};
  {
    const detail::Stage stage(monitor, "selecting", 0, 0.95);
    comparison.strategies =
        choose_all(lineup, arena, monitor, [&](const Options& own, Standing& standing) {
          return standing.result.emplace(collective_influence(graph, own)).vertices;
        });
  }
  detail::measure_components(comparison, arena);
  add_removal_columns(comparison, arena);
  monitor.report(1);
  return comparison;
}

Comparison compare_vaccinations(const Contagion& model, const Start& start, const Lineup& lineup,
                                const Options& options) {
  detail::Monitor monitor(detail::control_of(options));
  const detail::Epidemic epidemic(detail::model_of(model), start, monitor);
  const Graph contacts = contacts_of(epidemic.model(), monitor);
  const detail::Arena arena(contacts, epidemic, options, monitor);
  detail::CasesMeter meter(epidemic, options.seed, monitor);
  Comparison comparison = detail::compare_on_model(
      lineup, arena, Measure::cases, meter, monitor,
      [&](const ChoiceOptions& choice) { return vaccinate(model, start, choice).vertices; });
  const double before = comparison.strategies.front().trajectories.front().value.front();
  comparison.description = epidemic.description() + "\nExpected " +
                           (epidemic.model().values.empty() ? "cases" : "value of the cases") +
                           " with no dose: " + detail::rounded(before) + ".";
  return comparison;
}

Comparison compare_spreaders(const Contagion& model, const Lineup& lineup, const Options& options) {
  detail::Monitor monitor(detail::control_of(options));
  const detail::Model& own = detail::model_of(model);
  const Graph contacts = contacts_of(own, monitor);
  const detail::Arena arena(contacts, own, options, monitor);
  detail::ReachMeter meter(own, options.seed, monitor);
  Comparison comparison = detail::compare_on_model(
      lineup, arena, Measure::reach, meter, monitor,
      [&](const ChoiceOptions& choice) { return spreaders(model, choice).vertices; });
  comparison.description = "Model: " + own.description + ".";
  return comparison;
}

std::vector<Ranking> usual_rankings(const Contagion& model, const Start& start) {
  const detail::Model& own = detail::model_of(model);
  std::vector<Ranking> rankings{{RankingRule::degree}};
  // With one probability for all arcs, strength is degree over again.
  if (!own.arcs.figures.empty()) rankings.push_back({RankingRule::strength});
  if (!own.values.empty()) rankings.push_back({RankingRule::value});
  if (start.sources) {
    rankings.push_back({RankingRule::contacts});
    rankings.push_back({RankingRule::strong_contacts});
  }
  rankings.push_back({RankingRule::random});
  return rankings;
}

}  // namespace collinf
