#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "collinf/detail/methods/check_options.hpp"
#include "collinf/detail/methods/defaults.hpp"
#include "collinf/detail/methods/table.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/stages/notes.hpp"
#include "collinf/dismantle.hpp"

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
          .is_reinserted = reorders(options.reinsertion)};
}

inline Vertex cap_for(const Settings& settings, const Prices& prices, Vertex vertex_count) {
  const Vertex cap = resolve_cap(settings.max_component, vertex_count);
  if (prices.least_cap() <= cap) return cap;
  const bool ends_otherwise = Allowance::is_in(settings) || settings.stop == Stop::lambda;
  if (ends_otherwise && !settings.max_component) return prices.least_cap();
  throw VertexError("the vertices in keep alone form a component of " +
                        std::to_string(prices.least_cap()) + ", above max_component " +
                        std::to_string(cap) + "; vertex ",
                    prices.least_cap_member(), " is in it");
}

/// Whether each removal took only itself from the largest component, and some of that is left.
inline bool cuts_nothing_off(VertexSpan largest) {
  const auto lost_more_or_less = [](Vertex before, Vertex after) { return after + 1 != before; };
  return largest.size() > 1 && largest.back() > 0 &&
         std::adjacent_find(largest.begin(), largest.end(), lost_more_or_less) == largest.end();
}

COLLINF_DECL Result answer(Question question, const Graph& graph, const Options& options) {
  check_options(question, options);
  Monitor monitor(control_of(options));
  const Prices prices(graph, checked_costs(graph, options.costs), options.keep, monitor);
  const Settings settings = settings_for(question, graph, options);
  const Vertex cap = cap_for(settings, prices, graph.vertex_count());
  const std::optional<Graph> thinned = without_kept_cycles(graph, prices, monitor);
  const Problem problem{thinned ? *thinned : graph, prices, settings, cap, monitor, graph};
  const MethodEntry& method = method_entry(settings.method);
  Solution solution = settings.stop == Stop::lambda ? solve_to_lambda(method, problem)
                                                    : solve(method.strategy, problem);
  Answer& found = solution.answer;
  Result result{{.method = settings.method,
                 .radius = settings.radius,
                 .max_component = cap,
                 .converged = solution.converged,
                 .mu = solution.mu,
                 .proved_best = solution.proved_best,
                 .fell_back_on_hda = solution.fell_back_on_hda}};
  if (Allowance::is_in(settings)) {
    result.cuts_reinserted_order =
        solution.is_reinserted &&
        Allowance::of(settings, prices).take_from(found.order) != found.order;
    found = allowed_part(problem, std::move(found));
    result.cuts_nothing_off = cuts_nothing_off(found.largest);
  }
  if (settings.objective == Objective::pairs) {
    result.pairs = curve(graph, found.order, {.threads = 1, .cancelled = options.cancelled}).pairs;
  }
  monitor.report(1);
  result.area = curve_area(found.order, found.largest, prices, graph.vertex_count());
  result.cost = running_cost(found.order, prices);
  result.vertices = std::move(found.order);
  result.largest_component = std::move(found.largest);
  result.notes = notes_on(result);
  return result;
}

}  // namespace detail

COLLINF_DECL Result collective_influence(const Graph& graph, const Options& options) {
  return detail::answer(detail::Question::influencers, graph, options);
}

COLLINF_DECL Result dismantle(const Graph& graph, const Options& options) {
  return detail::answer(detail::Question::dismantling, graph, options);
}

}  // namespace collinf
