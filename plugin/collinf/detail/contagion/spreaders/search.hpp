#pragma once

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/spreaders/cover_search.hpp"
#include "collinf/detail/contagion/spreaders/guarantee.hpp"
#include "collinf/detail/support/quota.hpp"

namespace collinf::detail {

/// Set on the cases of `bench spreaders`. Work is in vertices of reverse sets, at effort 1.
struct SpreaderTuning {
  /// The share of the reach that the search may give away to noise.
  static constexpr double tolerance = 0.002;
  /// A round may gain nothing by luck. The less noise there is in the sets that decide between
  /// sources, the less that can hide. Below the first share one such round ends the search, and
  /// below the second, two in a row.
  static constexpr double low_noise = 0.003;
  static constexpr double high_noise = 0.007;
  static constexpr double first_work = 5e4;
  /// Reading the graph takes about as long as this, so ending sooner would save little.
  static constexpr double least_work_for_an_arc = 2;
  /// Kicks read so many entries for each that was drawn, which takes ten times as long.
  static constexpr double kick_work = 1;
  /// About ten seconds on a graph that does not fit in the cache.
  static constexpr double most_work = 1.2e8;
  /// Whatever the effort: about 4 GB.
  static constexpr double most_stored = 3e8;
};

/// Sources in the order of their gains.
struct SourceOrder {
  VertexList vertices{};
  std::vector<double> reach{0};  ///< By the reverse sets, from no source and after each.
  double best_limit = 0;         ///< On the reach of the best possible sources.
};

/// Maximises the reach, within a count or budget.
///
/// Each round doubles the reverse sets, and improves the sources on them. What is lost by choosing
/// on noisy sets halves when they double. So what a round gains is also about what is left to gain,
/// and the search ends when that is small.
class SpreaderSearch {
 public:
  SpreaderSearch(const Model& model, ReverseSets& sets, const Choice& choice, Monitor& monitor)
      : model_(model),
        sets_(sets),
        choice_(choice),
        monitor_(monitor),
        coverage_(sets, model.size(), monitor),
        search_(coverage_, sets, choice, strengths_of(model.arcs)) {}

  /// A step of the quota is a unit of effort. The limit on the best reach is wrong with probability
  /// `risk` at most.
  SourceOrder run(const Quota& effort, double risk) {
    const double tolerance = effort.end ? 0 : Tuning::tolerance / effort.steps;
    const double most_work =
        std::min(Tuning::most_stored, effort.end ? HUGE_VAL : Tuning::most_work * effort.steps);
    const double first_work = std::max<double>(Tuning::first_work, model_.size());
    auto count = static_cast<std::size_t>(1 + first_work / sets_.usual_work());
    double rounds = 0;
    bool was_calm = false;
    for (double done = 0; sets_.can_draw() && !choice_.candidates().empty();
         count = sets_.draws()) {
      const Clock::time_point begin = Clock::now();
      const double gained = run_round(count, std::exchange(done, done + (1 - done) / 8), tolerance);
      ++rounds;
      const double noise = this->noise() * std::sqrt(effort.steps);
      const bool is_calm =
          gained <= tolerance && !effort.end &&
          static_cast<double>(sets_.draws()) * sets_.usual_work() >=
              Tuning::least_work_for_an_arc * static_cast<double>(model_.arcs.heads.size());
      if (is_calm && noise <= (was_calm ? Tuning::high_noise : Tuning::low_noise)) break;
      was_calm = is_calm;
      if (2 * static_cast<double>(sets_.draws()) * sets_.usual_work() > most_work) break;
      // The next round takes twice as long as this one, and the last steps about as long.
      if (effort.end && Clock::now() + 3 * (Clock::now() - begin) > *effort.end) break;
    }
    const Stage stage(monitor_, "ordering", 0.9, 1);
    search_.fill();
    search_.kick(Tuning::kick_work *
                 (Tuning::first_work + static_cast<double>(sets_.draws()) * sets_.usual_work()));
    // The bound must hold at whichever round the search ends, and these shares of the risk sum
    // to 1.
    return finish(risk / std::max(1.0, rounds * (rounds + 1)));
  }

 private:
  using Tuning = SpreaderTuning;

  // Returns the share of the reach that it gained.
  double run_round(std::size_t count, double done, double tolerance) {
    const Stage stage(monitor_, "sampling", 0.9 * done, 0.9 * (done + (1 - done) / 8));
    sets_.draw(count);
    coverage_.catch_up();
    const double before = search_.score();
    search_.fill();
    search_.improve(std::max(tolerance, Tuning::tolerance / 100));
    return coverage_.reach() > 0 ? (search_.score() - before) / coverage_.reach() : 0;
  }

  // As a share of the reach. One heavy set is added, for those that may have been missed.
  [[nodiscard]] double noise() const {
    const double heavy = sets_.heaviest() * sets_.unit();
    if (coverage_.reach() == 0) return 0;
    return std::sqrt(coverage_.census().variance + heavy * heavy) / coverage_.reach();
  }

  SourceOrder finish(double risk) {
    VertexList rest = coverage_.sources();
    std::sort(rest.begin(), rest.end());
    coverage_.assign({});
    SourceOrder order;
    double most_covered = HUGE_VAL;
    std::vector<std::pair<double, Vertex>> heap;
    for (Vertex i = 0; i < rest.size(); ++i) heap.emplace_back(HUGE_VAL, ~i);
    std::make_heap(heap.begin(), heap.end());
    while (!heap.empty()) {
      std::pop_heap(heap.begin(), heap.end());
      const Vertex vertex = rest[~heap.back().second];
      if (std::exchange(heap.back().first, coverage_.gain(vertex)) > coverage_.gain(vertex)) {
        std::push_heap(heap.begin(), heap.end());
        continue;
      }
      // Any head of the order gives a bound. Each reads every vertex, so only a few are tried.
      const std::size_t taken = order.vertices.size();
      if (taken == 0 || (std::has_single_bit(taken) && std::countr_zero(taken) % 2 == 0)) {
        most_covered =
            std::min(most_covered, order.reach.back() + most_to_gain(coverage_, choice_));
      }
      order.reach.push_back(order.reach.back() + heap.back().first);
      order.vertices.push_back(vertex);
      coverage_.add(vertex);
      heap.pop_back();
    }
    order.best_limit = std::min(model_.total_value,
                                best_reach_limit(most_covered, coverage_, sets_, choice_, risk));
    return order;
  }

  const Model& model_;
  ReverseSets& sets_;
  const Choice& choice_;
  Monitor& monitor_;
  Coverage coverage_;
  CoverSearch search_;
};

}  // namespace collinf::detail
