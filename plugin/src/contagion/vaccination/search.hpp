#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "src/contagion/vaccination/cuts.hpp"
#include "src/contagion/vaccination/exchange.hpp"
#include "src/contagion/vaccination/race.hpp"
#include "src/contagion/vaccination/rules.hpp"
#include "src/contagion/vaccination/stored_swaps.hpp"

namespace collinf::detail {

/// Set on the cases of `bench vaccinations` and `bench outbreaks`. Work is in vertices and arcs of
/// samples, at effort 1.
struct VaccinationTuning {
  /// The *usual work*, by which the stages are measured. It is that of so many samples: fewer of a
  /// large outbreak, so as to take about half a minute, and more of a small one, for a second.
  static constexpr double usual_samples = 3000;
  static constexpr double fewest_samples = 400;
  static constexpr double large_outbreak_work = 1.2e9;
  static constexpr double small_outbreak_work = 3e7;
  /// A small graph has fewer plans to tell apart. No stage gets more than this for each vertex.
  static constexpr double most_work_for_a_vertex = 6e4;
  /// From known sources all samples are much alike, and so many tell plans apart to 0.2%.
  static constexpr double most_samples_from_sources = 1.2e5;
  /// To find out how large the outbreaks are.
  static constexpr double probe_work = 1e5;

  /// The races. The last plans are much more alike than the first.
  static constexpr double first_race = 0.05;
  static constexpr double last_race = 0.4;
  /// A plan that leaves so many times the best one's cases will not catch up.
  static constexpr double hopeless = 1.2;

  /// The more of its component an outbreak *reaches*, the more it takes whole cuts to stop it. So
  /// up to this much effort goes to a start with few pairs, and none below the least reach.
  static constexpr double most_for_pairs = 0.4;
  static constexpr double least_reach = 0.05;
  /// An outbreak that reaches everything varies little, and needs this share fewer samples.
  static constexpr double samples_spared = 0.8;
  /// Effort 1 of that start takes about as long as so many samples.
  static constexpr double samples_in_pairs_effort = 1000;

  /// The highest probability of an arc, in the weaker epidemics that show bottlenecks. An outbreak
  /// still spreads on a lattice at the first, and in a dense community at the second.
  static constexpr std::array weaker_chances{0.6, 0.25};

  /// Exchanges end in the nearest local optimum long before a small outbreak's samples run out.
  /// With so many, the work is therefore shared with *restarts*, which keep a random half of the
  /// best plan.
  static constexpr double samples_for_restarts = 10'000;
  static constexpr std::size_t restarts = 5;
  static constexpr double before_restarts = 0.3;
  static constexpr double restart_work = 0.12;

  /// The order changes no outbreak, so it gets little.
  static constexpr double ordering_work = 0.2;

  /// The shares of a time limit at which the stages end.
  static constexpr double rules_end = 0.12;
  static constexpr double cuts_end = 0.28;
  static constexpr double exchange_end = 0.52;
  static constexpr double improvement_end = 0.87;
  static constexpr double last_race_end = 0.96;
};

/// Minimises the expected cases, within a count or budget.
///
/// Simple rules give the first plans, and exchanges on a stream of samples find a good one at any
/// size. Where outbreaks are small enough, swaps or restarts then improve the best of these. Plans
/// are compared only on samples that no search has seen.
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
        strengths_(strengths_of(epidemic.model().arcs)) {}

  VertexList run(const Quota& quota) {
    add_rules();
    const bool can_matter = epidemic_.model().total_value > 0 && epidemic_.model().efficacy > 0 &&
                            (epidemic_.has_sources() || epidemic_.seeded(1) > 0);
    const std::size_t size = plans_.front().set.size();
    if (size == 0 || size == choice_.candidates().size() || !can_matter) {
      beats_chance_ = can_matter || size == 0;
      return plans_.front().set;
    }
    monitor_.attempt(quota.end, [&] { search(quota); });
    return plans_.front().set;
  }

  [[nodiscard]] bool beats_chance() const { return beats_chance_; }

 private:
  using Tuning = VaccinationTuning;
  using Origin = Contender::Origin;

