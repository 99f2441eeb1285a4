#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/allowance/allowance_search.hpp"
#include "collinf/detail/methods/best/least_area.hpp"
#include "collinf/detail/methods/best/outbreak/outbreak_search.hpp"
#include "collinf/detail/methods/best/smallest_set.hpp"
#include "collinf/detail/methods/bpd.hpp"
#include "collinf/detail/methods/ci/ci.hpp"
#include "collinf/detail/methods/ci_bp/ci_bp.hpp"
#include "collinf/detail/methods/ci_p/ci_p.hpp"
#include "collinf/detail/methods/hda.hpp"

namespace collinf::detail {

/// How `best` shares out its work. Set on the networks of `bench methods`, `picks` and `outbreaks`,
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
  /// The more of its component an outbreak *reaches*, the more it takes whole cuts to stop it. So
  /// up to this share of the effort goes to a start with few pairs, and none below the least reach.
  static constexpr double most_for_pairs = 0.4;
  static constexpr double least_reach = 0.05;
  /// On a larger graph that start gets no more work, as the samples get no more.
  static constexpr double most_edges = 1e5;
  /// An outbreak that reaches everything varies little, and needs this share fewer samples.
  static constexpr double samples_spared = 0.8;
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

inline Clock::time_point time_after(const Monitor& monitor, double seconds) {
  const std::chrono::duration<double> span(seconds);
  return monitor.start() + std::chrono::duration_cast<Clock::duration>(span);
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

/// With a count or budget, every method as the caller would have run it, so that `best` is behind
/// none. Under a time limit, only those that there is probably time for.
inline void add_other_starts(const Problem& problem, const Quota& effort,
                             std::vector<Answer>& starts) {
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  const bool is_limited = Allowance::is_in(options);
  Options own = is_limited ? options : Options{.seed = options.seed};
  own.schedule = Schedule::fast;
  const auto add = [&, other = Problem{graph, prices, own, cap, monitor, whole}](
                       const Strategy& strategy, double least_effort, double from, double to) {
    if (!effort.has_time_for(least_effort)) return;
    const Stage stage(other.monitor, "selecting", from, to);
    starts.push_back(solve(strategy, other).answer);
  };
  // The others never take a leaf, however cheap, before a vertex on a cycle, however dear.
  if (is_limited || !prices.are_even()) add(hda_strategy, 0, 0, 0);
  if (is_limited) add(separator_strategy, 0, 0, 0.1);
  add(bpd_strategy, BestTuning::effort_for_bpd, 0.1, 0.3);
  if (is_limited && allowed_part(problem, starts.front()).order.size() > BestTuning::few_picks) {
    add(ci_p_strategy, BestTuning::effort_for_messages, 0.3, 0.5);
    add(ci_bp_strategy, BestTuning::effort_for_messages, 0.5, 1);
  }
  if (!is_limited && options.objective == Objective::area)
    add(ci_bp_strategy, BestTuning::effort_for_area_start, 0.5, 1);
}

inline Answer minimize_size(const Problem& problem, const std::vector<Answer>& starts,
                            const Plan& plan) {
  VertexList set = std::min_element(starts.begin(), starts.end(), Cheaper{problem.prices})->order;
  problem.monitor.attempt(plan.alarm, [&] {
    SmallestSet(problem.graph, problem.prices, problem.cap, set, problem.options.seed,
                problem.monitor)
        .improve(plan.effort);
  });
  return complete(problem.graph, problem.prices, std::move(set), problem.cap, Reinsertion::size,
                  problem.monitor);
}

inline Answer minimize_area(const Problem& problem, const std::vector<Answer>& starts,
                            const Plan& plan) {
  Answer best = starts.front();
  problem.monitor.attempt(plan.alarm, [&] {
    LeastArea search(problem, best);
    for (const Answer& start : starts) search.arrange(start.order);
    {
      const Stage stage(problem.monitor, "separating", 0, 0.1);
      problem.monitor.attempt(plan.effort.sooner(BestTuning::time_for_separators).end,
                              [&] { search.try_separators(); });
    }
    {
      const Stage stage(problem.monitor, "annealing", 0.1, 0.35);
      const Plan part{plan.effort.sooner(BestTuning::time_for_size),
                      plan.effort.sooner(BestTuning::most_time_for_size).end};
      search.arrange(minimize_size(problem, starts, part).order);
    }
    const Stage stage(problem.monitor, "annealing for area", 0.35, 1);
    search.solve_windows(plan.effort);
  });
  return best;
}

/// Calls `minimize(starts, plan)`. The first start is exactly the answer of `ci` with the caller's
/// options, and no time limit cuts it short.
template <class Minimize>
Answer from_starts(const Problem& problem, const Minimize& minimize) {
  std::vector<Answer> starts;
  {
    const Stage stage(problem.monitor, "selecting", 0, 0.02);
    starts.push_back(solve(ci_strategy, problem).answer);
  }
  Plan plan = make_plan(problem, starts.front());
  {
    const Stage stage(problem.monitor, "selecting", 0.02, 0.1);
    problem.monitor.attempt(plan.effort.sooner(BestTuning::time_for_starts).end,
                            [&] { add_other_starts(problem, plan.effort, starts); });
  }
  plan.effort = plan.effort.rest();
  const Stage stage(problem.monitor, "annealing", 0.1, 1);
  return minimize(starts, plan);
}

inline Answer best_within_allowance(const Problem& problem) {
  const Options& options = problem.options;
  AllowanceSearch search(problem);
  std::optional<Clock::time_point> end;
  if (options.time_limit)
    end = time_after(problem.monitor, *options.time_limit * BestTuning::time_for_starts);
  if (std::optional<Answer> answer = search.exact(end ? 1 : options.effort, end)) return *answer;
  return from_starts(problem, [&](const std::vector<Answer>& starts, const Plan& plan) {
    return search.heuristic(starts, plan.effort, plan.alarm);
  });
}

/// Starts from `ci` and `hda` without reinsertion, and for a large outbreak from a set that leaves
/// few pairs.
inline Answer best_against_outbreak(const Problem& problem) {
  Monitor& monitor = problem.monitor;
  Options own = problem.options;
  own.reinsertion = Reinsertion::none;
  own.objective = Objective::pairs;
  const Problem plain{problem.graph, problem.prices, own, problem.cap, monitor, problem.whole};
  std::vector<Answer> starts;
  {
    const Stage stage(monitor, "selecting", 0, 0.11);
    starts = {solve(ci_strategy, plain).answer, solve(hda_strategy, plain).answer};
  }
  if (problem.graph.vertex_count() == 0) return starts.front();
  const Plan plan = make_plan(problem, starts.front());
  OutbreakSearch search(problem, starts);
  double reach = 0;
  monitor.attempt(plan.alarm, [&] { reach = search.reach(); });
  const double for_pairs =
      reach < BestTuning::least_reach ? 0 : BestTuning::most_for_pairs * std::sqrt(reach);
  if (for_pairs > 0) {
    const Stage stage(monitor, "annealing", 0.11, 0.11 + for_pairs);
    const double edges =
        std::max(BestTuning::most_edges, static_cast<double>(problem.graph.edge_count()));
    const Quota part =
        plan.effort.part(0, for_pairs).times(plan.effort.end ? 1 : BestTuning::most_edges / edges);
    search.add_start(AllowanceSearch(plain).heuristic(starts, part, part.end));
  }
  const Stage stage(monitor, "simulating", 0.11 + for_pairs, 1);
  VertexList order =
      search.run(plan.effort.end ? plan.effort.rest()
                                 : Quota{own.effort * (1 - BestTuning::samples_spared * reach)},
                 plan.alarm);
  Components components(problem.graph, order, monitor);
  return trace(std::move(components), std::move(order), monitor);
}

inline Answer best_for_cap(const Problem& problem) {
  return from_starts(problem, [&](const std::vector<Answer>& starts, const Plan& plan) {
    if (problem.options.objective == Objective::area) return minimize_area(problem, starts, plan);
    Answer answer = minimize_size(problem, starts, plan);
    if (problem.options.reinsertion != Reinsertion::clusters) return answer;
    return complete_as_asked(problem, {std::move(answer.order)});
  });
}

inline Selection select_best(const Problem& problem) {
  const auto search = problem.options.objective == Objective::outbreak ? best_against_outbreak
                      : Allowance::is_in(problem.options)              ? best_within_allowance
                                                                       : best_for_cap;
  Answer answer = search(problem);
  return {.order = std::move(answer.order), .largest = std::move(answer.largest)};
}

inline constexpr Strategy best_strategy{select_best, Strategy::CapUse::all, nullptr, 1};

}  // namespace collinf::detail
