#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/outbreak/exchange.hpp"
#include "collinf/detail/stages/picks/swaps.hpp"
#include "collinf/detail/stages/simulator.hpp"

namespace collinf::detail {

/// Set on the cases of `bench outbreaks`. Work is in vertices visited, at effort 1.
struct OutbreakTuning {
  /// The samples that exchanges draw: fewer on a large graph, so as to take about half a minute,
  /// and more on a small one, for a second's work.
  static constexpr double usual_samples = 3000;
  static constexpr double fewest_samples = 400;
  static constexpr double most_samples = 20'000;
  static constexpr double large_graph_work = 1.2e9;
  static constexpr double small_graph_work = 3e7;

  /// The shares of a time limit at which the stages end.
  struct Ends {
    double exchange;
    double ranking;
  };
  static constexpr Ends without_swaps{0.85, 0.98};
  static constexpr Ends with_swaps{0.35, 0.4};
  static constexpr double swaps_end = 0.8;
  static constexpr double last_ranking_end = 0.9;

  /// The runs that compare sets, as a share of those samples. The last sets are much more alike.
  static constexpr double first_ranking = 0.1;
  static constexpr double last_ranking = 0.7;
  /// A set that leaves so many times the best one's outbreak will not catch up.
  static constexpr double hopeless = 1.2;

  static constexpr double stored_bytes = 3e8;
  /// With fewer samples, swaps would mostly fit their noise. More gain nothing measurable.
  static constexpr double fewest_stored = 200;
  static constexpr double most_stored = 4000;
  /// About two seconds; less on a tiny graph, where so many searches of a sample have tried all.
  static constexpr double swap_work = 3e7;
  static constexpr double most_swap_searches = 1e5;
  /// The first vertex of a component waits for memory, so those above this size are searched
  /// faster.
  static constexpr double fast_component = 50;
  static constexpr double most_speed = 4;
  /// More samples leave time for fewer changes to the set, and it needs so many.
  static constexpr double least_changes = 200;
  static constexpr double changes_per_pick = 4;
  /// There is time for few moves, so they only cross near ties; and a probe searches every sample.
  static constexpr SwapMoves swap_moves{.temperature = 0.1, .probe_share = 0};
  /// The order changes no outbreak, so it gets little.
  static constexpr double ordering_work = 4e6;
};

/// Minimises the expected outbreak, within a count or budget.
///
/// Exchanges on a stream of samples find a good set at any size. Where enough samples can be
/// stored, swaps then improve it and the best of the given starts. Sets are compared only on
/// samples that no search has seen.
class OutbreakSearch {
 public:
  OutbreakSearch(const Problem& problem, const std::vector<Answer>& starts)
      : problem_(problem),
        graph_(problem.whole),
        monitor_(problem.monitor),
        spending_(problem),
        model_(graph_, problem.options.beta, problem.options.gamma),
        random_(problem.options.seed),
        samples_(graph_, model_, random_, monitor_) {
    for (const Answer& start : starts) add_start(start);
  }

  void add_start(const Answer& start) { sets_.push_back(allowed_part(problem_, start).order); }

  /// Roughly, the first start's outbreak as a share of what it would be if every edge transmitted.
  double reach() {
    const auto outbreak = [&](double beta, std::size_t runs) {
      const Stage aside(monitor_);
      Simulator simulator(graph_, sets_.front(), {graph_, beta, model_.gamma}, random_.next(),
                          monitor_);
      simulator.run_until(runs);
      return simulator.mean();
    };
    const double most = outbreak(1, 1);
    return most > 0 ? std::min(1.0, outbreak(model_.beta, 16) / most) : 0;
  }

  /// The search is abandoned at `alarm`.
  VertexList run(const Quota& effort, std::optional<Clock::time_point> alarm) {
    const double length = samples_.length();
    const Quota stream = effort.times(samples_to_exchange(length));
    const bool swaps = samples_.fitting(Tuning::stored_bytes) >= Tuning::fewest_stored;
    const Tuning::Ends ends = swaps ? Tuning::with_swaps : Tuning::without_swaps;
    Exchange exchange(graph_, spending_, samples_, monitor_);
    monitor_.attempt(alarm, [&] {
      run_time_slice(monitor_, "exchanging", stream, 0, ends.exchange,
                     [&](const Quota& part) { sets_.push_back(exchange.run(part)); });
      run_time_slice(monitor_, "simulating", stream, ends.exchange, ends.ranking,
                     [&](const Quota& part) { rank(part.times(Tuning::first_ranking)); });
      exchange.sort_by_benefit(sets_.front());
      if (!swaps) return;
      run_time_slice(monitor_, "swapping", effort, ends.ranking, Tuning::swaps_end,
                     [&](const Quota& part) { swap(part); });
      run_time_slice(monitor_, "simulating", stream, Tuning::swaps_end, Tuning::last_ranking_end,
                     [&](const Quota& part) { rank(part.times(Tuning::last_ranking)); });
      const Stage stage(monitor_, "ordering", Tuning::last_ranking_end, 1);
      order_greedily(sets_.front(), std::min(stream.steps / 4, Tuning::ordering_work / length));
    });
    return sets_.front();
  }

