#include <string>
#include <utility>

#include "collinf/vaccinate.hpp"
#include "src/contagion/check_options.hpp"
#include "src/contagion/vaccination/measure.hpp"
#include "src/contagion/vaccination/search.hpp"

namespace collinf {

namespace detail {

namespace {

std::string noun_for(const Model& model) { return model.lines ? "closure" : "dose"; }

std::string summary_of(const Vaccination& plan, const Epidemic& epidemic, const Choice& choice) {
  const auto with_error = [](double mean, double error) {
    return rounded(mean) + " (standard error " + rounded(error, 2) + ")";
  };
  return epidemic.description() + "\nExpected " +
         (epidemic.model().counts_values ? "value of the cases" : "cases") + ": " +
         with_error(plan.cases.front(), plan.error_before) + " with no " +
         noun_for(epidemic.model()) + ", " + with_error(plan.cases.back(), plan.error_after) +
         " with " + choice.in_words(plan.vertices, noun_for(epidemic.model())) + "." +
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
  detail::DosesFound found;
  if (model.vertex_count() > 0) {
    const detail::Stage stage(monitor, "selecting", 0, search_share);
    found = detail::VaccinationSearch(epidemic, choice, simulator, options.seed, monitor)
                .run(effort.sooner(search_share));
  }
  Vaccination plan{{.beats_chance = found.beats_chance}, std::move(found.order)};
  const detail::Stage stage(monitor, "simulating", search_share, 1);
  for (detail::ShorterChoice& shorter : found.shorter) {
    if (!shorter.set) continue;
    const detail::Stage aside(monitor);
    detail::Tally tally({epidemic.model(), *shorter.set}, options.seed);
    simulator.run_until_precise(tally, effort.sooner(0.05).end, detail::error_of_shorter);
    shorter.outcome = simulator.mean(tally);
  }
  detail::measure_protection(epidemic, simulator, plan.vertices, options.seed, effort, plan,
                             monitor);
  detail::BestFound best = detail::best_found(choice, plan.vertices, plan.cases, found.shorter,
                                              detail::noun_for(epidemic.model()));
  plan.best_spent = std::move(best.spent);
  plan.best_cases = std::move(best.outcome);
  plan.cost = choice.costs_along(plan.vertices);
  plan.summary = detail::summary_of(plan, epidemic, choice) + best.words;
  if (const auto& lines = epidemic.model().lines)
    plan.edges = lines->edges_of(std::exchange(plan.vertices, {}), model.vertex_count());
  monitor.report(1);
  return plan;
}

}  // namespace collinf
