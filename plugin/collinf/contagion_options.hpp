#pragma once

#include "collinf/detail/standard.hpp"

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "collinf/adjacency.hpp"
#include "collinf/control.hpp"
#include "collinf/costs.hpp"

namespace collinf {

/// Which way an edge transmits, or is followed for a score, as in igraph.
enum class Mode {
  out,  ///< From its first end to its second.
  in,   ///< From its second end to its first, as a message goes from the followed to the follower.
  all,  ///< Both ways.
};

/// What is taken out of a graph, or closed against an outbreak. An edge is known by its place in
/// the graph's own list, from 0.
enum class Remove { vertices, edges };

/// As an exposure: each time that an edge is listed counts 1, as in a raw list of contacts. It is
/// refused if no edge repeats, since the repeats may have been merged; see `lists_contacts`.
inline constexpr struct RowExposure {
} row_exposure;

/// As a transmission: an arc's share of all the exposure into its head. This is the "weighted
/// cascade" of Kempe, Kleinberg and Tardos. Without an exposure, each arc has 1.
inline constexpr struct CascadeTransmission {
} cascade_transmission;

/// Nothing, a rule, or a number for each edge in the order in which the graph lists them.
template <class Rule>
struct EdgeFigures {
  EdgeFigures() = default;
  EdgeFigures(Rule /*tag*/) : follow_rule(true) {}
  EdgeFigures(std::vector<double> by_edge, std::string called = "")
      : values(std::move(by_edge)), name(std::move(called)) {}
  EdgeFigures(std::initializer_list<double> by_edge) : values(by_edge) {}

  [[nodiscard]] bool are_given() const { return follow_rule || values; }

  std::optional<std::vector<double>> values{};
  std::string name{};  ///< Such as "seconds", for the model's description.
  bool follow_rule = false;
};

/// When each listed edge, which is then one contact, took place.
struct EdgeTimes {
  std::optional<std::vector<double>> values{};
  std::string name{};  ///< Such as "when", for the model's description.
  /// The values are seconds from any fixed moment, and the model's lengths of time are in days.
  /// Otherwise all are in one unit, which may be any.
  bool are_dates = false;
};

/// As a period: the record of contacts happens once.
inline constexpr double no_period = std::numeric_limits<double>::infinity();

/// Give one of `beta`, `transmission` and `rate`.
///
/// A repeated edge counts once, unless there is an exposure, which adds up, or a probability for
/// each, where each is another chance. With `Mode::all`, a graph that lists every edge from both
/// ends with the same figure counts it once, except under `row_exposure`. Loops are ignored.
struct ContagionOptions {
  std::optional<double> beta{};  ///< The probability for an edge, or for one unit of exposure.
  /// Seconds, messages or the like. An edge transmits with probability 1 - (1 - beta)^exposure.
  EdgeFigures<RowExposure> exposure{};
  EdgeFigures<CascadeTransmission> transmission{};  ///< Each edge's own probability.
  std::optional<Mode> mode{};  ///< By default `out` for a directed Boost graph, and else `all`.
  Costs values{};              ///< What reaching each vertex counts: a risk, or a customer's worth.
  double efficacy = 1;  ///< The chance that a dose protects fully; otherwise it does nothing.
  /// Each listed edge is known to be one contact, so `row_exposure` holds even if none repeats.
  bool lists_contacts = false;
  /// With `edges`, `vaccinate` and `simulate` close edges, which `costs`, `keep` and `immunized`
  /// then name. Repeats are closed together, unless each has its own exposure or probability.
  std::optional<Remove> remove{};
  /// In place of `beta`: transmissions along an edge in one unit of time, times its exposure.
  std::optional<double> rate{};
  /// Each contact transmits with `beta` and its exposure, or with its transmission, if it falls
  /// after the onset of an illness and no later than its end. Known sources are infected just
  /// before the record starts; other first cases at a random time in the period, or else in the
  /// record.
  EdgeTimes time{};
  /// `rate` and `time` need one of these two. A case is infectious for so long,
  std::optional<double> infectious{};
  std::optional<double> recovery{};  ///< or recovers at this rate, which is 0 for SI.
  std::optional<double> latent{};    ///< From infection until a case is infectious; by default 0.
  std::optional<double> period{};    ///< Needed with `time`: the record repeats this often.
  /// Count only infections within this time of the first; in a model with no time, within so many
  /// generations.
  std::optional<double> horizon{};
  bool has_unused_times = false;  ///< The edges' table has some, which the description then says.
};

/// What `vaccinate` and `spreaders` may choose, and how hard they try. Give `count` or `budget`.
struct ChoiceOptions {
  std::optional<std::int64_t> count{};  ///< Choose exactly this many, or all who may be chosen.
  std::optional<double> budget{};       ///< Or spend at most this, in units of cost.
  Costs costs{};
  std::vector<Vertex> keep{};      ///< These may not be chosen.
  std::optional<double> effort{};  ///< Scales the work; by default 1.
  /// Seconds to take, in place of `effort`. The answer then depends on the clock.
  std::optional<double> time_limit{};
  std::uint64_t seed = 0;
  int threads = 0;  ///< At most this many; 0 for one a core.
  ProgressHook progress{};
  CancelHook cancelled{};
};

namespace detail {

inline Control control_of(const ChoiceOptions& options) {
  return {options.threads, options.progress, options.cancelled};
}

}  // namespace detail

}  // namespace collinf
