#include <optional>
#include <utility>
#include <vector>

#include "src/methods/best/area/area_operators.hpp"
#include "src/methods/best/picks/exhaustive.hpp"
#include "src/methods/best/picks/pick_operators.hpp"
#include "src/methods/best/picks/spare_picks.hpp"
#include "src/methods/best/plan.hpp"

// One loop, in driver.hpp, serves every aim of `best`. Each aim has its own incumbent and its own
// table of operators, with their shares and temperatures, in a file named `*_operators.hpp`. The
// constants of a search's own moves stand beside those moves.
//  - For a cap (size/), it starts from other methods' sets. It anneals the best, hot or cool, and
//    crosses it with new separators.
//  - For the area (area/), it also starts from nested separators and a short search for the cap. It
//    then solves stretches of the order again, by annealing or by a separator.
//  - For a count or budget (picks/ and pairs/), it tries every set if they are few enough. If not,
//    it starts from other methods' answers and greedy picks. It then bisects for the lowest cap
//    within reach, anneals the connected pairs, and swaps picks.

namespace collinf::detail {

namespace {

Selection best_for_size(const Problem& problem) {
  return from_first_start(problem, [&](const Removals& first, const Turn& whole) {
    SmallestSet best(problem, first.order);
    // On a small graph this is two turns of annealing, after which hardly any gains.
    constexpr double patience = 0.25;
    std::vector<Account> accounts = drive(best, operators_for(best, true), whole, patience);
    Removals answer = best.answer();
    if (problem.options.reinsertion == Reinsertion::clusters) {
      answer = complete_as_asked(problem, {std::move(answer.order)});
    }
    return finished(std::move(answer), best.is_proved, std::move(accounts));
  });
}

Selection least_area(const Problem& problem, const Removals& start, bool is_loose,
                     const Turn& whole) {
  LeastArea best{problem, complete(problem.graph, problem.costs, start.order, problem.cap,
                                   Reinsertion::none, problem.monitor)};
  best.offer_start(start);
  std::vector<Account> accounts = drive(best, operators_for(best, is_loose), whole);
  return finished(best.answer, best.is_solved(), std::move(accounts));
}

/// Reinsertion orders a set better from fine pieces than from coarse ones, so an order for the
/// default cap, cut short, often has less area than one sought for a looser cap. So that order is
/// found first, just as if it had been asked for, and half as much work again goes into the cap.
Selection best_for_area(const Problem& problem) {
  const Problem usual = with_usual_cap(problem);
  const bool is_loose = problem.cap > usual.cap &&
                        Components(problem.graph, {}, problem.monitor).largest() > problem.cap;
  return from_first_start(
      is_loose ? usual : problem, [&](const Removals& first, const Turn& whole) {
        if (!is_loose) return least_area(problem, first, false, whole);
        const Quota& quota = whole.quota;
        Selection fine;
        {
          const Stage stage(problem.monitor, "annealing", 0, 2.0 / 3);
          fine = least_area(usual, first, false,
                            whole.with(quota.end ? quota.part(0, 2.0 / 3) : quota));
        }
        const Stage stage(problem.monitor, "annealing", 2.0 / 3, 1);
        Selection loose = least_area(problem, {fine.order, fine.largest}, true,
                                     whole.with(quota.end ? quota : quota.times(0.5)));
        loose.accounts.insert(loose.accounts.begin(), fine.accounts.begin(), fine.accounts.end());
        return loose;
      });
}

Removals answer_of(const BestPicks& best, VertexSpan set) {
  return order_picks(best.problem, best.budget, best.kernel.lift(set), time_at(best.problem, 1.04));
}

/// The best set, if there are few enough to try them all.
std::optional<VertexList> try_every_set(const BestPicks& best) {
  const Problem& problem = best.problem;
  const std::optional<Clock::time_point> end = time_at(problem, 0.5);
  Exhaustive all(best.kernel, best.budget.limit, end ? 1 : problem.options.effort,
                 problem.options.room);
  if (!all.is_affordable()) return {};
  const Stage stage(problem.monitor, "trying every set", 0, end ? 0.1 : 0.99);
  std::optional<VertexList> set;
  problem.monitor.attempt(all.searches() > 1 ? end : std::nullopt, [&] {
    set = all.run(best.wants_pairs(), problem.monitor, problem.options.size_of_one);
  });
  return set;
}

Selection best_for_picks(const Problem& problem) {
  BestPicks best{problem};
  if (const std::optional<VertexList> set = try_every_set(best))
    return finished(answer_of(best, *set), true);
  return from_first_start(problem, [&](const Removals& first, const Turn& whole) {
    best.offer_start(first);
    std::vector<Account> accounts = drive(best, operators_for(best, true), whole);
    return finished(answer_of(best, best.wanted()), best.is_solved(), std::move(accounts));
  });
}

}  // namespace

Removals search_budget(const Problem& problem, const std::vector<Removals>& starts,
                       const Quota& quota) {
  BestPicks best{problem};
  for (const Removals& start : starts) best.offer_start(start);
  Random random(problem.options.seed);
  drive(best, operators_for(best, false), {quota, random, problem.monitor});
  return answer_of(best, best.wanted());
}

VertexList separate_within_budget(const Problem& problem) {
  BestPicks best{problem};
  Random random(problem.options.seed);
  const Turn turn{{1}, random, problem.monitor};
  problem.monitor.attempt({}, [&] {
    // Bisection starts from a cap that is seldom in reach, and there may be time for only one.
    best.offer(separator_for(best, best.whole.largest / 4.0, turn));
    bisect_with_separators(best, turn);
  });
  return best.kernel.lift(best.wanted());
}

Selection best_with_sizes(const Problem& problem) {
  const auto& [graph, costs, options, cap, monitor, whole, arcs] = problem;
  Random random(options.seed);
  // Effort 1 takes about as long as so many separators.
  constexpr double separators = 50;
  const Clock::time_point before = Clock::now();
  if (!BudgetLeft::is_in(options)) {
    std::optional<VertexList> first = first_separator(problem, cap, random);
    if (!first) return {greedy_separator(problem, cap)};
    SmallestSet best(problem, std::move(*first));
    if (options.method == Method::separator) return {best.set};
    const Turn turn{quota_for(problem, Clock::now() - before, separators), random, monitor};
    std::vector<Account> accounts = drive(best, operators_for(best, false), turn);
    return {.order = best.set, .proved_best = best.is_proved, .accounts = std::move(accounts)};
  }
  if (options.method == Method::separator) return {separate_within_budget(problem)};
  BestPicks best{problem};
  if (const std::optional<VertexList> set = try_every_set(best))
    return {.order = best.kernel.lift(*set), .proved_best = true};
  const std::optional<VertexList> first =
      first_separator(problem, std::max(best.whole.largest / 2, costs.least_cap()), random);
  if (!first) return {};
  best.offer_order(*first);
  const Turn turn{quota_for(problem, Clock::now() - before, separators), random, monitor};
  std::vector<Account> accounts = drive(best, operators_for(best, false), turn);
  return {.order = best.kernel.lift(best.wanted()),
          .proved_best = best.is_solved(),
          .accounts = std::move(accounts)};
}

Selection select_best(const Problem& problem) {
  if (BudgetLeft::is_in(problem.options)) return best_for_picks(problem);
  return problem.options.objective == Objective::area ? best_for_area(problem)
                                                      : best_for_size(problem);
}

}  // namespace collinf::detail
