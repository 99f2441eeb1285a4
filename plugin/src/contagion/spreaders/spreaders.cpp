#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "collinf/spreaders.hpp"
#include "src/contagion/check_options.hpp"
#include "src/contagion/shorter.hpp"
#include "src/contagion/simulator.hpp"
#include "src/contagion/spreaders/search.hpp"

namespace collinf {

namespace detail {

namespace {

// The guarantee is a lower limit on what our sources reach, from their simulation, divided by an
// upper limit on what the best sources reach (guarantee.hpp). Either limit may be wrong, so each
// gets half of the risk of 1%.
constexpr double risk_in_a_bound = 0.005;

/// That risk in standard errors: Student's t, by its expansion round the normal distribution.
double errors_for_that_risk(std::size_t runs) {
  const auto freedom = static_cast<double>(runs - 1);
  return 2.576 + 4.92 / freedom + 11 / (freedom * freedom);
}

/// Runs from each head of an order of sources. In a model with no time, a run adds the sources in
/// order, and so measures every head at once.
struct Heads {
  Heads(const Model& model, const VertexList& sources, std::uint64_t seed, Monitor& monitor)
      : epidemic(model, {.sources = sources}, monitor),
        simulator(epidemic, monitor),
        tally({model, {}, Doses::Record::reaches}, seed) {}

  [[nodiscard]] double reach(std::size_t head) const {
    return head == 0 ? 0 : tally.reaches[head - 1].mean;
  }
  [[nodiscard]] double error(std::size_t head) const {
    return head == 0 ? 0 : simulator.standard_error(tally.reaches[head - 1], tally.runs());
  }

  /// A few sources often start nothing, so their reach needs more runs than that of many.
  void sharpen(double more_work, const Quota& time) {
    const double most_work = tally.work + more_work;
    const auto is_rough = [&] { return error(1) > error_of_shorter * reach(1); };
    while (tally.reaches.size() > 1 && is_rough() && 1.25 * tally.work < most_work &&
           !time.is_overdue())
      simulator.run_until(tally, tally.runs() + 1 + tally.runs() / 4);
  }

