#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "src/graph/components.hpp"
#include "src/graph/cost_table.hpp"

namespace collinf::detail {

/// Partition crossover. Removing what two sets share splits the graph into independent *parts*, and
/// each part can take either set. A part is named by its root.
class Crossover {
 public:
  /// `components` are those that `second` leaves. Both sets must outlive this.
  Crossover(VertexSpan first, VertexSpan second, Components components, const CostTable& costs)
      : first_(first),
        second_(second),
        parts_(std::move(components)),
        cost_changes_(parts_.graph().vertex_count()) {
    const VertexSet in_first(cost_changes_.size(), first);
    for (const Vertex vertex : second) {
      if (!in_first.contains(vertex)) parts_.put_back(vertex);
    }
    const auto cost = [&](Vertex vertex) { return costs.are_even() ? 1 : costs.cost(vertex); };
    for (const Vertex vertex : first) cost_changes_[part_of(vertex)] -= cost(vertex);
    for (const Vertex vertex : second) cost_changes_[part_of(vertex)] += cost(vertex);
  }

  Vertex part_of(Vertex vertex) { return parts_.sets().find(vertex); }
  [[nodiscard]] bool is_shared(Vertex vertex) const { return parts_.is_removed(vertex); }
  /// The change in cost if this part uses the second set instead of the first. If all costs are
  /// equal, each counts as 1.
  [[nodiscard]] double cost_change(Vertex part) const { return cost_changes_[part]; }

  /// The second set where `takes_second(part)`, and the first elsewhere.
  template <class TakesSecond>
  VertexList mix(const TakesSecond& takes_second) {
    VertexList mixed;
    for (const Vertex vertex : first_) {
      if (!takes_second(part_of(vertex))) mixed.push_back(vertex);
    }
    for (const Vertex vertex : second_) {
      if (takes_second(part_of(vertex))) mixed.push_back(vertex);
    }
    return mixed;
  }

 private:
  VertexSpan first_;
  VertexSpan second_;
  Components parts_;
  std::vector<double> cost_changes_;
};

/// A valid set no dearer than either of two: in each part the cheaper, or the first on a tie.
inline VertexList combine(const Graph& graph, const CostTable& costs, VertexSpan first,
                          VertexSpan second, Monitor& monitor) {
  Crossover crossover(first, second, Components(graph, second, monitor), costs);
  VertexList set = crossover.mix([&](Vertex part) { return crossover.cost_change(part) < 0; });
  std::stable_partition(set.begin(), set.end(), [&](Vertex v) { return crossover.is_shared(v); });
  return set;
}

}  // namespace collinf::detail
