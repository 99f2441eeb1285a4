#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/allowance/cap_bisection.hpp"
#include "collinf/detail/methods/best/allowance/exhaustive.hpp"
#include "collinf/detail/methods/best/allowance/spare_picks.hpp"
#include "collinf/detail/methods/best/allowance/tuning.hpp"
#include "collinf/detail/methods/best/pairs/anneal_pairs.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/stages/picks/swaps.hpp"

// The best use of a count or budget may be many small pieces, a few large ones, or one giant with
// its fringe cut off, and no one search finds all three. So separators, annealing at a cap,
// annealing for pairs and swaps all take turns. They are the same for both objectives, which
// therefore cannot beat each other, until it is plain that the two want different sets.

namespace collinf::detail {

/// Counts first the vertices by which a component is above a cap, and then its pairs.
struct OversizeHarm {
  using Size = Vertex;

  OversizeHarm(Vertex allowed, Vertex vertex_count)
      : cap(allowed),
        weight(std::min(pairs_among(allowed) + 1, (std::int64_t{1} << 61U) / vertex_count)) {}

  std::int64_t operator()(Vertex size) const {
    return pairs_among(size) + weight * (std::max(size, cap) - cap);
  }

  Vertex cap;
  std::int64_t weight;
};

/// Minimises the largest component or the pairs, within a count or budget.
class AllowanceSearch {
 public:
  explicit AllowanceSearch(const Problem& problem)
      : problem_(problem),
        monitor_(problem.monitor),
        spending_(problem),
        kernel_(problem.graph, spending_.prices, monitor_),
        random_(problem.options.seed),
        by_pairs_(problem.options.objective == Objective::pairs) {}

  /// The best answer there is, if all can be tried before `end`.
  [[nodiscard]] std::optional<Answer> exact(double effort,
                                            std::optional<Clock::time_point> end) const {
    Exhaustive search(kernel_, spending_.limit, effort);
    std::optional<VertexList> set;
    if (search.is_affordable()) {
      const Stage stage(monitor_, "trying every set", 0, end ? 0.1 : 0.99);
      monitor_.attempt(search.searches() > 1 ? end : std::nullopt,
                       [&] { set = search.run(by_pairs_, monitor_); });
    }
    return set ? std::optional(answer_of(*set, end)) : std::nullopt;
  }

  /// At least as good as the allowed part of each start. The search is abandoned at `alarm`.
  Answer heuristic(const std::vector<Answer>& starts, const Quota& effort,
                   std::optional<Clock::time_point> alarm) {
    Incumbents incumbents(kernel_, spending_.limit, monitor_);
    for (const Answer& start : starts) incumbents.offer_order(allowed_part(problem_, start).order);
    monitor_.attempt(alarm, [&] {
      CapBisection caps(problem_.graph, spending_.prices, best_guide(incumbents, starts),
                        incumbents, random_, monitor_);
      improve(incumbents, caps, effort);
      is_proved_ = is_solved(incumbents, caps);
    });
    return answer_of((by_pairs_ ? incumbents.by_pairs() : incumbents.by_largest()).set, alarm);
  }

  /// Whether `heuristic` has shown that no set is better than its own.
  [[nodiscard]] bool is_proved() const { return is_proved_; }

 private:
  using Tuning = AllowanceTuning;

  // Spare picks give way to those of highest CI, unless those do less, or `alarm` comes first.
  [[nodiscard]] Answer answer_of(VertexSpan members, std::optional<Clock::time_point> alarm) const {
    const VertexList set = kernel_.lift(members);
    Components left(problem_.graph, set, monitor_);
    const VertexList needed = without_spare_picks(set, left);
    if (needed.size() == set.size()) return ordered(set, std::move(left));
    VertexList picks;
    const double budget = std::max(0.0, spending_.limit - spending_.prices.total(needed));
    monitor_.attempt(alarm,
                     [&] { picks = influential_picks(problem_, spending_.prices, left, budget); });
    VertexList order = ordered(needed, std::move(left)).order;
    order.insert(order.end(), picks.begin(), picks.end());
    if (order.size() < set.size() || spending_.prices.total(order) > spending_.limit) {
      return ordered(set, Components(problem_.graph, set, monitor_));
    }
    Components pieces(problem_.graph, order, monitor_);
    return trace(std::move(pieces), std::move(order), monitor_);
  }

  [[nodiscard]] Answer ordered(VertexList set, Components left) const {
    return reinsert(std::move(left), problem_.prices, std::move(set), Reinsertion::size, 0,
                    monitor_);
  }

