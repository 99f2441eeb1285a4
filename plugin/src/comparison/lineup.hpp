#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "collinf/comparison.hpp"
#include "src/comparison/rankings.hpp"
#include "src/methods/check_options.hpp"

// Lets each strategy of a lineup choose its vertices, and has them judged.

namespace collinf::detail {

/// The options less those that a method would ignore. If no method heeds one it stays, and so is
/// refused; but the comparison itself measures the pairs.
inline Options options_for_method(Method method, const Lineup& lineup, const Options& options) {
  std::set<std::string_view> heeded;
  if (options.objective == Objective::pairs) heeded.insert("objective");
  for (const Method other : lineup.methods) {
    for_each_method_option(other, options, [&](auto name, auto& /*field*/, bool is_heeded, auto) {
      if (is_heeded) heeded.insert(name);
    });
  }
  Options own = options;
  own.method = method;
  for_each_method_option(method, own, [&](auto name, auto& field, bool is_heeded, auto) {
    if (!is_heeded && heeded.contains(name)) field.reset();
  });
  return own;
}

/// Lets a public function that is called with these options report to the monitor's current stage.
inline void report_to(Monitor& monitor, Options& options) {
  if (!options.progress) return;
  options.progress = [&monitor](std::string_view /*stage*/, double done) { monitor.report(done); };
}

inline std::string own_name(const Ranking& ranking) {
  if (!ranking.name.empty()) return ranking.name;
  if (const auto* rule = std::get_if<RankingRule>(&ranking.by)) return std::string(name_of(*rule));
  return std::holds_alternative<VertexList>(ranking.by) ? "order" : "scores";
}

inline std::string unused_name(const std::string& wanted, const std::vector<Standing>& earlier) {
  const auto holder = [&](const std::string& name) {
    return std::find_if(earlier.begin(), earlier.end(),
                        [&](const Standing& other) { return other.name == name; });
  };
  if (holder(wanted) == earlier.end()) return wanted;
  std::string name = wanted + (holder(wanted)->method ? " (ranking)" : " (2)");
  for (int number = 2; holder(name) != earlier.end(); ++number) {
    name = wanted + " (" + std::to_string(number) + ")";
  }
  return name;
}

/// Before any work, so that a mistake in the last ranking does not wait for the slowest method.
inline void check_lineup(const Lineup& lineup, const Arena& arena) {
  if (lineup.methods.empty() && lineup.rankings.empty()) {
    throw std::invalid_argument("methods and rankings are both empty");
  }
  if (follows_arcs(arena.options)) {
    throw std::invalid_argument("a comparison takes a mode only from its model of contagion");
  }
  for (const Method method :
       lineup.methods.empty() ? std::vector{arena.structure != nullptr ? Method::best : Method::hda}
                              : lineup.methods) {
    check_options(Question::influencers, options_for_method(method, lineup, arena.options));
  }
  for (const Ranking& ranking : lineup.rankings) check_ranking(ranking, own_name(ranking), arena);
}

/// The strategies. `run(options, standing)` runs a method and returns its order, and
/// `judge(standing, time)` measures a strategy's orders, or as many as there is time for. A
/// strategy that is listed twice would only choose the same again, so it counts once.
template <class RunMethod, class Judge>
std::vector<Standing> run_lineup(const Lineup& lineup, const Arena& arena, Monitor& monitor,
                                 const RunMethod& run, const Judge& judge) {
  check_lineup(lineup, arena);
  std::vector<Standing> all;
  for (auto method = lineup.methods.begin(); method != lineup.methods.end(); ++method) {
    if (std::find(lineup.methods.begin(), method, *method) == method)
      all.push_back({.name = std::string(name_of(*method)), .method = *method});
  }
  std::vector<const Ranking*> rankings(all.size());
  for (auto ranking = lineup.rankings.begin(); ranking != lineup.rankings.end(); ++ranking) {
    const auto is_same = [&](const Ranking& other) {
      return own_name(other) == own_name(*ranking) && other.by == ranking->by;
    };
    if (std::any_of(lineup.rankings.begin(), ranking, is_same)) continue;
    all.push_back({unused_name(own_name(*ranking), all)});
    rankings.push_back(&*ranking);
  }
  // Of a time limit, each strategy has a small slot in which to be judged, and `best` goes last, to
  // take what the others have left.
  const std::optional<double> limit = arena.options.time_limit;
  const double slot_share = 0.3 / static_cast<double>(std::max<std::size_t>(all.size(), 3));
  const auto slot = [&] {
    if (!limit) return Quota{1};
    return Quota{.effort = 1,
                 .end = time_after(monitor, seconds_since(monitor.start()) + slot_share * *limit)};
  };
  std::vector<std::size_t> turns(all.size());
  std::iota(turns.begin(), turns.end(), 0);
  std::stable_partition(turns.begin(), turns.end(),
                        [&](std::size_t i) { return all[i].method != Method::best; });
  for (std::size_t done = 0; const std::size_t i : turns) {
    Standing& standing = all[i];
    const Stage whole(monitor, "comparing", share(done, all.size()), share(done + 1, all.size()));
    ++done;
    if (const std::optional<Method> method = standing.method) {
      const Stage stage(monitor, name_of(*method), 0, 0.8);
      Options options = options_for_method(*method, lineup, arena.options);
      report_to(monitor, options);
      if (options.time_limit) {
        const double left = *options.time_limit * (1 - slot_share) - seconds_since(monitor.start());
        options.time_limit = std::max(left, slot_share * *options.time_limit);
      }
      const Clock::time_point start = Clock::now();
      standing.orders.push_back(run(options, standing));
      standing.seconds = seconds_since(start);
    } else {
      const Stage stage(monitor, "ranking", 0, 0.3);
      standing.orders = orders_of(*rankings[i], arena, slot(), monitor);
    }
    const Stage stage(monitor, "measuring", standing.method ? 0.8 : 0.3, 1);
    judge(standing, slot());
  }
  return all;
}

}  // namespace collinf::detail
