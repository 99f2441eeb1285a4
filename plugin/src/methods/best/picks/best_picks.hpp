#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <tuple>

#include "src/methods/best/pairs/pairs_incumbent.hpp"
#include "src/methods/best/plan.hpp"
#include "src/stages/budget.hpp"

namespace collinf::detail {

/// The incumbent for a count or budget: two sets of a kernel, one that leaves the smallest largest
/// component, and one that leaves the fewest pairs. Whatever is found is offered to both.
struct BestPicks {
  struct Entry {
    VertexList set;
    Vertex largest;
    std::int64_t pairs;
  };

  /// Takes the parts of a set that help, even if the whole is worse, or over the limit.
  void offer(const VertexList& set) {
    if (kernel.costs().total(set) <= budget.limit) enter(measured(set));
    crossed.cross_with(set, problem.monitor);
    if (crossed.set() != by_pairs.set) enter(measured(crossed.set()));
  }

  /// Offers removals in the graph's ids, not the kernel's: all, and those that fit in the limit.
  void offer_order(VertexSpan order) {
    const VertexList set = kernel.project(order);
    const VertexList head = BudgetLeft(kernel.costs(), budget.limit).take_from(set);
    offer(head);
    if (head.size() < set.size()) offer(set);
  }

  void offer_start(const Removals& start) {
    const Vertex before = by_largest.largest;
    offer_order(allowed_part(problem, start).order);
    if (best_start.empty()) best_start = start.order;
    problem.monitor.attempt(time_at(problem, 0.9), [&] {
      for (const Reinsertion rule : {Reinsertion::size, Reinsertion::clusters}) {
        offer_order(
            complete(problem.graph, budget.costs, start.order, problem.cap, rule, problem.monitor)
                .order);
      }
    });
    if (by_largest.largest < before) best_start = start.order;
  }

  /// A few picks barely change what is left, so each measure is divided by the amount cut off. A
  /// search that serves both objectives takes the geometric mean of the two.
  [[nodiscard]] double value() const {
    const auto odds = [](std::int64_t left, std::int64_t all) {
      return static_cast<double>(left + 1) / static_cast<double>(all - left + 1);
    };
    const double largest = odds(by_largest.largest, whole.largest);
    const double pairs = odds(by_pairs.pairs, whole.pairs);
    if (serves_both) return std::sqrt(largest * pairs);
    return wants_pairs() ? pairs : largest;
  }

  /// Asking for the pairs should not leave a smaller largest component than asking for that does,
  /// nor the reverse. So both objectives make the same search, and only return different sets.
  ///
  /// But if each of the two sets loses 3% by the other's measure, work on one does little for the
  /// other. The objectives have then *parted*, and from then on only the one that was asked for is
  /// served. So it may, rarely, lose at its own measure. Under a time limit they start parted.
  bool have_objectives_parted() {
    const auto loses = [](auto own, auto other) {
      return static_cast<double>(own) > 1.03 * static_cast<double>(other);
    };
    serves_both = serves_both && !(loses(by_pairs.largest, by_largest.largest) &&
                                   loses(by_largest.pairs, by_pairs.pairs));
    return !serves_both;
  }

  [[nodiscard]] bool wants_pairs() const { return problem.options.objective == Objective::pairs; }
  [[nodiscard]] VertexSpan wanted() const { return (wants_pairs() ? by_pairs : by_largest).set; }
  [[nodiscard]] std::size_t removals() const {
    return std::max<std::size_t>(by_pairs.set.size(), 1);
  }
  [[nodiscard]] bool is_solved() const {
    return by_pairs.largest <= kernel.cap() || (!wants_pairs() && is_largest_proved);
  }

  [[nodiscard]] Entry measured(const VertexList& set) const {
    Entry entry{set, kernel.cap(), 0};
    Components components(kernel.graph(), set, problem.monitor);
    for (const Vertex size : kernel.sizes_by_root(components)) {
      entry.largest = std::max(entry.largest, size);
      entry.pairs += pairs_among(size);
    }
    return entry;
  }

  void enter(const Entry& entry) {
    const auto& [set, largest, pairs] = entry;
    if (std::tie(largest, pairs) <= std::tie(by_largest.largest, by_largest.pairs))
      by_largest = entry;
    if (std::tie(pairs, largest) <= std::tie(by_pairs.pairs, by_pairs.largest)) by_pairs = entry;
  }

  const Problem problem;
  const Budget budget{problem};
  const Kernel kernel{problem.graph, budget.costs, problem.monitor};
  const Entry whole = measured({});
  PairsIncumbent crossed{kernel, budget.limit, problem.monitor};
  Entry by_pairs = whole;
  Entry by_largest = whole;
  VertexList best_start{};  ///< The order of the start that left the smallest largest component.
  bool is_largest_proved = false;
  bool serves_both = !problem.options.time_limit;
};

}  // namespace collinf::detail
