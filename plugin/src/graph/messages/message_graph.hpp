#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "collinf/detail/checks.hpp"
#include "collinf/graph.hpp"
#include "src/support/parallel.hpp"
#include "src/support/vectors.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// The vertices of a slice. The layout is the same whatever the processor, and so are the answers.
inline constexpr std::size_t lanes = widest_vector;

/// Part of a graph, laid out for message passing. A message lives in a flat array, at the arc
/// that sends it.
///
/// Vertices are coloured so that neighbours differ. One colour's updates are independent, so they
/// run in vectors and threads and still give exactly a sequential sweep. Within a colour, vertices
/// of like degree form *slices* of one vertex a lane; a slice's arcs are interleaved, in *rows*.
/// A *slot* is a vertex's place in that order. Arcs that pad a slice, or were cut, receive from the
/// *silent* arc, whose message a method sets to one that has no effect.
class MessageGraph {
 public:
  using Arc = std::uint32_t;

  /// The arcs of a slot, and beside each those of the later slots of its slice.
  struct Rows {
    std::size_t first_arc;
    std::size_t count;

    [[nodiscard]] std::size_t arc(std::size_t row) const { return first_arc + row * lanes; }
  };

  /// `members` are in index order.
  MessageGraph(const Graph& graph, VertexSpan members, Monitor& monitor) {
    assign_slots(graph, members, monitor);
    link_arcs(graph, members, monitor);
  }

  [[nodiscard]] Vertex slot_count() const { return static_cast<Vertex>(vertices_.size()); }
  [[nodiscard]] std::size_t widest() const { return widest_; }
  /// The length of a message array: all arcs, then the silent one.
  [[nodiscard]] std::size_t message_count() const { return reverse_.size() + 1; }
  [[nodiscard]] Arc silent() const { return static_cast<Arc>(reverse_.size()); }

  /// `no_vertex` for a slot that pads a slice.
  [[nodiscard]] Vertex vertex_at(Vertex slot) const { return vertices_[slot]; }
  [[nodiscard]] Vertex degree(Vertex slot) const { return degrees_[slot]; }
  [[nodiscard]] Arc reverse(std::size_t arc) const { return reverse_[arc]; }
  [[nodiscard]] Vertex head(Arc arc) const { return heads_[arc]; }

  /// Visits a vertex's uncut arcs, in the index order of their heads.
  template <class Visit>
  void for_each_arc(Vertex slot, const Visit& visit) const {
    const std::size_t end = first_rows_[slot / lanes + 1] * lanes;
    for (std::size_t arc = first_arc(slot); arc < end; arc += lanes) {
      if (reverse_[arc] != silent()) visit(static_cast<Arc>(arc));
    }
  }

  /// Cuts an arc and its reverse.
  void cut(Arc arc) {
    --degrees_[heads_[arc]];
    --degrees_[heads_[reverse_[arc]]];
    reverse_[reverse_[arc]] = silent();
    reverse_[arc] = silent();
  }

  [[nodiscard]] Rows rows_of(std::size_t slot) const {
    return {first_arc(slot), first_rows_[slot / lanes + 1] - first_rows_[slot / lanes]};
  }

  /// Calls `update(width, slot, worker)` on a vector of slots at a time, colour after colour.
  template <class Update>
  void sweep(Monitor& monitor, const Update& update) const {
    for (const std::vector<std::size_t>& starts : chunk_starts_) {
      parallel_for(monitor, starts.size() - 1, 1,
                   [&](std::size_t chunk, std::size_t, std::size_t worker) {
                     for_each_vector(starts[chunk], starts[chunk + 1], update, worker);
                   });
    }
    monitor.tick(reverse_.size());
  }

  /// Gives, for a lane, the address of the message that arrives along a row's arc.
  template <class Message>
  [[nodiscard]] COLLINF_INLINE auto arriving(const Buffer<Message>& messages,
                                             std::size_t arc) const {
    const Arc* ahead = &reverse_[std::min(arc + 2 * lookahead, reverse_.size() - lanes)];
    return [all = messages.data(), from = &reverse_[arc], ahead](std::size_t lane) {
      prefetch(all + ahead[lane]);
      return all + from[lane];
    };
  }

 private:
  // Some microseconds of work: enough to repay handing it to a thread.
  static constexpr std::size_t rows_per_chunk = 1024;

  struct Placed {
    Vertex degree;
    Vertex vertex;
  };

