#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "src/contagion/shorter.hpp"
#include "src/contagion/vaccination/ordering.hpp"
#include "src/contagion/vaccination/plan_operators.hpp"

namespace collinf::detail {

struct DosesFound {
  VertexList order{};
  bool beats_chance = true;
  std::vector<ShorterChoice> shorter{};  ///< Still to be measured.
  std::vector<Account> accounts{};
};

/// Minimises the expected cases within a count or budget, and then within a few smaller ones.
class VaccinationSearch {
 public:
  VaccinationSearch(const Epidemic& epidemic, const Choice& choice, Simulator& simulator,
                    std::uint64_t seed, Monitor& monitor)
      : choice_(choice),
        monitor_(monitor),
        campaign_(epidemic, simulator, seed, monitor),
        plans_(campaign_, choice) {}

  /// The doses alone, in no order.
  VertexList best_set(const Quota& quota) && {
    plans_.add({}, Plans::Origin::rule);
    if (can_matter() && plans_.leader().size() < choice_.candidates().size())
      step("selecting", 0, 1, quota, [&](const Quota& part) { search(part); });
    return plans_.leader();
  }

  DosesFound run(const Quota& quota) && {
    plans_.add({}, Plans::Origin::rule);
    const std::size_t size = plans_.leader().size();
    if (!can_matter()) return {plans_.leader(), size == 0};
    // The shares of a time limit. The order changes no outbreak, so it gets little.
    step("selecting", 0, 0.88, quota, [&](const Quota& part) {
      if (size < choice_.candidates().size()) search(part);
    });
    found_.order = plans_.leader();
    if (!found_.beats_chance) return std::move(found_);
    step("ordering", 0.88, 0.93, quota, [&](const Quota& part) { put_in_order(part); });
    step("trying fewer doses", 0.93, 1, quota, [&](const Quota& part) { search_shorter(part); });
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool can_matter() const {
    const Epidemic& epidemic = campaign_.epidemic;
    return !plans_.leader().empty() && epidemic.model().total_value > 0 &&
           epidemic.model().efficacy > 0 && (epidemic.has_sources() || epidemic.seeded(1) > 0);
  }

  // Work that takes twice its time is abandoned.
  template <class Work>
  void step(std::string_view name, double from, double to, const Quota& whole, const Work& work) {
    const Stage stage(monitor_, name, from, to);
    const double time = (to - from) / (1 - from);
    monitor_.attempt(whole.sooner(std::min(1.0, 2 * time)).end, [&] { work(whole.sooner(time)); });
  }

  std::vector<Account> run_table(Plans& plans, const Operators<Plans>& table, const Quota& quota,
                                 double work, double from, double to) {
    const Stage stage(monitor_, "selecting", from, to);
    return drive(plans, table, {campaign_.in_units_of(work, quota), campaign_.random, monitor_});
  }

  void search(const Quota& quota) {
    const bool has_sources = campaign_.epidemic.has_sources();
    const double for_starts = has_sources ? 0.15 : 0.08;
    work_ = campaign_.usual_work(plans_.leader());
    found_.accounts = run_table(plans_, starts_for(plans_, work_), quota.part(0, for_starts), work_,
                                0, for_starts);
    if (!has_sources) {
      if (const std::optional<Chances> likely = likely_arcs(campaign_.epidemic.model().arcs))
        graph_.emplace(*likely, choice_, campaign_);
    }
    if (graph_) {
      const VertexList influencers = graph_->influencers(choice_.budget().limit);
      plans_.add(influencers, Plans::Origin::start);
      reach_ = graph_->reach_after(influencers);
    }
    work_ = campaign_.usual_work(plans_.leader());
    const std::vector<Account> more = improve(plans_, quota, for_starts, 1);
    found_.accounts.insert(found_.accounts.end(), more.begin(), more.end());
    // At a low effort the races are so short that chance may not be beaten for want of runs.
    constexpr double effort_to_beat_chance = 0.1;
    if (!plans_.is_chance_beaten() && !quota.end) plans_.race({effort_to_beat_chance}, work_);
    found_.beats_chance = !plans_.settles_for_rule();
  }

  // In a model in time, each arc holds its chance of transmission over a whole illness. So the
  // usual searches run unchanged on those arcs, and only their races run in time. The searches that
  // know of time come after them.
  std::vector<Account> improve(Plans& plans, const Quota& quota, double from, double to) {
    const double on_sums = campaign_.epidemic.model().timing ? 0.5 : 1;
    const Quota part = on_sums < 1 ? quota.part(0, on_sums) : quota;
    const double effort = campaign_.in_units_of(work_, part).effort;
    const double middle = std::lerp(from, to, on_sums);
    std::vector<Account> accounts =
        run_table(plans, searches_for(plans, work_, effort, graph_ ? &*graph_ : nullptr, reach_),
                  part, work_, from, middle);
    if (on_sums == 1) return accounts;
    for (const Account& account :
         run_table(plans, searches_in_time(work_), quota.part(on_sums, 1), work_, middle, to))
      accounts.push_back(account);
    return accounts;
  }

  void put_in_order(const Quota& quota) {
    if (work_ == 0) work_ = campaign_.usual_work({});
    // Effort cannot make a long order take longer than this.
    const double effort =
        quota.end ? campaign_.in_units_of(work_, quota).effort / 3 : 0.12 * quota.effort;
    Ordering(campaign_, choice_.budget().costs).sort(found_.order, std::min(effort, 2.0) * work_);
  }

  // Each lower limit gets the same operators, with a small part of the effort. That is enough
  // because it has good starts: the first rows of the full plan, the plan for the limit before it,
  // and the rings that are already found.
  void search_shorter(const Quota& quota) {
    std::vector<double> limits = choice_.shorter_limits();
    // The cases fall most steeply where the first ring closes.
    for (const CutsFound& rings : campaign_.rings) {
      const auto first = std::find_if(rings.corners.begin(), rings.corners.end(),
                                      [](const CutOff& ring) { return ring.cost > 0; });
      if (first != rings.corners.end() && first->cost < choice_.budget().limit)
        limits.push_back(first->cost);
    }
    std::sort(limits.begin(), limits.end());
    limits.erase(std::unique(limits.begin(), limits.end()), limits.end());
    VertexList latest;
    for (std::size_t i = 0; i < limits.size(); ++i) {
      const Stage stage(monitor_, "trying fewer doses", share(i, limits.size()),
                        share(i + 1, limits.size()));
      const Choice choice = choice_.within(limits[i]);
      const Quota part = quota.times(0.02).sooner(share(1, limits.size() - i));
      Plans plans(campaign_, choice);
      plans.add(choice.head_within(found_.order, limits[i]), Plans::Origin::start);
      const VertexList head = plans.leader();
      if (head.empty()) continue;
      plans.add(latest, Plans::Origin::start);
      run_table(plans, starts_for(plans, work_), part.part(0, 0.4), work_, 0, 0.4);
      improve(plans, part, 0.4, 1);
      latest = plans.leader();
      found_.shorter.push_back(
          {limits[i], plans.is_beaten(head) ? std::optional(latest) : std::nullopt});
    }
    // More doses must never do worse than fewer.
    plans_.add(latest, Plans::Origin::start);
    plans_.race(quota.times(0.01), work_);
    if (!plans_.is_beaten(found_.order)) return;
    found_.order = plans_.leader();
    put_in_order(quota);
  }

  const Choice& choice_;
  Monitor& monitor_;
  Campaign campaign_;
  Plans plans_;
  std::optional<Fragmenting> graph_;
  double reach_ = 0;
  double work_ = 0;  // That of a unit of effort.
  DosesFound found_;
};

}  // namespace collinf::detail
