// The core's functions as R calls them. The R side has checked types and resolved vertex names.
// They share one file because each file that includes Rcpp adds seconds to the install.
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "collinf/collinf.hpp"
#include "collinf/detail/comparison/trajectories.hpp"
#include "collinf/detail/contagion/check_options.hpp"
#include "collinf/detail/methods/check_options.hpp"
#include "page/layout/layout.hpp"
#include "page/page.hpp"
#include "tables/mode.hpp"

// After the core, because these include R's headers.
#include "call.h"
#include "comparison.h"
#include "contagion.h"
#include "page.h"

using namespace glue;

// [[Rcpp::export(rng = false)]]
Rcpp::List core_rules() {
  namespace detail = collinf::detail;
  std::vector<std::string> methods;
  std::vector<std::string> random_methods;
  for (const auto& [method, name] : detail::Choices<collinf::Method>::table) {
    methods.emplace_back(name);
    if (detail::draws_numbers(method)) random_methods.emplace_back(name);
  }
  Rcpp::CharacterVector rankings;
  for (const auto& rule : detail::Choices<collinf::RankingRule>::table) {
    rankings.push_back(std::string(rule.name));
  }
  return Rcpp::List::create(Rcpp::Named("methods") = methods,
                            Rcpp::Named("random_methods") = random_methods,
                            Rcpp::Named("rankings") = rankings);
}

// [[Rcpp::export(rng = false)]]
std::string core_advice_on_argument(const std::string& name,
                                    const std::vector<std::string>& known) {
  return collinf::detail::advice_on_argument(name, known);
}

static collinf::detail::Question question_for(bool for_influencers) {
  using collinf::detail::Question;
  return for_influencers ? Question::influencers : Question::dismantling;
}

// [[Rcpp::export(rng = false)]]
std::string core_method_for(bool for_influencers, const Rcpp::List& given) {
  return std::string(collinf::name_of(collinf::detail::method_for(
      question_for(for_influencers), collinf::detail::options_from(GivenOptions{given}))));
}

