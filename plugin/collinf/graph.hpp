#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "collinf/adjacency.hpp"
#include "collinf/control.hpp"
#include "collinf/detail/buffer.hpp"
#include "collinf/detail/checks.hpp"
#include "collinf/detail/parallel.hpp"

namespace collinf {

namespace detail {

struct Layout;

struct Edge {
  Vertex from;
  Vertex to;
};

/// Sorts a neighbour list. Most are short, and for those a loop without data-dependent branches
/// beats `std::sort`. A sorted file leaves its lists backwards, so that case is tried first.
inline void sort_few(Vertex* first, Vertex* last) {
  if (last - first > 12) {
    std::reverse(first, last);
    if (!std::is_sorted(first, last)) std::sort(first, last);
    return;
  }
  for (Vertex* next = first; next != last; ++next) {
    Vertex carried = *next;
    for (Vertex* place = first; place != next; ++place) {
      const Vertex held = *place;
      *place = std::min(held, carried);
      carried = std::max(held, carried);
    }
    *next = carried;
  }
}

/// Hands a model's edges, checked and without loops, to `consume` in batches: a batch lets the
/// consumer ask for scattered memory ahead of use.
template <Adjacency G, class Consume>
void read_edges(const G& graph, Vertex vertex_count, const Consume& consume) {
  std::array<Edge, 256> batch{};
  std::size_t size = 0;
  const auto checked = [&](auto end) {
    // A negative index converts to one that is too large.
    if (static_cast<std::uint64_t>(end) >= vertex_count) {
      refuse("an edge's end", "a vertex index below " + std::to_string(vertex_count), +end);
    }
    return static_cast<Vertex>(end);
  };
  const auto visit = [&](auto from, auto to) {
    batch[size] = {checked(from), checked(to)};
    size += batch[size].from != batch[size].to;
    if (size == batch.size()) consume(std::span(batch.data(), std::exchange(size, 0)));
  };
  if constexpr (ListsEdges<G>) {
    graph.for_each_edge(visit);
  } else {
    for (Vertex from = 0; from < vertex_count; ++from) {
      for (const auto to : graph.neighbors(from)) visit(from, to);
    }
  }
  consume(std::span(batch.data(), size));
}

}  // namespace detail

/// The compact, undirected, simple graph that every algorithm runs on. Any model of `Adjacency`
/// converts to it; make one yourself to pay for that once over several calls.
///
/// Neighbours are sorted, so no result depends on the order of the edges.
/// Throws `std::length_error` past `max_vertices` or `max_edges`.
class Graph {
 public:
  Graph() = default;

  template <Adjacency G>
  Graph(const G& graph, const Control& control = {}) {  // NOLINT(google-explicit-constructor)
    const auto count = static_cast<std::uint64_t>(graph.vertex_count());
    detail::check_limit("vertices", count, max_vertices);
    detail::Monitor monitor(control);
    offsets_.assign(count + 1, 0);
    count_arcs(graph, monitor);
    place_arcs(graph, monitor);
    simplify(monitor);
  }

  [[nodiscard]] Vertex vertex_count() const {
    return offsets_.empty() ? 0 : static_cast<Vertex>(offsets_.size() - 1);
  }
  [[nodiscard]] std::size_t edge_count() const { return arcs_.size() / 2; }
  [[nodiscard]] Vertex degree(Vertex vertex) const {
    return offsets_[vertex + 1] - offsets_[vertex];
  }
  [[nodiscard]] std::span<const Vertex> neighbors(Vertex vertex) const {
    return {arcs_.data() + offsets_[vertex], degree(vertex)};
  }

 private:
  friend struct detail::Layout;

  // Leaves in offsets_ where each list ends; place_arcs counts down from there.
  template <class G>
  void count_arcs(const G& graph, detail::Monitor& monitor) {
    std::uint64_t edges = 0;
    detail::read_edges(graph, vertex_count(), [&](std::span<detail::Edge> batch) {
      edges += batch.size();
      detail::check_limit("edges", edges, max_edges);
      for (const auto [from, to] : batch) {
        ++offsets_[from];
        ++offsets_[to];
      }
      monitor.tick(batch.size());
    });
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    arcs_.resize(2 * edges);
  }

  template <class G>
  void place_arcs(const G& graph, detail::Monitor& monitor) {
    detail::read_edges(graph, vertex_count(), [&](std::span<detail::Edge> batch) {
      for (const auto [from, to] : batch) {
        detail::prefetch(arcs_.data() + offsets_[from] - 1);
        detail::prefetch(arcs_.data() + offsets_[to] - 1);
      }
      for (const auto [from, to] : batch) {
        arcs_[--offsets_[from]] = to;
        arcs_[--offsets_[to]] = from;
      }
      monitor.tick(batch.size());
    });
  }

  void simplify(detail::Monitor& monitor) {
    std::atomic<bool> has_repeats = false;
    detail::parallel_for(monitor, vertex_count(), 1U << 14U,
                         [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                           for (std::size_t vertex = begin; vertex < end; ++vertex) {
                             Vertex* first = arcs_.data() + offsets_[vertex];
                             Vertex* last = arcs_.data() + offsets_[vertex + 1];
                             detail::sort_few(first, last);
                             if (std::adjacent_find(first, last) != last) has_repeats = true;
                           }
                         });
    if (has_repeats) drop_repeats();
  }

  void drop_repeats() {
    std::uint32_t kept = 0;
    for (Vertex vertex = 0; vertex < vertex_count(); ++vertex) {
      const std::span<const Vertex> listed = neighbors(vertex);
      offsets_[vertex] = kept;
      Vertex previous = vertex;
      for (const Vertex neighbor : listed) {
        arcs_[kept] = neighbor;
        kept += static_cast<std::uint32_t>(neighbor != std::exchange(previous, neighbor));
      }
    }
    offsets_.back() = kept;
    arcs_.resize(kept);
    arcs_.shrink_to_fit();
  }

  detail::Buffer<std::uint32_t> offsets_;
  detail::Buffer<Vertex> arcs_;
};

namespace detail {

/// The graph's flat arrays, for loops that run over arcs or prefetch.
struct Layout {
  explicit Layout(const Graph& graph) : offsets(graph.offsets_), arcs(graph.arcs_) {}

  std::span<const std::uint32_t> offsets;
  std::span<const Vertex> arcs;
};

}  // namespace detail

}  // namespace collinf
