#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "src/stages/cap.hpp"
#include "src/stages/problem.hpp"
#include "src/stages/removals.hpp"
#include "src/stages/stopping.hpp"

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

/// Vertices in the order in which a score chose them, and each one's score at that time.
struct Scored {
  /// So many in a row had one score. On a large graph that takes a thousandth of the room.
  struct Stretch {
    double score;
    std::size_t length;
  };

  VertexList vertices{};
  std::vector<Stretch> stretches{};
};

/// What a method returns, and `solve` after it. A method's order may stop short of the cap or run
/// past it.
struct Selection {
  VertexList order{};
  bool converged = true;
  std::optional<double> mu{};
  /// The curve of an order that already ends at the cap, and must not be rearranged.
  VertexList largest{};
  std::optional<Components> pieces{};  ///< What the whole order leaves, if that is known already.
  bool fell_back_on_hda = false;
  bool proved_best = false;
  std::vector<Account> accounts{};
  bool is_reinserted = false;
  /// Later stages leave it as it is. While its vertices are the order itself, they are not listed.
  Scored scored{};

  void add(Vertex vertex, double score) {
    order.push_back(vertex);
    if (scored.stretches.empty() || scored.stretches.back().score != score)
      scored.stretches.push_back({score, 0});
    ++scored.stretches.back().length;
  }

  /// Before the order changes.
  void keep_scored() {
    if (!scored.stretches.empty() && scored.vertices.empty()) scored.vertices = order;
  }

  [[nodiscard]] Removals removals() && { return {std::move(order), std::move(largest)}; }

  void set(Removals removals) {
    order = std::move(removals.order);
    largest = std::move(removals.largest);
  }
};

inline Selection finished(Removals answer, bool proved_best, std::vector<Account> accounts = {}) {
  return {.order = std::move(answer.order),
          .largest = std::move(answer.largest),
          .proved_best = proved_best,
          .accounts = std::move(accounts)};
}

/// The same problem with the default cap.
inline Problem with_usual_cap(Problem problem) {
  problem.cap = std::max(resolve_cap({}, problem.graph.vertex_count()), problem.costs.least_cap());
  return problem;
}

inline Removals complete_as_asked(const Problem& problem, Selection selection) {
  const auto& [graph, costs, options, cap, monitor, whole, arcs] = problem;
  VertexList& order = selection.order;
  if (HeadRule head(problem); head.is_met(order) || head.may_have_passed_over()) {
    // Finishing adds only to the end, for which too little is left. It still shortens a head that
    // passes the cap.
    order.resize(head.length());
    selection.pieces.emplace(graph, order, monitor);
    if (selection.pieces->largest() > cap) {
      return trace(std::move(*selection.pieces), std::move(order), monitor);
    }
  }
  Components pieces = selection.pieces
                          ? finish(std::move(*selection.pieces), costs, order, cap, monitor)
                          : finish(graph, costs, order, cap, monitor);
  return reinsert(std::move(pieces), costs, std::move(order), options.reinsertion, cap, monitor);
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
  Removals (*refine)(const Problem&, Selection) = complete_as_asked;
  double selecting_share = 0.9;  ///< Of the time, for progress.
};

inline Selection select(const Strategy& strategy, const Problem& problem) {
  const Stage stage(problem.monitor, "selecting", 0, strategy.selecting_share);
  Selection selection = strategy.select(problem);
  selection.keep_scored();
  return selection;
}

inline Selection refine(const Strategy& strategy, const Problem& problem, Selection selection) {
  const Stage stage(problem.monitor, "reinserting", strategy.selecting_share, 1);
  if (!selection.largest.empty()) return selection;
  selection.is_reinserted = reorders(problem.options.reinsertion);
  selection.set(strategy.refine(problem, {.order = std::move(selection.order),
                                          .pieces = std::exchange(selection.pieces, {})}));
  return selection;
}

/// Selects, finishes and reinserts.
///
/// Greedy reinsertion does better from fine pieces than from coarse ones, so aiming at a loose cap
/// can take more removals than passing it on the way to the default one. Then both are tried.
inline Selection solve(const Strategy& strategy, const Problem& problem) {
  const Problem usual = with_usual_cap(problem);
  if (problem.cap <= usual.cap || problem.options.reinsertion == Reinsertion::none ||
      strategy.cap_use == Strategy::CapUse::all) {
    return refine(strategy, problem, select(strategy, problem));
  }
  const bool selects_twice = strategy.cap_use == Strategy::CapUse::steers;
  const double middle = selects_twice ? 0.5 : (1 + strategy.selecting_share) / 2;
  Selection selection;
  Selection passing;
  {
    const Stage stage(problem.monitor, "selecting", 0, middle);
    selection = select(strategy, usual);
    passing = refine(strategy, usual, selection);
    passing.set(complete_as_asked(problem, {std::move(passing.order)}));
  }
  const Stage stage(problem.monitor, "reinserting", middle, 1);
  Selection aiming =
      refine(strategy, problem, selects_twice ? select(strategy, problem) : std::move(selection));
  return Cheaper{problem.costs}(passing.order, aiming.order) ? passing : aiming;
}

}  // namespace collinf::detail
