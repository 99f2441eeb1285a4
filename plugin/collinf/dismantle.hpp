#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "collinf/curve.hpp"
#include "collinf/damage.hpp"
#include "collinf/graph.hpp"
#include "collinf/names.hpp"
#include "collinf/options.hpp"

namespace collinf {

/// How an order of removals was found, and what it achieves.
struct Dismantling {
  Method method = Method::ci;               ///< That was used,
  std::int64_t radius = 2;                  ///< and the radius, if it has one.
  std::vector<Vertex> largest_component{};  ///< Before any removal and after each.
  double area = 0;                          ///< As in `Curve`.
  Vertex max_component = 0;                 ///< The cap, as a count.
  bool converged = true;                    ///< False if `ci_bp`'s fields were still changing.
  std::optional<double> mu{};               ///< The price that `ci_bp` used.
  std::vector<double> cost{};               ///< Spent before any removal and after each.
  std::vector<std::int64_t> pairs{};        ///< As in `Curve`, with `Objective::pairs`; else empty.
  /// Whether a count or budget has cut a reinserted order, which works only as a whole.
  bool cuts_reinserted_order = false;
  /// Whether `best` has shown that no set does better, up to the rounding of sums of costs.
  bool proved_best = false;
  /// Whether, within a count or budget, the largest component lost only the removed vertices.
  bool cuts_nothing_off = false;
  /// Whether a time limit ended `ci`, so that `best` started from `hda` and may be behind `ci`.
  bool fell_back_on_hda = false;
  std::vector<std::string> notes{};  ///< Those four flags in sentences, for people.
  Damage damage{};
  Mode mode = Mode::all;  ///< In which the scores were counted.
  /// With `ci`, `hda` and `ci_p`, each vertex's score when the method removed it, before any
  /// reinsertion. It is 0 for one that came after the last score above 0. Otherwise empty.
  std::vector<double> score{};
};

/// The same with what is removed, in a host's own types.
template <class VertexType, class EdgeType = Vertex>
struct BasicResult : Dismantling {
  std::vector<VertexType> vertices{};  ///< In removal order.
  std::vector<EdgeType> edges{};       ///< In their place, with `Remove::edges`.
};

using Result = BasicResult<Vertex>;

/// Who are the influencers? Removes the vertex of highest Collective Influence again and again,
/// until no component is above `options.max_component`, and lists them in that order, less those
/// that were not needed. With a count or budget it lists the first that it removes.
///
/// The default method is `ci`, or `best` if an objective is given. The default reinsertion is
/// `prune` for `ci` and `ci_p`, but `none` with a count or budget; `none` for `hda`; and else
/// `size`.
///
/// With `options.mode` it is the directed CI of `scores`.
///
/// Ties go to the lowest index, and the result depends on the graph, the options and the seed
/// alone, unless there is a time limit. The default method takes about linear time on a sparse
/// graph, and linear memory.
///
/// Throws `std::invalid_argument` for an option that is out of range or would be ignored, or kept
/// vertices that alone exceed the cap; `std::bad_alloc`; or `Cancelled`.
///
/// Morone, Min, Bo, Mari and Makse, "Collective Influence Algorithm to find influencers via optimal
/// percolation in massively large social media", 2016.
Result collective_influence(const Graph& graph, const Options& options = {});

/// What breaks the graph apart? Finds few vertices whose removal leaves no component above
/// `options.max_component`, or with a count or budget those that leave the smallest one.
///
/// It is `collective_influence` with other defaults. The method is `best`, or `ci` if a radius, a
/// stop or a reinsertion is given. Unless the method is named, the effort follows from the graph's
/// size, so that a call takes up to about three seconds, or ten times as long as `ci`. The
/// reinsertion is `size`, but `none` for `hda`.
///
/// It can also remove edges, weigh vertices by their values, or cut off the most from some sources;
/// see `Options` and `Damage`. That last is the unbalanced graph cut of Hayrapetyan, Kempe, Pál and
/// Svitkina, 2005.
Result dismantle(const Graph& graph, const Options& options = {});

namespace detail {

/// For a host that serves both of those calls by one function.
enum class Question { influencers, dismantling };

Result answer(Question question, const Graph& graph, const Options& options);
Result answer(Question question, const EdgeSource& edges, const Options& options,
              SameContainers = {});
/// For a host that has made the `graph` of its `edges` already. Those are read only for a mode.
Result answer(Question question, const Graph& graph, const EdgeSource& edges,
              const Options& options);

}  // namespace detail

template <detail::OwnGraph G>
Result collective_influence(const G& graph, const Options& options = {}) {
  return detail::answer(detail::Question::influencers, detail::EdgeSource(graph), options);
}

template <Adjacency G, std::integral Radius>
Result collective_influence(const G& graph, Radius radius) {
  return collinf::collective_influence(graph, Options{.radius = static_cast<std::int64_t>(radius)});
}

template <detail::OwnGraph G>
Result dismantle(const G& graph, const Options& options = {}) {
  return detail::answer(detail::Question::dismantling, detail::EdgeSource(graph), options);
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