static Rcpp::List dismantling_fields(const GraphCall& call, const collinf::Result& result) {
  return Rcpp::List::create(
      Rcpp::Named("ids") = ids_of(result.vertices),
      Rcpp::Named("degree") = call.degrees(result.vertices),
      Rcpp::Named("largest_component") = integers(result.largest_component),
      Rcpp::Named("area") = result.area,
      Rcpp::Named("max_component") = static_cast<int>(result.max_component),
      Rcpp::Named("converged") = result.converged, Rcpp::Named("mu") = result.mu.value_or(NA_REAL),
      Rcpp::Named("cost") = result.cost, Rcpp::Named("pairs") = numbers(result.pairs),
      Rcpp::Named("cuts_reinserted_order") = result.cuts_reinserted_order,
      Rcpp::Named("proved_best") = result.proved_best,
      Rcpp::Named("cuts_nothing_off") = result.cuts_nothing_off,
      Rcpp::Named("fell_back_on_hda") = result.fell_back_on_hda,
      Rcpp::Named("notes") = result.notes,
      Rcpp::Named("method") = std::string(collinf::name_of(result.method)),
      Rcpp::Named("radius") = static_cast<double>(result.radius));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_dismantle(bool for_influencers, const Rcpp::List& input, const Rcpp::List& given,
                          double reading_time) {
  const GraphCall call(input);
  const auto options = options_for<collinf::Options>(call, given, reading_time);
  return dismantling_fields(call, naming_items(input, [&] {
                              return collinf::detail::answer(question_for(for_influencers),
                                                             call.graph(), options);
                            }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_scores(const Rcpp::List& input, const Rcpp::IntegerVector& ids, double radius) {
  const GraphCall call(input);
  const auto whole = static_cast<std::int64_t>(radius);
  return Rcpp::List::create(
      Rcpp::Named("scores") =
          numbers(collinf::scores_of(call.graph(), from_ids(ids), whole, call.control())),
      Rcpp::Named("note") = collinf::detail::note_on_radius(call.graph(), whole));
}

static Rcpp::List curve_fields(const GraphCall& call, const std::vector<collinf::Vertex>& order,
                               const collinf::Curve& curve) {
  return Rcpp::List::create(Rcpp::Named("ids") = ids_of(order),
                            Rcpp::Named("degree") = call.degrees(order),
                            Rcpp::Named("largest_component") = integers(curve.largest_component),
                            Rcpp::Named("second_largest") = integers(curve.second_largest),
                            Rcpp::Named("area") = curve.area, Rcpp::Named("cost") = curve.cost,
                            Rcpp::Named("pairs") = numbers(curve.pairs));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_curve(const Rcpp::List& input, const Rcpp::IntegerVector& ids, SEXP costs) {
  const GraphCall call(input);
  const std::vector<collinf::Vertex> order = from_ids(ids);
  return curve_fields(call, order, naming_items(input, [&] {
                        return collinf::curve(call.graph(), order, call.control(),
                                              costs_from(costs));
                      }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_summary(const Rcpp::List& input, const Rcpp::IntegerVector& ids) {
  const GraphCall call(input);
  return fields_of(collinf::summarize(call.graph(), from_ids(ids), call.control()));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> core_lambda(const Rcpp::List& input, const Rcpp::IntegerVector& ids,
                                const Rcpp::IntegerVector& at, double radius) {
  const GraphCall call(input);
  return collinf::lambda_estimates(
      call.graph(), from_ids(ids), std::vector<std::int64_t>(at.begin(), at.end()),
      std::isinf(radius) ? collinf::infinite_radius : static_cast<std::int64_t>(radius),
      call.control());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_propagation(const Rcpp::List& input) {
  const GraphCall call(input);
  const collinf::Propagation result = collinf::propagation(call.graph(), call.control());
  return Rcpp::List::create(Rcpp::Named("eigenvalue") = result.eigenvalue,
                            Rcpp::Named("ci_p") = result.ci_p, Rcpp::Named("ci_in") = result.ci_in,
                            Rcpp::Named("ci_out") = result.ci_out);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_outbreak(const Rcpp::List& input, const Rcpp::List& start,
                         const Rcpp::IntegerVector& ids) {
  const ModelCall call(input);
  const collinf::Outbreak result = naming_items(input, [&] {
    return collinf::outbreak(call.model(), start_from(start), from_ids(ids), call.control());
  });
  return Rcpp::List::create(Rcpp::Named("probability") = result.probability,
                            Rcpp::Named("expected_size") = result.expected_size,
                            Rcpp::Named("converged") = result.converged,
                            Rcpp::Named("description") = utf8(result.description));
}

// [[Rcpp::export(rng = false)]]
std::string core_mode_for(SEXP given, const Rcpp::NumericMatrix& ends, const std::string& direction,
                          const Rcpp::NumericVector& figures, const Rcpp::CharacterVector& names,
                          bool are_integers) {
  namespace tables = collinf::detail::tables;
  std::optional<collinf::Mode> mode;
  if (Rf_isNull(given) == FALSE)
    mode = collinf::from_name<collinf::Mode>(Rcpp::as<std::string>(given));
  const auto name = [&](collinf::Vertex vertex) {
    return names.size() == 0 ? std::to_string(vertex + 1) : Rcpp::as<std::string>(names[vertex]);
  };
  return std::string(
      collinf::name_of(tables::mode_for(mode, EdgeMatrix{0, ends},
                                        {.direction = tables::direction_called(direction),
                                         .figures = {figures.begin(), figures.end()},
                                         .name = name,
                                         .are_integers = are_integers,
                                         .before_mode = "mode = \"",
                                         .after_mode = "\""})));
}

// [[Rcpp::export(rng = false)]]
void core_check_for_spreaders(double efficacy) {
  collinf::detail::check_for_spreaders({.efficacy = efficacy});
}

/// Builds the model, which checks it, and returns its description.
// [[Rcpp::export(rng = false)]]
Rcpp::String core_describe(const Rcpp::List& input, SEXP prevalence) {
  const ModelCall call(input);
  collinf::detail::check_probability("prevalence", unless_null<double>(prevalence).value_or(0));
  return utf8(call.model().description());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_simulate(const Rcpp::List& input, const Rcpp::List& start,
                         const Rcpp::IntegerVector& ids, SEXP runs, double seed) {
  const ModelCall call(input);
  return fields_of(naming_items(input, [&] {
    return collinf::simulate(call.model(), start_from(start), from_ids(ids),
                             unless_null<std::int64_t>(runs), static_cast<std::uint64_t>(seed),
                             call.control());
  }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_vaccinate(const Rcpp::List& input, const Rcpp::List& start, const Rcpp::List& given,
                          double reading_time) {
  const ModelCall call(input);
  const auto options = options_for<collinf::ChoiceOptions>(call, given, reading_time);
  return fields_of_choice(naming_items(
      input, [&] { return collinf::vaccinate(call.model(), start_from(start), options); }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_spreaders(const Rcpp::List& input, const Rcpp::List& given, double reading_time) {
  const ModelCall call(input);
  const auto options = options_for<collinf::ChoiceOptions>(call, given, reading_time);
  return fields_of_choice(
      naming_items(input, [&] { return collinf::spreaders(call.model(), options); }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_compare(const Rcpp::List& input, const Rcpp::List& lineup,
                        const Rcpp::List& given) {
  const GraphCall call(input);
  const auto options = options_for<collinf::Options>(call, given);
  const collinf::Comparison found = naming_items(
      input, [&] { return collinf::compare(call.graph(), lineup_from(lineup), options); });
  Rcpp::List draws;
  for (const collinf::Standing& standing : found.strategies) {
    Rcpp::List own;
    for (std::size_t i = 0; i < standing.orders.size(); ++i) {
      own.push_back(standing.result ? dismantling_fields(call, *standing.result)
                                    : curve_fields(call, standing.orders[i], standing.curves[i]));
    }
    draws.push_back(own);
  }
  Rcpp::List fields = fields_of(found);
  fields["draws"] = draws;
  return fields;
}

/// Compares spreaders if there is no `start`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_compare_model(const Rcpp::List& input, SEXP start, const Rcpp::List& lineup,
                              const Rcpp::List& given) {
  const ModelCall call(input);
  const auto options = options_for<collinf::Options>(call, given);
  const bool spreads = Rf_isNull(start) == TRUE;
  const collinf::Start first = spreads ? collinf::Start() : start_from(start);
  const collinf::Lineup all = lineup_from(lineup, collinf::usual_rankings(call.model(), first));
  return fields_of(naming_items(input, [&] {
    return spreads ? collinf::compare_spreaders(call.model(), all, options)
                   : collinf::compare_vaccinations(call.model(), first, all, options);
  }));
}

/// The mean of some trajectories, for a comparison that was saved without it.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_average(const Rcpp::List& given) {
  std::vector<collinf::Trajectory> draws;
  for (const Rcpp::List draw : given) draws.push_back(trajectory_from(draw));
  return fields_of(collinf::detail::average(std::move(draws), collinf::detail::Until::usual_end));
}

// [[Rcpp::export(rng = false)]]
Rcpp::String core_graph_page(const Rcpp::List& input, const Rcpp::List& options,
                             const std::string& origin, const Rcpp::List& given) {
  const GraphCall call(input);
  return utf8(naming_items(input, [&] {
    return page::dismantling_page(call.graph(), options_for<collinf::Options>(call, options),
                                  origin_from(origin), plan_from(given), presentation_from(given));
  }));
}

/// Spreaders have NULL for a start.
// [[Rcpp::export(rng = false)]]
Rcpp::String core_model_page(const Rcpp::List& input, SEXP start, const Rcpp::List& options,
                             const Rcpp::List& given) {
  const ModelCall call(input);
  const auto limits = options_for<collinf::ChoiceOptions>(call, options);
  const page::Plan plan = plan_from(given);
  const page::Presentation presentation = presentation_from(given);
  return utf8(naming_items(input, [&] {
    return Rf_isNull(start) == TRUE ? page::spreaders_page(call.model(), limits, plan, presentation)
                                    : page::vaccination_page(call.model(), start_from(start),
                                                             limits, plan, presentation);
  }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::String core_framed(const std::string& html) { return utf8(page::framed(html)); }

/// Empty if the names tell of no coordinates.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_axes_among(const std::vector<std::string>& names) {
  const auto axes = page::axes_among(names);
  if (!axes) return {};
  return Rcpp::List::create(Rcpp::Named("columns") = std::vector{axes->x + 1, axes->y + 1},
                            Rcpp::Named("are_geographic") = axes->are_geographic);
}

/// Every x, and then every y.
// [[Rcpp::export(rng = false)]]
std::vector<double> core_lay_out_pieces(const Rcpp::List& input, const Rcpp::IntegerVector& ids) {
  const GraphCall call(input);
  return page::columns_of(page::lay_out_pieces(call.graph(), from_ids(ids), call.control()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector core_integer64_names(const Rcpp::NumericVector& bits) {
  Rcpp::CharacterVector names(bits.size(), NA_STRING);
  for (R_xlen_t i = 0; i < bits.size(); ++i) {
    const auto value = std::bit_cast<std::int64_t>(bits.begin()[i]);
    if (value != std::numeric_limits<std::int64_t>::min()) names[i] = std::to_string(value);
  }
  return names;
}

// [[Rcpp::export(rng = false)]]
SEXP core_weak_key(SEXP reference) {
  return TYPEOF(reference) == WEAKREFSXP ? R_WeakRefKey(reference) : R_NilValue;
}
