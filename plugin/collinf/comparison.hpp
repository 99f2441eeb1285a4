#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "collinf/curve.hpp"
#include "collinf/dismantle.hpp"
#include "collinf/names.hpp"

// What the functions of compare.hpp take and give.

namespace collinf {

/// The rankings that anyone would try first. Each scores the vertices once, on the whole network.
/// Those from `strength` on need a contagion model.
enum class RankingRule {
  degree,       ///< With a model, the number of arcs out.
  betweenness,  ///< On the simple, undirected graph. It takes time O(NM); for edges, see `compare`.
  pagerank,     ///< On the same, with damping 0.85.
  random,       ///< The mean of 30 orders, which are drawn from the seed.
  strength,     ///< The sum of the probabilities of the arcs out.
  value,        ///< The model's `values`.
  contacts,     ///< The sum of the probabilities of the arcs from the first cases.
  strong_contacts,  ///< That times the strength.
  risk,             ///< The chance of infection if nobody is vaccinated, times the strength.
  value_at_risk,    ///< That chance times the value.
  singles,          ///< What it would cut off if it alone were removed. This one needs no model.
};

/// An order of vertices that is fixed in advance.
struct Ranking {
  /// A rule; or distinct vertices, the first first; or a score for each vertex, the highest first.
  /// Ties go to the lowest index.
  std::variant<RankingRule, std::vector<Vertex>, std::vector<double>> by{};
  std::string name{};  ///< By default the rule's word, or "order" or "scores".
};

/// The strategies to compare. See `usual_lineup`.
struct Lineup {
  std::vector<Method> methods{};
  std::vector<Ranking> rankings{};
};

/// What a strategy is judged by.
enum class Measure { largest_component, pairs, cases, reach, lost };

/// A measure against what is spent, from nothing on.
struct Trajectory {
  std::vector<double> spent{};  ///< The vertices chosen, or with costs their cost.
  std::vector<double> value{};  ///< Of several orders, their mean at up to 1,001 points.
  /// The first and last deciles of several orders, which hold 80% of them; empty for one.
  std::vector<double> low{};
  std::vector<double> high{};
  double standard_error = 0;  ///< Of the last value.
};

/// How one strategy did.
struct Standing {
  /// No other has it: a ranking called like a method is "ci (ranking)", and a later one "mine (2)".
  std::string name{};
  std::vector<std::vector<Vertex>> orders{};  ///< What it chose: one order, or 30 for `random`.
  std::optional<Method> method{};
  std::optional<double> seconds{};  ///< That a method took.
  std::optional<Result> result{};   ///< A method's, from `compare`.
  std::vector<Curve> curves{};      ///< Of each order, from `compare`.
  /// One for each of the comparison's `measures`.
  std::vector<Trajectory> trajectories{};
};

/// A figure for each strategy; NaN where it has none.
struct Column {
  std::string name{};
  std::vector<double> values{};
  bool is_whole = false;
};

struct Comparison {
  std::vector<Standing> strategies{};  ///< The methods, and then the rankings.
  std::vector<Measure> measures{};     ///< The first is the one that was asked for.
  std::vector<Column> table{};
  double total_cost = 0;      ///< Of all vertices; without costs, their number.
  std::string description{};  ///< The model and the start, if there are any.
};

/// What a plan achieves before any vertex and after each, and what highest degree and chance
/// achieve with as many vertices, or for the same cost.
struct Baselines {
  Measure measure = Measure::largest_component;
  std::vector<double> plan{};
  std::vector<double> degree{};
  /// The mean of 30 random orders; of fewer on a large network, where they differ little.
  std::vector<double> chance{};
  /// The standard errors of the last figure of each.
  double plan_error = 0;
  double degree_error = 0;
  double chance_error = 0;
};

namespace detail {

template <>
struct Choices<RankingRule> {
  static constexpr std::string_view option = "rankings";
  static constexpr std::array<Named<RankingRule>, 11> table{
      {{RankingRule::degree, "degree"},
       {RankingRule::betweenness, "betweenness"},
       {RankingRule::pagerank, "pagerank"},
       {RankingRule::random, "random"},
       {RankingRule::strength, "strength"},
       {RankingRule::value, "value"},
       {RankingRule::contacts, "contacts"},
       {RankingRule::strong_contacts, "strong_contacts"},
       {RankingRule::risk, "risk"},
       {RankingRule::value_at_risk, "value_at_risk"},
       {RankingRule::singles, "singles"}}};
};

template <>
struct Choices<Measure> {
  static constexpr std::string_view option = "measure";
  static constexpr std::array<Named<Measure>, 5> table{
      {{Measure::largest_component, "largest_component"},
       {Measure::pairs, "pairs"},
       {Measure::cases, "cases"},
       {Measure::reach, "reach"},
       {Measure::lost, "lost"}}};
};

}  // namespace detail

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