  [[nodiscard]] bool is_solved(const Incumbents& best, const CapBisection& caps) const {
    return best.by_pairs().pairs == 0 || (!by_pairs_ && caps.is_proved());
  }

  void improve(Incumbents& best, CapBisection& caps, const Quota& effort) {
    if (is_solved(best, caps)) return;
    run_time_slice(monitor_, "picking", effort, 0, Tuning::greedy_end,
                   [&](const Quota& part) { pick_greedily(best, part); });
    run_time_slice(monitor_, "separating", effort, Tuning::greedy_end, Tuning::separators_end,
                   [&](const Quota&) { bisect_with_separators(best); });
    // Only a time limit makes this depend on the objective.
    const double middle =
        effort.end && by_pairs_ ? Tuning::caps_end_for_timed_pairs : Tuning::caps_end;
    run_time_slice(monitor_, "annealing", effort, Tuning::separators_end, middle,
                   [&](const Quota& part) { caps.run(part); });
    double from = middle;
    for (std::size_t left = Tuning::generations; left > 0 && !is_solved(best, caps); --left) {
      // Pairs go this way too if there is time, so that they are sure to be no worse for it.
      if (left == Tuning::generations - 1 && objectives_differ(best) &&
          !(by_pairs_ && effort.end)) {
        const double to = by_pairs_ ? (1 + 2 * from) / 3 : 1;
        press_for_largest(best, caps, effort, std::exchange(from, to), to);
        if (!by_pairs_) return;
      }
      const double to = from + (1 - from) / static_cast<double>(left);
      const double swapping = to - (to - from) * swap_share(best);
      run_time_slice(monitor_, "annealing", effort, from, swapping,
                     [&](const Quota& part) { anneal_generation(best, part, left == 1); });
      run_time_slice(monitor_, "swapping", effort, swapping, to, [&](const Quota& part) {
        swap(best, left == 1 ? Tuning::cold_swaps : Tuning::warm_swaps, part);
      });
      from = to;
    }
    use_up(best);
  }

  void press_for_largest(Incumbents& best, CapBisection& caps, const Quota& effort, double from,
                         double to) {
    const double swapping = to - (to - from) / 5;
    run_time_slice(monitor_, "annealing", effort, from, swapping,
                   [&](const Quota& part) { caps.try_caps_just_below(part); });
    run_time_slice(monitor_, "swapping", effort, swapping, to,
                   [&](const Quota& part) { swap(best, Tuning::warm_swaps, part); });
    use_up(best);
  }

  [[nodiscard]] static bool objectives_differ(const Incumbents& best) {
    return best.by_pairs().largest > Tuning::different * best.by_largest().largest &&
           static_cast<double>(best.by_largest().pairs) >
               Tuning::different * static_cast<double>(best.by_pairs().pairs);
  }

  // The start whose head, after reinsertion by either rule, leaves the least largest component.
  VertexList best_guide(Incumbents& best, const std::vector<Answer>& starts) const {
    VertexList guide = starts.front().order;
    for (const Answer& start : starts) {
      for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
        const Vertex before = best.by_largest().largest;
        Answer full =
            complete(problem_.graph, spending_.prices, start.order, problem_.cap, rule, monitor_);
        best.offer_order(full.order);
        if (best.by_largest().largest < before) guide = std::move(full.order);
      }
    }
    return guide;
  }

  [[nodiscard]] static double picks(const Incumbents& best) {
    return static_cast<double>(std::max<std::size_t>(best.by_pairs().set.size(), 1));
  }

  [[nodiscard]] static double swap_share(const Incumbents& best) {
    return std::clamp(Tuning::swapped_picks / picks(best), Tuning::least_swap_share,
                      Tuning::most_swap_share);
  }

  [[nodiscard]] double kernel_size() const {
    const Graph& graph = kernel_.graph();
    return graph.vertex_count() + static_cast<double>(graph.edge_count()) / 2;
  }

  template <class Harm, class Work>
  void with_swaps(Harm harm, VertexSpan start, Random& random, Monitor& monitor,
                  const Work& work) const {
    Gains gains({&kernel_.graph(), 1}, kernel_.weights(), harm, start, monitor);
    Swaps swaps(gains, kernel_.graph(), kernel_.prices(), spending_.limit, random);
    work(swaps, gains);
  }

  // Thousands of picks come in batches, and are left to annealing if they are too many even so.
  void pick_greedily(Incumbents& best, const Quota& effort) {
    const double searches =
        std::clamp(Tuning::greedy_searches * effort.steps, Tuning::fewest_greedy_searches,
                   Tuning::most_greedy_searches);
    if (picks(best) > Tuning::largest_batch * searches) return;
    with_swaps(PairsHarm{}, {}, random_, monitor_, [&](auto& swaps, const auto& gains) {
      swaps.fill(static_cast<std::size_t>(std::ceil(picks(best) / searches)));
      best.offer(gains.removed());
    });
  }

