// The core's functions as R calls them. The R side has checked types and resolved vertex names.
// They share one file because each file that includes Rcpp adds seconds to the install.
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "collinf/collinf.hpp"
#include "common/plots.hpp"
#include "common/tables/mode.hpp"
#include "common/whole_file.hpp"
#include "page/layout/layout.hpp"
#include "page/page.hpp"

// After the core, because these include R's headers.
#include "call.h"
#include "comparison.h"
#include "contagion.h"
#include "ends.h"
#include "page.h"

using namespace glue;
namespace common = collinf::common;

template <class Words>
static std::vector<std::string> listed(const Words& words) {
  return {words.begin(), words.end()};
}

template <class Choice>
static std::vector<std::string> names_of_all() {
  std::vector<std::string> names;
  names.reserve(collinf::detail::Choices<Choice>::table.size());
  for (const auto& choice : collinf::detail::Choices<Choice>::table)
    names.emplace_back(choice.name);
  return names;
}

/// The kinds, named by their options.
template <class AnyOptions>
static Rcpp::CharacterVector kinds_of_options() {
  Rcpp::CharacterVector kinds;
  for (const auto& [name, kind] : common::option_kinds<AnyOptions>()) kinds.push_back(kind, name);
  return kinds;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_rules() {
  return Rcpp::List::create(
      Rcpp::Named("methods") = names_of_all<collinf::Method>(),
      Rcpp::Named("rankings") = names_of_all<collinf::RankingRule>(),
      Rcpp::Named("removal_options") = kinds_of_options<collinf::Options>(),
      Rcpp::Named("choice_options") = kinds_of_options<collinf::ChoiceOptions>(),
      Rcpp::Named("model_options") = kinds_of_options<collinf::ContagionOptions>(),
      Rcpp::Named("step_columns") = listed(common::step_columns),
      Rcpp::Named("course_states") = listed(common::course_states),
      Rcpp::Named("palette") = listed(common::palette),
      Rcpp::Named("random_colour") = std::string(common::random_colour),
      Rcpp::Named("chance_ramp") = listed(common::chance_ramp),
      Rcpp::Named("plan_legend") = listed(common::plan_legend),
      Rcpp::Named("spreader_legend") = listed(common::spreader_legend),
      Rcpp::Named("choice_legend") = listed(common::choice_legend),
      Rcpp::Named("damage_legend") = listed(common::damage_legend),
      Rcpp::Named("network_legend") = listed(common::network_legend));
}

// [[Rcpp::export(rng = false)]]
std::string core_advice_on_argument(const std::string& name,
                                    const std::vector<std::string>& known) {
  return collinf::common::advice_on_argument(name, known);
}

static collinf::detail::Question question_for(bool for_influencers) {
  using collinf::detail::Question;
  return for_influencers ? Question::influencers : Question::dismantling;
}

// [[Rcpp::export(rng = false)]]
bool core_draws_numbers(bool for_influencers, const Rcpp::List& given) {
  return common::draws_numbers(question_for(for_influencers),
                               common::options_from(GivenOptions{given}));
}

/// `kind` is the result's class without "ci_".
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector core_sentences(const std::string& kind, const Rcpp::List& result,
                                     const Rcpp::List& given) {
  const auto setting = from_fields<common::Setting>(given);
  const auto lines = [&]<class Result>(Result /*type*/) {
    return utf8(common::sentences(from_fields<Result>(result), setting));
  };
  if (kind == "dismantling") return lines(collinf::Dismantling());
  if (kind == "course") return lines(collinf::Course());
  if (kind == "curve") return lines(collinf::Curve());
  return kind == "simulation" ? lines(collinf::Simulation()) : lines(collinf::Outbreak());
}

// [[Rcpp::export(rng = false)]]
std::vector<std::string> core_sentences_on_pieces(const std::vector<int>& pieces) {
  return common::sentences_on_pieces(std::vector<collinf::Vertex>(pieces.begin(), pieces.end()));
}

// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector core_sentences_on_model(const std::string& description,
                                              std::size_t vertex_count, SEXP prevalence) {
  return utf8(
      common::sentences_on_model(description, vertex_count, unless_null<double>(prevalence)));
}

