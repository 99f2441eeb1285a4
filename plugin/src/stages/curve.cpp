#include <cstddef>
#include <functional>
#include <iterator>
#include <map>

#include "collinf/curve.hpp"
#include "src/stages/removals.hpp"
#include "src/support/check_vertices.hpp"
#include "src/support/pairs.hpp"

namespace collinf {

namespace detail {

namespace {

/// How many components there are of each size.
class SizeCensus {
 public:
  void add(Vertex size) {
    ++counts_[size];
    pairs_ += pairs_among(size);
  }

  void drop(Vertex size) {
    const auto entry = counts_.find(size);
    if (--entry->second == 0) counts_.erase(entry);
    pairs_ -= pairs_among(size);
  }

  [[nodiscard]] std::int64_t pairs() const { return pairs_; }

  [[nodiscard]] Vertex second_largest() const {
    if (counts_.empty()) return 0;
    if (counts_.begin()->second > 1) return counts_.begin()->first;
    return counts_.size() > 1 ? std::next(counts_.begin())->first : 0;
  }

 private:
  std::map<Vertex, Vertex, std::greater<>> counts_;
  std::int64_t pairs_ = 0;
};

}  // namespace

}  // namespace detail

Curve curve(const Graph& graph, std::span<const Vertex> order, const Control& control,
            const Costs& costs) {
  detail::check_distinct("order", order, graph.vertex_count());
  detail::Monitor monitor(control);
  const detail::CostTable table(graph, detail::checked_costs(graph, costs), {}, monitor);
  const detail::Stage stage(monitor, "measuring components", 0, 1);
  detail::Components components(graph, order, monitor);
  detail::DisjointSets& sets = components.sets();
  detail::SizeCensus census;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (!components.is_removed(vertex) && sets.is_root(vertex)) census.add(sets.size(vertex));
  }
  Curve result{std::vector<Vertex>(order.size() + 1, components.largest()),
               std::vector<Vertex>(order.size() + 1, census.second_largest())};
  result.pairs.assign(order.size() + 1, census.pairs());
  for (std::size_t i = order.size(); i-- > 0;) {
    for (const Vertex root : components.roots_beside(order[i])) census.drop(sets.size(root));
    census.add(sets.size(components.put_back(order[i])));
    result.largest_component[i] = components.largest();
    result.second_largest[i] = census.second_largest();
    result.pairs[i] = census.pairs();
    monitor.tick(graph.degree(order[i]));
  }
  result.area = detail::curve_area(order, result.largest_component, table, graph.vertex_count());
  result.cost = detail::running_cost(order, table);
  monitor.report(1);
  return result;
}

}  // namespace collinf
