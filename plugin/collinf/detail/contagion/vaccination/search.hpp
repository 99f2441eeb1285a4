#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/vaccination/cuts.hpp"
#include "collinf/detail/contagion/vaccination/exchange.hpp"
#include "collinf/detail/contagion/vaccination/race.hpp"
#include "collinf/detail/contagion/vaccination/rules.hpp"
#include "collinf/detail/stages/picks/swaps.hpp"

namespace collinf::detail {
inline double knob(const char* name, double usual) {
  const char* t = std::getenv(name);
  return t ? std::atof(t) : usual;
}
#define TRACE(what)                                                                             \
  if (std::getenv("TRACE")) {                                                                   \
    std::fprintf(stderr, "%.2f %s len %.0f:",                                                   \
                 std::chrono::duration<double>(Clock::now() - monitor_.start()).count(), what,  \
                 samples_.length());                                                            \
    for (auto& p : plans_)                                                                      \
      std::fprintf(stderr, " %c%.3f%s", "rcs"[int(p.origin)], p.ratio, p.is_beaten ? "x" : ""); \
    std::fprintf(stderr, "\n");                                                                 \
  }

/// Set on the cases of `bench vaccinations` and `bench outbreaks`. Work is in vertices and arcs of
/// samples, at effort 1.
struct VaccinationTuning {
  /// The samples that exchanges draw: fewer of a large outbreak, so as to take about half a minute,
  /// and more of a small one, for half a second's work.
  static constexpr double usual_samples = 3000;
  static constexpr double fewest_samples = 400;
  static constexpr double large_outbreak_work = 1.2e9;
  static constexpr double small_outbreak_work = 3e7;
  /// A tiny graph has few plans to tell apart. It gets at most so much work for each vertex.
  static constexpr double most_work_for_a_vertex = 2e5;

  /// The races, as shares of that work. The last plans are much more alike than the first.
  static constexpr double first_race = 0.1;
  static constexpr double last_race = 0.7;
  /// A plan that leaves so many times the best one's cases will not catch up.
  static constexpr double hopeless = 1.2;

  /// The more of its component an outbreak *reaches*, the more it takes whole cuts to stop it. So
  /// up to this much effort goes to a start with few pairs, and none below the least reach.
  static constexpr double most_for_pairs = 0.4;
  static constexpr double least_reach = 0.05;
  /// An outbreak that reaches everything varies little, and needs this share fewer samples.
  static constexpr double samples_spared = 0.8;
  /// Effort 1 of that start takes about as long as so much work for each vertex and arc.
  static constexpr double work_in_pairs_effort = 1000;

  static constexpr double stored_bytes = 3e8;
  /// With fewer samples, swaps would mostly fit their noise.
  static constexpr double fewest_stored = 200;
  /// Less on a tiny graph, where so many searches of a sample have tried all.
  static constexpr double swap_work = 3e7;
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

  /// The shares of a time limit at which the stages end.
  static constexpr double rules_end = 0.08;
  static constexpr double cuts_end = 0.25;
  static constexpr double exchange_end = 0.5;
  static constexpr double exchange_end_without_swaps = 0.9;
  static constexpr double swaps_end = 0.85;
  static constexpr double last_race_end = 0.96;
};

/// Minimises the expected cases, within a count or budget.
///
/// Simple rules give the first plans, and exchanges on a stream of samples find a good one at any
/// size. Where enough samples can be stored, swaps then improve the best of these. Plans are
/// compared only on samples that no search has seen.
class VaccinationSearch {
 public:
  VaccinationSearch(const Epidemic& epidemic, const Choice& choice, const ChoiceOptions& options,
                    Simulator& simulator, Monitor& monitor)
      : epidemic_(epidemic),
        choice_(choice),
        options_(options),
        simulator_(simulator),
        monitor_(monitor),
        // The measurement of the answer uses the seed itself.
        random_(~options.seed),
        strengths_(strengths_of(epidemic.model().arcs)),
        samples_(epidemic, strengths_, random_, monitor) {}

  /// A step of the quota is a unit of effort.
  VertexList run(const Quota& effort) {
    add_rules();
    const bool can_matter = epidemic_.model().total_value > 0 && epidemic_.model().efficacy > 0 &&
                            (epidemic_.has_sources() || epidemic_.seeded(1) > 0);
    const std::size_t size = plans_.front().set.size();
    if (size == 0 || size == choice_.candidates().size() || !can_matter) {
      beats_chance_ = can_matter || size == 0;
      return plans_.front().set;
    }
    monitor_.attempt(effort.end, [&] { search(effort); });
    return plans_.front().set;
  }

  [[nodiscard]] bool beats_chance() const { return beats_chance_; }

 private:
  using Tuning = VaccinationTuning;
  using Origin = Contender::Origin;

