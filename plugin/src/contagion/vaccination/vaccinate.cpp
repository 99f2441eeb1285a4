#include <string>

#include "collinf/vaccinate.hpp"
#include "src/contagion/check_options.hpp"
#include "src/contagion/vaccination/measure.hpp"
#include "src/contagion/vaccination/search.hpp"

namespace collinf {

namespace detail {

namespace {

std::string summary_of(const Vaccination& plan, const Epidemic& epidemic, const Choice& choice) {
  const auto with_error = [](double mean, double error) {
    return rounded(mean) + " (standard error " + rounded(error, 2) + ")";
  };
  return epidemic.description() + "\nExpected " +
         (epidemic.model().values.empty() ? "cases" : "value of the cases") + ": " +
         with_error(plan.cases.front(), plan.error_before) + " with no dose, " +
         with_error(plan.cases.back(), plan.error_after) + " with " +
         choice.in_words(plan.vertices, "dose") + "." +
         (plan.beats_chance
              ? ""
              : "\nNo plan does measurably better than doses given at random, so this "
                "one follows a simple rule. Is the probability of transmission right?");
}

}  // namespace

}  // namespace detail

Vaccination vaccinate(const Contagion& model, const Start& start, const ChoiceOptions& options) {
  // Of the progress, and of a time limit. The rest is for measuring the plan.
  constexpr double search_share = 0.85;
  detail::check_options(options);
  detail::Monitor monitor(detail::control_of(options));
  const detail::Epidemic epidemic(detail::model_of(model), start, monitor);
  const detail::Choice choice(epidemic.model(), options, epidemic.sources(), monitor);
  detail::Simulator simulator(epidemic, monitor);
  const detail::Quota effort = detail::effort_of(options, monitor);
  Vaccination plan;
  if (model.vertex_count() > 0) {
    const detail::Stage stage(monitor, "selecting", 0, search_share);
    detail::VaccinationSearch search(epidemic, choice, options, simulator, monitor);
    plan.vertices = search.run(effort.sooner(search_share));
    plan.beats_chance = search.beats_chance();
  }
  const detail::Stage stage(monitor, "simulating", search_share, 1);
  detail::measure_protection(epidemic, simulator, plan.vertices, options.seed, effort, plan,
                             monitor);
  plan.cost = choice.costs_along(plan.vertices);
  plan.summary = detail::summary_of(plan, epidemic, choice);
  monitor.report(1);
  return plan;
}

}  // namespace collinf
