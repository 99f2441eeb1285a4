#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/contagion/simulator.hpp"
#include "src/support/quota.hpp"

namespace collinf::detail {

/// A set of doses, and how it did in the latest race.
struct Contender {
  enum class Origin { rule, chance, search };

  VertexList set;
  Origin origin;
  double ratio = 1;        ///< Of its cases to the leader's.
  bool is_beaten = false;  ///< By more than noise could explain, and by enough to matter.
};

/// Whether one plan is behind another beyond doubt. They met the same outbreaks, so most of the
/// noise cancels in the differences.
inline bool is_beaten_by(const Tally& own, const Tally& leader) {
  constexpr double standard_errors = 3;
  constexpr double least_gap = 0.001;
  const double gap = own.mean - leader.mean;
  double squares = 0;
  for (std::size_t i = 0; i < own.runs(); ++i) {
    const double deviation = own.cases[i] - leader.cases[i] - gap;
    squares += deviation * deviation;
  }
  return gap > least_gap * leader.mean &&
         gap > standard_errors * std::sqrt(squares) / static_cast<double>(own.runs());
}

/// Puts the best plan first, judged on fresh runs. A plan drops out as soon as it is beaten, so
/// most runs go to the close ones. Equal plans stay in order. A step of the quota is one vertex or
/// arc of a run.
inline void race(std::vector<Contender>& plans, QuotaLeft quota_left, const Epidemic& epidemic,
                 Simulator& simulator, std::uint64_t seed, Monitor& monitor) {
  // A plan may seem ahead until its rare large outbreaks turn up, so none drops out before this
  // share of the work is done.
  constexpr double least_share = 0.1;
  constexpr std::size_t fewest_runs = 8;
  constexpr std::size_t most_runs = 1U << 21U;
  std::vector<Tally> tallies;
  std::vector<std::size_t> running;
  for (Contender& plan : plans) {
    running.push_back(tallies.size());
    tallies.emplace_back(Doses(epidemic.model(), plan.set), seed).keeps_cases = true;
  }
  // Plans that so much more work than usual cannot tell apart are not worth a long time limit.
  constexpr double most_timed_effort = 20;
  const auto done = [&] {
    return std::max(quota_left.done(), static_cast<double>(quota_left.taken()) /
                                           (most_timed_effort * quota_left.steps()));
  };
  for (std::size_t runs = fewest_runs; running.size() > 1 && runs < most_runs; runs += runs / 3) {
    for (const std::size_t i : running) {
      const Stage aside(monitor);
      const double before = tallies[i].work;
      simulator.run_until(tallies[i], runs);
      quota_left.step(static_cast<std::size_t>(tallies[i].work - before));
    }
    monitor.report(done());
    if (done() < least_share && 2 * runs < most_runs) continue;
    const Tally& leader = tallies[*std::min_element(
        running.begin(), running.end(),
        [&](std::size_t a, std::size_t b) { return tallies[a].mean < tallies[b].mean; })];
    std::erase_if(running, [&](std::size_t i) {
      // Sums of equal cases in another order may differ in their last digits.
      const bool is_level = tallies[i].mean <= leader.mean * (1 + 1e-9);
      plans[i].ratio = is_level ? 1 : tallies[i].mean / leader.mean;
      return plans[i].is_beaten = is_beaten_by(tallies[i], leader);
    });
    if (done() >= 1) break;
  }
  std::stable_sort(plans.begin(), plans.end(), [](const Contender& a, const Contender& b) {
    return std::pair(a.is_beaten, a.ratio) < std::pair(b.is_beaten, b.ratio);
  });
}

}  // namespace collinf::detail
