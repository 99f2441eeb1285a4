#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "src/graph/components.hpp"

namespace collinf::detail {

/// The graph as reinsertion sees it, with each remaining component shrunk to one node. Nodes
/// below `removed_count()` are the removed vertices, in index order; they have size 0 while they
/// wait to be put back.
class Quotient {
 public:
  Quotient(Components components, VertexSpan removed, Monitor& monitor) {
    vertices_.reserve(removed.size());
    VertexSet(components.graph().vertex_count(), removed).list_into(vertices_);
    const Buffer<Vertex> sizes = copy_arcs(components, monitor);
    add_reverse_arcs(sizes.size(), monitor);
    sets_ = DisjointSets(sizes.size());
    for (Vertex node = 0; node < sizes.size(); ++node) sets_.reset(node, sizes[node]);
    next_member_.resize(sizes.size());
    std::iota(next_member_.begin(), next_member_.end(), Vertex{0});
    surveyors_.assign(monitor.threads(), {VertexSet(sizes.size())});
  }

  [[nodiscard]] Vertex removed_count() const { return static_cast<Vertex>(vertices_.size()); }
  [[nodiscard]] std::size_t node_count() const { return next_member_.size(); }
  [[nodiscard]] Vertex vertex_of(Vertex node) const { return vertices_[node]; }
  [[nodiscard]] Vertex size(Vertex root) const { return sets_.size(root); }
  [[nodiscard]] VertexSpan neighbors(Vertex node) const {
    return {arcs_.data() + offsets_[node], offsets_[node + 1] - offsets_[node]};
  }

  /// The components beside a waiting node.
  struct Survey {
    VertexSpan roots;  ///< Valid until the next survey.
    Vertex largest;    ///< The root of the largest; the node itself if there is none.
    Vertex size;       ///< Of the component that putting the node back would make.
  };

  /// Threads may survey different nodes at once.
  Survey survey(Vertex node, std::size_t worker = 0) {
    auto& [seen, roots, ends] = surveyors_[worker];
    const std::span beside(arcs_.data() + offsets_[node], neighbors(node).size());
    if (roots.size() < beside.size()) roots.resize(beside.size());
    std::size_t count = 0;
    Vertex total = 1;
    std::uint64_t most = 0;  // A size and its root, so that the maximum needs no branch.
    for (Vertex& neighbor : beside) {
      // Pointing the arc at the root shortens the next survey.
      const Vertex root = neighbor = sets_.peek(neighbor);
      const Vertex added = size(root) * static_cast<Vertex>(seen.insert(root));
      roots[count] = root;
      count += static_cast<std::size_t>(added != 0);
      total += added;
      most = std::max(most, std::uint64_t{added} << 32U | root);
    }
    for (const Vertex root : beside) seen.erase(root);
    return {{roots.data(), count}, count == 0 ? node : static_cast<Vertex>(most), total};
  }

  /// Puts a node back, given its latest survey. The union keeps the root `survey.largest`.
  void put_back(Vertex node, const Survey& survey) {
    sets_.reset(node, 1);
    const auto absorb = [&](Vertex root) {
      if (root == survey.largest) return;
      sets_.attach(root, survey.largest);
      std::swap(next_member_[root], next_member_[survey.largest]);
    };
    absorb(node);
    for (const Vertex root : survey.roots) absorb(root);
  }

  /// Visits the removed vertices, waiting or not, beside a component; some more than once.
  template <class Visit>
  void for_each_beside(Vertex root, const Visit& visit) const {
    Vertex member = root;
    do {
      for (const Vertex neighbor : neighbors(member)) {
        if (neighbor < removed_count()) visit(neighbor);
      }
      member = next_member_[member];
    } while (member != root);
  }

  /// Brings into cache what surveys of these nodes will read, and calls `fetch(root)` for about the
  /// roots that they will find. All their arcs climb together, so that the misses overlap.
  template <class Fetch>
  void warm_cache(VertexSpan nodes, std::size_t worker, const Fetch& fetch) {
    constexpr int levels = 2;
    for (const Vertex node : nodes) prefetch_list(node);
    std::size_t count = 0;
    for (const Vertex node : nodes) {
      prefetch(neighbors(node).data());
      count += neighbors(node).size();
    }
    // A survey of a long list overlaps its own misses.
    if (count > 2 * block * nodes.size()) return;
    VertexList& ends = surveyors_[worker].ends;
    if (ends.size() < count + block) ends.resize(count + block);
    for (std::size_t end = 0; const Vertex node : nodes) {
      const VertexSpan list = neighbors(node);
      for (std::size_t first = 0; first < list.size(); first += block) {
        // It must not read on into the next list, which another thread may be writing.
        for (std::size_t i = first; i < first + block; ++i)
          ends[end + i] = list[std::min(i, list.size() - 1)];
      }
      end += list.size();
    }
    const std::span climbing(ends.data(), count);
    for (const Vertex end : climbing) sets_.prefetch_item(end);
    for (int level = 0; level < levels; ++level) {
      for (Vertex& end : climbing) sets_.prefetch_item(end = sets_.parent(end));
    }
    for (const Vertex end : climbing) fetch(end);
  }

