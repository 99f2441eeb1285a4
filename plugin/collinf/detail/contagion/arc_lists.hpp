#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

#include "collinf/detail/support/monitor.hpp"
#include "collinf/detail/support/vertex_set.hpp"

namespace collinf::detail {

/// A directed graph with a number on each arc. Vertex v has the arcs from offsets[v] to
/// offsets[v + 1].
template <class Figure>
struct ArcLists {
  Buffer<std::uint32_t> offsets = Buffer<std::uint32_t>(1);
  Buffer<Vertex> heads{};
  Buffer<Figure> figures{};  ///< Empty if every arc has `common`.
  double common = 1;

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(offsets.size() - 1); }
  [[nodiscard]] double figure(std::size_t arc) const {
    return figures.empty() ? common : figures[arc];
  }

  [[nodiscard]] VertexSpan neighbors(Vertex tail) const {
    return {heads.data() + offsets[tail], offsets[tail + 1] - offsets[tail]};
  }

  /// Calls `visit(head, figure)` for each arc that leaves a vertex.
  template <class Visit>
  void for_each_arc(Vertex tail, const Visit& visit) const {
    for (std::size_t arc = offsets[tail]; arc < offsets[tail + 1]; ++arc) {
      visit(heads[arc], figure(arc));
    }
  }

  /// Adds an arc to the vertex after the last that `end_list` closed.
  void append(Vertex head, double figure, bool has_figure) {
    heads.push_back(head);
    if (has_figure) figures.push_back(static_cast<Figure>(figure));
  }
  void end_list() { offsets.push_back(static_cast<std::uint32_t>(heads.size())); }
};

/// The figure of each arc is the probability that it transmits.
using Chances = ArcLists<float>;

/// Every arc turned round. The lists come out sorted, whether or not they were.
template <class Figure>
ArcLists<Figure> reversed(const ArcLists<Figure>& arcs, Monitor& monitor) {
  ArcLists<Figure> back{Buffer<std::uint32_t>(arcs.offsets.size()),
                        Buffer<Vertex>(arcs.heads.size()), Buffer<Figure>(arcs.figures.size()),
                        arcs.common};
  for (const Vertex head : arcs.heads) ++back.offsets[head];
  std::partial_sum(back.offsets.begin(), back.offsets.end(), back.offsets.begin());
  for (Vertex tail = arcs.vertex_count(); tail-- > 0;) {
    for (std::size_t arc = arcs.offsets[tail + 1]; arc-- > arcs.offsets[tail];) {
      const std::size_t place = --back.offsets[arcs.heads[arc]];
      back.heads[place] = tail;
      if (!arcs.figures.empty()) back.figures[place] = arcs.figures[arc];
    }
    monitor.tick(arcs.neighbors(tail).size());
  }
  return back;
}

}  // namespace collinf::detail
