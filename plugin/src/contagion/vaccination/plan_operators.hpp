#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/contagion/vaccination/barriers.hpp"
#include "src/contagion/vaccination/exchange.hpp"
#include "src/contagion/vaccination/stored_swaps.hpp"
#include "src/methods/best/driver.hpp"

// The tables by which the driver of `best` searches for a plan. `work` is what a unit of effort
// buys. The shares were set on `bench vaccinations`, `bench outbreaks` and `bench barriers`.

namespace collinf::detail {

/// An operator that enters plans by `search(plans, turn)`, and then races them with a share of its
/// turn.
template <class Search>
auto raced(double work, double for_the_race, Search search) {
  return [=](Plans& plans, const Turn& turn) {
    search(plans,
           Turn{turn.quota.part(0, 1 - for_the_race), turn.random, turn.monitor, turn.number});
    plans.race(turn.quota.times(for_the_race), work);
  };
}

inline void add_rules(Plans& plans, const Turn& turn) {
  const Choice& choice = plans.choice;
  for (const Buffer<double>& rule : plans.campaign.rules) {
    plans.add(choice.spend({}, rule), Plans::Origin::rule);
    if (!choice.budget().costs.are_even())
      plans.add(choice.spend({}, choice.per_cost(rule)), Plans::Origin::rule);
  }
  VertexList shuffled = choice.candidates();
  for (int i = 0; i < 2; ++i) {
    turn.random.shuffle(shuffled);
    plans.add(shuffled, Plans::Origin::chance);
  }
}

/// Exchanges go by the benefit for the cost, and free little of the budget at a time. So they never
/// take a dear vertex that is worth many cheap ones together. These plans start with such a one.
inline void add_dear_vertices(Plans& plans, double work) {
  constexpr std::size_t most_plans = 4;
  const Choice& choice = plans.choice;
  Benefits& benefits = plans.campaign.benefits;
  VertexList dear = choice.candidates();
  std::erase_if(
      dear, [&](Vertex v) { return 10 * choice.budget().costs.cost(v) <= choice.budget().limit; });
  if (dear.empty()) return;
  benefits.probe({}, work / 8);
  benefits.measure({}, work);
  std::stable_sort(dear.begin(), dear.end(),
                   [&](Vertex a, Vertex b) { return benefits.of(a) > benefits.of(b); });
  const Buffer<double> worths = choice.per_cost(benefits.all());
  plans.add(choice.spend(dear, worths), Plans::Origin::start);
  for (std::size_t i = 0; i < std::min(dear.size(), most_plans); ++i)
    plans.add(choice.spend({&dear[i], 1}, worths), Plans::Origin::start);
}

/// The plans that need no search by benefits. They show how large the outbreaks will be.
inline Operators<Plans> starts_for(const Plans& plans, double work) {
  const bool has_rings = !plans.campaign.rings.empty();
  return {
      {.name = "trying rules", .search = raced(work, 0.95, add_rules), .share = 0.3},
      {.name = "ringing the sources",
       .search = raced(work, 0.3,
                       [=](Plans& own, const Turn& turn) {
                         if (!has_rings)
                           find_rings(own.campaign, own.choice.budget(), turn.quota, work);
                         add_rings(own);
                       }),
       .share = 0.6,
       .applies = plans.campaign.epidemic.has_sources()},
      {.name = "trying dear vertices",
       .search = raced(
           work, 0.5,
           [=](Plans& own, const Turn& turn) { add_dear_vertices(own, turn.quota.effort * work); }),
       .share = 0.1,
       .applies = !plans.choice.budget().costs.are_even()},
  };
}

/// An operator that exchanges from `start_of(plans, turn)`.
template <class StartOf>
auto exchanging(double work, StartOf start_of) {
  return raced(work, 0.12, [=](Plans& plans, const Turn& turn) {
    Exchange exchange(plans.choice, plans.campaign.rules.front(), plans.campaign.benefits,
                      turn.monitor);
    // Going by the benefit alone may fill a budget better.
    plans.add(
        exchange.run(QuotaLeft(turn.quota, work), start_of(plans, turn), turn.number % 2 == 0),
        Plans::Origin::search);
  });
}

/// Exchanges end in the nearest local optimum long before a small outbreak's samples run out.
inline VertexList half_of_the_leader(Plans& plans, const Turn& turn) {
  VertexList set = plans.leader();
  turn.random.shuffle(set);
  set.resize(set.size() / 2);
  return set;
}

inline void swap_on_stored_samples(Plans& plans, const Turn& turn, double work) {
  Campaign& campaign = plans.campaign;
  VertexList set = plans.leader();
  StoredSwaps swaps(*campaign.benefits.components(),
                    contacts_of(campaign.epidemic.model(), turn.monitor), plans.choice.budget(),
                    turn.random, turn.monitor);
  // A search that is abandoned has still improved its set.
  turn.monitor.attempt(turn.quota.end, [&] { swaps.improve(set, turn.quota, work); });
  plans.add(set, Plans::Origin::search);
}

/// Adds doses in batches, each to those whose infections lead to the most cases in time. Unlike the
/// benefits on summed contacts, that knows of the horizon, and of who meets whom first.
inline void grow_in_time(Plans& plans, VertexList set, const Turn& turn, double work) {
  constexpr std::size_t most_batches = 12;
  Campaign& campaign = plans.campaign;
  const Choice& choice = plans.choice;
  const std::size_t batches =
      std::clamp<std::size_t>(plans.leader().size() - set.size(), 1, most_batches);
  const Stage aside(turn.monitor);
  for (std::size_t left = batches; left > 0; --left) {
    Tally tally({campaign.epidemic.model(), set, Doses::Record::descendants}, turn.random.next());
    do {
      campaign.simulator.run_until(tally, tally.runs() + 2 + tally.runs() / 2);
    } while (tally.work < turn.quota.effort * work / static_cast<double>(batches) &&
             !turn.quota.is_overdue());
    Buffer<double> scores(tally.records.begin(), tally.records.end());
    const std::size_t before = set.size();
    set = choice.spend(set, choice.per_cost(std::move(scores)));
    set.resize(before + (set.size() - before + left - 1) / left);
  }
  plans.add(set, Plans::Origin::search);
}

/// For a model in time, after the searches on its summed contacts.
inline Operators<Plans> searches_in_time(double work) {
  const auto growing = [=](auto start_of) {
    return raced(work, 0.4, [=](Plans& own, const Turn& turn) {
      grow_in_time(own, start_of(own, turn), turn, work);
    });
  };
  return {
      {.name = "growing in time",
       .search = growing([](Plans&, const Turn&) { return VertexList(); }),
       .share = 0.3},
      {.name = "regrowing in time",
       .search = growing(half_of_the_leader),
       .role = Role::scaled,
       .share = 0.4,
       .length = 0.2},
      {.name = "racing",
       .search = [=](Plans& own, const Turn& turn) { own.race(turn.quota, work); },
       .role = Role::closing,
       .share = 0.3},
  };
}

/// `reach` is the share of its component that an outbreak takes. The more, the more it needs whole
/// barriers, and the less it varies from sample to sample.
///
/// Separating and annealing break up `graph`, which exists only if the sources are unknown. Growing
/// starts from no doses, and exchanging from a plan that is already entered. Swapping needs many
/// stored samples whose components tell the outbreaks. Without those, restarting takes its place if
/// outbreaks are small, since the work then buys many samples.
inline Operators<Plans> searches_for(const Plans& plans, double work, double effort,
                                     Fragmenting* graph, double reach) {
  // Effort 1 of `best` takes about as long as effort 1 here.
  const double for_pairs =
      graph != nullptr && reach >= Fragmenting::least_reach ? 0.7 * std::sqrt(reach) : 0;
  Benefits& benefits = plans.campaign.benefits;
  const double samples = effort * work / benefits.length();
  const bool swaps = benefits.components() != nullptr &&
                     StoredSwaps::is_possible(*benefits.components()) && samples > 1000;
  const bool restarts = !swaps && samples > 10'000;
  const double rest = 1 - for_pairs;
  const double limit = plans.choice.budget().limit;
  // A step of a swap takes as long as so many on fresh samples.
  const double fresh_work = swaps ? 4 * work : work;
  return {
      {.name = "separating",
       .search = raced(work, 0.1,
                       [=](Plans& own, const Turn&) {
                         own.add(graph->separator(limit), Plans::Origin::start);
                       }),
       .share = 0.1 * for_pairs,
       .applies = for_pairs > 0},
      {.name = "annealing pairs",
       .search = raced(work, 0.05,
                       [=](Plans& own, const Turn& turn) {
                         own.add(graph->fewest_pairs(limit, turn.quota), Plans::Origin::start);
                       }),
       .role = Role::scaled,
       .share = 0.8 * for_pairs,
       .length = 0.8 * for_pairs,
       .applies = for_pairs > 0 && samples > 100},
      {.name = "growing",
       .search = exchanging(fresh_work, [](Plans&, const Turn&) { return VertexList(); }),
       .share = rest * (swaps      ? 0.2
                        : restarts ? 0.25
                                   : 0.55)},
      {.name = "exchanging",
       .search = exchanging(fresh_work, [](Plans& own, const Turn&) { return own.next_start(); }),
       .role = Role::scaled,
       .share = rest * (restarts ? 0.2
                        : swaps  ? 0.1
                                 : 0.3),
       .length = rest * (swaps || restarts ? 0.1 : 0.3)},
      {.name = "restarting",
       .search = exchanging(fresh_work, half_of_the_leader),
       .role = Role::scaled,
       .share = 0.3 * rest,
       .length = 0.1 * rest,
       .applies = restarts},
      {.name = "swapping",
       .search =
           raced(work, 0.15,
                 [=](Plans& own, const Turn& turn) { swap_on_stored_samples(own, turn, work); }),
       .role = Role::scaled,
       .share = 0.6 * rest,
       .length = 0.6 * rest,
       .applies = swaps},
      {.name = "racing",
       .search = [=](Plans& own, const Turn& turn) { own.race(turn.quota, fresh_work); },
       .role = Role::closing,
       .share = rest * (restarts ? 0.25 : 0.1)},
  };
}

}  // namespace collinf::detail