  void warm_cache(VertexSpan nodes, std::size_t worker = 0) {
    warm_cache(nodes, worker, [](Vertex) {});
  }

  void prefetch_component(Vertex root) const {
    prefetch_list(root);
    prefetch(&next_member_[root]);
  }

  /// The same for `for_each_beside` on these components; `fetch` asks for the caller's own data.
  template <class Fetch>
  void warm_cache_beside(VertexSpan roots, const Fetch& fetch) const {
    constexpr std::size_t few = 16;
    for (const Vertex root : roots) prefetch_component(root);
    for (const Vertex root : roots) prefetch(neighbors(root).data());
    for (const Vertex root : roots) {
      for (const Vertex node : neighbors(root).first(std::min(neighbors(root).size(), few))) {
        if (node >= removed_count()) continue;
        fetch(node);
        prefetch_list(node);
      }
    }
  }

  void prefetch_list(Vertex node) const { prefetch(&offsets_[node]); }

 private:
  // Lists are copied in blocks of this length, which spares the branch at their ends.
  static constexpr std::size_t block = 8;

  // Working room for one thread's surveys.
  struct alignas(64) Surveyor {
    VertexSet seen;
    VertexList roots{};
    VertexList ends{};
  };

  // Lists the nodes beside each removed vertex, and returns the size of every node.
  Buffer<Vertex> copy_arcs(Components& components, Monitor& monitor) {
    const Graph& graph = components.graph();
    offsets_.resize(vertices_.size() + 1);
    for (Vertex node = 0; node < removed_count(); ++node) {
      offsets_[node + 1] = offsets_[node] + graph.degree(vertices_[node]);
    }
    arcs_.reserve(std::min(2 * std::size_t{offsets_.back()}, 2 * graph.edge_count()));
    arcs_.resize(offsets_.back());
    for (std::size_t node = 0; node < vertices_.size(); ++node) {
      prefetch(graph.neighbors(vertices_[std::min(node + lookahead, vertices_.size() - 1)]).data());
      const VertexSpan neighbors = graph.neighbors(vertices_[node]);
      std::copy(neighbors.begin(), neighbors.end(), arcs_.data() + offsets_[node]);
    }
    // The union-find is not needed again, so a root's size gives way to its node's number.
    DisjointSets& sets = components.sets();
    VertexSet numbered(graph.vertex_count(), vertices_);
    Buffer<Vertex> sizes;
    sizes.reserve(vertices_.size() + arcs_.size());
    sizes.resize(vertices_.size());
    for (Vertex node = 0; node < removed_count(); ++node) sets.reset(vertices_[node], node);
    sets.find_all(arcs_, monitor);
    for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
      sets.prefetch_item(arcs_[std::min(arc + lookahead, arcs_.size() - 1)]);
      const Vertex root = arcs_[arc];
      if (numbered.insert(root)) {
        sizes.push_back(sets.size(root));
        sets.reset(root, static_cast<Vertex>(sizes.size() - 1));
      }
      arcs_[arc] = sets.size(root);
      monitor.tick(1);
    }
    return sizes;
  }

  void add_reverse_arcs(std::size_t node_count, Monitor& monitor) {
    const Vertex removed = removed_count();
    // Counted two places on and filled one place on, each list's end becomes the next one's start.
    offsets_.resize(node_count + 2, 0);
    for (const Vertex node : arcs_) {
      if (node >= removed) ++offsets_[node + 2];
    }
    std::partial_sum(offsets_.begin() + removed, offsets_.end(), offsets_.begin() + removed);
    arcs_.resize(offsets_.back());
    for (Vertex node = 0; node < removed; ++node) {
      for (const Vertex neighbor : neighbors(node)) {
        if (neighbor >= removed) arcs_[offsets_[neighbor + 1]++] = node;
      }
      monitor.tick(neighbors(node).size());
    }
  }

  Buffer<Vertex> vertices_;
  Buffer<std::uint32_t> offsets_;
  Buffer<Vertex> arcs_;
  DisjointSets sets_;
  Buffer<Vertex> next_member_;  // Each component's nodes, as a ring.
  std::vector<Surveyor> surveyors_;
};

/// A vertex put back, and the size of the component it made.
struct Return {
  Vertex vertex;
  Vertex size;
};

}  // namespace collinf::detail
