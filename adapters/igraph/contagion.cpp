// The functions on a model of contagion.
#include <optional>
#include <set>
#include <string>

#include "bridge.hpp"
#include "collinf/igraph.h"
#include "collinf/outbreak.hpp"
#include "collinf/spreaders.hpp"
#include "collinf/vaccinate.hpp"
#include "common/option_table.hpp"
#include "options.hpp"

using namespace collinf;
using namespace collinf::detail;

namespace {

template <class Rule>
EdgeFigures<Rule> to_figures(const igraph_vector_t* by_edge, bool follow_rule, const char* both) {
  if (by_edge != nullptr && follow_rule) throw std::invalid_argument(both);
  if (by_edge != nullptr) return to_reals(by_edge);
  return follow_rule ? EdgeFigures<Rule>(Rule{}) : EdgeFigures<Rule>();
}

const Contagion& contagion_in(const ci_contagion_t* model) {
  require("model", model);
  require("model", model->model);
  return *static_cast<const Contagion*>(model->model);
}

Start to_start(const Contagion& model, const igraph_vector_int_t* sources, double prevalence) {
  Start start{.prevalence = unless_auto(prevalence)};
  if (sources != nullptr) start.sources = to_vertices("sources", sources, model.vertex_count());
  return start;
}

ChoiceOptions to_choice_options(const Contagion& model, const ci_options_t* given) {
  require("options", given);
  Options options = to_options(*given);
  if (to_choice<int>(given->mode) != IGRAPH_ALL) options.mode = Mode::out;  // To be refused below.
  std::set<std::string_view> heeded;
  common::for_each_limit(options,
                         [&](const char* name, auto&, const char*) { heeded.insert(name); });
  common::for_each_option(options, [&](const char* name, const auto& field, const char*) {
    if (heeded.contains(name) || field == std::remove_cvref_t<decltype(field)>{}) return;
    throw std::invalid_argument("options has " + std::string(name) +
                                ", a field that only ci_influencers and ci_dismantle heed; a "
                                "model's beta is in ci_contagion_options_t");
  });
  if (given->keep != nullptr)
    options.keep = to_items("keep", given->keep, model.removes_edges(), model.vertex_count());
  if (given->values != nullptr || given->sources != nullptr)
    throw std::invalid_argument(
        "options has values or sources, which belong to the model and the call");
  return choice_options_of(options);
}

template <class Report>
void set_report(Report* target, Report report, const std::string& summary) {
  copy_text(summary, report.summary);
  set_if_wanted(target, report);
}

Contagion plain_model(const igraph_t* graph, double beta) {
  require("graph", graph);
  const Mode mode = igraph_is_directed(graph) ? Mode::out : Mode::all;
  return {IgraphEdges{graph}, {.beta = unless_auto(beta), .mode = mode}, igraph_hooks()};
}

std::vector<Vertex> to_doses(const Contagion& model, const igraph_vector_int_t* immunized) {
  if (immunized == nullptr) return {};
  return to_items("immunized", immunized, model.removes_edges(), model.vertex_count());
}

ci_simulation_t summary_of(const Simulation& result) {
  const Course& course = result.course;
  const auto if_known = [&](double figure) { return course.time.empty() ? missing : figure; };
  return {result.expected_size,       result.standard_error,
          result.large_size,          result.large_chance,
          if_known(course.peak),      if_known(course.large_peak),
          if_known(course.peak_time), {}};
}

void add_timing(const ci_timing_t& given, ContagionOptions& options) {
  options.rate = unless_auto(given.rate);
  if (given.time != nullptr) options.time.values = to_reals(given.time);
  options.infectious = unless_auto(given.infectious);
  options.recovery = unless_auto(given.recovery);
  options.latent = unless_auto(given.latent);
  options.period = unless_auto(given.period);
  options.horizon = unless_auto(given.horizon);
}

void deliver_simulation(const Simulation& result, igraph_vector_t* probability,
                        igraph_vector_int_t* sizes, ci_simulation_t* summary) {
  deliver(Output{probability, result.probability}, Output{sizes, result.sizes});
  set_if_wanted(summary, summary_of(result));
}

void deliver_bound(const Outbreak& result, igraph_vector_t* probability,
                   igraph_real_t* expected_size, igraph_bool_t* converged) {
  deliver(Output{probability, result.probability});
  set_if_wanted(expected_size, result.expected_size);
  set_if_wanted(converged, result.converged);
}

}  // namespace

igraph_error_t ci_simulate(const igraph_t* graph, igraph_vector_t* probability,
                           igraph_vector_int_t* sizes, ci_simulation_t* summary,
                           igraph_vs_t immunized, igraph_real_t beta, igraph_real_t prevalence,
                           igraph_integer_t runs, uint64_t seed) {
  return guarded([&] {
    const Contagion model = plain_model(graph, beta);
    deliver_simulation(simulate(model, {.prevalence = unless_auto(prevalence)},
                                to_vertices("immunized", graph, immunized), unless_auto(runs), seed,
                                igraph_hooks()),
                       probability, sizes, summary);
  });
}

igraph_error_t ci_outbreak(const igraph_t* graph, igraph_vector_t* probability,
                           igraph_real_t* expected_size, igraph_bool_t* converged,
                           igraph_vs_t immunized, igraph_real_t beta, igraph_real_t prevalence) {
  return guarded([&] {
    const Contagion model = plain_model(graph, beta);
    deliver_bound(outbreak(model, {.prevalence = unless_auto(prevalence)},
                           to_vertices("immunized", graph, immunized), igraph_hooks()),
                  probability, expected_size, converged);
  });
}

