#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "collinf/contagion.hpp"
#include "collinf/detail/contagion/prevalence.hpp"
#include "collinf/detail/contagion/words.hpp"
#include "collinf/detail/methods/check_options.hpp"
#include "collinf/detail/methods/table.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/dismantle.hpp"
#include "collinf/vaccinate.hpp"

namespace collinf {

namespace detail {

/// `Stop::lambda`: the order ends by the method's rule, and reinsertion only rearranges it.
inline Solution solve_to_lambda(const MethodEntry& method, const Problem& problem) {
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  VertexList order;
  {
    const Stage stage(monitor, "selecting", 0, 0.5);
    order = method.strategy.select(problem).order;
  }
  {
    const Stage stage(monitor, "estimating lambda", 0.5, 0.9);
    order.resize(method.lambda_stop(problem, order));
  }
  const Stage stage(monitor, "reinserting", 0.9, 1);
  Components components(graph, order, monitor);
  return {.answer = reinsert(std::move(components), prices, std::move(order), options.reinsertion,
                             0, monitor),
          .is_reinserted = options.reinsertion != Reinsertion::none};
}

/// `Objective::outbreak`: the question goes to `vaccinate`.
inline Vaccination vaccinate_as_asked(const Graph& graph, const Options& options) {
  Vaccination plan =
      vaccinate(Contagion(graph, options.beta),
                {.prevalence = prevalence_from(options.gamma, graph)}, choice_options_of(options));
  plan.summary.insert(plan.summary.find('\n', plan.summary.find('\n') + 1), note_on_gamma);
  return plan;
}

}  // namespace detail

COLLINF_DECL Result dismantle(const Graph& graph, const Options& options) {
  detail::check_options(options);
  detail::Monitor monitor(detail::control_of(options));
  const detail::Prices prices(graph, detail::checked_costs(graph, options.costs), options.keep,
                              monitor);
  Vertex cap = detail::resolve_cap(options.max_component, graph.vertex_count());
  if (!options.max_component && detail::Allowance::is_in(options)) {
    cap = std::max(cap, prices.least_cap());
  }
  if (prices.least_cap() > cap) {
    throw detail::VertexError("the vertices in keep alone form a component of " +
                                  std::to_string(prices.least_cap()) + ", above max_component " +
                                  std::to_string(cap) + "; vertex ",
                              prices.least_cap_member(), " is in it");
  }
  const Control quietly{.threads = 1, .cancelled = options.cancelled};
  if (options.objective == Objective::outbreak) {
    const Vaccination plan = detail::vaccinate_as_asked(graph, options);
    Curve measured = curve(graph, plan.vertices, quietly, options.costs);
    return {.vertices = plan.vertices,
            .largest_component = std::move(measured.largest_component),
            .area = measured.area,
            .max_component = cap,
            .cost = std::move(measured.cost),
            .protection = static_cast<const Protection&>(plan)};
  }
  const std::optional<Graph> thinned = detail::without_kept_cycles(graph, prices, monitor);
  const detail::Problem problem{thinned ? *thinned : graph, prices, options, cap, monitor, graph};
  const detail::MethodEntry& method = detail::method_entry(options.method);
  auto [answer, converged, mu, is_reinserted] = options.stop == Stop::lambda
                                                    ? detail::solve_to_lambda(method, problem)
                                                    : detail::solve(method.strategy, problem);
  bool is_cut = false;
  if (detail::Allowance::is_in(options)) {
    is_cut = detail::Allowance::of(options, prices).take_from(answer.order) != answer.order;
    answer = allowed_part(problem, std::move(answer));
  }
  std::vector<std::int64_t> pairs;
  if (options.objective == Objective::pairs) {
    pairs = curve(graph, answer.order, quietly).pairs;
  }
  monitor.report(1);
  const double area =
      detail::curve_area(answer.order, answer.largest, prices, graph.vertex_count());
  std::vector<double> cost = detail::running_cost(answer.order, prices);
  return {
      std::move(answer.order), std::move(answer.largest), area, cap, converged, mu, std::move(cost),
      std::move(pairs),        is_reinserted && is_cut};
}

}  // namespace collinf
