#include "collinf/igraph.h"

#include <array>
#include <string>

#include "bridge.hpp"
#include "collinf/collinf.hpp"
#include "options.hpp"

using namespace collinf;
using namespace collinf::detail;

namespace {

igraph_error_t find_order(Question question, const igraph_t* graph, igraph_vector_int_t* order,
                          igraph_vector_int_t* largest_component, ci_report_t* report,
                          const ci_options_t* options) {
  return guarded([&] {
    require("order", order);
    ci_options_t defaults;
    ci_options_init(&defaults);
    const ci_options_t& given = options != nullptr ? *options : defaults;
    const Options chosen = to_options(given, graph);
    const IgraphEdges edges{graph};
    const Result result = answer(question, EdgeSource(edges), chosen);
    ci_report_t found{.area = result.area,
                      .max_component = result.max_component,
                      .converged = result.converged,
                      .mu = result.mu.value_or(missing),
                      .cost = result.cost.back(),
                      .pairs = !result.damage.pairs_value.empty() ? result.damage.pairs_value.back()
                               : result.pairs.empty()             ? missing
                                                      : static_cast<double>(result.pairs.back()),
                      .method = static_cast<ci_method_t>(result.method),
                      .radius = result.radius,
                      .proved_best = result.proved_best,
                      .cuts_nothing_off = result.cuts_nothing_off,
                      .fell_back_on_hda = result.fell_back_on_hda,
                      .cuts_reinserted_order = result.cuts_reinserted_order,
                      .notes = {},
                      .bound = result.damage.bound.value_or(missing),
                      .total_value = result.damage.total_value,
                      .reserved = {}};
    std::string notes = result.damage.description.empty() ? "" : result.damage.description + '\n';
    for (const std::string& note : result.notes) notes += note + '\n';
    copy_text(notes, found.notes);
    deliver(Output{order, chosen.remove ? result.edges : result.vertices},
            Output{largest_component, result.largest_component},
            NamedOutputs(given.fields, result));
    set_if_wanted(report, found);
  });
}

}  // namespace

void ci_options_init(ci_options_t* options) {
  ci_options_t result{};
  result.method = CI_METHOD_AUTO;
  result.stop = CI_STOP_AUTO;
  result.reinsertion = CI_REINSERTION_AUTO;
  result.objective = CI_OBJECTIVE_AUTO;
  result.schedule = CI_SCHEDULE_AUTO;
  result.mode = IGRAPH_ALL;
  result.radius = result.count = CI_AUTO;
  result.max_component = result.effort = result.budget = CI_AUTO;
  result.mu = result.beta = result.gamma = CI_AUTO;
  set_if_wanted(options, result);
}

igraph_error_t ci_influencers(const igraph_t* graph, igraph_vector_int_t* order,
                              igraph_vector_int_t* largest_component, const ci_options_t* options) {
  return find_order(Question::influencers, graph, order, largest_component, nullptr, options);
}

igraph_error_t ci_dismantle(const igraph_t* graph, igraph_vector_int_t* order,
                            igraph_vector_int_t* largest_component, ci_report_t* report,
                            const ci_options_t* options) {
  return find_order(Question::dismantling, graph, order, largest_component, report, options);
}

igraph_error_t ci_fitting_radius(const igraph_t* graph, igraph_integer_t* radius) {
  return guarded([&] {
    require("radius", radius);
    *radius = fitting_radius(compact(graph, igraph_hooks()));
  });
}

igraph_error_t ci_scores(const igraph_t* graph, igraph_vector_t* res, igraph_vs_t vids,
                         igraph_integer_t radius) {
  return ci_directed_scores(graph, res, vids, radius, IGRAPH_ALL);
}

igraph_error_t ci_directed_scores(const igraph_t* graph, igraph_vector_t* res, igraph_vs_t vids,
                                  igraph_integer_t radius, igraph_neimode_t mode) {
  // As with an error, the handler may jump, so it is called once nothing is left to free.
  std::array<char, 256> warning{};
  const igraph_error_t code = guarded([&] {
    require("res", res);
    require("graph", graph);
    const IgraphEdges edges{graph};
    const Scoring found = score(EdgeSource(edges), to_mode(mode, graph),
                                to_vertices("vids", graph, vids), radius, igraph_hooks());
    copy_text(found.note, warning);
    deliver(Output{res, found.scores});
  });
  if (code == IGRAPH_SUCCESS && warning[0] != 0) IGRAPH_WARNING(warning.data());
  return code;
}

igraph_error_t ci_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                        igraph_vector_int_t* largest_component, igraph_vector_int_t* second_largest,
                        igraph_real_t* area) {
  return guarded([&] {
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    const Curve result = curve(simple, to_vertices("order", order, simple.vertex_count()), hooks);
    deliver(Output{largest_component, result.largest_component},
            Output{second_largest, result.second_largest});
    set_if_wanted(area, result.area);
  });
}

igraph_error_t ci_cost_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                             igraph_vector_t* cost, igraph_real_t* area,
                             const ci_options_t* options) {
  return guarded([&] {
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    const Curve result = curve(simple, to_vertices("order", order, simple.vertex_count()), hooks,
                               options != nullptr ? to_costs(*options) : Costs());
    deliver(Output{cost, result.cost});
    set_if_wanted(area, result.area);
  });
}

igraph_error_t ci_pairs_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                              igraph_vector_t* pairs) {
  return guarded([&] {
    require("pairs", pairs);
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    deliver(Output{pairs,
                   curve(simple, to_vertices("order", order, simple.vertex_count()), hooks).pairs});
  });
}

igraph_error_t ci_damage_curve(const igraph_t* graph, const igraph_vector_int_t* order,
                               const ci_options_t* options) {
  return guarded([&] {
    require("options", options);
    const Options chosen = to_options(*options, graph);
    const auto items = to_items("order", order, chosen.remove.has_value(),
                                static_cast<Vertex>(igraph_vcount(graph)));
    deliver(
        NamedOutputs(options->fields, collinf::damage_curve(IgraphEdges{graph}, items, chosen)));
  });
}

igraph_error_t ci_lambda(const igraph_t* graph, igraph_vector_t* res,
                         const igraph_vector_int_t* order, const igraph_vector_int_t* at,
                         igraph_integer_t radius) {
  return guarded([&] {
    require("res", res);
    require("at", at);
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    const std::vector<std::int64_t> points(VECTOR(*at), VECTOR(*at) + igraph_vector_int_size(at));
    deliver(Output{
        res, lambda_estimates(simple, to_vertices("order", order, simple.vertex_count()), points,
                              radius == CI_INFINITE_RADIUS ? infinite_radius : radius, hooks)});
  });
}

igraph_error_t ci_propagation_scores(const igraph_t* graph, igraph_real_t* eigenvalue,
                                     igraph_vector_t* ci_p, igraph_vector_t* ci_in,
                                     igraph_vector_t* ci_out) {
  return guarded([&] {
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    if (igraph_is_directed(graph) && (ci_in != nullptr || ci_out != nullptr))
      refuse_on_directed("ci_directed_scores() with IGRAPH_OUT", "pass an undirected copy");
    const Propagation result = propagation(simple, hooks);
    deliver(Output{ci_p, result.ci_p}, Output{ci_in, result.ci_in}, Output{ci_out, result.ci_out});
    set_if_wanted(eigenvalue, result.eigenvalue);
  });
}
