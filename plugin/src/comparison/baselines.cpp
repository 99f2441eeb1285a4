#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "collinf/compare.hpp"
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

/// `follow(orders)` gives a trajectory for each order.
template <class Follow>
Baselines baselines_by(Measure measure, VertexSpan order, const Arena& arena, Monitor& monitor,
                       const Follow& follow) {
  Trajectory plan;
  {
    const Stage stage(monitor, "comparing", 0, 0.25);
    plan = std::move(follow({VertexList(order.begin(), order.end())}).front());
  }
  const auto rival = [&](const Ranking& ranking, double from, double to) {
    const Stage stage(monitor, "comparing", from, to);
    std::vector<VertexList> orders;
    {
      const Stage aside(monitor);
      orders = orders_of(ranking, arena, monitor);
    }
    return average_at(follow(orders), plan.spent).value;
  };
  Baselines found{measure, std::move(plan.value), rival(highest_degree(arena), 0.25, 0.5),
                  rival({RankingRule::random}, 0.5, 1)};
  monitor.report(1);
  return found;
}

}  // namespace

}  // namespace detail

Baselines baselines(const Graph& graph, std::span<const Vertex> order, const Options& options) {
  if (detail::asks_for_damage(options))
    throw std::invalid_argument("baselines take no edges, values or sources; use compare");
  detail::Monitor monitor(detail::control_of(options));
  const detail::Arena arena(graph, detail::limits_like(order, graph, options), monitor);
  const Measure measure =
      options.objective == Objective::pairs ? Measure::pairs : Measure::largest_component;
  const Control quietly{.threads = 1, .cancelled = options.cancelled};
  const auto follow = [&](const std::vector<detail::VertexList>& orders) {
    std::vector<Curve> curves;
    curves.reserve(orders.size());
    for (const auto& own : orders)
      curves.push_back(curve(graph, own, quietly, arena.options.costs));
    return detail::trajectories_of(curves, measure);
  };
  return detail::baselines_by(measure, order, arena, monitor, follow);
}

Baselines vaccination_baselines(const Contagion& model, const Start& start,
                                std::span<const Vertex> doses, const ChoiceOptions& options) {
  detail::Monitor monitor(detail::control_of(options));
  const detail::Epidemic epidemic(detail::model_of(model), start, monitor);
  const Graph contacts = contacts_of(epidemic.model(), monitor);
  const detail::VertexList nodes = epidemic.model().doses_for("the plan", doses);
  const detail::Arena arena(
      contacts, epidemic,
      detail::limits_like(nodes, contacts, detail::for_nodes(epidemic.model(), options)), monitor);
  detail::check_immunized(start, detail::VertexSet(epidemic.size(), nodes));
  detail::CasesMeter meter(epidemic, options.seed, monitor);
  return detail::baselines_by(Measure::cases, nodes, arena, monitor,
                              [&](const std::vector<detail::VertexList>& orders) {
                                return simulate_draws(meter, orders, arena.costs, monitor);
                              });
}

Baselines spreader_baselines(const Contagion& model, std::span<const Vertex> sources,
                             const ChoiceOptions& options) {
  detail::Monitor monitor(detail::control_of(options));
  const detail::Model& own = detail::model_of(model);
  const Graph contacts = contacts_of(own, monitor);
  const detail::Arena arena(contacts, own, detail::limits_like(sources, contacts, options),
                            monitor);
  detail::ReachMeter meter(own, options.seed, monitor);
  return detail::baselines_by(Measure::reach, sources, arena, monitor,
                              [&](const std::vector<detail::VertexList>& orders) {
                                return simulate_draws(meter, orders, arena.costs, monitor);
                              });
}

}  // namespace collinf