  [[nodiscard]] std::size_t first_arc(std::size_t slot) const {
    return first_rows_[slot / lanes] * lanes + slot % lanes;
  }

  static std::vector<std::vector<Placed>> colour_greedily(const Graph& graph, VertexSpan members,
                                                          Monitor& monitor) {
    const VertexSet is_member(graph.vertex_count(), members);
    Buffer<Vertex> colours(graph.vertex_count(), 0);  // Counted from 1.
    VertexList taken_by{no_vertex};
    std::vector<std::vector<Placed>> classes;
    for (const Vertex vertex : members) {
      Vertex degree = 0;
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        degree += static_cast<Vertex>(is_member.contains(neighbor));
        taken_by[colours[neighbor]] = vertex;
      }
      Vertex colour = 1;
      while (colour < taken_by.size() && taken_by[colour] == vertex) ++colour;
      if (colour == taken_by.size()) {
        taken_by.push_back(no_vertex);
        classes.emplace_back();
      }
      colours[vertex] = colour;
      classes[colour - 1].push_back({degree, vertex});
      monitor.tick(graph.degree(vertex));
    }
    return classes;
  }

  void assign_slots(const Graph& graph, VertexSpan members, Monitor& monitor) {
    for (std::vector<Placed>& placed : colour_greedily(graph, members, monitor)) {
      std::stable_sort(placed.begin(), placed.end(),
                       [](Placed a, Placed b) { return a.degree > b.degree; });
      placed.resize((placed.size() + lanes - 1) / lanes * lanes, {0, no_vertex});
      std::vector<std::size_t>& starts = chunk_starts_.emplace_back();
      std::size_t rows = rows_per_chunk;
      for (const auto [degree, vertex] : placed) {
        if (vertices_.size() % lanes == 0) {
          if (rows >= rows_per_chunk) {
            starts.push_back(vertices_.size());
            rows = 0;
          }
          first_rows_.push_back(first_rows_.back() + degree);
          rows += degree + 1;
        }
        vertices_.push_back(vertex);
        degrees_.push_back(degree);
        widest_ = std::max<std::size_t>(widest_, degree);
      }
      starts.push_back(vertices_.size());
      monitor.poll();
    }
    check_limit("edges for message passing", first_rows_.back() * lanes / 2, max_edges - 1);
  }

  void link_arcs(const Graph& graph, VertexSpan members, Monitor& monitor) {
    struct Cursor {
      Vertex slot = no_vertex;
      Arc next = 0;
    };
    const std::size_t arcs = first_rows_.back() * lanes;
    reverse_.assign(arcs, static_cast<Arc>(arcs));
    heads_.resize(arcs);
    Buffer<Cursor> cursors(graph.vertex_count());
    for (Vertex slot = 0; slot < slot_count(); ++slot) {
      if (vertices_[slot] == no_vertex) continue;
      cursors[vertices_[slot]] = {slot, static_cast<Arc>(first_arc(slot))};
    }
    for (const Vertex vertex : members) {
      Cursor& from = cursors[vertex];
      for (const Vertex neighbor : graph.neighbors(vertex)) {
        Cursor& to = cursors[neighbor];
        if (neighbor < vertex || to.slot == no_vertex) continue;
        reverse_[from.next] = to.next;
        reverse_[to.next] = from.next;
        heads_[from.next] = to.slot;
        heads_[to.next] = from.slot;
        from.next += lanes;
        to.next += lanes;
      }
      monitor.tick(graph.degree(vertex));
    }
  }

  Buffer<Vertex> vertices_;
  Buffer<Vertex> degrees_;
  Buffer<Arc> reverse_;
  Buffer<Vertex> heads_;
  std::vector<std::size_t> first_rows_{0};
  // For each colour, the slots at which threads part its work, and its end.
  std::vector<std::vector<std::size_t>> chunk_starts_;
  std::size_t widest_ = 0;
};

/// Room for each thread to hold some floats for each row of a slice.
class RowScratch {
 public:
  RowScratch(const MessageGraph& graph, std::size_t fields, const Monitor& monitor)
      : rows_(monitor.threads(), Buffer<float>(graph.widest() * fields * lanes)) {}

  float* operator[](std::size_t worker) { return rows_[worker].data(); }

 private:
  std::vector<Buffer<float>> rows_;
};

}  // namespace collinf::detail
