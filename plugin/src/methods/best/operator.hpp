#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "src/methods/strategies.hpp"
#include "src/stages/budget.hpp"

// `best`, like the search for a plan of doses, holds an *incumbent*, the best answer so far. An
// *operator* is a search that starts from the incumbent and offers it what it finds. The driver
// decides which operator runs, and how long.

namespace collinf::detail {

/// What an operator is given for one run.
struct Turn {
  Quota quota;
  Random& random;
  Monitor& monitor;
  std::size_t number = 0;  ///< How many turns the operator has had before.
  std::size_t chain = 0;

  [[nodiscard]] Turn with(const Quota& other) const { return {other, random, monitor}; }

  /// A random number from 0 to 1, for a parameter whose best value is unknown. Independent draws
  /// would leave gaps in a few turns; steps of the golden ratio cover the range evenly.
  [[nodiscard]] double draw() const {
    const double step = 0.618 * static_cast<double>(number) + 0.5 * static_cast<double>(chain);
    return std::fmod(step + random.uniform() / 4, 1);
  }
};

enum class Role {
  opening,   ///< Runs once, before the others.
  scaled,    ///< Does better in longer runs, as annealing does: more effort means longer turns.
  repeated,  ///< Has a length of its own: more effort means more turns.
  closing,   ///< Runs once, after the others.
};

template <class Incumbent>
struct Operator {
  std::string_view name;  ///< For the progress line and the benchmark.
  std::function<void(Incumbent&, const Turn&)> search;
  Role role = Role::opening;
  /// The share of the quota that it gets before gains are compared. It has to earn any more.
  double share = 0;
  /// The length of a turn: a share of the quota if it is `scaled`, and otherwise an effort. An
  /// opening is skipped if a time limit leaves less effort than this.
  double length = 0;
  bool applies = true;
  /// If given, asked before each turn but the first: whether its gains have ceased to matter.
  std::function<bool()> is_pointless{};
  /// Each turn of a `scaled` operator is this many times as long as its last.
  double growth = 1;
};

template <class Incumbent>
using Operators = std::vector<Operator<Incumbent>>;

/// An operator that runs `search` on each of the quota's chains, and then offers their results.
template <class Search>
auto on_each_chain(Search search) {
  return [search](auto& incumbent, const Turn& turn) {
    const auto chain = [&](std::size_t index, Quota quota, Random& random, Monitor& own) {
      return search(std::as_const(incumbent), Turn{quota, random, own, turn.number, index});
    };
    for (const auto& found : run_chains(turn.quota, turn.random, turn.monitor, chain)) {
      incumbent.offer(found);
    }
  };
}

/// An operator that offers a *start*: another method's answer. With a count or budget the method
/// gets the caller's options, so that its answer to the same call is offered.
inline auto start_from(const Strategy& strategy) {
  return [&strategy](auto& incumbent, const Turn& /*turn*/) {
    const auto& [graph, costs, options, cap, monitor, whole, arcs] = incumbent.problem;
    const Settings own = BudgetLeft::is_in(options)
                             ? options
                             : Settings{.radius = options.radius, .seed = options.seed};
    incumbent.offer_start(solve(strategy, {graph, costs, own, cap, monitor, whole}).removals());
  };
}

}  // namespace collinf::detail