void ci_contagion_options_init(ci_contagion_options_t* options) {
  ci_contagion_options_t result{};
  result.beta = CI_AUTO;
  result.mode = IGRAPH_OUT;
  result.efficacy = ContagionOptions{}.efficacy;
  set_if_wanted(options, result);
}

void ci_timing_init(ci_timing_t* timing) {
  set_if_wanted(timing, {CI_AUTO, nullptr, CI_AUTO, CI_AUTO, CI_AUTO, CI_AUTO, CI_AUTO, {}});
}

igraph_error_t ci_contagion_init(ci_contagion_t* model, const igraph_t* graph,
                                 const ci_contagion_options_t* options) {
  return guarded([&] {
    require("model", model);
    model->model = nullptr;
    require("graph", graph);
    require("options", options);
    ContagionOptions chosen{
        .beta = unless_auto(options->beta),
        .exposure = to_figures<RowExposure>(options->exposure, options->rows != 0,
                                            "give exposure or rows, not both"),
        .transmission = to_figures<CascadeTransmission>(
            options->transmission, options->cascade != 0, "give transmission or cascade, not both"),
        .mode = to_mode(options->mode, graph),
        .values = options->values != nullptr ? Costs(to_reals(options->values)) : Costs(),
        .efficacy = options->efficacy,
        .remove = to_remove(options->remove)};
    if (options->timing != nullptr) add_timing(*options->timing, chosen);
    model->model = new Contagion(IgraphEdges{graph}, chosen, igraph_hooks());
  });
}

void ci_contagion_destroy(ci_contagion_t* model) {
  if (model != nullptr) delete static_cast<Contagion*>(std::exchange(model->model, nullptr));
}

const char* ci_contagion_description(const ci_contagion_t* model) {
  if (model == nullptr || model->model == nullptr) return "";
  return contagion_in(model).description().c_str();
}

igraph_error_t ci_contagion_simulate(const ci_contagion_t* model, igraph_vector_t* probability,
                                     igraph_vector_int_t* sizes, ci_simulation_t* summary,
                                     const igraph_vector_int_t* immunized,
                                     const igraph_vector_int_t* sources, igraph_real_t prevalence,
                                     igraph_integer_t runs, uint64_t seed) {
  return guarded([&] {
    const Contagion& contagion = contagion_in(model);
    deliver_simulation(
        simulate(contagion, to_start(contagion, sources, prevalence),
                 to_doses(contagion, immunized), unless_auto(runs), seed, igraph_hooks()),
        probability, sizes, summary);
  });
}

igraph_error_t ci_contagion_course(const ci_contagion_t* model, const ci_field_t* fields,
                                   ci_simulation_t* summary, const igraph_vector_int_t* immunized,
                                   const igraph_vector_int_t* sources, igraph_real_t prevalence,
                                   igraph_integer_t runs, uint64_t seed, igraph_real_t large) {
  return guarded([&] {
    const Contagion& contagion = contagion_in(model);
    const Simulation result = simulate(contagion, to_start(contagion, sources, prevalence),
                                       to_doses(contagion, immunized), unless_auto(runs), seed,
                                       igraph_hooks(), {unless_auto(large), true});
    deliver(NamedOutputs(fields, result));
    set_if_wanted(summary, summary_of(result));
  });
}

igraph_error_t ci_contagion_outbreak(const ci_contagion_t* model, igraph_vector_t* probability,
                                     igraph_real_t* expected_size, igraph_bool_t* converged,
                                     const igraph_vector_int_t* immunized,
                                     const igraph_vector_int_t* sources, igraph_real_t prevalence) {
  return guarded([&] {
    const Contagion& contagion = contagion_in(model);
    deliver_bound(outbreak(contagion, to_start(contagion, sources, prevalence),
                           to_doses(contagion, immunized), igraph_hooks()),
                  probability, expected_size, converged);
  });
}

igraph_error_t ci_vaccinate(const ci_contagion_t* model, igraph_vector_int_t* order,
                            igraph_vector_t* cases, ci_vaccination_t* report,
                            const igraph_vector_int_t* sources, igraph_real_t prevalence,
                            const ci_options_t* options) {
  return guarded([&] {
    require("order", order);
    const Contagion& contagion = contagion_in(model);
    const Start start = to_start(contagion, sources, prevalence);
    const Vaccination plan = vaccinate(contagion, start, to_choice_options(contagion, options));
    deliver(Output{order, contagion.removes_edges() ? plan.edges : plan.vertices},
            Output{cases, plan.cases}, NamedOutputs(options->fields, plan));
    set_report(report,
               {plan.error_before,
                plan.error_after,
                plan.cost.back(),
                plan.beats_chance,
                {},
                plan.unseen_cases.value_or(missing),
                plan.unseen_degree_cases.value_or(missing),
                {}},
               plan.summary);
  });
}

igraph_error_t ci_spreaders(const ci_contagion_t* model, igraph_vector_int_t* order,
                            igraph_vector_t* reach, ci_spreading_t* report,
                            const ci_options_t* options) {
  return guarded([&] {
    require("order", order);
    const Contagion& contagion = contagion_in(model);
    const Spreaders found = spreaders(contagion, to_choice_options(contagion, options));
    deliver(Output{order, found.vertices}, Output{reach, found.reach},
            NamedOutputs(options->fields, found));
    set_report(report, {found.standard_error, found.guarantee, found.cost.back(), {}, {}},
               found.summary);
  });
}
