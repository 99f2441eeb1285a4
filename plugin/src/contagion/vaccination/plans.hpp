#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "src/contagion/vaccination/campaign.hpp"

namespace collinf::detail {

/// A set of doses, with its runs so far.
struct Contender {
  enum class Origin { rule, chance, start, search };

  [[nodiscard]] const VertexList& set() const { return tally.doses.order; }

  Tally tally;
  Origin origin;
  double ratio = 1;        ///< Of its cases to the leader's.
  bool is_beaten = false;  ///< By more than noise could explain, and by enough to matter.
  bool was_improved = origin == Origin::search;
};

/// The incumbent for a count or budget of doses. A plan's cases can only be estimated, so it keeps
/// all that may be the best, and *races* them on outbreaks that no search has seen.
///
/// All plans meet the same outbreaks. The best so far is the *leader*, and a plan drops out of the
/// race once it is three standard errors behind that.
class Plans {
 public:
  using Origin = Contender::Origin;

  Plans(Campaign& shared, const Choice& allowed)
      : campaign(shared), choice(allowed), seed_(shared.random.next()) {}

  /// Enters the doses of an order that fit, and spends what is left by the first rule.
  void add(VertexSpan order, Origin origin) {
    const VertexList set = choice.spend(order, campaign.rules.front());
    if (find(set) != nullptr) return;
    plans_.push_back({Tally({campaign.epidemic.model(), set}, seed_), origin});
    plans_.back().tally.keeps_cases = true;
  }

  [[nodiscard]] const VertexList& leader() const { return plans_.front().set(); }

  /// For a set that was the leader.
  [[nodiscard]] bool is_beaten(VertexSpan set) const {
    const Contender* const plan = find(set);
    return plan == nullptr || plan->is_beaten;
  }

  /// The best plan that no search has started from, unless it is hopeless; or else the leader.
  VertexList next_start() {
    const auto start = std::find_if(plans_.begin(), plans_.end(), [](const Contender& plan) {
      return !plan.was_improved && plan.origin != Origin::chance && plan.ratio < hopeless;
    });
    if (start == plans_.end()) return leader();
    start->was_improved = true;
    return start->set();
  }

  /// The cases of the leader, as a share of those of the first plan. Only sure gains count.
  [[nodiscard]] double value() const { return value_; }
  /// Every gain counts, however small.
  [[nodiscard]] static std::size_t removals() { return unlimited; }
  [[nodiscard]] static bool is_solved() { return false; }

  [[nodiscard]] bool is_chance_beaten() const { return is_chance_beaten_; }

  /// If neither chance nor the best rule is measurably behind, puts that rule first.
  bool settles_for_rule() {
    const auto from = [&](Origin origin) {
      return std::find_if(plans_.begin(), plans_.end(), [&](const Contender& plan) {
        return plan.origin == origin && !plan.is_beaten;
      });
    };
    if (is_chance_beaten_ || from(Origin::chance) == plans_.end() ||
        from(Origin::rule) == plans_.end())
      return false;
    std::iter_swap(plans_.begin(), from(Origin::rule));
    return true;
  }

  /// Puts the best plan first; equal ones stay in order. A plan drops out as soon as it is beaten,
  /// so most runs go to the close ones. Runs of earlier races still count, and the work is for new
  /// ones.
  void race(const Quota& quota, double work) {
    // A plan may seem ahead until its rare large outbreaks turn up, so none drops out before this
    // share of the work is done.
    constexpr double least_share = 0.1;
    constexpr std::size_t most_runs = 1U << 21U;
    QuotaLeft quota_left(quota, work);
    // Plans that so much more work than usual cannot tell apart are not worth a long time limit.
    const auto done = [&] {
      return std::max(quota_left.done(), static_cast<double>(quota_left.taken()) / (20 * work));
    };
    const VertexList holder = leader();
    const auto is_running = [](const Contender& plan) { return !plan.is_beaten; };
    for (std::size_t runs = 8; std::count_if(plans_.begin(), plans_.end(), is_running) > 1;
         runs += runs / 3) {
      for (Contender& plan : plans_) {
        const Stage aside(campaign.monitor);
        const double before = plan.tally.work;
        if (!plan.is_beaten) campaign.simulator.run_until(plan.tally, runs);
        quota_left.step(static_cast<std::size_t>(plan.tally.work - before));
      }
      if (done() >= least_share || 2 * runs > most_runs) rank(runs);
      if (done() >= 1 || 2 * runs > most_runs) break;
    }
    if (const Contender* const old = find(holder); old == nullptr || old->is_beaten)
      value_ /= old == nullptr ? hopeless : old->ratio;
  }

  Campaign& campaign;
  const Choice& choice;

 private:
  // A plan that leaves so many times the leader's cases will not catch up.
  static constexpr double hopeless = 1.5;
  static constexpr std::size_t most_plans = 16;

  [[nodiscard]] const Contender* find(VertexSpan set) const {
    for (const Contender& plan : plans_) {
      const auto has = [&](Vertex vertex) { return plan.tally.doses.members.contains(vertex); };
      if (plan.set().size() == set.size() && std::all_of(set.begin(), set.end(), has)) return &plan;
    }
    return nullptr;
  }

  static double mean_of(const Contender& plan, std::size_t runs) {
    const auto cases = std::span(plan.tally.cases).first(runs);
    return std::accumulate(cases.begin(), cases.end(), 0.0) / static_cast<double>(runs);
  }

  // The two met the same outbreaks, so most of the noise cancels in the differences.
  static void compare(Contender& plan, const Contender& leader, double least, std::size_t runs) {
    constexpr double standard_errors = 3;
    constexpr double least_gap = 0.001;
    const double gap = mean_of(plan, runs) - least;
    double squares = 0;
    for (std::size_t i = 0; i < runs; ++i) {
      const double deviation = plan.tally.cases[i] - leader.tally.cases[i] - gap;
      squares += deviation * deviation;
    }
    // Sums of equal cases in another order may differ in their last digits.
    plan.ratio = gap <= 1e-9 * least ? 1 : 1 + gap / least;
    plan.is_beaten = gap > least_gap * least &&
                     gap > standard_errors * std::sqrt(squares) / static_cast<double>(runs);
  }

  void rank(std::size_t runs) {
    std::vector<double> means;
    for (const Contender& plan : plans_)
      means.push_back(plan.is_beaten ? HUGE_VAL : mean_of(plan, runs));
    const auto least = std::min_element(means.begin(), means.end());
    const double gain = *least < means.front() ? *least / means.front() : 1;
    for (Contender& plan : plans_) {
      if (!plan.is_beaten) {
        compare(plan, plans_[static_cast<std::size_t>(least - means.begin())], *least, runs);
      } else if (gain < 1) {
        plan.ratio /= gain;
      }
      is_chance_beaten_ |= plan.is_beaten && plan.origin == Origin::chance;
    }
    std::stable_sort(plans_.begin(), plans_.end(), [](const Contender& a, const Contender& b) {
      return std::pair(a.is_beaten, a.ratio) < std::pair(b.is_beaten, b.ratio);
    });
    while (plans_.size() > most_plans) plans_.pop_back();
  }

  std::uint64_t seed_;
  std::vector<Contender> plans_;
  double value_ = 1;
  bool is_chance_beaten_ = false;
};

}  // namespace collinf::detail
