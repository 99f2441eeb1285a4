#pragma once

#include "collinf/detail/standard.hpp"

#include <cstdint>
#include <optional>
#include <vector>

#include "collinf/adjacency.hpp"
#include "collinf/contagion_options.hpp"
#include "collinf/control.hpp"
#include "collinf/costs.hpp"

namespace collinf {

enum class Method {
  ci,         ///< Highest Collective Influence, adaptively.
  hda,        ///< Highest degree, adaptively.
  ci_p,       ///< CI propagation: the leading non-backtracking eigenvector.
  ci_bp,      ///< Collective immunization: belief propagation on the SIR model.
  bpd,        ///< Belief propagation-guided decimation of cycles.
  best,       ///< Annealing, started from the other methods.
  separator,  ///< Multilevel vertex separators, for roads, grids and meshes.
};

enum class Stop {
  size,    ///< When no component exceeds `max_component`.
  lambda,  ///< When the eigenvalue is 1 or less. Not for `ci_bp`, `best` and `separator`.
};

enum class Reinsertion {
  size,      ///< Put back first the vertex that makes the smallest component.
  clusters,  ///< Put back first the vertex that joins the fewest components.
  none,      ///< Keep the selection order.
  prune,     ///< Drop the vertices that `size` shows were not needed, and keep the others' order.
};

/// What `best` minimises.
enum class Objective {
  size,   ///< The number of vertices removed, or their cost.
  area,   ///< The area under the curve of the largest component. Not with `count` or `budget`.
  pairs,  ///< The pairs of vertices still connected. Needs `count` or `budget`.
};

/// When `ci_p` updates its messages.
enum class Schedule {
  fast,   ///< Locally after each removal, everywhere after a batch.
  paper,  ///< To convergence after each removal, at quadratic cost.
};

/// The options of `collective_influence` and `dismantle`, each of which has its own defaults for
/// those left unset. One that is set, and that the method would ignore, is refused.
struct Options {
  std::optional<Method> method{};
  std::optional<std::int64_t> radius{};  ///< For `ci` and `best`; by default `fitting_radius`.
  /// The largest component allowed: a share of the vertices if below 1, else a count. The default
  /// is 1% of the vertices; under 1,000 vertices, their square root, at most 10. With a count or
  /// budget it rises to what the kept vertices allow.
  std::optional<double> max_component{};
  /// Return exactly this many vertices, or all if there are fewer. They are chosen to break the
  /// graph apart; for those who spread furthest, see `spreaders`. Beyond the cap, an order goes on
  /// by its score while any is above 0, and then by degree.
  std::optional<std::int64_t> count{};
  std::optional<Stop> stop{};  ///< By default `size`.
  std::optional<Reinsertion> reinsertion{};
  std::uint64_t seed = 0;  ///< For `ci_bp`, `best` and `separator`; the others draw no numbers.
  int threads = 0;         ///< At most this many; 0 for one a core.
  std::optional<double> effort{};        ///< Scales the work of `best`; 1 if that is named.
  std::optional<Objective> objective{};  ///< By default `size`.
  std::optional<Schedule> schedule{};    ///< For `ci_p`; by default `fast`.
  std::optional<double> mu{};     ///< `ci_bp`: the price of a removal; by default, searched for.
  std::optional<double> beta{};   ///< `ci_bp`: the probability that an edge transmits; 0.99.
  std::optional<double> gamma{};  ///< `ci_bp`: the probability of being a first case; 1/N.
  ProgressHook progress{};
  CancelHook cancelled{};
  Costs costs{};
  std::vector<Vertex> keep{};  ///< These may not be removed, and still count in their components.
  std::optional<double> budget{};  ///< `count` in units of cost: spend at most this, to 12 digits.
  /// Seconds for `best` to take, in place of `effort`. The answer then depends on the clock.
  std::optional<double> time_limit{};
  /// The next three are for `best`, and without sources for `separator`. With `edges`, parallel
  /// edges are separate lines, and `costs` and `keep` are the edges'. A graph that lists every edge
  /// from both ends has one line for the two.
  std::optional<Remove> remove{};
  /// A component's size is the sum of its vertices' values. The cap, the area and the pairs follow.
  Costs values{};
  /// With a count or budget, cut off the most value from all of these. A removed vertex is lost
  /// too, a source is never removed, and what had no supply before is not counted.
  std::optional<std::vector<Vertex>> sources{};
  /// For `ci` and `hda`: count degrees and distances along the arcs, or against them; by default
  /// `all`, which ignores direction. The cap is on the weak components in any case.
  std::optional<Mode> mode{};
};

namespace detail {

/// Whether the result has a `Damage`.
inline bool asks_for_damage(const Options& options) {
  return options.remove == Remove::edges || options.values.are_given() || options.sources;
}

inline bool follows_arcs(const Options& options) {
  return options.mode.value_or(Mode::all) != Mode::all;
}

inline Control control_of(const Options& options) {
  return {options.threads, options.progress, options.cancelled};
}

inline ChoiceOptions choice_options_of(const Options& options) {
  return {options.count,      options.budget, options.costs,   options.keep,     options.effort,
          options.time_limit, options.seed,   options.threads, options.progress, options.cancelled};
}

}  // namespace detail

}  // namespace collinf
