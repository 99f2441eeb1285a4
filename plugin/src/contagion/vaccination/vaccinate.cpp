#include <optional>
#include <string>
#include <utility>

#include "collinf/vaccinate.hpp"
#include "src/contagion/check_options.hpp"
#include "src/contagion/vaccination/measure.hpp"
#include "src/contagion/vaccination/unseen.hpp"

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

/// Adds the figures and their sentence, if the model's record has two halves.
void try_unseen_days(const Epidemic& epidemic, const Choice& choice, std::uint64_t seed,
                     const Quota& quota, Vaccination& plan, Monitor& monitor) {
  const std::optional<std::array<Model, 2>> halves = halves_of(epidemic.model(), monitor);
  if (!halves) return;
  const UnseenCases cases =
      judge_on_other_half(*halves, epidemic.start(), choice, seed, quota, monitor);
  plan.unseen_cases = cases.plan;
  plan.unseen_degree_cases = cases.degree;
  plan.summary += "\nOn days that it has not seen: a plan for one half of the record promises " +
                  rounded(cases.promised) + ", and on the other half leaves " +
                  rounded(cases.plan) + ". Highest degree leaves " + rounded(cases.degree) +
                  " there, and no dose " + rounded(cases.nobody) + ".";
}

}  // namespace

}  // namespace detail

Vaccination vaccinate(const Contagion& model, const Start& start, const ChoiceOptions& options) {
  // Of the progress, and of a time limit: the share for the plan itself, and of that for its
  // search.
  const double own_share = detail::model_of(model).has_contacts() ? 0.7 : 1;
  constexpr double search_share = 0.85;
  detail::check_options(options);
  detail::Monitor monitor(detail::control_of(options));
  const detail::Epidemic epidemic(detail::model_of(model), start, monitor);
  const detail::Choice choice(epidemic.model(), options, epidemic.sources(), monitor);
  detail::Simulator simulator(epidemic, monitor);
  const detail::Quota whole = detail::effort_of(options, monitor);
  const detail::Quota effort = whole.sooner(own_share);
  detail::DosesFound found;
  if (model.vertex_count() > 0) {
    const detail::Stage stage(monitor, "selecting", 0, search_share * own_share);
    found = detail::VaccinationSearch(epidemic, choice, simulator, options.seed, monitor)
                .run(effort.sooner(search_share));
  }
  Vaccination plan{{.beats_chance = found.beats_chance}, std::move(found.order)};
  std::optional<detail::Stage> stage(std::in_place, monitor, "simulating", search_share * own_share,
                                     own_share);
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
  stage.emplace(monitor, "simulating", own_share, 1);
  if (!plan.vertices.empty())
    detail::try_unseen_days(epidemic, choice, options.seed, whole, plan, monitor);
  if (const auto& lines = epidemic.model().lines)
    plan.edges = lines->edges_of(std::exchange(plan.vertices, {}), model.vertex_count());
  monitor.report(1);
  return plan;
}

}  // namespace collinf