/// A column as it is, or as text if it is simulated.
// [[Rcpp::export(rng = false)]]
Rcpp::RObject core_for_printing(SEXP column, const std::string& name, int digits) {
  if (!common::is_estimate(name)) return column;
  return Rcpp::wrap(common::as_estimates(Rcpp::as<std::vector<double>>(column), digits));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_axis_titles(const std::string& measure, bool by_cost, bool by_value) {
  const auto [across, up] = common::axis_titles(measure, by_cost, by_value);
  return Rcpp::List::create(Rcpp::Named("xlab") = across, Rcpp::Named("ylab") = up);
}

// [[Rcpp::export(rng = false)]]
Rcpp::String core_ambiguous_ranking(const std::string& argument) {
  return utf8(common::ambiguous_ranking(argument, "list(order = x)", "list(scores = x)"));
}

/// Why it failed, or nothing.
// [[Rcpp::export(rng = false)]]
std::string core_write_whole(const std::string& file, const std::string& content) {
  try {
    common::write_whole(std::u8string(file.begin(), file.end()), content);
    return "";
  } catch (const std::system_error& error) {
    return error.code().message();
  }
}

/// Both columns hold strings, or both whole numbers. `compose` is a function of strings.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_number_ends(SEXP first, SEXP second, bool expects_gaps,
                            const Rcpp::Function& compose, const Rcpp::Function& fold) {
  const auto through = [](const Rcpp::Function& change) {
    return [&change](std::span<std::string> texts) {
      const Rcpp::CharacterVector changed = change(utf8(listed(texts)));
      for (R_xlen_t i = 0; std::string & text : texts) text = changed[i++];
    };
  };
  common::TextNames table(through(compose),
                          expects_gaps ? common::Gaps::expected : common::Gaps::plain);
  std::vector<collinf::Vertex> ends(2 * static_cast<std::size_t>(Rf_xlength(first)));
  const bool are_texts = TYPEOF(first) == STRSXP;
  const Rcpp::RObject names = in_r_terms({}, [&] {
    return are_texts ? Rcpp::RObject(number_names(first, second, table, ends))
                     : number_ids(first, second, ends);
  });
  Rcpp::List found = edges_among(ends);
  found["names"] = names;
  found["twins"] = Rcpp::String(table.near_twins(through(fold)), CE_UTF8);
  found["are_integers"] = !are_texts || table.are_integers();
  return found;
}

