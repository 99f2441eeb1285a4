#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>

#include "collinf/detail/stages/answer.hpp"
#include "collinf/detail/stages/problem.hpp"
#include "collinf/detail/support/quota.hpp"

namespace collinf::detail {

/// How `best` shares out its work. Set on the networks of `bench methods` and `picks`,
/// and on the graphs of 10^6 vertices of `bench time-limit`. The shares given to a `Stage` only
/// move the progress line.
struct BestTuning {
  /// Chains come in pairs, one for each of two coolings. More would outnumber any machine's
  /// cores.
  static constexpr double most_chain_pairs = 32;
  /// Effort 1 takes about this many times as long as turning a set into an answer.
  static constexpr int completions_in_an_effort = 700;
  /// Of a time limit: where searches aim to end, and where one that has overrun is abandoned.
  static constexpr double aim = 0.98;
  static constexpr double alarm = 1.04;
  /// The share of the time left that the starts, or an exact search, may take.
  static constexpr double time_for_starts = 0.5;
  /// With fewer edges `ci` takes a few hundredths of a second, so no time limit ends it.
  static constexpr std::size_t edges_for_fallback = 50'000;
  /// Under a time limit, a start is worth its time only if this much effort is left.
  static constexpr double effort_for_bpd = 0.12;
  static constexpr double effort_for_messages = 1;
  static constexpr double effort_for_area_start = 0.5;
  /// For so few picks `ci_p` and `ci_bp` take longer than the search, and choose badly.
  static constexpr std::size_t few_picks = 30;
  /// For the area, the shares of the time left for nested separators, and for the smallest set.
  static constexpr double time_for_separators = 0.5;
  static constexpr double time_for_size = 0.4;
  static constexpr double most_time_for_size = 0.6;
  /// For a loose cap the area gets this much more effort, which only improves on a good order.
  static constexpr double effort_for_loose_cap = 0.5;
};

struct Plan {
  Quota effort;
  std::optional<Clock::time_point> alarm{};  ///< When to abandon a search that has overrun.
};

/// More effort goes half into more chains and half into longer ones, so that many cores finish
/// sooner with the same answer.
inline Plan plan_for_effort(double effort) {
  const double chain_pairs =
      std::clamp(std::floor(std::sqrt(effort)), 1.0, BestTuning::most_chain_pairs);
  return {{effort / chain_pairs, 2 * static_cast<std::size_t>(chain_pairs)}};
}

/// `completion_time` is how long it takes to turn a set into an answer.
inline Plan plan_for_time(double seconds, Clock::duration completion_time, const Monitor& monitor) {
  const auto at = [&](double share) {
    return time_after(monitor, seconds * share) - completion_time;
  };
  const double effort =
      std::chrono::duration<double>(at(1) - Clock::now()) /
      (BestTuning::completions_in_an_effort * completion_time + Clock::duration(1));
  return {{effort, std::max<std::size_t>(2, monitor.threads()), at(BestTuning::aim)},
          at(BestTuning::alarm)};
}

inline Plan make_plan(const Problem& problem, const Answer& first) {
  if (!problem.options.time_limit) return plan_for_effort(problem.options.effort);
  const Clock::time_point before = Clock::now();
  complete(problem.graph, problem.prices, first.order, problem.cap, Reinsertion::size,
           problem.monitor);
  return plan_for_time(*problem.options.time_limit, Clock::now() - before, problem.monitor);
}

}  // namespace collinf::detail
