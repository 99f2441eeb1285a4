#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <string>
#include <vector>

#include "collinf/contagion.hpp"

namespace collinf {

/// What an order of sources achieves.
struct Reach {
  /// The expected vertices reached, or their value, from no source and after each. Sources count
  /// as reached. All are measured on runs that the search did not see. The last is what `simulate`
  /// gives for them all with the same seed, unless there was a time limit.
  std::vector<double> reach{};
  double standard_error = 0;  ///< Of the last.
  /// With 99% confidence, the sources reach at least this share of what the best possible would.
  double guarantee = 0;
  std::string summary{};              ///< The model and the outcome, in a few lines of words.
  std::vector<double> reach_error{};  ///< The standard error of each entry of `reach`.
  /// The first rows may reach far less than as many sources chosen alone. These are the counts or
  /// costs of a few such sets, from none to this one, and the most reach that was found for each.
  std::vector<double> best_spent{};
  std::vector<double> best_reach{};
};

/// Sources, named by a host's own vertex type.
template <class VertexType>
struct BasicSpreaders : Reach {
  std::vector<VertexType> vertices{};  ///< By falling gain for their cost.
  std::vector<double> cost{};          ///< Spent before any source and after each.
};

using Spreaders = BasicSpreaders<Vertex>;

/// Chooses the sources, within a count or budget, from which a message reaches the most vertices,
/// or the most value: influence maximisation under the independent cascade (Kempe, Kleinberg and
/// Tardos 2003).
///
/// It draws reverse reachable sets until more would gain almost nothing, covers the most of them
/// greedily, and improves that by swaps. The result depends on the seed, and not on the threads.
/// Time and memory are about linear in the graph.
///
/// Throws `std::invalid_argument` for an option out of range, `std::bad_alloc` or `Cancelled`.
Spreaders spreaders(const Contagion& model, const ChoiceOptions& options);

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
