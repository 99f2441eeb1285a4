#include <algorithm>
#include <cstddef>
#include <functional>
#include <queue>
#include <unordered_map>
#include <utility>
#include <vector>

#include "src/stages/damage/ordering.hpp"
#include "src/stages/damage/pieces.hpp"

namespace collinf::detail {

namespace {

class DamageOrder {
 public:
  DamageOrder(const Structure& structure, const VertexList& set, Monitor& monitor)
      : structure_(structure), monitor_(monitor), pieces_(structure, set, monitor) {
    for (const Vertex node : set) {
      for (const Vertex root : pieces_.roots_beside(node)) add_to_rim(rims_[root], node);
    }
  }

  /// Puts back, the least harm first, all of a set for which `may_return(merger)` holds by then.
  template <class MayReturn>
  VertexList put_back(VertexSpan set, const MayReturn& may_return) {
    VertexList returned;
    for (const Vertex node : set) enqueue(node);
    while (!queue_.empty()) {
      const auto [key, node] = queue_.top();
      queue_.pop();
      monitor_.tick(structure_.graph.degree(node));
      if (!pieces_.is_removed(node) || !may_return(pieces_.merger_for(node))) continue;
      // Within a hundredth, or a piece that grows would send its whole rim round at each step.
      if (harm_of(node) > 1.01 * key) {
        enqueue(node);
      } else {
        merge_by(node);
        returned.push_back(node);
      }
    }
    return returned;
  }

 private:
  /// The removed nodes beside a piece.
  struct Rim {
    VertexList nodes;
    double cost = 0;
  };

  void add_to_rim(Rim& rim, Vertex node) const {
    rim.nodes.push_back(node);
    rim.cost += structure_.costs.relative_cost(node);
  }

  // A piece that gets its supply back makes its whole rim useless, so that is what it has cost.
  double harm_of(Vertex node) {
    const Pieces::Merger merger = pieces_.merger_for(node);
    double cost = structure_.costs.relative_cost(node);
    if (!structure_.sources) return merger.changes_nothing ? 0 : merger.value / cost;
    for (const Vertex root : pieces_.roots_beside(node)) {
      if (!pieces_.has_supply(root)) cost = std::max(cost, rims_[root].cost);
    }
    return merger.restored / cost;
  }

  void enqueue(Vertex node) {
    if (pieces_.is_removed(node)) queue_.emplace(harm_of(node), node);
  }

  // A node's harm falls only if it lies between two of the pieces, and so on a rim that is not the
  // longest.
  void merge_by(Vertex node) {
    Rim longest;
    VertexList others;
    for (const Vertex root : pieces_.roots_beside(node)) {
      Rim rim = std::move(rims_[root]);
      rims_.erase(root);
      if (rim.nodes.size() > longest.nodes.size()) std::swap(rim, longest);
      others.insert(others.end(), rim.nodes.begin(), rim.nodes.end());
    }
    Rim& rim = rims_[pieces_.put_back(node)] = std::move(longest);
    std::erase_if(others, [&](Vertex other) { return !pieces_.is_removed(other); });
    for (const Vertex other : others) add_to_rim(rim, other);
    for (const Vertex other : others) enqueue(other);
  }

  using Keyed = std::pair<double, Vertex>;

  const Structure& structure_;
  Monitor& monitor_;
  Pieces pieces_;
  std::unordered_map<Vertex, Rim> rims_;  // By root.
  std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>> queue_;
};

}  // namespace

VertexList in_order_of_damage(const Structure& structure, const VertexList& set,
                              std::optional<double> cap, Monitor& monitor) {
  DamageOrder damage(structure, set, monitor);
  damage.put_back(set, [&](const Pieces::Merger& merger) {
    if (structure.sources) return merger.restored == 0;
    return cap ? merger.value <= *cap * (1 + 1e-12) : merger.changes_nothing;
  });
  VertexList order = damage.put_back(set, [](const Pieces::Merger& /*any*/) { return true; });
  std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace collinf::detail