 private:
  using Tuning = OutbreakTuning;

  static double samples_to_exchange(double length) {
    const double usual = std::clamp(Tuning::large_graph_work / length, Tuning::fewest_samples,
                                    Tuning::usual_samples);
    return std::clamp(Tuning::small_graph_work / length, usual, Tuning::most_samples);
  }

  // Puts the best set first, and drops the hopeless. A step of the quota is a run for each set.
  void rank(const Quota& runs) {
    const std::uint64_t seed = random_.next();
    std::vector<std::pair<double, VertexList>> ranked;
    std::size_t taken = 0;
    for (const VertexList& set : sets_) {
      const Stage aside(monitor_);
      Simulator simulator(graph_, set, model_, seed, monitor_);
      // Under a time limit, the first set shows how many runs there is time for.
      for (Pace pace(runs.sooner(share(1, sets_.size())));
           ranked.empty() && (taken == 0 || pace.goes_on());) {
        const std::size_t more = 8 + taken / 8;
        simulator.run_until(taken += more);
        pace.step(more);
      }
      simulator.run_until(taken);
      ranked.emplace_back(simulator.mean(), set);
    }
    std::sort(ranked.begin(), ranked.end());
    sets_.clear();
    least_outbreak_ = ranked.front().first;
    for (auto& [mean, set] : ranked) {
      if (mean <= Tuning::hopeless * ranked.front().first) sets_.push_back(std::move(set));
    }
  }

  // The vertices of one sample that are searched again when a pick changes.
  double visits_for_a_change(const VertexList& set) {
    constexpr double samples = 16;
    double visits = 0;
    samples_.with_gains(samples, set, [&](auto& gains) {
      const std::int64_t before = gains.work();
      const std::size_t changes = std::min<std::size_t>(set.size(), 8);
      for (std::size_t i = 0; i < changes; ++i) {
        const Vertex vertex = set[i * set.size() / changes];
        gains.put_back(vertex);
        gains.update();
        gains.remove(vertex);
      }
      visits = static_cast<double>(gains.work() - before) / samples / static_cast<double>(changes);
    });
    return visits;
  }

  // Takes as many samples as leave time for a few changes to each pick.
  void swap(const Quota& effort) {
    if (sets_.front().empty()) return;
    const double for_a_change = visits_for_a_change(sets_.front());
    const double speed = std::clamp(
        std::min(for_a_change, least_outbreak_) / Tuning::fast_component, 1.0, Tuning::most_speed);
    const Quota visits = effort.times(
        std::min(speed * Tuning::swap_work, Tuning::most_swap_searches * samples_.length()));
    const double changes = Tuning::least_changes +
                           Tuning::changes_per_pick * static_cast<double>(sets_.front().size());
    const double count =
        std::clamp(visits.steps / changes / for_a_change, Tuning::fewest_stored,
                   std::min(Tuning::most_stored, samples_.fitting(Tuning::stored_bytes)));
    const std::size_t starts = std::min<std::size_t>(sets_.size(), 2);
    samples_.with_gains(count, sets_.front(), [&](auto& gains) {
      Swaps swaps(gains, graph_, spending_.prices, spending_.limit, random_);
      for (std::size_t i = 0; i < starts; ++i) {
        const Stage stage(monitor_, "swapping", share(i, starts), share(i + 1, starts));
        // In place, so that a search that is abandoned keeps its gains.
        VertexList& set = sets_.emplace_back(VertexList(sets_[i]));
        gains.assign(set);
        swaps.improve(Tuning::swap_moves, visits.part(share(i, starts), share(i + 1, starts)), set,
                      monitor_);
      }
    });
  }

  // By the benefit after those before, in batches that grow so that there are about twenty.
  void order_greedily(VertexList& set, double samples) {
    const double growth = std::pow(static_cast<double>(set.size()), 1.0 / 20) - 1;
    samples_.with_gains(std::clamp(samples, 30.0, 1000.0), {}, [&](auto& gains) {
      for (auto next = set.begin(); next != set.end();) {
        gains.update();
        std::stable_sort(next, set.end(),
                         [&](Vertex a, Vertex b) { return gains.gain(a) > gains.gain(b); });
        const auto batch =
            static_cast<std::ptrdiff_t>(growth * static_cast<double>(next - set.begin()));
        for (const auto end = next + std::min(batch + 1, set.end() - next); next != end; ++next) {
          gains.remove(*next);
        }
      }
    });
  }

  const Problem& problem_;
  const Graph& graph_;
  Monitor& monitor_;
  Spending spending_;
  EpidemicModel model_;
  Random random_;
  Samples samples_;
  std::vector<VertexList> sets_;
  double least_outbreak_ = 0;
};

}  // namespace collinf::detail
