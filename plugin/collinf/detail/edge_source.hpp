#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "collinf/adjacency.hpp"
#include "collinf/control.hpp"
#include "collinf/detail/buffer.hpp"
#include "collinf/detail/checks.hpp"

namespace collinf::detail {

struct Edge {
  Vertex from;
  Vertex to;
};

/// Sorted neighbour lists, end to end: vertex v has the arcs from offsets[v] to offsets[v + 1].
struct NeighborLists {
  Buffer<std::uint32_t> offsets;
  Buffer<Vertex> arcs;
};

/// Any model of `Adjacency` under one type, so that the code that reads it is compiled once. Edges
/// cross in batches, because a call for each would cost more than the work on it.
struct EdgeSource {
  using Receiver = std::function<void(std::span<const Edge>)>;

  /// The graph must outlive this.
  template <Adjacency G>
  explicit EdgeSource(const G& graph) : lists_edges(ListsEdges<G>) {
    const auto count = static_cast<std::uint64_t>(graph.vertex_count());
    check_limit("vertices", count, max_vertices);
    vertex_count = static_cast<Vertex>(count);
    read = [&graph, size = vertex_count](const Receiver& receive) { send(graph, size, receive); };
  }

  bool lists_edges;  ///< And not neighbours, which name an undirected edge from both ends.
  Vertex vertex_count;
  std::function<void(const Receiver&)> read;  ///< Hands over every edge, after checking its ends.

 private:
  template <class G>
  static void send(const G& graph, Vertex size, const Receiver& receive) {
    const auto checked = [size](auto end) {
      // A negative index converts to one that is too large.
      if (static_cast<std::uint64_t>(end) >= size) {
        refuse("an edge's end", "a vertex index below " + std::to_string(size), +end);
      }
      return static_cast<Vertex>(end);
    };
    std::array<Edge, 1024> batch{};
    std::size_t filled = 0;
    const auto add = [&](auto from, auto to) {
      batch[filled] = {checked(from), checked(to)};
      if (++filled < batch.size()) return;
      filled = 0;
      receive(batch);
    };
    if constexpr (ListsEdges<G>) {
      graph.for_each_edge(add);
    } else {
      for (Vertex from = 0; from < size; ++from) {
        for (const auto to : graph.neighbors(from)) add(from, to);
      }
    }
    receive({batch.data(), filled});
  }
};

/// The library's functions take and return standard containers, so it serves only programs whose
/// containers are laid out like its own. Every program makes a graph or a model, and those calls
/// have this parameter, so any other program fails to link, with this name in the message.
template <class Container>
struct LibraryMustMatchThisStandardLibrary {};
using SameContainers = LibraryMustMatchThisStandardLibrary<std::vector<std::string>>;

/// The lists of the simple, undirected graph: without loops and repeats.
NeighborLists build_lists(const EdgeSource& source, const Control& control, SameContainers = {});

}  // namespace collinf::detail
