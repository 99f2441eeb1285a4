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

namespace collinf::detail {

inline constexpr std::size_t annealing_rounds = 2500;

/// The answers to improve on. The first is exactly that of `ci` with the caller's options.
inline std::vector<Answer> starting_answers(const Problem& problem) {
  const auto& [graph, options, cap, monitor] = problem;
  const Options defaults{.seed = options.seed};
  const Problem with_defaults{graph, defaults, cap, monitor};
  std::vector<Answer> answers;
  const auto add = [&](const Strategy& strategy, const Problem& given, double from, double to) {
    const Stage stage(given.monitor, "selecting", from, to);
    answers.push_back(solve(strategy, given).answer);
  };
  add(ci_strategy, problem, 0, 0.2);
  add(bpd_strategy, with_defaults, 0.2, 0.6);
  if (options.count || options.objective == Objective::area) {
    add(ci_bp_strategy, with_defaults, 0.6, 1);
  }
  return answers;
}

inline Answer minimize_size(const Problem& problem, const std::vector<Answer>& starts) {
  const Answer& start = *std::min_element(starts.begin(), starts.end(), has_fewer_vertices);
  VertexList set = smallest_set(problem.graph, start.order, problem.cap,
                                scaled(problem.options.effort, annealing_rounds),
                                problem.options.seed, problem.monitor);
  return complete(problem.graph, std::move(set), problem.cap, Reinsertion::size, problem.monitor);
}

inline Answer minimize_area(const Problem& problem, const std::vector<Answer>& starts) {
  const auto& [graph, options, cap, monitor] = problem;
  Answer best;
  {
    const Stage stage(monitor, "annealing", 0, 0.3);
    best = best_arrangement(graph, minimize_size(problem, starts).order, cap, monitor);
  }
  for (const Answer& start : starts) {
    Answer other = best_arrangement(graph, start.order, cap, monitor);
    if (has_less_area(other, best)) best = std::move(other);
  }
  const Stage stage(monitor, "annealing for area", 0.3, 1);
  return least_area(graph, std::move(best), cap, options.effort, options.seed, monitor);
}

/// At most `count` vertices that leave the least largest component: bisects for the lowest cap that
/// annealing meets with so few.
inline Answer minimize_largest(const Problem& problem, const std::vector<Answer>& starts) {
  const auto& [graph, options, cap, monitor] = problem;
  const auto count = static_cast<std::uint64_t>(*options.count);
  Answer best = take(graph, starts.front(), count, monitor);
  VertexList guide = starts.front().order;
  for (const Answer& start : starts) {
    for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
      const Answer whole = complete(graph, start.order, cap, rule, monitor);
      Answer head = take(graph, whole, count, monitor);
      if (head.largest.back() >= best.largest.back()) continue;
      best = std::move(head);
      guide = whole.order;
    }
  }
  const std::size_t steps = std::bit_width(best.largest.back());
  Random seeds(options.seed);
  Vertex out_of_reach = 0;
  for (std::size_t step = 0; count > 0 && best.largest.back() > out_of_reach + 1; ++step) {
    const Stage stage(monitor, "annealing", share(step, steps), share(step + 1, steps));
    const Vertex level = out_of_reach + (best.largest.back() - out_of_reach) / 2;
    // The last step decides the answer, so it gets the most work.
    const bool is_last = level + 1 == best.largest.back();
    const std::size_t rounds = annealing_rounds / (is_last ? 2 : 8);
    VertexList set = guide;
    finish(graph, set, level, monitor);
    set = smallest_set(graph, set, level, scaled(options.effort, rounds), seeds.next(), monitor);
    Answer answer = complete(graph, std::move(set), level, Reinsertion::size, monitor);
    if (answer.order.size() > count) {
      out_of_reach = level;
    } else {
      best = take(graph, std::move(answer), count, monitor);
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
  if (problem.options.count) {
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
