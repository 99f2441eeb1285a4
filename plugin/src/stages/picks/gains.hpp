#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "src/stages/picks/cut_vertices.hpp"
#include "src/support/parallel.hpp"
#include "src/support/recount.hpp"

namespace collinf::detail {

/// The harm that a set of removals leaves, and every vertex's gain, summed over some graphs on the
/// same vertices: the network itself, or samples of the edges that transmit.
///
/// Changes to the set take effect at `update`, which searches again only the components that they
/// touch. Sums are integers, so they do not depend on how threads share the graphs.
///
/// If `Harm` has `resists(graph, vertex)`, a removal has no effect in the graphs where that holds.
template <class Harm>
class Gains {
 public:
  using Size = typename Harm::Size;

  Gains(std::span<const Graph> graphs, std::span<const Size> weights, Harm harm, VertexSpan removed,
        Monitor& monitor)
      : graphs_(graphs),
        weights_(weights),
        harm_(harm),
        monitor_(monitor),
        size_(graphs.front().vertex_count()),
        grain_(std::clamp<std::size_t>(graphs.size() / 16, 1, 64)),
        is_removed_(size_, removed),
        removed_(removed.begin(), removed.end()),
        nodes_(graphs.size()) {
    for (std::size_t i = 0; i < std::min(monitor.threads(), graphs.size()); ++i) {
      workers_.push_back({{size_, weights, harm}, Buffer<std::int64_t>(size_)});
      workers_.back().cuts.restart(removed);
    }
    for_each_graph([&](const Graph& graph, Buffer<Node>& nodes, Worker& worker) {
      nodes.resize(size_);
      for (Vertex vertex = 0; vertex < size_; ++vertex) search(graph, vertex, nodes, worker);
    });
  }

  [[nodiscard]] const VertexList& removed() const { return removed_; }
  [[nodiscard]] bool is_removed(Vertex vertex) const { return is_removed_.contains(vertex); }

  void remove(Vertex vertex) {
    is_removed_.insert(vertex);
    removed_.push_back(vertex);
    changed_.push_back(vertex);
  }

  void put_back(Vertex vertex) {
    is_removed_.erase(vertex);
    std::erase(removed_, vertex);
    changed_.push_back(vertex);
  }

  void assign(const VertexList& set) {
    const VertexSet wanted(size_, set);
    for (const Vertex vertex : removed_) {
      if (!wanted.contains(vertex)) changed_.push_back(vertex);
    }
    for (const Vertex vertex : set) {
      if (!is_removed(vertex)) changed_.push_back(vertex);
    }
    is_removed_ = wanted;
    removed_ = set;
  }

  void update() {
    if (changed_.empty()) return;
    for (Worker& worker : workers_) {
      for (const Vertex vertex : changed_) worker.cuts.reset(vertex, is_removed(vertex));
    }
    for_each_graph([&](const Graph& graph, Buffer<Node>& nodes, Worker& worker) {
      for (const Vertex vertex : changed_) {
        if (is_removed(vertex) && !resists(worker, vertex))
          replace(nodes[vertex], {}, vertex, worker);
        search(graph, vertex, nodes, worker);
        for (const Vertex other : graph.neighbors(vertex)) search(graph, other, nodes, worker);
      }
    });
    changed_.clear();
    if (recounts_.is_due()) recount();
  }

  [[nodiscard]] std::int64_t harm() const { return total(&Worker::harm); }
  /// The vertices visited so far, in all graphs.
  [[nodiscard]] std::int64_t work() const { return total(&Worker::work); }

  /// The vertex's gain, summed over the graphs. Each term is stored as a float, so is rounded.
  [[nodiscard]] std::int64_t gain(Vertex vertex) const {
    std::int64_t sum = 0;
    for (const Worker& worker : workers_) sum += worker.gains[vertex];
    return sum;
  }

  /// The harm that putting each of some removed vertices back, alone, would add.
  std::vector<std::int64_t> losses(VertexSpan vertices) {
    for (Worker& worker : workers_) worker.losses.assign(vertices.size(), 0);
    for_each_graph([&](const Graph& graph, Buffer<Node>& nodes, Worker& worker) {
      for (std::size_t i = 0; i < vertices.size(); ++i) {
        worker.losses[i] += loss(graph, vertices[i], nodes, worker);
      }
    });
    std::vector<std::int64_t> sums(vertices.size());
    for (const Worker& worker : workers_) {
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += worker.losses[i];
    }
    return sums;
  }

 private:
  using Root = std::make_signed_t<Size>;
  static constexpr bool may_resist = requires(Harm harm) { harm.resists(0, 0); };

