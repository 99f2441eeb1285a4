#include <algorithm>
#include <string>
#include <utility>

#include "collinf/dismantle.hpp"
#include "src/methods/check_options.hpp"
#include "src/methods/damage.hpp"
#include "src/methods/defaults.hpp"
#include "src/methods/method_list.hpp"
#include "src/methods/scored_orders.hpp"
#include "src/stages/budget.hpp"
#include "src/stages/notes.hpp"

namespace collinf {

namespace detail {

namespace {

/// `Stop::lambda`: the order ends by the method's rule, and reinsertion only rearranges it.
Selection solve_to_lambda(const MethodEntry& method, const Problem& problem) {
  const auto& [graph, costs, options, cap, monitor, whole, arcs] = problem;
  Selection selection;
  VertexList& order = selection.order;
  {
    const Stage stage(monitor, "selecting", 0, 0.5);
    selection = select(method.strategy, problem);
  }
  {
    const Stage stage(monitor, "estimating lambda", 0.5, 0.9);
    order.resize(method.lambda_stop(problem, order));
  }
  const Stage stage(monitor, "reinserting", 0.9, 1);
  Components components(graph, order, monitor);
  selection.is_reinserted = reorders(options.reinsertion);
  selection.set(
      reinsert(std::move(components), costs, std::move(order), options.reinsertion, 0, monitor));
  return selection;
}

Vertex cap_for(const Settings& settings, const CostTable& costs, Vertex vertex_count) {
  const Vertex cap = resolve_cap(settings.max_component, vertex_count);
  if (costs.least_cap() <= cap) return cap;
  const bool ends_otherwise = BudgetLeft::is_in(settings) || settings.stop == Stop::lambda;
  if (ends_otherwise && !settings.max_component) return costs.least_cap();
  throw VertexError("the vertices in keep alone form a component of " +
                        std::to_string(costs.least_cap()) + ", above max_component " +
                        std::to_string(cap) + "; vertex ",
                    costs.least_cap_member(), " is in it");
}

/// Whether each removal took only itself from the largest component, and some of that is left.
bool cuts_nothing_off(VertexSpan largest) {
  const auto lost_more_or_less = [](Vertex before, Vertex after) { return after + 1 != before; };
  return largest.size() > 1 && largest.back() > 0 &&
         std::adjacent_find(largest.begin(), largest.end(), lost_more_or_less) == largest.end();
}

Result answer_by_damage(Question question, const EdgeSource& edges, const Options& options) {
  check_options(question, options);
  Monitor monitor(control_of(options));
  Result result = do_most_damage(Structure(edges, options, monitor), question, options, monitor);
  monitor.report(1);
  return result;
}

/// What a method with scores takes after the whole of its answer, if the count or budget has room.
Selection beyond_the_end(const MethodEntry& method, const Problem& problem,
                         const Removals& answer) {
  BudgetLeft left = BudgetLeft::of(problem.options, problem.costs);
  const bool has_ended =
      problem.options.stop == Stop::lambda || answer.largest.back() <= problem.cap;
  if (!method.has_scores || !has_ended || left.take_from(answer.order) != answer.order ||
      left.is_used_up())
    return {};
  return select_beyond(method.strategy, problem, answer.order, left);
}

Result answer_along(Question question, const Graph& graph, Arcs arcs, const Options& options,
                    Monitor& monitor) {
  const CostTable costs(graph, checked_costs(graph, options.costs), options.keep, monitor);
  const Settings settings = settings_for(question, arcs.heads, options);
  const Vertex cap = cap_for(settings, costs, graph.vertex_count());
  const std::optional<Graph> thinned = without_kept_cycles(graph, costs, monitor);
  const Problem problem{thinned ? *thinned : graph, costs, settings, cap, monitor, graph, arcs};
  const MethodEntry& method = method_entry(settings.method);
  Selection selection = settings.stop == Stop::lambda ? solve_to_lambda(method, problem)
                                                      : solve(method.strategy, problem);
  Result result{{.method = settings.method,
                 .radius = settings.radius,
                 .max_component = cap,
                 .converged = selection.converged,
                 .mu = selection.mu,
                 .proved_best = selection.proved_best,
                 .fell_back_on_hda = selection.fell_back_on_hda,
                 .mode = options.mode.value_or(Mode::all)}};
  const bool is_reinserted = selection.is_reinserted;
  const Scored scored = std::move(selection.scored);
  Selection beyond;
  Removals found = std::move(selection).removals();
  std::size_t own_length = found.order.size();
  if (BudgetLeft::is_in(settings)) {
    own_length = BudgetLeft::of(settings, costs).take_from(found.order).size();
    result.cuts_reinserted_order = is_reinserted && own_length < found.order.size();
    beyond = beyond_the_end(method, problem, found);
    found = allowed_part(problem, std::move(found), beyond.order);
    result.cuts_nothing_off = cuts_nothing_off(found.largest);
  }
  if (settings.objective == Objective::pairs) {
    result.pairs = curve(graph, found.order, {.threads = 1, .cancelled = options.cancelled}).pairs;
  }
  if (method.has_scores) {
    result.score.resize(found.order.size());
    const VertexSpan order = found.order;
    set_scores(order.first(own_length), scored, graph.vertex_count(), result.score);
    if (!beyond.order.empty())
      set_scores(order.subspan(own_length), beyond.scored, graph.vertex_count(),
                 std::span(result.score).subspan(own_length));
  }
  monitor.report(1);
  result.area = curve_area(found.order, found.largest, costs, graph.vertex_count());
  result.cost = running_cost(found.order, costs);
  result.vertices = std::move(found.order);
  result.largest_component = std::move(found.largest);
  result.notes = notes_on(result);
  return result;
}

}  // namespace

Result answer(Question question, const EdgeSource& edges, const Options& options, SameContainers) {
  if (asks_for_damage(options)) return answer_by_damage(question, edges, options);
  return answer(question, graph_from(build_lists(edges, control_of(options))), edges, options);
}

Result answer(Question question, const Graph& graph, const EdgeSource& edges,
              const Options& options) {
  if (asks_for_damage(options)) return answer_by_damage(question, EdgeSource(graph), options);
  check_options(question, options);
  Monitor monitor(control_of(options));
  if (!follows_arcs(options)) return answer_along(question, graph, graph, options, monitor);
  const DirectedLists lists(edges, options.mode.value_or(Mode::out), monitor);
  return answer_along(question, graph, lists.arcs(), options, monitor);
}

Result answer(Question question, const Graph& graph, const Options& options) {
  if (follows_arcs(options))
    throw std::invalid_argument("a Graph has no direction; for a mode, pass what it was made from");
  return answer(question, graph, EdgeSource(graph), options);
}

}  // namespace detail

Result collective_influence(const Graph& graph, const Options& options) {
  return detail::answer(detail::Question::influencers, graph, options);
}

Result dismantle(const Graph& graph, const Options& options) {
  return detail::answer(detail::Question::dismantling, graph, options);
}

}  // namespace collinf
