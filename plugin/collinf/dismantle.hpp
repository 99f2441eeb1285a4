#pragma once

#include "collinf/detail/support/standard.hpp"

#include "collinf/detail/support/begin_header.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "collinf/curve.hpp"
#include "collinf/graph.hpp"
#include "collinf/names.hpp"
#include "collinf/options.hpp"
#include "collinf/protection.hpp"

namespace collinf {

/// A set of influencers, named by a host's own vertex type.
template <class VertexType>
struct BasicResult {
  std::vector<VertexType> vertices{};       ///< In removal order.
  std::vector<Vertex> largest_component{};  ///< Before any removal and after each.
  double area = 0;                          ///< As in `Curve`.
  Vertex max_component = 0;                 ///< The cap, as a count.
  bool converged = true;                    ///< False if `ci_bp`'s fields were still changing.
  std::optional<double> mu{};               ///< The price that `ci_bp` used.
  std::vector<double> cost{};               ///< Spent before any removal and after each.
  std::vector<std::int64_t> pairs{};        ///< As in `Curve`, with `Objective::pairs`; else empty.
  /// Whether a count or budget has cut a reinserted order, which works only as a whole.
  bool cuts_reinserted_order = false;
  std::optional<Protection> protection{};  ///< The cases, with `Objective::outbreak`.
  /// Whether `best` has shown that no set does better, up to the rounding of sums of costs.
  bool proved_best = false;
  /// Whether, within a count or budget, the largest component lost only the removed vertices.
  bool cuts_nothing_off = false;
  /// Whether a time limit ended `ci`, so that `best` started from `hda` and may be behind `ci`.
  bool fell_back_on_hda = false;
  std::vector<std::string> notes{};  ///< The last three flags in sentences, for people.
};

using Result = BasicResult<Vertex>;

/// Finds few vertices whose removal leaves no component above `options.max_component`: the method
/// selects, finishing breaks what it left, and reinsertion takes back what was not needed.
///
/// Ties go to the lowest index, and the result depends on the graph, the options and the seed
/// alone, unless there is a time limit. The default method takes about linear time on a sparse
/// graph, and linear memory.
///
/// Throws `std::invalid_argument` for an option out of range or kept vertices that alone
/// exceed the cap, `std::bad_alloc` or `Cancelled`.
///
/// Morone, Min, Bo, Mari and Makse, "Collective Influence Algorithm to find influencers via optimal
/// percolation in massively large social media", 2016.
COLLINF_DECL Result dismantle(const Graph& graph, const Options& options = {});

template <detail::OwnGraph G>
Result dismantle(const G& graph, const Options& options = {}) {
  return collinf::dismantle(Graph(graph, detail::control_of(options)), options);
}

}  // namespace collinf

#if COLLINF_DEFINITIONS
#include "collinf/impl/dismantle.ipp"
#endif

#include "collinf/detail/support/end_header.hpp"
