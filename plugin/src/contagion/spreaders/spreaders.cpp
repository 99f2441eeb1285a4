#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "collinf/spreaders.hpp"
#include "src/contagion/check_options.hpp"
#include "src/contagion/simulator.hpp"
#include "src/contagion/spreaders/search.hpp"

namespace collinf {

namespace detail {

namespace {

// The guarantee may fail by the bound on the best sources, or by the simulation of ours. Each gets
// half of the 1%, which for a normal distribution is so many standard errors.
constexpr double risk_in_a_bound = 0.005;
constexpr double errors_for_that_risk = 2.576;

/// If the model is symmetric, `forward` gets its sampler.
SourceOrder choose_sources(const Model& model, const Choice& choice, std::uint64_t seed,
                           const Quota& effort, std::shared_ptr<const Sampler>& forward,
                           Monitor& monitor) {
  std::optional<Chances> turned;
  if (!model.is_symmetric) turned = reversed(model.arcs, monitor);
  const Chances& back = turned ? *turned : model.arcs;
  const auto sampler = std::make_shared<const Sampler>(back, monitor);
  if (model.is_symmetric) forward = sampler;
  // The measurement of the answer uses the seed itself.
  ReverseSets sets(model, back, *sampler, ~seed, monitor);
  turned.reset();
  return SpreaderSearch(model, sets, choice, effort, monitor).run(risk_in_a_bound);
}

std::string summary_of(const Spreaders& found, const Model& model, const Choice& choice) {
  return "Model: " + model.description + ".\nExpected reach of " +
         choice.in_words(found.vertices, "source") + ": " +
         (model.values.empty() ? "" : "a value of ") + rounded(found.reach.back()) + " of " +
         rounded(model.total_value) + (model.values.empty() ? " vertices" : "") +
         " (standard error " + rounded(found.standard_error, 2) +
         ").\nWith 99% confidence, that is at least " + rounded(std::floor(100 * found.guarantee)) +
         "% of the best possible.";
}

}  // namespace

}  // namespace detail

Spreaders spreaders(const Contagion& model, const ChoiceOptions& options) {
  // Of the progress, and of a time limit. The rest is for measuring the reach.
  constexpr double search_share = 0.8;
  detail::check_options(options);
  // Each thread keeps about 70 bytes for every vertex, so a huge graph gets fewer.
  constexpr std::size_t most_vertices_of_all_threads = 10'000'000;
  detail::Monitor monitor(detail::control_of(options));
  monitor.limit_threads(
      std::max<std::size_t>(2, most_vertices_of_all_threads / (model.vertex_count() + 1)));
  const detail::Model& own = detail::model_of(model);
  const detail::Choice choice(own, options, {}, monitor);
  const detail::Quota effort = detail::effort_of(options, monitor);
  std::shared_ptr<const detail::Sampler> sampler;
  detail::SourceOrder order;
  {
    const detail::Stage stage(monitor, "sampling", 0, search_share);
    order = detail::choose_sources(own, choice, options.seed, effort.sooner(search_share), sampler,
                                   monitor);
  }
  const detail::Stage stage(monitor, "simulating", search_share, 1);
  const detail::Epidemic epidemic(own, {.sources = order.vertices}, monitor, std::move(sampler));
  detail::Simulator simulator(epidemic, monitor);
  detail::Tally tally({own, {}}, options.seed);
  simulator.run_until_precise(tally, effort.end);
  const double total = simulator.mean(tally);
  Spreaders found{{std::move(order.reach), simulator.standard_error(tally)},
                  std::move(order.vertices)};
  const double estimate = found.reach.back();
  for (double& reach : found.reach) reach = estimate > 0 ? reach / estimate * total : 0;
  const double least = std::max(0.0, total - detail::errors_for_that_risk * found.standard_error);
  const bool has_choice = found.vertices.size() < choice.candidates().size();
  found.guarantee = has_choice && order.best_limit > least ? least / order.best_limit : 1;
  found.cost = choice.costs_along(found.vertices);
  found.summary = detail::summary_of(found, own, choice);
  monitor.report(1);
  return found;
}

}  // namespace collinf