  Epidemic epidemic;
  Simulator simulator;
  Tally tally;
};

SourceOrder choose_sources(const Model& model, const Choice& choice, std::uint64_t seed,
                           const Quota& effort, Monitor& monitor) {
  std::optional<Chances> turned;
  std::optional<Sampler> backwards;
  if (!model.is_symmetric)
    backwards.emplace(turned.emplace(reversed(model.arcs, monitor)), monitor);
  // The measurement of the answer uses the seed itself.
  ReverseSets sets(model, turned ? *turned : model.arcs,
                   backwards ? *backwards : model.sampler(monitor), ~seed, monitor);
  turned.reset();
  return SpreaderSearch(model, sets, choice, effort, monitor).run(risk_in_a_bound);
}

/// Races the sources of the reverse sets against those of a `ForwardSearch`.
///
/// That is needed for a model in time, and where small cascades have left the reverse sets noisy.
void improve_forwards(SourceOrder& order, const Model& model, const Choice& choice,
                      std::uint64_t seed, const Quota& effort, Monitor& monitor) {
  const Stage aside(monitor);
  ForwardSearch::Effort forwards{
      .work = effort.effort * SpreaderTuning::forward_work,
      .enough_samples = std::sqrt(effort.effort) * SpreaderTuning::forward_samples,
      .screened = 4};
  double error = 0.002;
  if (model.timing) {
    // About half a second, but less for a graph of a few dozen vertices.
    forwards.work = effort.effort * std::min(5e7, 4e5 * model.size()) / (effort.end ? 4 : 1);
    // So many give each candidate's reach to about a tenth, and more candidates would gain less.
    forwards.enough_samples = 100;
    // Strength alone promises little.
    forwards.screened = 25;
    error *= 2;
    // A bound for the summed contacts holds for rates and generations, but not for contacts in
    // order.
    if (model.has_contacts()) order.best_limit = model.total_value;
    order.rival.clear();
    order.promise = strengths_of(model.arcs);
  }
  VertexList others;
  monitor.attempt(effort.sooner(0.8).end, [&] {
    others = ForwardSearch(model, choice, ~seed, forwards, monitor)
                 .choose(order.vertices, choice.per_cost(std::move(order.promise)));
  });
  if (others.empty()) return;
  const auto reach_of = [&](const VertexList& sources) {
    const Epidemic epidemic(model, {.sources = sources}, monitor);
    Simulator simulator(epidemic, monitor);
    Tally tally({model, {}}, seed + 1);
    simulator.run_until_precise(tally, effort.sooner(0.5).end, error);
    return std::pair(simulator.mean(tally), simulator.standard_error(tally));
  };
  // Where the two tie, the first rows are better in the order from the better samples.
  const auto [reach, noise] = reach_of(others);
  if (reach + noise >= reach_of(order.vertices).first) order.vertices = std::move(others);
}

std::string summary_of(const Spreaders& found, const Model& model, const Choice& choice) {
  return "Model: " + model.description + ".\nExpected reach of " +
         choice.in_words(found.vertices, "source") + ": " +
         (model.values.empty() ? "" : "a value of ") + rounded(found.reach.back()) + " of " +
         rounded(model.total_value) + (model.values.empty() ? " vertices" : "") +
         " (standard error " + rounded(found.standard_error, 2) + ")." +
         // In time the bound is too loose to be worth a sentence.
         (model.timing
              ? ""
              : "\nWith 99% confidence, that is at least " +
                    rounded(std::floor(100 * found.guarantee)) + "% of the best possible.");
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
  detail::check_removes_vertices(own, "choosing spreaders");
  const detail::Choice choice(own, options, {}, monitor);
  const detail::Quota effort = detail::effort_of(options, monitor);
  detail::SourceOrder order;
  {
    const detail::Stage stage(monitor, "sampling", 0, search_share);
    order = detail::choose_sources(own, choice, options.seed,
                                   effort.sooner(own.timing ? search_share / 3 : search_share),
                                   monitor);
  }
  const detail::Stage stage(monitor, "simulating", search_share, 1);
  if ((own.timing || !order.promise.empty()) && !order.vertices.empty())
    detail::improve_forwards(order, own, choice, options.seed, effort.sooner(0.7), monitor);
  // Some hundredths of a second, or a part of what the search took.
  const double more_work = std::max(4e6, order.work / 4);
  std::vector<detail::ShorterChoice> shorter;
  for (const double limit : choice.shorter_limits()) shorter.push_back({limit});
  if (!order.rival.empty()) {
    const detail::Stage aside(monitor);
    detail::Heads rival(own, order.rival, options.seed, monitor);
    rival.simulator.run_until_precise(rival.tally, effort.sooner(0.2).end,
                                      detail::error_of_shorter);
    rival.sharpen(more_work, effort.sooner(0.1));
    for (auto& [limit, set, outcome] : shorter) {
      const detail::VertexSpan head = choice.head_within(order.rival, limit);
      set.emplace(head.begin(), head.end());
      outcome = rival.reach(head.size());
    }
  }
  detail::Heads heads(own, order.vertices, options.seed, monitor);
  heads.simulator.run_until_precise(heads.tally, effort.end);
  // In time each head is a run of its own, so `simulate` affords more runs than the heads got.
  detail::Tally whole({own, {}}, options.seed);
  if (own.timing) heads.simulator.run_until_precise(whole, effort.end);
  const detail::Tally& all = own.timing ? whole : heads.tally;
  const double total = heads.simulator.mean(all);
  Spreaders found{{.standard_error = heads.simulator.standard_error(all)},
                  std::move(order.vertices)};
  const double least =
      std::max(0.0, total - detail::errors_for_that_risk(all.runs()) * found.standard_error);
  heads.sharpen(more_work, effort);
  // The last row stays what `simulate` gives, and the others keep their proportion to it.
  const double last = heads.reach(found.vertices.size());
  for (std::size_t head = 0; head < found.vertices.size(); ++head) {
    const double part = last > 0 ? heads.reach(head) / last : 0;
    found.reach.push_back(part * total);
    found.reach_error.push_back(std::max(heads.error(head), part * found.standard_error));
  }
  found.reach.push_back(total);
  found.reach_error.push_back(found.standard_error);
  detail::BestFound best =
      detail::best_found(choice, found.vertices, found.reach, shorter, "source");
  found.best_spent = std::move(best.spent);
  found.best_reach = std::move(best.outcome);
  const bool has_choice = found.vertices.size() < choice.candidates().size();
  found.guarantee = has_choice && order.best_limit > least ? least / order.best_limit : 1;
  found.cost = choice.costs_along(found.vertices);
  found.summary = detail::summary_of(found, own, choice) + best.words;
  monitor.report(1);
  return found;
}

}  // namespace collinf