  void search(const Quota& effort) {
    const auto stage = [&](const char* name, double end, const auto& work) {
      run_time_slice(monitor_, name, effort, std::exchange(done_, end), end, work);
      TRACE(name);
    };
    measure_length();
    stage("simulating", Tuning::rules_end,
          [&](const Quota& part) { rank(part, Tuning::first_race); });
    measure_length();
    if (epidemic_.percolation() != nullptr) {
      stage("annealing", Tuning::cuts_end, [&](const Quota& part) { add_cuts(part); });
    }
    const bool swaps =
        samples_.fitting(Tuning::stored_bytes) >= Tuning::fewest_stored && knob("SW", 1) > 0;
    Exchange exchange(choice_, tie_rule_, samples_, monitor_);
    stage("exchanging", swaps ? Tuning::exchange_end : Tuning::exchange_end_without_swaps,
          [&](const Quota& part) {
            VertexList set;
            exchange.run(part.times(work_ * knob("EX", 1)), set);
            add(set, Origin::search);
          });
    if (swaps) {
      stage("simulating", done_ + Tuning::rules_end,
            [&](const Quota& part) { rank(part, Tuning::first_race); });
      stage("swapping", Tuning::swaps_end, [&](const Quota& part) { swap(part); });
    }
    stage("simulating", Tuning::last_race_end,
          [&](const Quota& part) { rank(part, swaps ? Tuning::last_race : Tuning::first_race); });
    if (!beats_chance_ && rule_is_level()) return;
    beats_chance_ = true;
    exchange.sort_by_benefit(plans_.front().set);
    if (swaps) stage("ordering", 1, [&](const Quota&) { order_greedily(plans_.front().set); });
  }

  // Spends what is left by the first rule.
  void add(VertexSpan order, Origin origin) {
    VertexList set = choice_.spend(order, tie_rule_);
    const VertexSet members(epidemic_.size(), set);
    for (const Contender& plan : plans_) {
      const bool is_same = plan.set.size() == set.size() &&
                           std::all_of(plan.set.begin(), plan.set.end(),
                                       [&](Vertex vertex) { return members.contains(vertex); });
      if (is_same) return;
    }
    plans_.push_back({std::move(set), origin});
  }

  void add_rules() {
    constexpr double risk_work = 1e6;
    constexpr int random_plans = 2;
    const Stage aside(monitor_);
    Tally nobody({epidemic_.model(), {}, Doses::Record::infections}, random_.next());
    const Clock::time_point before = Clock::now();
    const double most_work = std::min(risk_work, 1000.0 * epidemic_.size());
    do {
      simulator_.run_until(nobody, 2 * nobody.runs() + 2);
    } while (nobody.work < most_work);
    work_in_a_second_ = nobody.work / std::chrono::duration<double>(Clock::now() - before).count();
    const std::vector<Buffer<double>> rules =
        simple_rules(epidemic_, strengths_, simulator_.mean_records(nobody));
    tie_rule_ = rules.front();
    for (const Buffer<double>& rule : rules) {
      add(choice_.spend({}, rule), Origin::rule);
      if (!choice_.spending().prices.are_even()) {
        add(choice_.spend({}, choice_.per_price(rule)), Origin::rule);
      }
    }
    VertexList shuffled = choice_.candidates();
    for (int i = 0; i < random_plans; ++i) {
      random_.shuffle(shuffled);
      add(shuffled, Origin::chance);
    }
  }

  // Sets the work by the size of the outbreaks that the leading plan leaves.
  void measure_length() {
    constexpr double probe_work = 1e5;
    const double most_work = Tuning::most_work_for_a_vertex * epidemic_.size();
    double count = 1;
    do {
      samples_.with_gains(count *= 4, plans_.front().set, [](auto&, Samples::Drawn) {});
    } while (count * samples_.length() < std::min(probe_work, most_work / 100) &&
             epidemic_.percolation() == nullptr);
    const double length = samples_.length();
    const double usual = std::clamp(Tuning::large_outbreak_work / length, Tuning::fewest_samples,
                                    Tuning::usual_samples);
    work_ = std::min(most_work, std::max(usual * length, Tuning::small_outbreak_work));
  }

  void add_cuts(const Quota& effort) {
    Cuts cuts(epidemic_, options_, choice_, monitor_);
    const std::vector<VertexList> quick = cuts.quick_sets();
    if (quick.empty()) return;
    for (const VertexList& set : quick) add(set, Origin::search);
    Tally tally({epidemic_.model(), quick.front()}, random_.next());
    {
      const Stage aside(monitor_);
      simulator_.run_until(tally, 16);
    }
    const double reach = std::min(1.0, simulator_.mean(tally) / cuts.most_cases(quick.front()));
    if (!(reach >= Tuning::least_reach)) return;
    work_ *= 1 - Tuning::samples_spared * reach;
    Quota part = effort.times(Tuning::most_for_pairs * std::sqrt(reach));
    if (effort.end)
      part.steps = work_until(*effort.end) / Tuning::work_in_pairs_effort / samples_.length();
    add(cuts.fewest_pairs(part), Origin::search);
  }

  [[nodiscard]] double work_until(Clock::time_point end) const {
    return work_in_a_second_ *
           std::max(0.0, std::chrono::duration<double>(end - Clock::now()).count());
  }

