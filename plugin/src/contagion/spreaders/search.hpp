#pragma once

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <new>
#include <optional>
#include <utility>
#include <vector>

#include "src/contagion/spreaders/cover_search.hpp"
#include "src/contagion/spreaders/forward.hpp"
#include "src/contagion/spreaders/guarantee.hpp"
#include "src/support/quota.hpp"

namespace collinf::detail {

/// Set on the cases of `bench spreaders`. Work is in vertices of reverse sets, at effort 1.
struct SpreaderTuning {
  /// A round is *calm* if it gains less than this share of the reach.
  static constexpr double tolerance = 0.002;
  /// A round may be calm by luck, while noise hides better sources. So one calm round ends the
  /// search only at low noise, and two in a row only below high noise. Both are shares of the
  /// reach.
  static constexpr double low_noise = 0.002;
  static constexpr double high_noise = 0.0035;
  static constexpr double first_work = 5e4;
  /// Reading the graph takes about as long as this, so ending sooner would save little.
  static constexpr double least_work_for_an_arc = 2;
  /// Reading a stored set is ten times faster than drawing it, so kicks may read this share of
  /// them.
  static constexpr double kick_share = 0.3;
  /// A few milliseconds, in which a small graph gets all its kicks.
  static constexpr double least_kick_work = 3e6;
  /// About ten seconds on a graph that does not fit in the cache.
  static constexpr double most_work = 1.2e8;
  /// Where cascades are small, a `ForwardSearch` takes over after this much work, or so much for
  /// each vertex. It gets `forward_work`, and so many samples tell a reach to about a fiftieth.
  static constexpr double patience = 2e6;
  static constexpr double patience_for_a_vertex = 20;
  static constexpr double forward_work = 1e7;
  static constexpr double forward_samples = 3000;
  /// Whatever the effort: about 3 GB.
  static constexpr double most_stored = 2.5e8;
  /// Under a time limit the search may end early, at this effort. More would gain nothing
  /// measurable.
  static constexpr double timed_effort = 25;
};

/// Sources in the order of their gains.
struct SourceOrder {
  VertexList vertices{};
  double best_limit = 0;  ///< On the reach of the best possible sources.
  /// Greedy picks from all candidates, if some head of them seems to reach more.
  VertexList rival{};
  double work = 0;
  /// If the sets were left noisy for a `ForwardSearch`, about what each vertex reaches.
  Buffer<double> promise{};
};

/// Maximises the reach, within a count or budget.
///
/// Each round doubles the reverse sets, and improves the sources on them. What is lost by choosing
/// on noisy sets halves when they double. So what a round gains is also about what is left to gain,
/// and the search ends when that is small.
class SpreaderSearch {
 public:
  SpreaderSearch(const Model& model, ReverseSets& sets, const Choice& choice, const Quota& quota,
                 Monitor& monitor)
      : model_(model),
        sets_(sets),
        choice_(choice),
        monitor_(monitor),
        effort_(quota.end ? Tuning::timed_effort : quota.effort),
        deadline_(quota.end),
        coverage_(sets, model.size(), monitor),
        search_(coverage_, sets, choice, strengths_of(model.arcs), quota.end) {}

  /// The limit on the best reach is wrong with probability `risk` at most.
  SourceOrder run(double risk) {
    const double tolerance = Tuning::tolerance / effort_;
    const double least_work =
        Tuning::least_work_for_an_arc * static_cast<double>(model_.arcs.heads.size());
    const double most_work = std::min(Tuning::most_stored, Tuning::most_work * effort_);
    const double first_work = std::max<double>(Tuning::first_work, model_.size());
    auto count = static_cast<std::size_t>(1 + first_work / sets_.usual_work());
    double rounds = 0;
    bool was_calm = false;
    bool hands_over = false;
    for (double done = 0; sets_.can_draw() && !choice_.candidates().empty();
         count = sets_.draws()) {
      const Clock::time_point begin = Clock::now();
      const std::optional<double> gained =
          run_round(count, std::exchange(done, done + (1 - done) / 8), tolerance);
      if (!gained) break;
      ++rounds;
      const bool is_calm = *gained <= tolerance;
      const double allowed_noise =
          (was_calm ? Tuning::high_noise : Tuning::low_noise) / std::sqrt(effort_);
      if (is_calm && sets_.work() >= least_work && noise() <= allowed_noise) break;
      was_calm = is_calm;
      hands_over = is_better_forwards();
      if (hands_over || 2 * sets_.work() > most_work) break;
      // The next round takes twice as long as this one, and the last steps about as long.
      if (deadline_ && Clock::now() + 3 * (Clock::now() - begin) > *deadline_) break;
    }
    const Stage stage(monitor_, "ordering", 0.9, 1);
    search_.fill();
    search_.kick(std::max(Tuning::least_kick_work, Tuning::kick_share * sets_.work()));
    search_.strengthen();
    // The bound must hold at whichever round the search ends, and these shares of the risk sum
    // to 1.
    SourceOrder order = finish(risk / std::max(1.0, rounds * (rounds + 1)));
    if (!hands_over) return order;
    coverage_.clear();
    order.promise = promise_of_each();
    return order;
  }

