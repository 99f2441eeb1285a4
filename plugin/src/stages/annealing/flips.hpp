#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "src/stages/annealing/anneal.hpp"

// Removing or putting back an expensive vertex pays only if many cheap ones change too, and at a
// temperature high enough to move it, their choice is mostly noise. So annealing often leaves it in
// the wrong state. A *flip* forces it into the other state, removed or present, and then anneals
// only the cheaper vertices around it.

namespace collinf::detail {

/// Improves a valid set by flips.
class Flips {
 public:
  Flips(const Graph& graph, const CostTable& costs, Vertex cap, Random& random, Monitor& monitor)
      : graph_(graph), costs_(costs), cap_(cap), random_(random), monitor_(monitor) {}

  /// A step of the quota is one flip. The dearest vertices get one each, in random order.
  VertexList improve(VertexList set, QuotaLeft quota_left) {
    const double mean = costs_.total(set) / static_cast<double>(set.size());
    VertexList dear = all_but(graph_, {});
    std::erase_if(dear, [&](Vertex v) { return costs_.is_kept(v) || !(costs_.cost(v) > mean); });
    std::stable_sort(dear.begin(), dear.end(),
                     [&](Vertex a, Vertex b) { return costs_.cost(a) > costs_.cost(b); });
    if (quota_left.steps() < static_cast<double>(dear.size())) {
      dear.resize(static_cast<std::size_t>(quota_left.steps()));
    }
    random_.shuffle(dear);
    for (; quota_left.goes_on() && quota_left.taken() < dear.size(); quota_left.step()) {
      set = combine(graph_, costs_, flipped(set, dear[quota_left.taken()]), set, monitor_);
      monitor_.report(quota_left.done());
    }
    return set;
  }

 private:
  // Enough to settle the cheap vertices, and too little to move the dear one again.
  static constexpr Cooling repair{0.3, 0.05, true};
  static constexpr std::size_t repair_rounds = 10;

  // The vertices reached by a search from each neighbour of `center`, removed or not. A search
  // includes the other removed vertices that it meets, but does not continue through them.
  [[nodiscard]] VertexSet surroundings(Vertex center, const VertexSet& removed) const {
    VertexSet seen(graph_.vertex_count());
    VertexList members;
    for (const Vertex neighbor : graph_.neighbors(center)) {
      append_component(graph_, neighbor, members, monitor_, [&](Vertex vertex) {
        return seen.insert(vertex) && (!removed.contains(vertex) || vertex == neighbor);
      });
    }
    return seen;
  }

  // Removes `center` if it is present. Otherwise puts it back and removes all its neighbours,
  // unless one of them is in `keep`, in which case the set is returned unchanged. Then anneals
  // nearby.
  VertexList flipped(VertexList set, Vertex center) {
    VertexSet removed(graph_.vertex_count(), set);
    const VertexSet nearby = surroundings(center, removed);
    if (removed.insert(center)) {
      set.push_back(center);
    } else {
      const VertexSpan neighbors = graph_.neighbors(center);
      const auto is_kept = [&](Vertex vertex) { return costs_.is_kept(vertex); };
      if (std::any_of(neighbors.begin(), neighbors.end(), is_kept)) return set;
      std::erase(set, center);
      for (const Vertex neighbor : neighbors) {
        if (removed.insert(neighbor)) set.push_back(neighbor);
      }
    }
    VertexList fixed = set;
    std::erase_if(fixed, [&](Vertex vertex) {
      return vertex != center && nearby.contains(vertex) &&
             costs_.relative_cost(vertex) <= costs_.relative_cost(center);
    });
    const Kernel kernel(graph_, costs_, fixed, cap_, monitor_);
    return kernel.lift(anneal_kernel(kernel, kernel.project(set), repair, repair_rounds, 4,
                                     random_.next(), monitor_));
  }

  const Graph& graph_;
  const CostTable& costs_;
  Vertex cap_;
  Random& random_;
  Monitor& monitor_;
};

}  // namespace collinf::detail