  // Puts the best plan first. Of the others it keeps the best rule, for the last race, and those
  // that swaps might still take to the lead.
  void rank(const Quota& effort, double share_of_work) {
    race(plans_, effort.times(share_of_work * work_), epidemic_, simulator_, random_.next(),
         monitor_);
    TRACE("race");
    bool has_rule = false;
    std::erase_if(plans_, [&](const Contender& plan) {
      if (plan.origin == Origin::rule && !std::exchange(has_rule, true)) return false;
      if (plan.origin == Origin::chance) beats_chance_ = beats_chance_ || plan.is_beaten;
      return plan.is_beaten && (plan.origin != Origin::search || plan.ratio > Tuning::hopeless);
    });
  }

  // If the best rule is not measurably behind, puts it first.
  bool rule_is_level() {
    const auto rule = std::find_if(plans_.begin(), plans_.end(), [](const Contender& plan) {
      return plan.origin == Origin::rule;
    });
    const bool has_met_chance =
        std::any_of(plans_.begin(), plans_.end(),
                    [](const Contender& plan) { return plan.origin == Origin::chance; });
    if (rule->is_beaten || !has_met_chance) return false;
    std::iter_swap(plans_.begin(), rule);
    return true;
  }

  // The work in one sample when a pick changes.
  double work_for_a_change(const VertexList& set) {
    double work = 0;
    samples_.with_gains(std::max(16.0, 1e4 / samples_.length()), set,
                        [&](auto& gains, Samples::Drawn drawn) {
                          const std::int64_t before = gains.work();
                          const std::size_t changes = std::min<std::size_t>(set.size(), 8);
                          for (std::size_t i = 0; i < changes; ++i) {
                            const Vertex vertex = set[i * set.size() / changes];
                            gains.put_back(vertex);
                            gains.update();
                            gains.remove(vertex);
                          }
                          work = static_cast<double>(gains.work() - before) / drawn.count /
                                 static_cast<double>(changes);
                        });
    return work;
  }

  // Takes as many samples as leave time for a few changes to each pick.
  void swap(const Quota& effort) {
    const double for_a_change = work_for_a_change(plans_.front().set);
    const double speed = std::clamp(for_a_change / Tuning::fast_component, 1.0, Tuning::most_speed);
    Quota work =
        effort.times(knob("SW", 1) * std::min(speed * Tuning::swap_work,
                                              Tuning::most_work_for_a_vertex * epidemic_.size()));
    if (effort.end) work.steps = work_until(*effort.end) / 4;
    const double changes =
        Tuning::least_changes +
        Tuning::changes_per_pick * static_cast<double>(plans_.front().set.size());
    const double count =
        std::clamp(knob("CN", 1) * work.steps / changes / for_a_change, Tuning::fewest_stored,
                   std::max(Tuning::fewest_stored, samples_.fitting(Tuning::stored_bytes)));
    const std::size_t starts =
        plans_.size() > 1 && plans_[1].ratio < Tuning::hopeless && knob("TWO", 1) > 0 ? 2 : 1;
    const Graph contacts = contacts_of(epidemic_.model(), monitor_);
    const Spending& spending = choice_.spending();
    if (std::getenv("TRACE"))
      std::fprintf(stderr, "stored %.0f change %.1f\n", count, for_a_change);
    samples_.with_gains(count, plans_.front().set, [&](auto& gains, Samples::Drawn) {
      Swaps swaps(gains, contacts, spending.prices, spending.limit, random_);
      for (std::size_t i = 0; i < starts; ++i) {
        const Stage stage(monitor_, "swapping", share(i, starts), share(i + 1, starts));
        VertexList set = plans_[i].set;
        gains.assign(set);
        swaps.improve(Tuning::swap_moves, work.part(share(i, starts), share(i + 1, starts)), set,
                      monitor_);
        add(set, Origin::search);
      }
    });
  }

  // By the benefit after those before, in batches that grow so that there are about twenty.
  void order_greedily(VertexList& set) {
    const double growth = std::pow(static_cast<double>(set.size()), 1.0 / 20) - 1;
    samples_.with_gains(std::max(4.0, 1e4 / samples_.length()), {}, [](auto&, Samples::Drawn) {});
    if (samples_.fitting(Tuning::stored_bytes) < Tuning::fewest_stored) return;
    const double count = std::min(Tuning::ordering_work, work_ / 16) / samples_.length();
    samples_.with_gains(std::max(count, 30.0), {}, [&](auto& gains, Samples::Drawn) {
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

  const Epidemic& epidemic_;
  const Choice& choice_;
  const ChoiceOptions& options_;
  Simulator& simulator_;
  Monitor& monitor_;
  Random random_;
  Buffer<double> strengths_;
  Buffer<double> tie_rule_;
  Samples samples_;
  std::vector<Contender> plans_;
  double work_ = 0;  // Of the exchanges, at effort 1.
  double work_in_a_second_ = 0;
  double done_ = 0;
  bool beats_chance_ = false;
};

}  // namespace collinf::detail