 private:
  using Tuning = SpreaderTuning;

  // What the sets say that a vertex reaches is noisy. The expected number of its short paths has no
  // noise, but is too high where they meet. So this is the geometric mean of the two.
  [[nodiscard]] Buffer<double> promise_of_each() const {
    constexpr int longest_path = 4;
    Buffer<double> paths(model_.size(), 1);
    for (int length = 0; length < longest_path; ++length) {
      const Buffer<double> shorter = std::exchange(paths, Buffer<double>(model_.size(), 1));
      for (Vertex tail = 0; tail < model_.size(); ++tail) {
        model_.arcs.for_each_arc(
            tail, [&](Vertex head, double chance) { paths[tail] += chance * shorter[head]; });
      }
    }
    for (const Vertex vertex : choice_.candidates())
      paths[vertex] = std::sqrt(paths[vertex] * coverage_.gain(vertex));
    return paths;
  }

  // Whether three candidates for each source could have a good part of the samples.
  [[nodiscard]] bool is_better_forwards() {
    const double patience =
        std::max(Tuning::patience, Tuning::patience_for_a_vertex * model_.size());
    const double samples = Tuning::forward_samples / 4;
    if (sets_.work() < patience * effort_ || samples * model_.size() > ForwardSearch::most_cells)
      return false;
    double cases = 0;
    for (const Vertex source : coverage_.sources())
      cases += coverage_.reach_alone(source) / model_.total_value * model_.size();
    return 3 * cases * samples <= Tuning::forward_work * effort_;
  }

  // Returns the share of the reach that it gained, or nothing if there is no memory for more sets.
  std::optional<double> run_round(std::size_t count, double done, double tolerance) {
    const Stage stage(monitor_, "sampling", 0.9 * done, 0.9 * (done + (1 - done) / 8));
    const std::size_t draws = sets_.draws();
    try {
      sets_.draw(count);
      coverage_.catch_up();
    } catch (const std::bad_alloc&) {
      if (draws == 0) throw;
      sets_.keep_first(draws);
      search_.greedy_order(VertexList(coverage_.sources()), choice_.budget().limit, [] {});
      return {};
    }
    const double before = search_.score();
    search_.fill();
    search_.improve(tolerance / 2);
    return coverage_.reach() > 0 ? (search_.score() - before) / coverage_.reach() : 0;
  }

  // As a share of the reach. Part of a heavy set is added, so that a few dozen of those are drawn
  // even if all are covered twice.
  [[nodiscard]] double noise() const {
    const double heavy = sets_.heaviest_value() / 4;
    if (coverage_.reach() == 0) return 0;
    return std::sqrt(search_.variance() + heavy * heavy) / coverage_.reach();
  }

  SourceOrder finish(double risk) {
    // By less, a head would not be worth simulating.
    constexpr double lead = 1.03;
    const VertexList chosen = coverage_.sources();
    SourceOrder order{.work = sets_.work()};
    std::vector<double> rival_reach;
    if (const std::vector<double> limits = choice_.shorter_limits(); !limits.empty()) {
      order.rival = search_.greedy_order(choice_.candidates(), limits.back(),
                                         [&] { rival_reach.push_back(coverage_.reach()); });
      rival_reach.push_back(coverage_.reach());
    }
    double most_covered = HUGE_VAL;
    bool is_behind = !choice_.budget().costs.are_even();
    order.vertices = search_.greedy_order(chosen, HUGE_VAL, [&] {
      const std::size_t taken = coverage_.sources().size();
      is_behind |= taken < rival_reach.size() && rival_reach[taken] > lead * coverage_.reach();
      // Any head of the order gives a bound. Each reads every vertex, so only a few are tried.
      if (taken == 0 || (std::has_single_bit(taken) && std::countr_zero(taken) % 2 == 0))
        most_covered = std::min(most_covered, coverage_.reach() + most_to_gain(coverage_, choice_));
    });
    if (!is_behind) order.rival.clear();
    order.best_limit = std::min(model_.total_value,
                                best_reach_limit(most_covered, coverage_, sets_, choice_, risk));
    return order;
  }

  const Model& model_;
  ReverseSets& sets_;
  const Choice& choice_;
  Monitor& monitor_;
  double effort_;
  std::optional<Clock::time_point> deadline_;
  Coverage coverage_;
  CoverSearch search_;
};

}  // namespace collinf::detail
