#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/comparison.hpp"
#include "src/contagion/vaccination/measure.hpp"
#include "src/stages/removals.hpp"

// Simulates what an order achieves after each vertex. A strategy's only order is simulated as
// `simulate` would, with the seed itself, so all such face the same outbreaks. One of many is
// simulated *roughly*, on outbreaks of its own, since only their mean need be precise.

namespace collinf::detail {

/// A hundred runs, but more if they take under a millisecond or two, and fewer if over 0.1 s.
inline void run_roughly(Simulator& simulator, Tally& tally) {
  constexpr std::size_t fewest_runs = 6;
  constexpr std::size_t usual_runs = 100;
  constexpr double least_work = 2e5;
  constexpr double most_work = 3e6;
  do {
    simulator.run_until(tally, std::max(fewest_runs, tally.runs() + tally.runs() / 2));
  } while (tally.work + static_cast<double>(tally.runs()) <
           (tally.runs() < usual_runs ? most_work : least_work));
}

/// The expected cases along orders of doses.
class CasesMeter {
 public:
  CasesMeter(const Epidemic& epidemic, std::uint64_t seed, Monitor& monitor)
      : epidemic_(epidemic), simulator_(epidemic, monitor), seed_(seed), monitor_(monitor) {}

  Trajectory precisely(VertexSpan doses, const Quota& time) {
    Protection protection;
    measure_protection(epidemic_, simulator_, doses, seed_, time, protection, monitor_);
    return {.value = std::move(protection.cases), .standard_error = protection.error_after};
  }

  /// A few runs tell the share of the cases that doses save far better than the cases themselves.
  /// So that share is taken of the precise cases without doses, where every trajectory then starts.
  Trajectory roughly(VertexSpan doses, std::size_t draw, const Quota& time) {
    constexpr double rounding_error = 1e-10;
    if (!nobody_)
      simulator_.run_until_precise(nobody_.emplace(Doses(model(), {}), seed_),
                                   time.sooner(0.3).end);
    Tally tally({model(), doses, Doses::Record::savings}, seed_ + 1 + draw);
    run_roughly(simulator_, tally);
    const double own_cases = simulator_.mean(tally);
    Trajectory cases{.value = {simulator_.mean(*nobody_)}};
    double left = 1;
    for (const double saving : simulator_.mean_records(tally)) {
      if (own_cases > 0) left -= saving * model().total_value / own_cases;
      if (left < rounding_error) left = 0;
      cases.value.push_back(left * cases.value.front());
    }
    cases.standard_error = left * simulator_.standard_error(*nobody_);
    return cases;
  }

 private:
  [[nodiscard]] const Model& model() const { return epidemic_.model(); }

  const Epidemic& epidemic_;
  Simulator simulator_;
  std::uint64_t seed_;
  Monitor& monitor_;
  std::optional<Tally> nobody_;
};

/// The expected reach along orders of sources.
class ReachMeter {
 public:
  ReachMeter(const Model& model, std::uint64_t seed, Monitor& monitor)
      : model_(model), seed_(seed), monitor_(monitor) {}

  Trajectory precisely(VertexSpan sources, const Quota& time) {
    return measure(sources, seed_, [&](Simulator& simulator, Tally& tally) {
      simulator.run_until_precise(tally, time.end);
    });
  }

  Trajectory roughly(VertexSpan sources, std::size_t draw, const Quota& /*time*/) {
    return {.value = measure(sources, seed_ + 1 + draw, run_roughly).value};
  }

 private:
  template <class Runs>
  Trajectory measure(VertexSpan sources, std::uint64_t seed, const Runs& run) {
    const Epidemic epidemic(model_, {.sources = VertexList(sources.begin(), sources.end())},
                            monitor_);
    Simulator simulator(epidemic, monitor_);
    Tally tally({model_, {}, Doses::Record::reaches}, seed);
    run(simulator, tally);
    Trajectory reach{.value = {0}, .standard_error = simulator.standard_error(tally)};
    for (const Moments& head : tally.reaches) reach.value.push_back(head.mean);
    return reach;
  }

  const Model& model_;
  std::uint64_t seed_;
  Monitor& monitor_;
};

/// A trajectory for each of a strategy's orders, or for the first few if `time` is up.
template <class Meter>
std::vector<Trajectory> simulate_draws(Meter& meter, const std::vector<VertexList>& orders,
                                       const CostTable& costs, const Quota& time,
                                       Monitor& monitor) {
  std::vector<Trajectory> draws;
  for (std::size_t i = 0; i < orders.size() && (i == 0 || !time.is_overdue()); ++i) {
    const Stage stage(monitor, "simulating", share(i, orders.size()), share(i + 1, orders.size()));
    draws.push_back(orders.size() == 1 ? meter.precisely(orders[i], time)
                                       : meter.roughly(orders[i], i, time));
    draws.back().spent = running_cost(orders[i], costs);
  }
  return draws;
}

}  // namespace collinf::detail
