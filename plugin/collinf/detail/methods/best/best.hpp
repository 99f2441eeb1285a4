#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/least_area.hpp"
#include "collinf/detail/methods/best/smallest_set.hpp"
#include "collinf/detail/methods/bpd.hpp"
#include "collinf/detail/methods/ci/ci.hpp"
#include "collinf/detail/methods/ci_bp/ci_bp.hpp"
#include "collinf/detail/methods/hda.hpp"

namespace collinf::detail {

inline constexpr std::size_t annealing_rounds = 2500;

/// The answers to improve on. The first is exactly that of `ci` with the caller's options.
inline std::vector<Answer> starting_answers(const Problem& problem) {
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  const Options defaults{.seed = options.seed};
  const Problem with_defaults{graph, prices, defaults, cap, monitor, whole};
  std::vector<Answer> answers;
  const auto add = [&](const Strategy& strategy, const Problem& given, double from, double to) {
    const Stage stage(given.monitor, "selecting", from, to);
    answers.push_back(solve(strategy, given).answer);
  };
  add(ci_strategy, problem, 0, 0.2);
  // The others never take a leaf, however cheap, before a vertex on a cycle, however dear.
  if (!prices.are_even()) add(hda_strategy, with_defaults, 0.2, 0.2);
  add(bpd_strategy, with_defaults, 0.2, 0.6);
  if (options.count || options.budget || options.objective == Objective::area) {
    add(ci_bp_strategy, with_defaults, 0.6, 1);
  }
  return answers;
}

inline Answer minimize_size(const Problem& problem, const std::vector<Answer>& starts) {
  const Answer& start = *std::min_element(starts.begin(), starts.end(), Cheaper{problem.prices});
  VertexList set = smallest_set(problem.graph, problem.prices, start.order, problem.cap,
                                scaled(problem.options.effort, annealing_rounds),
                                problem.options.seed, problem.monitor);
  return complete(problem.graph, problem.prices, std::move(set), problem.cap, Reinsertion::size,
                  problem.monitor);
}

inline Answer minimize_area(const Problem& problem, const std::vector<Answer>& starts) {
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  Answer best;
  {
    const Stage stage(monitor, "annealing", 0, 0.3);
    best = best_arrangement(graph, prices, minimize_size(problem, starts).order, cap, monitor);
  }
  for (const Answer& start : starts) {
    Answer other = best_arrangement(graph, prices, start.order, cap, monitor);
    if (has_less_area(other, best, prices)) best = std::move(other);
  }
  const Stage stage(monitor, "annealing for area", 0.3, 1);
  return least_area(graph, prices, std::move(best), cap, options.effort, options.seed, monitor);
}

/// The vertices within the count or budget that leave the least largest component: bisects for the
/// lowest cap that annealing meets with so little.
inline Answer minimize_largest(const Problem& problem, const std::vector<Answer>& starts) {
  const auto& [graph, given_prices, options, cap, monitor, whole] = problem;
  const Allowance allowance = Allowance::of(options, given_prices);
  // A count does not care what its vertices cost.
  const Prices prices = options.budget ? given_prices : given_prices.without_costs();
  const auto head_of = [&](const Answer& answer) {
    return take(problem.whole, problem.prices, answer, allowance, problem.monitor);
  };
  Answer best = head_of(starts.front());
  VertexList guide = starts.front().order;
  for (const Answer& start : starts) {
    for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
      const Answer full = complete(graph, prices, start.order, cap, rule, monitor);
      Answer head = head_of(full);
      if (head.largest.back() >= best.largest.back()) continue;
      best = std::move(head);
      guide = full.order;
    }
  }
  const std::size_t steps = std::bit_width(best.largest.back());
  Random seeds(options.seed);
  Vertex out_of_reach = prices.floor() - 1;
  for (std::size_t step = 0; !best.order.empty() && best.largest.back() > out_of_reach + 1;
       ++step) {
    const Stage stage(monitor, "annealing", share(step, steps), share(step + 1, steps));
    const Vertex level = out_of_reach + (best.largest.back() - out_of_reach) / 2;
    // The last step decides the answer, so it gets the most work.
    const bool is_last = level + 1 == best.largest.back();
    const std::size_t rounds = annealing_rounds / (is_last ? 2 : 8);
    VertexList set = guide;
    finish(graph, prices, set, level, monitor);
    set = smallest_set(graph, prices, set, level, scaled(options.effort, rounds), seeds.next(),
                       monitor);
    const Answer answer =
        complete(graph, prices, std::move(set), level, Reinsertion::size, monitor);
    if (allowance.covers(answer.order)) {
      best = head_of(answer);
    } else {
      out_of_reach = level;
    }
  }
  return best;
}

inline Selection select_best(const Problem& problem) {
  std::vector<Answer> starts;
  {
    const Stage stage(problem.monitor, "selecting", 0, 0.1);
    starts = starting_answers(problem);
  }
  const Stage stage(problem.monitor, "annealing", 0.1, 1);
  Answer answer;
  if (problem.options.count || problem.options.budget) {
    answer = minimize_largest(problem, starts);
  } else if (problem.options.objective == Objective::area) {
    answer = minimize_area(problem, starts);
  } else {
    answer = minimize_size(problem, starts);
    if (problem.options.reinsertion == Reinsertion::clusters) {
      answer = complete_as_asked(problem, {std::move(answer.order)});
    }
  }
  return {.order = std::move(answer.order), .largest = std::move(answer.largest)};
}

inline constexpr Strategy best_strategy{select_best, Strategy::CapUse::all, nullptr, 1};

}  // namespace collinf::detail
