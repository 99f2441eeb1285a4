#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "collinf/detail/stages/annealing/kernel.hpp"
#include "collinf/detail/support/pairs.hpp"

namespace collinf::detail {

/// Searches a component depth first (Hopcroft and Tarjan), which gives for each of its vertices the
/// pairs that removing it would disconnect.
class CutVertices {
 public:
  explicit CutVertices(const Kernel& kernel)
      : kernel_(kernel),
        numbers_(kernel.graph().vertex_count()),
        visits_(kernel.graph().vertex_count() + std::size_t{1}) {}

  /// Forgets all searches.
  void restart(VertexSpan removed) {
    std::fill(numbers_.begin(), numbers_.end(), 0);
    for (const Vertex vertex : removed) numbers_[vertex] = no_vertex;
  }

  [[nodiscard]] bool is_new(Vertex vertex) const { return numbers_[vertex] == 0; }

  /// Visits the component of a new vertex. Its members are then those from 0 to `count()`.
  void search(Vertex root, Monitor& monitor) {
    const Layout layout(kernel_.graph());
    count_ = 0;
    const auto open = [&](Vertex vertex, Vertex parent) {
      numbers_[vertex] = ++count_;
      visits_[count_] = {vertex, parent, layout.offsets[vertex], count_, kernel_.weight(vertex)};
      return count_;
    };
    for (Vertex number = open(root, 0); number != 0;) {
      Visit& visit = visits_[number];
      const std::uint32_t end = layout.offsets[visit.vertex + 1];
      std::uint32_t arc = visit.next_arc;
      Vertex low = visit.low;
      for (; arc < end && numbers_[layout.arcs[arc]] != 0; ++arc) {
        low = std::min(low, numbers_[layout.arcs[arc]]);
      }
      visit.low = low;
      visit.next_arc = arc + 1;
      number = arc < end ? open(layout.arcs[arc], number) : close(visit);
    }
    monitor.tick(count_);
  }

  [[nodiscard]] Vertex count() const { return count_; }
  [[nodiscard]] Vertex size() const { return visits_[1].below; }
  [[nodiscard]] Vertex member(Vertex index) const { return visits_[index + 1].vertex; }

  [[nodiscard]] std::int64_t gain(Vertex index) const {
    const Visit& visit = visits_[index + 1];
    const Vertex rest = size() - kernel_.weight(visit.vertex) - visit.cut_off;
    return pairs_among(size()) - pairs_among(rest) - visit.pairs_cut_off;
  }

 private:
  struct Visit {
    Vertex vertex;
    Vertex parent;
    std::uint32_t next_arc;
    Vertex low;          // The least number that its subtree has an edge to.
    Vertex below;        // The size of its subtree.
    Vertex cut_off = 0;  // The size of the subtrees that hang on it alone.
    std::int64_t pairs_cut_off = 0;
  };

  Vertex close(const Visit& visit) {
    Visit& parent = visits_[visit.parent];
    if (visit.parent == 0) return 0;
    parent.below += visit.below;
    parent.low = std::min(parent.low, visit.low);
    const Vertex hanging = visit.low >= visit.parent ? visit.below : 0;
    parent.cut_off += hanging;
    parent.pairs_cut_off += pairs_among(hanging);
    return visit.parent;
  }

  const Kernel& kernel_;
  Buffer<Vertex> numbers_;  // From 1, in the order of the search.
  Buffer<Visit> visits_;    // By number.
  Vertex count_ = 0;
};

}  // namespace collinf::detail
