#include "collinf/igraph.h"

#include <limits>

#include "bridge.hpp"
#include "collinf/collinf.hpp"
#include "options.hpp"

using namespace collinf;
using namespace collinf::detail;

void ci_options_init(ci_options_t* options) {
  const Options defaults;
  ci_options_t result{};
  result.radius = defaults.radius;
  result.seed = defaults.seed;
  result.effort = defaults.effort;
  result.beta = defaults.beta;
  result.count = CI_AUTO;
  result.max_component = result.mu = result.gamma = result.budget = CI_AUTO;
  result.revision = 1;
  set_if_wanted(options, result);
}

igraph_error_t ci_influencers(const igraph_t* graph, igraph_vector_int_t* order,
                              igraph_vector_int_t* largest_component, const ci_options_t* options) {
  return ci_dismantle(graph, order, largest_component, nullptr, options);
}

igraph_error_t ci_dismantle(const igraph_t* graph, igraph_vector_int_t* order,
                            igraph_vector_int_t* largest_component, ci_report_t* report,
                            const ci_options_t* options) {
  return ci_dismantle_with_status(graph, order, largest_component, report, nullptr, options);
}

igraph_error_t ci_dismantle_with_status(const igraph_t* graph, igraph_vector_int_t* order,
                                        igraph_vector_int_t* largest_component, ci_report_t* report,
                                        ci_status_t* status, const ci_options_t* options) {
  return guarded([&] {
    require("order", order);
    ci_options_t defaults;
    ci_options_init(&defaults);
    const ci_options_t& given = options != nullptr ? *options : defaults;
    Options chosen = to_options(given);
    const Graph simple = compact(graph, control_of(chosen));
    if (given.keep != nullptr) chosen.keep = to_vertices("keep", given.keep, simple.vertex_count());
    const Result result = dismantle(simple, chosen);
    deliver(Output{order, result.vertices}, Output{largest_component, result.largest_component});
    constexpr double missing = std::numeric_limits<double>::quiet_NaN();
    set_if_wanted(report,
                  {result.area, result.max_component, result.converged, result.mu.value_or(missing),
                   result.cost.back(),
                   result.pairs.empty() ? missing : static_cast<double>(result.pairs.back()),
                   result.protection ? result.protection->cases.front() : missing,
                   result.protection ? result.protection->cases.back() : missing});
    set_if_wanted(status,
                  {result.proved_best, result.cuts_nothing_off, result.fell_back_on_hda, {}});
  });
}

igraph_error_t ci_scores(const igraph_t* graph, igraph_vector_t* res, igraph_vs_t vids,
                         igraph_integer_t radius) {
  return guarded([&] {
    require("res", res);
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    deliver(Output{res, scores_of(simple, to_vertices("vids", graph, vids), radius, hooks)});
  });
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
    const Propagation result = propagation(compact(graph, hooks), hooks);
    deliver(Output{ci_p, result.ci_p}, Output{ci_in, result.ci_in}, Output{ci_out, result.ci_out});
    set_if_wanted(eigenvalue, result.eigenvalue);
  });
}

igraph_error_t ci_outbreak(const igraph_t* graph, igraph_vector_t* probability,
                           igraph_real_t* expected_size, igraph_bool_t* converged,
                           igraph_vs_t immunized, igraph_real_t beta, igraph_real_t gamma) {
  return guarded([&] {
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    const Outbreak result = outbreak(simple, to_vertices("immunized", graph, immunized), beta,
                                     unless_auto(gamma), hooks);
    deliver(Output{probability, result.probability});
    set_if_wanted(expected_size, result.expected_size);
    set_if_wanted(converged, result.converged);
  });
}

igraph_error_t ci_simulate(const igraph_t* graph, igraph_vector_t* probability,
                           igraph_vector_int_t* sizes, ci_simulation_t* summary,
                           igraph_vs_t immunized, igraph_real_t beta, igraph_real_t gamma,
                           igraph_integer_t runs, uint64_t seed) {
  return guarded([&] {
    const Control hooks = igraph_hooks();
    const Graph simple = compact(graph, hooks);
    const Simulation result = simulate(simple, to_vertices("immunized", graph, immunized), beta,
                                       unless_auto(gamma), unless_auto(runs), seed, hooks);
    deliver_simulation(result, probability, sizes, summary);
  });
}
