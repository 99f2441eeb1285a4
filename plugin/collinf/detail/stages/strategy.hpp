#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "collinf/detail/stages/answer.hpp"
#include "collinf/detail/stages/cap.hpp"
#include "collinf/detail/stages/problem.hpp"
#include "collinf/detail/stages/stopping.hpp"

namespace collinf::detail {

/// What one of `best`'s operators did, for `bench operators`.
struct Account {
  std::string_view name;
  std::size_t turns = 0;
  std::size_t wins = 0;  ///< Turns that improved the answer.
  double work = 0;       ///< A share of the quota.
  double gain = 0;       ///< The sum of the shares by which its turns lowered the objective.
  double seconds = 0;

  void operator+=(const Account& other) {
    turns += other.turns;
    wins += other.wins;
    work += other.work;
    gain += other.gain;
    seconds += other.seconds;
  }
};

/// What a method returns. The order may stop short of the cap or run past it.
struct Selection {
  VertexList order{};
  bool converged = true;
  std::optional<double> mu{};
  /// The curve of an order that is already an answer, and must not be rearranged.
  VertexList largest{};
  std::optional<Components> pieces{};  ///< What the whole order leaves, if that is known already.
  bool fell_back_on_hda = false;
  bool proved_best = false;
  std::vector<Account> accounts{};
};

inline Selection finished(Answer answer, bool proved_best, std::vector<Account> accounts = {}) {
  return {.order = std::move(answer.order),
          .largest = std::move(answer.largest),
          .proved_best = proved_best,
          .accounts = std::move(accounts)};
}

/// The same problem with the default cap.
inline Problem with_usual_cap(Problem problem) {
  problem.cap = std::max(resolve_cap({}, problem.graph.vertex_count()), problem.prices.least_cap());
  return problem;
}

inline Answer complete_as_asked(const Problem& problem, Selection selection) {
  const auto& [graph, prices, options, cap, monitor, whole] = problem;
  VertexList& order = selection.order;
  if (HeadRule head(problem); head.is_met(order)) {
    // Finishing adds only to the end, which is not wanted. It still shortens a head that passes the
    // cap.
    order.resize(head.length());
    selection.pieces.emplace(graph, order, monitor);
    if (selection.pieces->largest() > cap) {
      return trace(std::move(*selection.pieces), std::move(order), monitor);
    }
  }
  Components pieces = selection.pieces
                          ? finish(std::move(*selection.pieces), prices, order, cap, monitor)
                          : finish(graph, prices, order, cap, monitor);
  return reinsert(std::move(pieces), prices, std::move(order), options.reinsertion, cap, monitor);
}

/// How a method gets from a problem to an answer.
struct Strategy {
  enum class CapUse {
    stops,   ///< The cap only says where the order may end.
    steers,  ///< The selection depends on the cap, so another cap needs another run.
    all,     ///< The method runs the later stages itself.
  };

  Selection (*select)(const Problem&);
  CapUse cap_use = CapUse::stops;
  Answer (*refine)(const Problem&, Selection) = complete_as_asked;
  double selecting_share = 0.9;  ///< Of the time, for progress.
};

struct Solution {
  Answer answer;
  bool converged = true;
  std::optional<double> mu{};
  bool is_reinserted = false;
  bool fell_back_on_hda = false;
  bool proved_best = false;
};

inline Selection select(const Strategy& strategy, const Problem& problem) {
  const Stage stage(problem.monitor, "selecting", 0, strategy.selecting_share);
  return strategy.select(problem);
}

inline Solution refine(const Strategy& strategy, const Problem& problem, Selection selection) {
  const Stage stage(problem.monitor, "reinserting", strategy.selecting_share, 1);
  Solution solution{{}, selection.converged, selection.mu};
  solution.fell_back_on_hda = selection.fell_back_on_hda;
  solution.proved_best = selection.proved_best;
  solution.is_reinserted = selection.largest.empty() && reorders(problem.options.reinsertion);
  solution.answer = !selection.largest.empty()
                        ? Answer{std::move(selection.order), std::move(selection.largest)}
                        : strategy.refine(problem, std::move(selection));
  return solution;
}

/// Selects, finishes and reinserts.
///
/// Greedy reinsertion does better from fine pieces than from coarse ones, so aiming at a loose cap
/// can take more removals than passing it on the way to the default one. Then both are tried.
inline Solution solve(const Strategy& strategy, const Problem& problem) {
  const Problem usual = with_usual_cap(problem);
  if (problem.cap <= usual.cap || problem.options.reinsertion == Reinsertion::none ||
      strategy.cap_use == Strategy::CapUse::all) {
    return refine(strategy, problem, select(strategy, problem));
  }
  const bool selects_twice = strategy.cap_use == Strategy::CapUse::steers;
  const double middle = selects_twice ? 0.5 : (1 + strategy.selecting_share) / 2;
  Selection selection;
  Solution passing;
  {
    const Stage stage(problem.monitor, "selecting", 0, middle);
    selection = select(strategy, usual);
    passing = refine(strategy, usual, selection);
    passing.answer = complete_as_asked(problem, {std::move(passing.answer.order)});
  }
  const Stage stage(problem.monitor, "reinserting", middle, 1);
  Solution aiming =
      refine(strategy, problem, selects_twice ? select(strategy, problem) : std::move(selection));
  return Cheaper{problem.prices}(passing.answer, aiming.answer) ? passing : aiming;
}

}  // namespace collinf::detail
