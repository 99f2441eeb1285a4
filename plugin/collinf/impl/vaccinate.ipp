#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/check_options.hpp"
#include "collinf/detail/contagion/vaccination/search.hpp"
#include "collinf/vaccinate.hpp"

namespace collinf {

namespace detail {

/// The outbreak without doses and that with all are each simulated as `simulate` would. The runs
/// without doses also tell how the difference is shared among them.
inline void measure_protection(const Epidemic& epidemic, Simulator& simulator, std::uint64_t seed,
                               const Quota& time, Vaccination& plan, Monitor& monitor) {
  Tally before({epidemic.model(), plan.vertices, Doses::Record::savings}, seed);
  Tally after({epidemic.model(), plan.vertices}, seed);
  {
    const Stage stage(monitor, "simulating", 0, 0.5);
    simulator.run_until_precise(before, time.sooner(0.5).end);
  }
  const Stage stage(monitor, "simulating", 0.5, 1);
  simulator.run_until_precise(after, time.end);
  const std::vector<double> savings = simulator.mean_records(before);
  // The two may have had different numbers of runs, and noise must not show the doses doing harm.
  const double saved = std::max(0.0, simulator.mean(before) - simulator.mean(after));
  const double total = std::accumulate(savings.begin(), savings.end(), 0.0);
  plan.cases.assign(savings.size() + 1, simulator.mean(after));
  for (std::size_t i = savings.size(); i-- > 0;) {
    const double part = total > 0 ? savings[i] / total : share(1, savings.size());
    plan.cases[i] = plan.cases[i + 1] + saved * part;
  }
  plan.error_before = simulator.standard_error(before);
  plan.error_after = simulator.standard_error(after);
}

inline std::string summary_of(const Vaccination& plan, const Epidemic& epidemic,
                              const Choice& choice) {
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

}  // namespace detail

COLLINF_DECL Vaccination vaccinate(const Contagion& model, const Start& start,
                                   const ChoiceOptions& options) {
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
  detail::measure_protection(epidemic, simulator, options.seed, effort, plan, monitor);
  plan.cost = choice.costs_along(plan.vertices);
  plan.summary = detail::summary_of(plan, epidemic, choice);
  monitor.report(1);
  return plan;
}

}  // namespace collinf
