#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "arrays.hpp"
#include "collinf/compare.hpp"
#include "collinf/outbreak.hpp"
#include "collinf/simulate.hpp"
#include "collinf/spreaders.hpp"
#include "collinf/vaccinate.hpp"
#include "common/tables/mode.hpp"
#include "common/times.hpp"
#include "comparison.hpp"
#include "fields.hpp"
#include "given.hpp"
#include "hooks.hpp"
#include "modules.hpp"

namespace collinf::python {
namespace {

/// From None, the rule's word, or an array.
template <class Rule>
EdgeFigures<Rule> figures_from(nb::handle figures, const std::string& name, Rule rule) {
  if (figures.is_none()) return {};
  if (nb::isinstance<nb::str>(figures)) return rule;
  return {to_vector<double>(nb::cast<Input<double>>(figures)), name};
}

Contagion model_from(std::size_t size, const Ids& tails, const Ids& heads, const nb::dict& given,
                     Hooks& hooks) {
  const auto name = nb::cast<std::string>(given["name"]);
  auto options = common::options_from<ContagionOptions>(GivenOptions{given});
  options.exposure = figures_from(given["exposure"], name, row_exposure);
  options.transmission = figures_from(given["transmission"], name, cascade_transmission);
  options.values = costs_from(given["values"]);
  if (given.contains("time") && !given["time"].is_none()) {
    options.time = {to_vector<double>(nb::cast<Input<double>>(given["time"])), "",
                    nb::cast<bool>(given["are_dates"])};
    common::read_compact_dates(options.time);
  }
  options.has_unused_times = given.contains("has_times") && nb::cast<bool>(given["has_times"]);
  // A model that was stored without this must still count its rows.
  options.lists_contacts =
      !given.contains("lists_contacts") || nb::cast<bool>(given["lists_contacts"]);
  // The core would meet a model's own start only in the first call that uses it.
  detail::check_probability("prevalence",
                            nb::cast<std::optional<double>>(given["prevalence"]).value_or(0));
  return hooks.run([&] {
    return Contagion(EdgeArrays{size, tails, heads}, options, hooks.control());
  });
}

std::string mode_for(const std::optional<std::string>& given, const Ids& tails, const Ids& heads,
                     const std::string& direction, const std::optional<Input<double>>& figures,
                     const nb::callable& name, bool are_integers) {
  return std::string(name_of(common::tables::mode_for(
      given ? std::optional(from_name<Mode>(*given)) : std::nullopt, EdgeArrays{0, tails, heads},
      {.direction = common::tables::direction_called(direction),
       .figures = figures ? std::span(figures->data(), figures->size()) : std::span<const double>(),
       .name = [&](Vertex vertex) { return nb::cast<std::string>(name(vertex)); },
       .are_integers = are_integers,
       .before_mode = "mode=\"",
       .after_mode = "\""})));
}

ChoiceOptions choice_from(const nb::dict& given, double reading_time, const Hooks& hooks) {
  auto options = options_from<ChoiceOptions>(given, hooks.control());
  common::count_reading_time(options, reading_time);
  return options;
}

nb::dict run_outbreak(const Contagion& model, const nb::dict& given_start, const Ids& immunized,
                      Hooks& hooks) {
  const Start start = start_from(given_start);
  return fields_of(hooks.run(
      [&] { return outbreak(model, start, to_vector<Vertex>(immunized), hooks.control()); }));
}

nb::dict run_simulate(const Contagion& model, const nb::dict& given_start, const Ids& immunized,
                      std::optional<std::int64_t> runs, std::uint64_t seed,
                      std::optional<double> large, bool course, Hooks& hooks) {
  const Start start = start_from(given_start);
  const Simulation result = hooks.run([&] {
    return simulate(model, start, to_vector<Vertex>(immunized), runs, seed, hooks.control(),
                    {large, course});
  });
  nb::dict fields = fields_of(result);
  fields["course"] = result.course.time.empty() ? nb::none() : nb::object(fields_of(result.course));
  return fields;
}

/// The times, whether they are dates, and the place of any text that is neither.
nb::tuple read_times(const std::vector<std::string>& texts, const std::string& order) {
  const auto [times, fault] = common::read_times(texts, {order, "date_order=\"dmy\""});
  return nb::make_tuple(reals(times.values.value_or(std::vector<double>())), times.are_dates,
                        fault);
}

nb::dict run_vaccinate(const Contagion& model, const nb::dict& given_start, const nb::dict& given,
                       double reading_time, Hooks& hooks) {
  const Start start = start_from(given_start);
  const ChoiceOptions options = choice_from(given, reading_time, hooks);
  const Vaccination plan = hooks.run([&] { return vaccinate(model, start, options); });
  return fields_of(plan, model.removes_edges() ? plan.edges : plan.vertices);
}

nb::dict run_spreaders(const Contagion& model, const nb::dict& given, double reading_time,
                       Hooks& hooks) {
  const ChoiceOptions options = choice_from(given, reading_time, hooks);
  const Spreaders found = hooks.run([&] { return spreaders(model, options); });
  return fields_of(found, found.vertices);
}

/// Compares spreaders if there is no start.
nb::dict run_compare(const Contagion& model, const std::optional<nb::dict>& given_start,
                     const nb::dict& given_lineup, const nb::dict& given, Hooks& hooks) {
  const bool spreads = !given_start;
  const Start start = spreads ? Start() : start_from(*given_start);
  const Lineup lineup = lineup_from(given_lineup, usual_rankings(model, start));
  const auto options = options_from<Options>(given, hooks.control());
  return fields_of(hooks.run([&] {
    return spreads ? compare_spreaders(model, lineup, options)
                   : compare_vaccinations(model, start, lineup, options);
  }));
}

}  // namespace

void add_contagion(nb::module_& module) {
  using namespace nb::literals;
  nb::class_<Contagion>(module, "Model")
      .def("description", &Contagion::description)
      .def("simulate", run_simulate, "start"_a, "immunized"_a, "runs"_a.none(), "seed"_a,
           "large"_a.none(), "course"_a, "hooks"_a)
      .def("outbreak", run_outbreak)
      .def("vaccinate", run_vaccinate)
      .def("compare", run_compare, "start"_a.none(), "lineup"_a, "options"_a, "hooks"_a)
      .def("spreaders", run_spreaders);
  module.def("read_times", read_times);
  module.def("model_from", model_from);
  module.def("mode_for", mode_for, "given"_a.none(), "tails"_a, "heads"_a, "direction"_a,
             "figures"_a.none(), "name"_a, "are_integers"_a);
  module.def("check_for_spreaders",
             [](double efficacy) { common::check_for_spreaders({.efficacy = efficacy}); });
}

}  // namespace collinf::python