  // What is left of the allowance would otherwise go to vertices that only one incumbent sees.
  void use_up(Incumbents& best) {
    for (std::int64_t before = -1; before != best.by_pairs().pairs;) {
      before = best.by_pairs().pairs;
      for (const VertexList& set : {best.by_largest().set, best.by_pairs().set}) {
        with_swaps(PairsHarm{}, set, random_, monitor_, [&](auto& swaps, const auto& gains) {
          swaps.fill();
          best.offer(gains.removed());
        });
      }
    }
  }

  // Half the chains lower the pairs, and half seek a smaller largest component.
  void swap(Incumbents& best, SwapMoves moves, const Quota& effort) {
    const double searches = std::clamp(Tuning::swap_work / kernel_size(),
                                       Tuning::fewest_swap_searches, Tuning::most_swap_searches);
    const Quota visits =
        effort.times(searches * kernel_.graph().vertex_count() * 2 * swap_share(best));
    const auto chain = [&](std::size_t index, Quota turn, Random& random, Monitor& own) {
      VertexList set = (index % 2 == 0 ? best.by_pairs() : best.by_largest()).set;
      const auto work = [&](auto& swaps, const auto& /*gains*/) {
        swaps.improve(moves, turn, set, own);
      };
      if (turn.is_overdue()) return set;
      if (index % 2 == 0) {
        with_swaps(PairsHarm{}, set, random, own, work);
      } else {
        with_swaps(OversizeHarm(best.by_largest().largest - 1, problem_.graph.vertex_count()), set,
                   random, own, work);
      }
      return set;
    };
    for (const VertexList& set : run_chains(visits, random_, monitor_, chain)) best.offer(set);
  }

  VertexList separator_for(Vertex cap, Random& random, Monitor& monitor) const {
    const Prices& prices = spending_.prices;
    const Kernel capped(problem_.graph, prices, {}, std::max(cap, prices.least_cap()), monitor);
    return kernel_.project(capped.lift(separate(capped, 2 * light_work(capped), random, monitor)));
  }

  // A cheap first bisection for the lowest cap within the limit. `CapBisection` then anneals.
  void bisect_with_separators(Incumbents& best) {
    double low = spending_.prices.least_cap();
    for (double high = best.by_pairs().largest; high > Tuning::cap_precision * low + 1;) {
      const double cap = std::sqrt(low * high);
      const Stage aside(monitor_);
      const VertexList set = separator_for(static_cast<Vertex>(cap), random_, monitor_);
      (kernel_.prices().total(set) <= spending_.limit ? high : low) = cap;
      best.offer(set);
    }
  }

  // Half the chains start from the incumbent and half from separators for various caps; in the last
  // generation all start from the incumbent.
  void anneal_generation(Incumbents& best, const Quota& effort, bool is_last) {
    const double need = std::min(1.0, picks(best) / Tuning::many_picks);
    const double rounds =
        std::clamp(Tuning::annealing_work * need / kernel_size(), Tuning::fewest_rounds * need,
                   Tuning::most_rounds * std::sqrt(need));
    const double largest = best.by_pairs().largest;
    const auto chain = [&](std::size_t index, Quota turn, Random& random, Monitor& own) {
      VertexList start = best.by_pairs().set;
      if (turn.is_overdue()) return start;
      Cooling cooling = Tuning::coolest;
      cooling.from *= std::pow(Tuning::heat_factor, random.uniform());
      if (index % 2 == 1 && is_last) {
        cooling = Tuning::polish;
      } else if (index % 2 == 1) {
        // From half of the largest component to 1.4 times it.
        const double cap = std::min(largest * std::exp2(1.5 * random.uniform() - 1),
                                    (largest + problem_.graph.vertex_count()) / 2);
        const Stage aside(own);
        start = separator_for(static_cast<Vertex>(cap), random, own);
      }
      return anneal_pairs(kernel_, start, spending_.limit, cooling, turn, random.next(), own);
    };
    const Quota quota = effort.times(rounds / Tuning::generations);
    for (const VertexList& set : run_chains(quota, random_, monitor_, chain)) best.offer(set);
  }

  const Problem& problem_;
  Monitor& monitor_;
  Spending spending_;
  Kernel kernel_;
  Random random_;
  bool by_pairs_;
  bool is_proved_ = false;
};

}  // namespace collinf::detail
