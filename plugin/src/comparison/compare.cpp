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
#include "src/methods/damage.hpp"

namespace collinf {

namespace detail {

namespace {

/// `run(options, standing)` runs a method and returns its order.
template <class RunMethod>
Comparison compare_removals(const Lineup& lineup, const Arena& arena, Monitor& monitor,
                            const RunMethod& run) {
  const Options& options = arena.options;
  Comparison comparison{.total_cost = arena.total_cost()};
  if (options.objective == Objective::pairs) comparison.measures.push_back(Measure::pairs);
  comparison.measures.push_back(options.sources ? Measure::lost : Measure::largest_component);
  const Control quietly{.threads = 1, .cancelled = options.cancelled};
  const auto judge = [&](Standing& standing, const Quota& time) {
    for (const VertexList& order : standing.orders) {
      standing.curves.push_back(arena.structure != nullptr
                                    ? measure_damage(*arena.structure, order, monitor)
                                    : curve(arena.graph, order, quietly, options.costs));
      if (time.is_overdue()) break;
    }
    standing.orders.resize(standing.curves.size());
    for (const Measure measure : comparison.measures) {
      standing.trajectories.push_back(
          average(trajectories_of(standing.curves, measure),
                  BudgetLeft::is_in(options) ? Until::all_end : Until::usual_end));
    }
  };
  const Stage stage(monitor, "comparing", 0, 0.99);
  comparison.strategies = run_lineup(lineup, arena, monitor, run, judge);
  add_removal_columns(comparison, arena);
  return comparison;
}

/// `choose_best(options)` returns the order of `best`.
template <class Meter, class ChooseBest>
Comparison compare_on_model(const Lineup& lineup, const Arena& arena, Measure measure, Meter& meter,
                            Monitor& monitor, const ChooseBest& choose_best) {
  check_options(choice_options_of(arena.options));
  check_removes_vertices(*arena.model, "a comparison of outbreaks");
  if (asks_for_damage(arena.options))
    throw std::invalid_argument(
        "give values to the model and sources to the start, and not to the options");
  Comparison comparison{.measures = {measure}, .total_cost = arena.total_cost()};
  const auto run = [&](const Options& options, Standing& /*standing*/) {
    return options.method == Method::best ? choose_best(choice_options_of(options))
                                          : collective_influence(arena.graph, options).vertices;
  };
  const auto judge = [&](Standing& standing, const Quota& time) {
    std::vector<Trajectory> draws =
        simulate_draws(meter, standing.orders, arena.costs, time, monitor);
    standing.orders.resize(draws.size());
    standing.trajectories.push_back(average(std::move(draws), Until::all_end));
  };
  comparison.strategies = run_lineup(lineup, arena, monitor, run, judge);
  add_whole_column(comparison, measure == Measure::cases ? "doses" : "sources", vertices_chosen);
  add_cost(comparison, arena);
  add_estimate(comparison, std::string(name_of(measure)));
  add_seconds(comparison);
  monitor.report(1);
  return comparison;
}

/// The caller's orders and scores of vertices or edges, as those of nodes.
Lineup in_nodes(Lineup lineup, const Structure& structure) {
  for (Ranking& ranking : lineup.rankings) {
    const std::string called = "the ranking '" + own_name(ranking) + "'";
    if (auto* order = std::get_if<VertexList>(&ranking.by))
      *order = structure.nodes_of(called, *order);
    auto* scores = std::get_if<std::vector<double>>(&ranking.by);
    if (scores == nullptr || !structure.removes_edges) continue;
    if (scores->size() != structure.lines.edge_count())
      refuse("the number of scores in " + called,
             "that of the edges, " + std::to_string(structure.lines.edge_count()), scores->size());
    std::vector<double> by_node(structure.vertex_count);
    for (Vertex line = 0; line < structure.lines.size(); ++line) {
      by_node.push_back((*scores)[structure.lines.first_edge(line)]);
      if (std::isnan(by_node.back()))
        throw EdgeError(called + " has no score for ", structure.lines.first_edge(line), "");
    }
    *scores = std::move(by_node);
  }
  return lineup;
}

Comparison compare_damage(const EdgeSource& edges, const Lineup& lineup, const Options& options) {
  Monitor monitor(control_of(options));
  const Structure structure(edges, options, monitor);
  const Arena arena(structure, options);
  Comparison comparison = compare_removals(
      in_nodes(lineup, structure), arena, monitor, [&](Options own, Standing& standing) {
        // As `dismantle` would by default, which fits its work to the graph.
        if (own.method == Method::best) own.method.reset();
        Monitor own_clock(control_of(own));
        const Result& result = standing.result.emplace(
            do_most_damage(structure, Question::dismantling, own, own_clock));
        return structure.nodes_of("order",
                                  structure.removes_edges ? result.edges : result.vertices);
      });
  for (Standing& standing : comparison.strategies) {
    describe_damage(structure, standing.orders.front(), {}, standing.curves.front(), monitor);
    for (VertexList& order : standing.orders) order = structure.items_of(std::move(order));
  }
  monitor.report(1);
  return comparison;
}

}  // namespace

Comparison compare(const EdgeSource& edges, const Lineup& lineup, const Options& options,
                   SameContainers) {
  if (asks_for_damage(options)) return compare_damage(edges, lineup, options);
  return collinf::compare(graph_from(build_lists(edges, control_of(options))), lineup, options);
}

Trajectory mean_to_the_cap(std::vector<Trajectory> draws) {
  return average(std::move(draws), Until::usual_end);
}

}  // namespace detail

Comparison compare(const Graph& graph, const Lineup& lineup, const Options& options) {
  if (detail::asks_for_damage(options))
    return detail::compare_damage(detail::EdgeSource(graph), lineup, options);
  detail::Monitor monitor(detail::control_of(options));
  const detail::Arena arena(graph, options, monitor);
  Comparison comparison =
      detail::compare_removals(lineup, arena, monitor, [&](const Options& own, Standing& standing) {
        return standing.result.emplace(collective_influence(graph, own)).vertices;
      });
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