  void search(const Quota& quota) {
    double done = 0;
    const auto stage = [&](const char* name, double end, const auto& work) {
      run_time_slice(monitor_, name, quota, std::exchange(done, end), end, work);
    };
    Benefits benefits(epidemic_, strengths_, random_, monitor_);
    if (!choice_.budget().costs.are_even()) add_dear_vertices(benefits);
    set_usual_work(benefits);
    stage("simulating", Tuning::rules_end,
          [&](const Quota& part) { rank(part, Tuning::first_race); });
    set_usual_work(benefits);
    ComponentSamples* const components = benefits.components();
    stage("seeking cuts", Tuning::cuts_end, [&](const Quota& part) {
      components != nullptr ? add_cuts(part, benefits.length()) : add_bottlenecks(part);
    });
    const bool swaps = components != nullptr && StoredSwaps::is_possible(*components);
    const double work = quota.end ? work_until(*quota.end) : quota.effort * work_;
    const bool restarts = !swaps && work / benefits.length() >= Tuning::samples_for_restarts;
    Exchange exchange(choice_, tie_rule_, benefits, monitor_);
    stage(
        "exchanging", swaps || restarts ? Tuning::exchange_end : Tuning::improvement_end,
        [&](const Quota& part) {
          add(exchange.run(QuotaLeft(part, restarts ? Tuning::before_restarts * work_ : work_), {}),
              Origin::search);
        });
    if (swaps)
      stage("swapping", Tuning::improvement_end,
            [&](const Quota& part) { swap(part, *components); });
    if (restarts)
      stage("exchanging", Tuning::improvement_end,
            [&](const Quota& part) { restart(part, exchange); });
    bool has_raced = false;
    stage("simulating", Tuning::last_race_end, [&](const Quota& part) {
      rank(part, swaps || restarts ? Tuning::last_race : 2 * Tuning::first_race);
      has_raced = true;
    });
    if (has_raced && settles_for_rule()) {
      beats_chance_ = false;
      return;
    }
    exchange.sort_by_benefit(plans_.front().set);
    stage("ordering", 1,
          [&](const Quota& part) { order_greedily(plans_.front().set, part, benefits); });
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
      if (!choice_.budget().costs.are_even()) {
        add(choice_.spend({}, choice_.per_cost(rule)), Origin::rule);
      }
    }
    VertexList shuffled = choice_.candidates();
    for (int i = 0; i < random_plans; ++i) {
      random_.shuffle(shuffled);
      add(shuffled, Origin::chance);
    }
  }

  // Exchanges go by the benefit for the cost, and free little of the budget at a time. So they
  // never take a dear vertex that is worth many cheap ones together. These plans start with such a
  // one.
  void add_dear_vertices(Benefits& benefits) {
    constexpr std::size_t most_plans = 4;
    constexpr double dear_share = 0.1;
    const Budget& budget = choice_.budget();
    VertexList dear = choice_.candidates();
    std::erase_if(dear,
                  [&](Vertex v) { return budget.costs.cost(v) <= dear_share * budget.limit; });
    if (dear.empty()) return;
    const double work = std::min(Tuning::small_outbreak_work, most_work()) * Tuning::first_race;
    benefits.probe({}, work / 8);
    benefits.measure({}, work);
    std::stable_sort(dear.begin(), dear.end(),
                     [&](Vertex a, Vertex b) { return benefits.of(a) > benefits.of(b); });
    const Buffer<double> worths = choice_.per_cost(benefits.all());
    add(choice_.spend(dear, worths), Origin::search);
    for (std::size_t i = 0; i < std::min(dear.size(), most_plans); ++i) {
      add(choice_.spend({&dear[i], 1}, worths), Origin::search);
    }
  }

  [[nodiscard]] double most_work() const {
    return Tuning::most_work_for_a_vertex * epidemic_.size();
  }

  // By the size of the outbreaks that the leading plan leaves.
  void set_usual_work(Benefits& benefits) {
    benefits.probe(plans_.front().set, std::min(Tuning::probe_work, most_work() / 100));
    const double samples = std::clamp(Tuning::large_outbreak_work / benefits.length(),
                                      Tuning::fewest_samples, Tuning::usual_samples);
    work_ =
        std::min(most_work(), std::max(samples * benefits.length(), Tuning::small_outbreak_work));
    if (epidemic_.has_sources())
      work_ = std::min(work_, Tuning::most_samples_from_sources * benefits.length());
  }

  void add_cuts(const Quota& quota, double sample_length) {
    Cuts cuts(epidemic_, options_, choice_, monitor_);
    const std::vector<VertexList> quick = cuts.quick_sets();
    if (quick.empty()) return;
    for (const VertexList& set : quick) add(set, Origin::search);
    Tally tally({epidemic_.model(), quick.front()}, random_.next());
    {
      const Stage aside(monitor_);
      simulator_.run_until(tally, 16);
    }
    const double reach = std::min(simulator_.mean(tally) / cuts.most_cases(quick.front()), 1.0);
    if (!(reach >= Tuning::least_reach)) return;
    work_ *= 1 - Tuning::samples_spared * reach;
    Quota part = quota.times(Tuning::most_for_pairs * std::sqrt(reach));
    if (quota.end)
      part.effort = work_until(*quota.end) / Tuning::samples_in_pairs_effort / sample_length;
    add(cuts.fewest_pairs(part), Origin::search);
  }

  // Where arcs nearly always transmit, one dose at a bottleneck saves nothing, since the outbreak
  // takes the next bridge. In a weaker epidemic that bridge often fails, and the dose shows its
  // use.
  void add_bottlenecks(const Quota& quota) {
    for (const double ceiling : Tuning::weaker_chances) {
      const std::optional<Model> weaker = weakened(epidemic_.model(), ceiling);
      if (!weaker) continue;
      const Stage aside(monitor_);
      const Epidemic epidemic(*weaker, epidemic_.start(), monitor_);
      Benefits benefits(epidemic, strengths_, random_, monitor_);
      const QuotaLeft quota_left(quota.sooner(share(1, Tuning::weaker_chances.size())),
                                 Tuning::restart_work * work_);
      add(Exchange(choice_, tie_rule_, benefits, monitor_).run(quota_left, {}), Origin::search);
    }
  }

  [[nodiscard]] double work_until(Clock::time_point end) const {
    return work_in_a_second_ *
           std::max(0.0, std::chrono::duration<double>(end - Clock::now()).count());
  }

  // Puts the best plan first. Of the others it keeps the best rule, for the last race, and those
  // that swaps might still take to the lead.
  void rank(const Quota& quota, double share_of_work) {
    race(plans_, QuotaLeft(quota, share_of_work * work_), epidemic_, simulator_, random_.next(),
         monitor_);
    bool has_rule = false;
    std::erase_if(plans_, [&](const Contender& plan) {
      if (plan.origin == Origin::rule && !std::exchange(has_rule, true)) return false;
      if (plan.origin == Origin::chance) is_chance_beaten_ = is_chance_beaten_ || plan.is_beaten;
      return plan.is_beaten && (plan.origin != Origin::search || plan.ratio > Tuning::hopeless);
    });
  }

  // If neither chance nor the best rule is measurably behind, puts that rule first.
  bool settles_for_rule() {
    const auto rule = std::find_if(plans_.begin(), plans_.end(), [](const Contender& plan) {
      return plan.origin == Origin::rule;
    });
    const bool has_met_chance =
        std::any_of(plans_.begin(), plans_.end(),
                    [](const Contender& plan) { return plan.origin == Origin::chance; });
    if (rule->is_beaten || !has_met_chance || is_chance_beaten_) return false;
    std::iter_swap(plans_.begin(), rule);
    return true;
  }

  void swap(const Quota& quota, ComponentSamples& samples) {
    constexpr double for_the_race = 0.15;
    rank(quota.sooner(for_the_race), 2 * Tuning::first_race);
    std::vector<VertexList> sets{plans_.front().set};
    if (plans_.size() > 1 && plans_[1].ratio < Tuning::hopeless) sets.push_back(plans_[1].set);
    StoredSwaps swaps(samples, contacts_of(epidemic_.model(), monitor_), choice_.budget(), random_,
                      monitor_);
    // A search that is abandoned has still improved its set.
    monitor_.attempt(quota.end, [&] {
      swaps.improve(sets, quota, quota.end ? work_until(*quota.end) : most_work());
    });
    for (const VertexList& set : sets) add(set, Origin::search);
  }

  // The first restart keeps the whole plan that led before the exchanges, which is usually a
  // rule's, because the local optimum beside it may be another. Every second one ignores costs.
  void restart(const Quota& quota, Exchange& exchange) {
    constexpr double for_the_race = 0.25;
    for (std::size_t i = 0; i < Tuning::restarts; ++i) {
      const double from = share(i, Tuning::restarts);
      const Stage stage(monitor_, "exchanging", from, share(i + 1, Tuning::restarts));
      const Quota round = quota.sooner(share(1, Tuning::restarts - i));
      if (i > 0) {
        const Stage aside(monitor_);
        rank(round.sooner(for_the_race), Tuning::first_race);
      }
      VertexList set = plans_.front().set;
      random_.shuffle(set);
      if (i > 0) set.resize(set.size() / 2);
      add(exchange.run(QuotaLeft(round, Tuning::restart_work * work_), std::move(set), i % 2 == 0),
          Origin::search);
    }
  }

  // By the benefit after those before, in batches that grow so that there are about twenty.
  void order_greedily(VertexList& set, const Quota& quota, Benefits& benefits) {
    constexpr double batches = 20;
    // With fewer for a batch, noise would spoil the order that the set has.
    constexpr double fewest_samples = 10;
    const double work =
        (quota.end ? work_until(*quota.end) / 2 : Tuning::ordering_work * quota.effort * work_) /
        batches;
    if (work < fewest_samples * benefits.length()) return;
    benefits.probe({}, work / 8);
    if (work < fewest_samples * benefits.length()) return;
    const double growth = std::pow(static_cast<double>(set.size()), 1 / batches) - 1;
    std::vector<double> means(epidemic_.size());
    for (auto next = set.begin(); set.end() - next > 1;) {
      benefits.measure({set.begin(), next}, work);
      // One batch changes the benefits little, so the measurement before it still counts.
      for (const Vertex vertex : set) means[vertex] = means[vertex] / 3 + benefits.of(vertex);
      std::stable_sort(next, set.end(), [&](Vertex a, Vertex b) { return means[a] > means[b]; });
      const auto batch =
          static_cast<std::ptrdiff_t>(growth * static_cast<double>(next - set.begin()));
      next += std::min(batch + 1, set.end() - next);
    }
  }

  const Epidemic& epidemic_;
  const Choice& choice_;
  const ChoiceOptions& options_;
  Simulator& simulator_;
  Monitor& monitor_;
  Random random_;
  Buffer<double> strengths_;
  Buffer<double> tie_rule_;
  std::vector<Contender> plans_;
  double work_ = 0;  // The usual work.
  double work_in_a_second_ = 0;
  bool is_chance_beaten_ = false;
  bool beats_chance_ = true;
};

}  // namespace collinf::detail
