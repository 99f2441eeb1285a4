#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "collinf/graph.hpp"
#include "src/support/vertex_set.hpp"

// The *harm* of a component is a function of its size, such as the pairs that it connects or the
// cases that it will have. The *gain* of a vertex is the harm that removing it prevents.

namespace collinf::detail {

/// Searches a component depth first (Hopcroft and Tarjan), which gives for all its vertices at once
/// the pieces that each one's removal would leave. `Harm` is a function object that takes a size,
/// of the unsigned type `Harm::Size`, and returns its harm, signed. Size 0 must have harm 0.
template <class Harm>
class CutVertices {
 public:
  using Size = typename Harm::Size;

  /// A vertex counts as its weight, or as 1 if there are none.
  CutVertices(Vertex vertex_count, std::span<const Size> weights, Harm harm = {})
      : harm_(std::move(harm)),
        weights_(weights),
        numbers_(vertex_count),
        visits_(vertex_count + std::size_t{1}) {}

  /// Forgets all searches.
  void restart(VertexSpan removed) {
    std::fill(numbers_.begin(), numbers_.end(), 0);
    for (const Vertex vertex : removed) numbers_[vertex] = no_vertex;
  }

  /// Forgets that one vertex was visited or removed.
  void reset(Vertex vertex, bool is_removed = false) {
    numbers_[vertex] = is_removed ? no_vertex : 0;
  }

  [[nodiscard]] bool is_new(Vertex vertex) const { return numbers_[vertex] == 0; }
  [[nodiscard]] Size weight(Vertex vertex) const { return weights_.empty() ? 1 : weights_[vertex]; }

  /// Visits the component of a vertex that is neither visited nor removed. Afterwards its vertices
  /// are `member(i)` for 0 <= i < `count()`.
  void search(const Graph& graph, Vertex root) {
    const Layout layout(graph);
    const Vertex* const arcs = layout.arcs.data();
    Vertex* const numbers = numbers_.data();
    Vertex count = 0;
    const auto open = [&](Vertex vertex, Vertex parent) {
      numbers[vertex] = ++count;
      visits_[count] = {vertex, parent, layout.offsets[vertex], count, weight(vertex)};
      return count;
    };
    for (Vertex number = open(root, 0); number != 0;) {
      Visit& visit = visits_[number];
      const std::uint32_t end = layout.offsets[visit.vertex + 1];
      std::uint32_t arc = visit.next_arc;
      Vertex low = visit.low;
      for (; arc < end && numbers[arcs[arc]] != 0; ++arc) low = std::min(low, numbers[arcs[arc]]);
      visit.low = low;
      visit.next_arc = arc + 1;
      number = arc < end ? open(arcs[arc], number) : close(visit);
    }
    count_ = count;
    component_harm_ = harm_(size());
  }

  [[nodiscard]] Vertex count() const { return count_; }
  [[nodiscard]] Size size() const { return visits_[1].below; }
  [[nodiscard]] std::int64_t harm() const { return component_harm_; }
  [[nodiscard]] Vertex member(Vertex index) const { return visits_[index + 1].vertex; }
  /// In the search tree, for any member but the first.
  [[nodiscard]] Vertex parent(Vertex index) const { return member(visits_[index + 1].parent - 1); }
  /// Whether the member's subtree hangs on its parent alone.
  [[nodiscard]] bool starts_block(Vertex index) const {
    return visits_[index + 1].low >= visits_[index + 1].parent;
  }

  [[nodiscard]] std::int64_t gain(Vertex index) const {
    const Visit& visit = visits_[index + 1];
    return component_harm_ - harm_(rest(visit)) - visit.harm_cut_off;
  }

  [[nodiscard]] Size largest_piece(Vertex index) const {
    const Visit& visit = visits_[index + 1];
    return std::max(rest(visit), visit.largest_cut_off);
  }

 private:
  struct Visit {
    Vertex vertex;
    Vertex parent;
    std::uint32_t next_arc;
    Vertex low;        // The least number that its subtree has an edge to.
    Size below;        // The size of its subtree.
    Size cut_off = 0;  // The size of the subtrees that hang on it alone.
    Size largest_cut_off = 0;
    std::int64_t harm_cut_off = 0;
  };

  [[nodiscard]] Size rest(const Visit& visit) const {
    return size() - weight(visit.vertex) - visit.cut_off;
  }

  Vertex close(const Visit& visit) {
    Visit& parent = visits_[visit.parent];
    if (visit.parent == 0) return 0;
    parent.below += visit.below;
    parent.low = std::min(parent.low, visit.low);
    const Size hanging = visit.low >= visit.parent ? visit.below : 0;
    parent.cut_off += hanging;
    parent.largest_cut_off = std::max(parent.largest_cut_off, hanging);
    parent.harm_cut_off += harm_(hanging);
    return visit.parent;
  }

  Harm harm_;
  std::span<const Size> weights_;
  Buffer<Vertex> numbers_;  // From 1, in the order of the search.
  Buffer<Visit> visits_;    // By number.
  Vertex count_ = 0;
  std::int64_t component_harm_ = 0;
};

}  // namespace collinf::detail
