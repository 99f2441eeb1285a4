#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <span>
#include <vector>

#include "collinf/comparison.hpp"
#include "collinf/contagion.hpp"

// Every function here depends on the seed, and not on the threads. Each throws
// `std::invalid_argument` for an option out of range or a ranking that does not fit the network,
// `std::bad_alloc` or `Cancelled`.

namespace collinf {

/// Runs each method as `collective_influence` would, and follows each ranking as far: to the count,
/// the budget or else the cap. A ranking passes over the vertices that it may not remove or cannot
/// afford. An option goes to the methods that heed it, and is refused if none does.
/// A time limit is for the whole comparison: `best` takes what the others leave, and `random` may
/// have fewer orders.
///
/// The table has `removed`, their `share`, the `largest_component` left, the `area` and the
/// `seconds`; with costs, the `cost`; and with `Objective::pairs`, the `pairs` left.
///
/// With `Remove::edges`, orders and scores are of edges. Their degree is the product of their
/// ends', and above 5,000 vertices their betweenness is by the paths from an even sample of that
/// many. With sources the table has what is `lost`, and no components.
Comparison compare(const Graph& graph, const Lineup& lineup, const Options& options = {});

namespace detail {
Comparison compare(const EdgeSource& edges, const Lineup& lineup, const Options& options,
                   SameContainers = {});
}  // namespace detail

template <detail::OwnGraph G>
Comparison compare(const G& graph, const Lineup& lineup, const Options& options = {}) {
  return detail::compare(detail::EdgeSource(graph), lineup, options);
}

/// Gives each strategy the same count or budget of doses, and simulates the same outbreaks. `best`
/// stands for `vaccinate`, and any other method dismantles the simple, undirected graph.
///
/// The table has `doses`, with costs their `cost`, the expected `cases`, their `standard_error` and
/// the `seconds`. The cases of one order are what `simulate` gives with the same seed.
Comparison compare_vaccinations(const Contagion& model, const Start& start, const Lineup& lineup,
                                const Options& options);

/// The same for the `sources` of a message and their `reach`. `best` stands for `spreaders`.
Comparison compare_spreaders(const Contagion& model, const Lineup& lineup, const Options& options);

/// CI beside `hda`, degree and chance. With edges, values or sources, `best` beside betweenness,
/// the worst single failures and chance.
inline Lineup usual_lineup(const Options& options = {}) {
  if (detail::asks_for_damage(options)) {
    return {{Method::best},
            {{RankingRule::betweenness}, {RankingRule::singles}, {RankingRule::random}}};
  }
  return {{Method::ci, Method::hda}, {{RankingRule::degree}, {RankingRule::random}}};
}

/// The simple rules that tell this model's vertices apart, and then `random`.
std::vector<Ranking> usual_rankings(const Contagion& model, const Start& start = {});

/// A finished order of removals beside highest degree and chance, by the largest component, or by
/// the pairs if those are the objective. `options` are those that it was made with.
/// The rivals spend what it spends: the same cost if there are costs and no count, and else as many
/// vertices. They too pass over `keep`. For edges, values or sources, use `compare`.
Baselines baselines(const Graph& graph, std::span<const Vertex> order, const Options& options = {});

/// The same for a plan of doses, or of edges if the model closes those, by the cases.
Baselines vaccination_baselines(const Contagion& model, const Start& start,
                                std::span<const Vertex> doses, const ChoiceOptions& options = {});

/// The same for the sources of a message, by their reach.
Baselines spreader_baselines(const Contagion& model, std::span<const Vertex> sources,
                             const ChoiceOptions& options = {});

namespace detail {

/// The mean of orders that each go on to the cap, for a comparison that was stored without it.
Trajectory mean_to_the_cap(std::vector<Trajectory> draws);

}  // namespace detail

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
