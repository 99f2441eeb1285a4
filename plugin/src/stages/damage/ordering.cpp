#include <algorithm>
#include <array>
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
      : structure_(structure),
        monitor_(monitor),
        pieces_(structure, set, monitor),
        waiting_(structure.graph.vertex_count()) {
    for (const Vertex node : set) {
      for (const Vertex root : pieces_.roots_beside(node)) add_to_rim(rims_[root], node);
    }
  }

  /// Puts back, the least harm first, all of a set for which `may_return(merger)` holds by then.
  template <class MayReturn>
  VertexList put_back(VertexSpan set, const MayReturn& may_return) {
    VertexList returned;
    for (const Vertex node : set) {
      if (pieces_.is_removed(node) && may_return(pieces_.merger_for(node))) enqueue(node);
      monitor_.tick(structure_.graph.degree(node));
    }
    while (!queues_[0].empty() || !queues_[1].empty()) {
      const bool is_beside_largest =
          queues_[0].empty() || (!queues_[1].empty() && top_of(1) < top_of(0));
      const double old_harm = top_of(is_beside_largest ? 1 : 0).first;
      const auto [key, node] = queues_[is_beside_largest ? 1 : 0].top();
      queues_[is_beside_largest ? 1 : 0].pop();
      if (!pieces_.is_removed(node) || key != waiting_[node].key) continue;
      monitor_.tick(structure_.graph.degree(node));
      if (!may_return(pieces_.merger_for(node))) continue;
      if (harm_of(node) > (1 + tolerance()) * old_harm) {
        ++rounds_;
        enqueue(node);
      } else {
        merge_by(node);
        returned.push_back(node);
      }
    }
    return returned;
  }

 private:
  using Keyed = std::pair<double, Vertex>;

  struct Waiting {
    double key = 0;            ///< Of its latest entry.
    Vertex unseen_merges = 0;  ///< Beside it, since that was made.
  };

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

  // A harm may have grown by this share, or a piece that grows would send its whole rim round at
  // each step. It is a hundredth, until that has happened for about a tenth of a second.
  [[nodiscard]] double tolerance() const {
    const double long_times = static_cast<double>(rounds_) / 3e5;
    return 0.01 * std::max(1.0, long_times * long_times * long_times);
  }

  // What the largest piece adds to a node's harm.
  double harm_by_largest(Vertex node) {
    return pieces_.value_around(in_largest_) / structure_.costs.relative_cost(node);
  }

  Keyed top_of(std::size_t queue) {
    const auto [key, node] = queues_[queue].top();
    return {queue == 1 ? key + harm_by_largest(node) : key, node};
  }

  // The largest piece grows at most steps, which would outdate all of its rim each time. So that
  // rim has a queue of its own, by the rest of the harm.
  void enqueue(Vertex node) {
    if (!pieces_.is_removed(node)) return;
    const double harm = harm_of(node);
    const VertexSpan roots = pieces_.roots_beside(node);
    const bool is_beside_largest =
        in_largest_ != no_vertex && harm > 0 &&
        std::binary_search(roots.begin(), roots.end(), pieces_.root_of(in_largest_));
    waiting_[node] = {is_beside_largest ? harm - harm_by_largest(node) : harm};
    queues_[is_beside_largest ? 1 : 0].emplace(waiting_[node].key, node);
  }

  void note_if_largest(Vertex node) {
    if (in_largest_ != no_vertex && pieces_.value_around(node) <= pieces_.value_around(in_largest_))
      return;
    in_largest_ = node;
    for (auto former = std::exchange(queues_[1], {}); !former.empty(); former.pop()) {
      if (former.top().first == waiting_[former.top().second].key) enqueue(former.top().second);
    }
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
    if (!structure_.sources) note_if_largest(node);
    // Looking at all of a hub's neighbours after each merger among them would take quadratic time.
    constexpr Vertex neighbors_for_a_merger = 32;
    for (const Vertex other : others) {
      if (neighbors_for_a_merger * ++waiting_[other].unseen_merges >=
          structure_.graph.degree(other))
        enqueue(other);
    }
  }

  const Structure& structure_;
  Monitor& monitor_;
  Pieces pieces_;
  std::unordered_map<Vertex, Rim> rims_;  // By root.
  Buffer<Waiting> waiting_;
  std::size_t rounds_ = 0;         // How often a node was queued again for its harm.
  Vertex in_largest_ = no_vertex;  // With sources none, since their harm is no sum of pieces.
  std::array<std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>>, 2> queues_;
};

}  // namespace

VertexList in_order_of_damage(const Structure& structure, const VertexList& set,
                              std::optional<double> cap, Monitor& monitor) {
  DamageOrder damage(structure, set, monitor);
  const auto is_useless = [&](const Pieces::Merger& merger) {
    if (structure.sources) return merger.restored == 0;
    return cap ? merger.value <= *cap * (1 + 1e-12) : merger.changes_nothing;
  };
  // A hub may have become useless without being looked at again.
  while (!damage.put_back(set, is_useless).empty()) monitor.poll();
  VertexList order = damage.put_back(set, [](const Pieces::Merger& /*any*/) { return true; });
  std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace collinf::detail
