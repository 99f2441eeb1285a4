#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>

#include "collinf/detail/methods/best/allowance/incumbents.hpp"
#include "collinf/detail/methods/best/smallest_set.hpp"

namespace collinf::detail {

/// Bisects for the lowest cap that can be met within the incumbents' limit.
class CapBisection {
 public:
  /// `guide` is an order that meets a low cap, from which each step starts.
  CapBisection(const Graph& graph, const Prices& prices, VertexList guide, Incumbents& incumbents,
               Random& random, Monitor& monitor)
      : graph_(graph),
        prices_(prices),
        guide_(std::move(guide)),
        incumbents_(incumbents),
        random_(random),
        monitor_(monitor),
        out_of_reach_(prices.least_cap() - 1) {}

  /// Whether the incumbent's largest component is known to be the least possible.
  [[nodiscard]] bool is_proved() const { return is_exact_ && gap() <= 1; }

  void run(const Quota& effort) {
    const auto steps = static_cast<std::size_t>(std::bit_width(gap() / cap_resolution(effort)));
    for (std::size_t step = 0; gap() > cap_resolution(effort) && !effort.is_overdue(); ++step) {
      const std::size_t total = std::max(steps, step + 2);
      const Stage stage(monitor_, "annealing", share(step, total), share(step + 1, total));
      const Vertex trial_cap = out_of_reach_ + gap() / 2;
      const auto steps_left =
          static_cast<std::size_t>(std::bit_width(gap() / cap_resolution(effort)));
      try_cap(trial_cap, effort.times(step_effort).sooner(share(1, steps_left)));
      if (largest() > trial_cap) out_of_reach_ = trial_cap;
    }
  }

  /// Spends more on the caps just below the incumbent's, which decide the answer.
  void try_caps_just_below(const Quota& effort) {
    Vertex step = cap_resolution(effort);
    while (largest() > prices_.least_cap() && !is_proved() && !effort.is_overdue()) {
      const Vertex trial_cap = largest() - std::min(step, largest() - prices_.least_cap());
      const bool is_near = try_cap(trial_cap, effort.times(last_effort).sooner(0.5));
      const bool is_met = largest() <= trial_cap;
      if (!is_met && step == cap_resolution(effort) && (!effort.end || !is_near)) return;
      step = is_met ? 2 * step : cap_resolution(effort);
    }
  }

 private:
  // Shares of the effort. A trial run shows whether a cap is near enough to be worth a full step.
  static constexpr double trial_effort = 0.01;
  static constexpr double step_effort = 0.125;
  static constexpr double last_effort = 0.5;
  // A full run seldom saves more than this share of what a trial run costs, or one vertex.
  static constexpr double most_saved = 0.15;

  [[nodiscard]] Vertex largest() const { return incumbents_.by_largest().largest; }
  [[nodiscard]] Vertex gap() const { return largest() - std::min(largest(), out_of_reach_); }

  // Each step costs a separator, so caps are told apart only to a share that falls with the effort.
  [[nodiscard]] Vertex cap_resolution(const Quota& effort) const {
    const double distinct_caps = std::max(100.0, 1000 * effort.steps);
    return is_exact_ ? 1 : std::max(1U, static_cast<Vertex>(largest() / distinct_caps));
  }

  // Returns whether the cap was near enough for a full run.
  bool try_cap(Vertex cap, const Quota& effort) {
    VertexList set = complete(graph_, prices_, guide_, cap, Reinsertion::size, monitor_).order;
    SmallestSet search(graph_, prices_, cap, set, random_.next(), monitor_);
    {
      const Stage stage(monitor_, "annealing", 0, 0.1);
      is_exact_ &= search.improve(effort.times(trial_effort / step_effort).sooner(0.2));
    }
    const double cost = prices_.total(set);
    const double of_one = cost / static_cast<double>(std::max<std::size_t>(set.size(), 1));
    const bool is_near = std::min(cost * (1 - most_saved), cost - of_one) <= incumbents_.limit();
    if (!is_exact_ && is_near && cost > incumbents_.limit()) {
      const Stage stage(monitor_, "annealing", 0.1, 1);
      search.improve(effort);
    }
    incumbents_.offer_order(
        complete(graph_, prices_, std::move(set), cap, Reinsertion::size, monitor_).order);
    return is_near;
  }

  const Graph& graph_;
  const Prices& prices_;
  VertexList guide_;
  Incumbents& incumbents_;
  Random& random_;
  Monitor& monitor_;
  Vertex out_of_reach_;
  bool is_exact_ = true;  // Whether every step so far found the cheapest set.
};

}  // namespace collinf::detail
