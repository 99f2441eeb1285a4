#pragma once

#include "collinf/detail/standard.hpp"

#include "collinf/detail/begin_header.hpp"

#include <span>
#include <vector>

#include "collinf/graph.hpp"

namespace collinf {

/// When the largest component first has at most so many vertices.
struct Milestone {
  Vertex largest_at_most = 0;
  Vertex removed = 0;
  double share_removed = 0;  ///< Of all vertices, to four decimals.
};

struct Summary {
  /// For 75%, 50%, 25% and 10% of the first largest component, as far as the order gets, and for
  /// the last.
  std::vector<Milestone> milestones{};
  std::vector<Vertex> pieces{};  ///< The sizes of the components that are left, the largest first.
  /// Each vertex's place in `pieces`, or `Summary::removed`.
  std::vector<Vertex> piece_of{};

  static constexpr Vertex removed = ~Vertex{0};
};

/// How soon an order of distinct vertices breaks a graph, and what it leaves, in about linear time.
/// Throws `std::invalid_argument` for a vertex that is repeated or out of range.
Summary summarize(const Graph& graph, std::span<const Vertex> order, const Control& control = {});

template <detail::OwnGraph G>
Summary summarize(const G& graph, std::span<const Vertex> order, const Control& control = {}) {
  return collinf::summarize(Graph(graph, control), order, control);
}

}  // namespace collinf

#include "collinf/detail/end_header.hpp"
