#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "src/comparison/baselines.hpp"
#include "src/comparison/meters.hpp"
#include "src/comparison/rankings.hpp"
#include "src/comparison/trajectories.hpp"

namespace collinf {

namespace detail {

namespace {

/// The limits within which a rival spends just what a plan did.
template <class AnyOptions>
Options limits_like(VertexSpan plan, const Graph& graph, const AnyOptions& given) {
  check_distinct("the plan", plan, graph.vertex_count());
  Options limits{.seed = given.seed, .keep = given.keep};
  if (given.count || !given.costs.are_given()) {
    limits.count = static_cast<std::int64_t>(plan.size());
    return limits;
  }
  const std::vector<double>& costs = limits.costs.values.emplace(checked_costs(graph, given.costs));
  Sum total;
  for (const Vertex vertex : plan) total.add(costs[vertex]);
  limits.budget = total.value();
  return limits;
}

/// The caller's `keep` and `costs` as those of a model's own vertices, which differ if it has
/// lines.
ChoiceOptions for_nodes(const Model& model, ChoiceOptions options) {
  if (!model.lines) return options;
  options.keep = model.doses_for("keep", options.keep);
  for (Vertex vertex = 0; vertex < model.people; ++vertex) options.keep.push_back(vertex);
  if (options.costs.are_given()) options.costs = model.lines->costs_of(options.costs, model.people);
  return options;
}

/// An edge's degree is the product of its ends', as in a comparison.
Ranking highest_degree(const Arena& arena) {
  if (arena.model == nullptr || !arena.model->lines) return {RankingRule::degree};
  std::vector<double> products(arena.graph.vertex_count(), 1);
  for (Vertex middle = arena.model->people; middle < products.size(); ++middle) {
    for (const Vertex end : arena.graph.neighbors(middle))
      products[middle] *= arena.graph.degree(end);
  }
  return {std::move(products)};
}

/// On a large graph, as many random orders as can be followed in a tenth of a second or so.
void limit_random_orders(Arena& arena, std::size_t fewest) {
  constexpr std::size_t most_work = 6'000'000;
  const std::size_t work = arena.graph.vertex_count() + 2 * arena.graph.edge_count() + 1;
  arena.random_orders = std::clamp(most_work / work, fewest, arena.random_orders);
}

/// The orders of the plan, of highest degree and of chance.
std::vector<VertexList> orders_of_line(std::size_t line, VertexSpan plan, const Arena& arena,
                                       Monitor& monitor) {
  if (line == 0) return {VertexList(plan.begin(), plan.end())};
  const Stage aside(monitor);
  return orders_of(line == 1 ? highest_degree(arena) : Ranking{RankingRule::random}, arena, {1},
                   monitor);
}

/// A trajectory for each of those orders. The plan may have none.
using LineDraws = std::array<std::vector<Trajectory>, 3>;

Baselines along_plan(Measure measure, VertexSpan order, const Arena& arena, LineDraws draws) {
  const std::vector<double> spent = running_cost(order, arena.costs);
  Trajectory plan = draws[0].empty() ? Trajectory() : std::move(draws[0].front());
  Trajectory degree = average_at(draws[1], spent);
  Trajectory chance = average_at(draws[2], spent);
  return {measure,
          std::move(plan.value),
          std::move(degree.value),
          std::move(chance.value),
          plan.standard_error,
          degree.standard_error,
          chance.standard_error};
}

template <class Meter>
Baselines simulated(Measure measure, VertexSpan order, const Arena& arena, Meter meter,
                    OwnFigures own, Monitor& monitor) {
  LineDraws draws;
  for (std::size_t line = own == OwnFigures::known ? 1 : 0; line < draws.size(); ++line) {
    const Stage stage(monitor, "comparing", share(line, 3), share(line + 1, 3));
    draws[line] = simulate_draws(meter, orders_of_line(line, order, arena, monitor), arena.costs,
                                 {1}, monitor);
  }
  monitor.report(1);
  return along_plan(measure, order, arena, std::move(draws));
}

Trajectory followed(Measure measure, const VertexList& order, const Arena& arena,
                    Monitor& monitor) {
  Trajectory line{running_cost(order, arena.costs)};
  if (measure == Measure::pairs) {
    const auto is_cancelled = [&] { return monitor.poll(), false; };
    line.value =
        values_of(curve(arena.graph, order, {.threads = 1, .cancelled = is_cancelled}), measure);
  } else {
    const VertexList largest =
        trace(Components(arena.graph, order, monitor), order, monitor).largest;
    line.value.assign(largest.begin(), largest.end());
  }
  return line;
}

}  // namespace

Baselines vaccination_baselines(const Contagion& model, const Start& start, VertexSpan doses,
                                const ChoiceOptions& options, OwnFigures own) {
  Monitor monitor(control_of(options));
  const Epidemic epidemic(model_of(model), start, monitor);
  const Graph contacts = contacts_of(epidemic.model(), monitor);
  const VertexList nodes = epidemic.model().doses_for("the plan", doses);
  Arena arena(contacts, epidemic,
              limits_like(nodes, contacts, for_nodes(epidemic.model(), options)), monitor);
  // Their spread gives the standard error.
  constexpr std::size_t fewest_orders = 6;
  limit_random_orders(arena, fewest_orders);
  check_immunized(start, VertexSet(epidemic.size(), nodes));
  return simulated(Measure::cases, nodes, arena, CasesMeter(epidemic, options.seed, monitor), own,
                   monitor);
}

Baselines spreader_baselines(const Contagion& model, VertexSpan sources,
                             const ChoiceOptions& options, OwnFigures own) {
  Monitor monitor(control_of(options));
  const Graph contacts = contacts_of(model_of(model), monitor);
  const Arena arena(contacts, model_of(model), limits_like(sources, contacts, options), monitor);
  return simulated(Measure::reach, sources, arena,
                   ReachMeter(model_of(model), options.seed, monitor), own, monitor);
}

}  // namespace detail

Baselines baselines(const Graph& graph, std::span<const Vertex> order, const Options& options) {
  if (detail::asks_for_damage(options))
    throw std::invalid_argument("baselines take no edges, values or sources; use compare");
  detail::Monitor monitor(detail::control_of(options));
  detail::Arena arena(graph, detail::limits_like(order, graph, options), monitor);
  detail::limit_random_orders(arena, 1);
  const Measure measure =
      options.objective == Objective::pairs ? Measure::pairs : Measure::largest_component;
  const detail::Stage stage(monitor, "comparing", 0, 1);
  detail::LineDraws draws;
  detail::parallel_tasks(monitor, draws.size(), [&](std::size_t line, detail::Monitor& own) {
    for (const detail::VertexList& one : detail::orders_of_line(line, order, arena, own))
      draws[line].push_back(detail::followed(measure, one, arena, own));
  });
  monitor.report(1);
  return detail::along_plan(measure, order, arena, std::move(draws));
}

Baselines vaccination_baselines(const Contagion& model, const Start& start,
                                std::span<const Vertex> doses, const ChoiceOptions& options) {
  return detail::vaccination_baselines(model, start, doses, options, detail::OwnFigures::wanted);
}

Baselines spreader_baselines(const Contagion& model, std::span<const Vertex> sources,
                             const ChoiceOptions& options) {
  return detail::spreader_baselines(model, sources, options, detail::OwnFigures::wanted);
}

}  // namespace collinf