  // A vertex in one graph. A removed one is a root of size 0.
  struct Node {
    float gain = 0;
    Root root = ~0;  // Of its component. The root itself holds the size, complemented.
  };

  struct alignas(64) Worker {
    CutVertices<Harm> cuts;
    Buffer<std::int64_t> gains;
    std::int64_t harm = 0;
    std::int64_t work = 0;
    std::vector<std::int64_t> losses{};
    std::size_t graph = 0;
    VertexList visited{};  // In that graph.
  };

  [[nodiscard]] std::int64_t total(std::int64_t Worker::*part) const {
    std::int64_t sum = 0;
    for (const Worker& worker : workers_) sum += worker.*part;
    return sum;
  }

  template <class Visit>
  void for_each_graph(const Visit& visit) {
    const std::int64_t before = work();
    parallel_for(monitor_, graphs_.size(), grain_,
                 [&](std::size_t begin, std::size_t end, std::size_t index) {
                   Worker& worker = workers_[index];
                   for (std::size_t i = begin; i < end; ++i) {
                     turn_to(i, worker);
                     visit(graphs_[i], nodes_[i], worker);
                     forget_visited(worker);
                   }
                 });
    monitor_.tick(static_cast<std::size_t>(work() - before) + size_);
  }

  [[nodiscard]] bool resists([[maybe_unused]] const Worker& worker,
                             [[maybe_unused]] Vertex vertex) const {
    if constexpr (may_resist) {
      return harm_.resists(worker.graph, vertex);
    } else {
      return false;
    }
  }

  void turn_to(std::size_t graph, Worker& worker) const {
    worker.graph = graph;
    if constexpr (may_resist) {
      for (const Vertex vertex : removed_) worker.cuts.reset(vertex, !resists(worker, vertex));
    }
  }

  void recount() const {
    const Gains fresh(graphs_, weights_, harm_, removed_, monitor_);
    assert_recount(fresh.harm() == harm(), "the harm that a set leaves");
    for (Vertex vertex = 0; vertex < size_; ++vertex) {
      assert_recount(fresh.gain(vertex) == gain(vertex), "a vertex's gain");
    }
  }

  static void forget_visited(Worker& worker) {
    for (const Vertex vertex : worker.visited) worker.cuts.reset(vertex);
    worker.work += std::ssize(worker.visited) + 1;
    worker.visited.clear();
  }

  void replace(Node& node, Node fresh, Vertex vertex, Worker& worker) const {
    if (node.root < ~0) worker.harm -= harm_(static_cast<Size>(~node.root));
    worker.gains[vertex] +=
        static_cast<std::int64_t>(fresh.gain) - static_cast<std::int64_t>(node.gain);
    node = fresh;
  }

  void search(const Graph& graph, Vertex root, Buffer<Node>& nodes, Worker& worker) const {
    CutVertices<Harm>& cuts = worker.cuts;
    if (!cuts.is_new(root)) return;
    cuts.search(graph, root);
    for (Vertex i = 0; i < cuts.count(); ++i) {
      const Vertex member = cuts.member(i);
      replace(
          nodes[member],
          {resists(worker, member) ? 0 : static_cast<float>(cuts.gain(i)), static_cast<Root>(root)},
          member, worker);
      worker.visited.push_back(member);
    }
    nodes[root].root = ~static_cast<Root>(cuts.size());
    worker.harm += cuts.harm();
  }

  std::int64_t loss(const Graph& graph, Vertex vertex, const Buffer<Node>& nodes,
                    Worker& worker) const {
    if (resists(worker, vertex)) return 0;
    Size size = worker.cuts.weight(vertex);
    std::int64_t apart = 0;
    for (const Vertex other : graph.neighbors(vertex)) {
      const Vertex root = nodes[other].root < 0 ? other : static_cast<Vertex>(nodes[other].root);
      if (!worker.cuts.is_new(root)) continue;
      // Mark the root as seen, so that each component counts once. `forget_visited` undoes it.
      worker.cuts.reset(root, true);
      worker.visited.push_back(root);
      const auto piece = static_cast<Size>(~nodes[root].root);
      size += piece;
      apart += harm_(piece);
    }
    forget_visited(worker);
    return harm_(size) - apart;
  }

  std::span<const Graph> graphs_;
  std::span<const Size> weights_;
  Harm harm_;
  Monitor& monitor_;
  Vertex size_;
  std::size_t grain_;
  VertexSet is_removed_;
  VertexList removed_;
  VertexList changed_;
  std::vector<Buffer<Node>> nodes_;
  std::vector<Worker> workers_;
  Recounts recounts_;
};

}  // namespace collinf::detail
