#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/support/parallel.hpp"
#include "src/support/vertex_set.hpp"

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
  // Each thread takes a run of tails, and has places of its own in every list. Those cost memory
  // for each vertex, and more than a few threads would only wait for the memory.
  constexpr std::size_t most_parts = 4;
  constexpr std::size_t least_arcs = 1U << 16U;
  const std::size_t parts =
      std::min({monitor.threads(), most_parts, 1 + arcs.heads.size() / least_arcs});
  const auto first_tail = [&](std::size_t part) {
    return static_cast<Vertex>(std::lower_bound(arcs.offsets.begin(), arcs.offsets.end(),
                                                arcs.heads.size() * part / parts) -
                               arcs.offsets.begin());
  };
  std::vector<Buffer<std::uint32_t>> places(parts);
  parallel_for(monitor, parts, 1, [&](std::size_t part, std::size_t, std::size_t) {
    places[part].resize(arcs.vertex_count());
    const std::size_t end = arcs.offsets[first_tail(part + 1)];
    for (std::size_t arc = arcs.offsets[first_tail(part)]; arc < end; ++arc)
      ++places[part][arcs.heads[arc]];
  });
  for (Vertex head = 0; head < arcs.vertex_count(); ++head) {
    std::uint32_t next = back.offsets[head];
    for (Buffer<std::uint32_t>& own : places) {
      const std::uint32_t count = std::exchange(own[head], next);
      next += count;
    }
    back.offsets[head + 1] = next;
  }
  parallel_for(monitor, parts, 1, [&](std::size_t part, std::size_t, std::size_t) {
    const Vertex end = first_tail(part + 1);
    for (Vertex tail = first_tail(part); tail < end; ++tail) {
      for (std::size_t arc = arcs.offsets[tail]; arc < arcs.offsets[tail + 1]; ++arc) {
        const std::size_t place = places[part][arcs.heads[arc]]++;
        back.heads[place] = tail;
        if (!arcs.figures.empty()) back.figures[place] = arcs.figures[arc];
      }
    }
  });
  monitor.poll();
  return back;
}

}  // namespace collinf::detail