template <class Result>
static Rcpp::List removal_fields(const GraphCall& call, const Result& result,
                                 const std::vector<collinf::Vertex>& order) {
  Rcpp::List fields = fields_of(result, order);
  fields["degree"] = call.degrees(order);
  return fields;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_dismantle(bool for_influencers, const Rcpp::List& input, const Rcpp::List& given,
                          double reading_time) {
  const GraphCall call(input);
  const auto options = options_for<collinf::Options>(call, given, reading_time);
  const collinf::Result result = in_r_terms(input, [&] {
    const EdgeMatrix edges{input["size"], input["ends"]};
    return collinf::detail::answer(question_for(for_influencers), call.graph(),
                                   collinf::detail::EdgeSource(edges), options);
  });
  return removal_fields(call, result, result.vertices);
}

template <class Result>
static Rcpp::List damage_fields(const Result& result, const std::vector<collinf::Vertex>& order) {
  Rcpp::List fields = fields_of(result, order);
  fields["unsupplied"] = ids_of(result.damage.unsupplied);
  return fields;
}

static Rcpp::List damage_fields(const collinf::Result& result) {
  return damage_fields(result, result.edges.empty() ? result.vertices : result.edges);
}

/// With edges, values or sources. It follows the `order`, unless that is NULL.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_damage(bool for_influencers, const Rcpp::List& input, const Rcpp::List& given,
                       SEXP order, double reading_time) {
  const Call call(input);
  const auto options = options_for<collinf::Options>(call, given, reading_time);
  const EdgeMatrix edges{input["size"], input["ends"]};
  return in_r_terms(input, [&] {
    if (Rf_isNull(order) == FALSE)
      return damage_fields(collinf::damage_curve(edges, from_ids(order), options), from_ids(order));
    return damage_fields(collinf::detail::answer(question_for(for_influencers),
                                                 collinf::detail::EdgeSource(edges), options));
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_compare_damage(const Rcpp::List& input, const Rcpp::List& lineup,
                               const Rcpp::List& given) {
  const Call call(input);
  const auto options = options_for<collinf::Options>(call, given);
  const collinf::Lineup all = lineup_from(lineup, collinf::usual_lineup(options).rankings);
  return fields_of(in_r_terms(input, [&] {
    return collinf::compare(EdgeMatrix{input["size"], input["ends"]}, all, options);
  }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_scores(const Rcpp::List& input, const std::string& mode, SEXP ids, double radius) {
  const Call call(input);
  const EdgeMatrix edges{input["size"], input["ends"]};
  const auto vertices = Rf_isNull(ids) == TRUE ? std::nullopt : std::optional(from_ids(ids));
  const collinf::detail::Scoring found = in_r_terms(input, [&] {
    return collinf::detail::score(collinf::detail::EdgeSource(edges),
                                  collinf::from_name<collinf::Mode>(mode), vertices,
                                  static_cast<std::int64_t>(radius), call.control());
  });
  return Rcpp::List::create(Rcpp::Named("scores") = to_r(found.scores),
                            Rcpp::Named("note") = found.note);
}

// [[Rcpp::export(rng = false)]]
void core_refuse_on_directed() {
  collinf::detail::refuse_on_directed("mode = \"out\" with the method ci", "add mode = \"all\"");
}

// [[Rcpp::export(rng = false)]]
bool core_has_scores(const std::string& method) {
  return common::has_scores(collinf::from_name<collinf::Method>(method));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_curve(const Rcpp::List& input, const Rcpp::IntegerVector& ids, SEXP costs) {
  const GraphCall call(input);
  const std::vector<collinf::Vertex> order = from_ids(ids);
  const collinf::Curve curve = in_r_terms(input, [&] {
    return collinf::curve(call.graph(), order, call.control(), costs_from(costs));
  });
  return removal_fields(call, curve, order);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_summary(const Rcpp::List& input, const Rcpp::IntegerVector& ids) {
  const GraphCall call(input);
  return fields_of(in_r_terms(
      input, [&] { return collinf::summarize(call.graph(), from_ids(ids), call.control()); }));
}

// [[Rcpp::export(rng = false)]]
std::vector<double> core_lambda(const Rcpp::List& input, const Rcpp::IntegerVector& ids,
                                const Rcpp::IntegerVector& at, double radius) {
  const GraphCall call(input);
  return in_r_terms(input, [&] {
    return collinf::lambda_estimates(
        call.graph(), from_ids(ids), std::vector<std::int64_t>(at.begin(), at.end()),
        std::isinf(radius) ? collinf::infinite_radius : static_cast<std::int64_t>(radius),
        call.control());
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_propagation(const Rcpp::List& input) {
  const GraphCall call(input);
  return fields_of(
      in_r_terms(input, [&] { return collinf::propagation(call.graph(), call.control()); }));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_outbreak(const Rcpp::List& input, const Rcpp::List& start,
                         const Rcpp::IntegerVector& ids) {
  const ModelCall call(input);
  return fields_of(in_r_terms(input, [&] {
    return collinf::outbreak(call.model(), start_from(start), from_ids(ids), call.control());
  }));
}

// [[Rcpp::export(rng = false)]]
std::string core_mode_for(SEXP given, const Rcpp::NumericMatrix& ends, const std::string& direction,
                          const Rcpp::NumericVector& figures, const Rcpp::CharacterVector& names,
                          bool are_integers) {
  namespace tables = collinf::common::tables;
  std::optional<collinf::Mode> mode;
  if (Rf_isNull(given) == FALSE)
    mode = collinf::from_name<collinf::Mode>(Rcpp::as<std::string>(given));
  const auto name = [&](collinf::Vertex vertex) {
    return names.size() == 0 ? std::to_string(vertex + 1)
                             : std::string(text_of(STRING_ELT(names, vertex)));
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
  collinf::common::check_for_spreaders({.efficacy = efficacy});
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
                         const Rcpp::IntegerVector& ids, SEXP runs, double seed, SEXP large,
                         bool course) {
  const ModelCall call(input);
  const collinf::SimulationOptions options{
      TYPEOF(large) == STRSXP ? common::cap_from_percentage("large", Rcpp::as<std::string>(large))
                              : unless_null<double>(large),
      course};
  const collinf::Simulation result = in_r_terms(input, [&] {
    return collinf::simulate(call.model(), start_from(start), from_ids(ids),
                             unless_null<std::int64_t>(runs), static_cast<std::uint64_t>(seed),
                             call.control(), options);
  });
  Rcpp::List fields = fields_of(result);
  if (!result.course.time.empty()) fields["course"] = fields_of(result.course);
  return fields;
}

/// The `fault` is the place of any text that is no time, or else 0.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_read_times(const std::vector<std::string>& texts, const std::string& order) {
  const auto [times, fault] = common::read_times(texts, {order, "date_order = \"dmy\""});
  return Rcpp::List::create(Rcpp::Named("numbers") = times.values.value_or(std::vector<double>()),
                            Rcpp::Named("are_dates") = times.are_dates,
                            Rcpp::Named("fault") = fault ? *fault + 1 : 0);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_course_titles(const std::string& unit) {
  const auto [across, up] = common::course_titles(unit);
  return Rcpp::List::create(Rcpp::Named("xlab") = across, Rcpp::Named("ylab") = up);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_vaccinate(const Rcpp::List& input, const Rcpp::List& start, const Rcpp::List& given,
                          double reading_time) {
  const ModelCall call(input);
  const auto options = options_for<collinf::ChoiceOptions>(call, given, reading_time);
  const auto found = in_r_terms(
      input, [&] { return collinf::vaccinate(call.model(), start_from(start), options); });
  return fields_of(found, call.model().removes_edges() ? found.edges : found.vertices);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_spreaders(const Rcpp::List& input, const Rcpp::List& given, double reading_time) {
  const ModelCall call(input);
  const auto options = options_for<collinf::ChoiceOptions>(call, given, reading_time);
  const auto found = in_r_terms(input, [&] { return collinf::spreaders(call.model(), options); });
  return fields_of(found, found.vertices);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_compare(const Rcpp::List& input, const Rcpp::List& lineup,
                        const Rcpp::List& given) {
  const GraphCall call(input);
  const auto options = options_for<collinf::Options>(call, given);
  const collinf::Comparison found = in_r_terms(
      input, [&] { return collinf::compare(call.graph(), lineup_from(lineup), options); });
  Rcpp::List curves;
  for (const collinf::Standing& standing : found.strategies) {
    const std::vector<collinf::Vertex>& order = standing.orders.front();
    curves.push_back(standing.result ? removal_fields(call, *standing.result, order)
                                     : removal_fields(call, standing.curves.front(), order));
  }
  Rcpp::List fields = fields_of(found);
  fields["curves"] = curves;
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
  return fields_of(in_r_terms(input, [&] {
    return spreads ? collinf::compare_spreaders(call.model(), all, options)
                   : collinf::compare_vaccinations(call.model(), first, all, options);
  }));
}

/// The mean of some trajectories, for a comparison that was saved without it.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_average(const Rcpp::List& given) {
  std::vector<collinf::Trajectory> draws;
  for (const Rcpp::List draw : given) draws.push_back(from_fields<collinf::Trajectory>(draw));
  return fields_of(collinf::detail::mean_to_the_cap(std::move(draws)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::String core_graph_page(const Rcpp::List& input, const Rcpp::List& options,
                             const std::string& origin, const Rcpp::List& given) {
  const GraphCall call(input);
  const EdgeMatrix edges{input["size"], input["ends"]};
  return utf8(in_r_terms(input, [&] {
    return page::dismantling_page(call.graph(), collinf::detail::EdgeSource(edges),
                                  options_for<collinf::Options>(call, options), origin_from(origin),
                                  plan_from(given), presentation_from(given));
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
  return utf8(in_r_terms(input, [&] {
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

/// Every longitude, and then every latitude.
// [[Rcpp::export(rng = false)]]
std::vector<double> core_in_one_piece(const std::vector<double>& places) {
  return page::columns_of(page::in_one_piece(page::points_from(places)));
}

/// Every x, and then every y.
// [[Rcpp::export(rng = false)]]
std::vector<double> core_lay_out_pieces(const Rcpp::List& input, const Rcpp::IntegerVector& ids) {
  const GraphCall call(input);
  return page::columns_of(in_r_terms(
      input, [&] { return page::lay_out_pieces(call.graph(), from_ids(ids), call.control()); }));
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
