// What the hosts print, plot and check alike.
#include <nanobind/stl/pair.h>

#include "common/options.hpp"
#include "common/plots.hpp"
#include "fields.hpp"
#include "modules.hpp"

namespace collinf::python {
namespace {

template <class Result>
common::Lines sentences(const nb::dict& result, const nb::dict& setting) {
  return common::sentences(from_fields<Result>(result), from_fields<common::Setting>(setting));
}

template <std::size_t Count>
std::vector<std::string> listed(const std::array<std::string_view, Count>& words) {
  return {words.begin(), words.end()};
}

}  // namespace

void add_words(nb::module_& module) {
  using namespace nb::literals;
  module.attr("removal_options") = common::option_kinds<Options>();
  module.attr("choice_options") = common::option_kinds<ChoiceOptions>();
  module.attr("model_options") = common::option_kinds<ContagionOptions>();
  module.def("advice_on_argument", common::advice_on_argument);
  module.def("ambiguous_ranking", common::ambiguous_ranking);
  module.def("dismantling_sentences", sentences<Dismantling>);
  module.def("curve_sentences", sentences<Curve>);
  module.def("simulation_sentences", sentences<Simulation>);
  module.def("course_sentences", sentences<Course>);
  module.attr("course_states") = listed(common::course_states);
  module.def("course_titles", common::course_titles);
  module.def("cap_from_percentage", common::cap_from_percentage);
  module.def("outbreak_sentences", sentences<Outbreak>);
  module.def("sentences_on_pieces", [](const Input<std::int64_t>& pieces) {
    return common::sentences_on_pieces(to_vector<Vertex>(pieces));
  });
  module.def("sentences_on_model", common::sentences_on_model, "description"_a, "vertex_count"_a,
             "prevalence"_a.none());
  module.attr("step_columns") = listed(common::step_columns);
  module.def("is_estimate", common::is_estimate);
  module.def("as_estimates", [](const std::vector<double>& figures, int digits) {
    return common::as_estimates(figures, digits);
  });
  module.attr("palette") = listed(common::palette);
  module.attr("random_colour") = std::string(common::random_colour);
  module.attr("chance_ramp") = listed(common::chance_ramp);
  module.attr("plan_legend") = listed(common::plan_legend);
  module.attr("spreader_legend") = listed(common::spreader_legend);
  module.attr("choice_legend") = listed(common::choice_legend);
  module.attr("damage_legend") = listed(common::damage_legend);
  module.attr("network_legend") = listed(common::network_legend);
  module.def("axis_titles", common::axis_titles);
}

}  // namespace collinf::python
