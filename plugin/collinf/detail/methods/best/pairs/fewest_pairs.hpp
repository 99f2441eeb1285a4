#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/least_largest.hpp"
#include "collinf/detail/methods/best/pairs/anneal_pairs.hpp"

// The best answer may be many small pieces, a few large ones, or one giant with its fringe cut off,
// and annealing seldom passes from one to another. So it runs in *generations*, from separators for
// various caps and from the record, and the record takes the best parts of each.

namespace collinf::detail {

class FewestPairs {
 public:
  FewestPairs(const Problem& problem, const std::vector<Answer>& starts)
      : problem_(problem),
        prices_(problem.prices.are_even() ? problem.prices.without_costs()
                                          : prices_for_allowance(problem)),
        kernel_(problem.graph, prices_, problem.monitor),
        record_(kernel_, limit(), problem.monitor),
        random_(problem.options.seed) {
    for (const Answer& start : starts) {
      Answer allowed = head_of(problem, start);
      const VertexList head = kernel_.project(allowed.order);
      record_.learn(head, problem.monitor);
      if (kernel_.prices().total(head) <= record_.limit()) continue;
      const std::int64_t pairs = record_.pairs_left(head, problem.monitor);
      if (!exact_fit_ || pairs < exact_fit_->second) exact_fit_.emplace(std::move(allowed), pairs);
    }
  }

  /// May be abandoned.
  void improve(const Quota& effort) {
    if (record_.pairs() == 0 || record_.limit() == 0) return;
    {
      const Stage stage(problem_.monitor, "separating", 0, 0.1);
      problem_.monitor.attempt(effort.sooner(0.6).end, [&] { try_equal_pieces(); });
    }
    const Graph& graph = kernel_.graph();
    const double size = graph.vertex_count() + static_cast<double>(graph.edge_count()) / 2;
    const Quota rounds = effort.times(std::clamp(1.5e8 / size, 2000.0, 20'000.0));
    constexpr std::size_t generations = 5;
    const Stage whole(problem_.monitor, "annealing", 0.1, 1);
    for (std::size_t generation = 0; generation < generations; ++generation) {
      const double from = share(generation, generations);
      const double to = share(generation + 1, generations);
      const Stage stage(problem_.monitor, "annealing", from, to);
      run_generation(rounds.part(from, to), generation + 1 == generations);
    }
  }

  [[nodiscard]] Answer answer() const {
    if (exact_fit_ && exact_fit_->second < record_.pairs()) return exact_fit_->first;
    VertexList set = kernel_.lift(record_.set());
    Components components(problem_.graph, set, problem_.monitor);
    return reinsert(std::move(components), problem_.prices, std::move(set), Reinsertion::size, 0,
                    problem_.monitor);
  }

 private:
  // A set within this limit is within the allowance in any order, however its sum is rounded.
  [[nodiscard]] double limit() const {
    const VertexList all = all_but(kernel_.graph(), {});
    if (prices_.are_even()) {
      Allowance allowance = Allowance::of(problem_.options, problem_.prices);
      std::size_t count = 0;
      while (count < all.size() && allowance.take(0)) ++count;
      return static_cast<double>(count);
    }
    const double budget =
        std::min(prices_.total(all_but(problem_.graph, {})), problem_.options.budget.value_or(0));
    const double step = std::ldexp(1.0, std::ilogb(std::max(budget, 1e-290)) - 50);
    const bool sums_are_exact = std::all_of(all.begin(), all.end(), [&](Vertex vertex) {
      return std::fmod(kernel_.prices().cost(vertex), step) == 0;
    });
    return sums_are_exact ? budget : budget * (1 - 1e-10);
  }

  VertexList separator_for(Vertex cap, Random& random, Monitor& monitor) const {
    const Kernel capped(problem_.graph, prices_, {}, std::max(cap, prices_.floor()), monitor);
    return kernel_.project(capped.lift(separate(capped, 2 * light_work(capped), random, monitor)));
  }

  [[nodiscard]] double largest_left() const {
    return Components(problem_.graph, kernel_.lift(record_.set()), problem_.monitor).largest();
  }

  // Bisects for the lowest cap whose separator is within the limit.
  void try_equal_pieces() {
    double low = prices_.floor();
    for (double high = largest_left(); high > 1.1 * low + 1;) {
      const double cap = std::sqrt(low * high);
      const VertexList set = separator_for(static_cast<Vertex>(cap), random_, problem_.monitor);
      (kernel_.prices().total(set) <= record_.limit() ? high : low) = cap;
      record_.learn(set, problem_.monitor);
    }
  }

  // Half the chains start from the record, and in the last generation all do.
  void run_generation(const Quota& rounds, bool is_last) {
    const double largest = largest_left();
    const auto chain = [&](std::size_t index, Quota turn, Random& random, Monitor& own) {
      VertexList start = record_.set();
      if (turn.is_overdue()) return start;
      Cooling cooling{0.4 * std::pow(3, random.uniform()), 0.05};
      if (index % 2 == 1 && is_last) {
        cooling = {0.2, 0.02};
      } else if (index % 2 == 1) {
        const double cap = std::min(largest * std::exp2(1.5 * random.uniform() - 1),
                                    (largest + problem_.graph.vertex_count()) / 2);
        const Stage aside(own);
        start = separator_for(static_cast<Vertex>(cap), random, own);
      }
      return anneal_pairs(kernel_, start, record_.limit(), cooling, turn, random.next(), own);
    };
    for (const VertexList& set : run_chains(rounds, random_, problem_.monitor, chain)) {
      record_.learn(set, problem_.monitor);
    }
  }

  const Problem& problem_;
  Prices prices_;
  Kernel kernel_;
  Record record_;
  Random random_;
  // The best start that fits the budget but not the limit, and its pairs.
  std::optional<std::pair<Answer, std::int64_t>> exact_fit_;
};

}  // namespace collinf::detail
