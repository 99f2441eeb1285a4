#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/buffer.hpp"
#include "collinf/graph.hpp"
#include "src/graph/cost_table.hpp"
#include "src/stages/picks/cut_vertices.hpp"
#include "src/support/pairs.hpp"
#include "src/support/parallel.hpp"
#include "src/support/vertex_set.hpp"

// The classic scores, each up to a factor.

namespace collinf::detail {

/// Vertices that are alike get their sums in different orders, and so differ in the last digits.
/// In single precision they tie, and go by their indices as under every other rule.
inline double without_noise(double score) { return static_cast<float>(score); }

inline Buffer<double> pagerank_scores(const Graph& graph, Monitor& monitor) {
  constexpr double damping = 0.85;
  // Each leaves at most that share of the error, so these leave 10^-12.
  constexpr int steps = 170;
  Buffer<double> ranks(graph.vertex_count(), 1);
  Buffer<double> shares(graph.vertex_count());
  for (int step = 0; step < steps; ++step) {
    for (Vertex vertex = 0; vertex < ranks.size(); ++vertex) {
      shares[vertex] = ranks[vertex] / std::max(graph.degree(vertex), 1U);
    }
    for (Vertex vertex = 0; vertex < ranks.size(); ++vertex) {
      double received = 0;
      for (const Vertex neighbor : graph.neighbors(vertex)) received += shares[neighbor];
      ranks[vertex] = 1 - damping + damping * received;
    }
    monitor.tick(ranks.size() + graph.edge_count());
  }
  std::transform(ranks.begin(), ranks.end(), ranks.begin(), without_noise);
  return ranks;
}

/// Brandes, "A faster algorithm for betweenness centrality", 2001. One thread's share of it.
class PathCounter {
 public:
  /// Paths end only at the first so many vertices.
  PathCounter(const Graph& graph, Vertex ends)
      : graph_(&graph),
        ends_(ends),
        unit_(0x1p62 / std::pow(graph.vertex_count() + 1.0, 2)),
        levels_(graph.vertex_count(), no_vertex),
        counts_(graph.vertex_count()),
        totals_(graph.vertex_count()) {}

  void add_paths_from(Vertex source) {
    search(source);
    for (std::size_t i = reached_.size(); i-- > 1;) {
      const Vertex vertex = reached_[i];
      double onward = 0;
      for (const Vertex neighbor : graph_->neighbors(vertex)) {
        if (levels_[neighbor] == levels_[vertex] + 1) onward += counts_[neighbor].for_each_path;
      }
      Counts& own = counts_[vertex];
      const double dependency = own.leaving * onward;
      own.for_each_path = ((vertex < ends_ ? 1 : 0) + dependency) / own.arriving;
      totals_[vertex] += static_cast<std::int64_t>(dependency * unit_);
    }
    for (const Vertex vertex : reached_) levels_[vertex] = no_vertex;
  }

  /// Integers, so that their sum does not depend on which thread took which source.
  [[nodiscard]] const Buffer<std::int64_t>& totals() const { return totals_; }

 private:
  // The number of shortest paths can double with each level, and would overflow on a long graph.
  // So paths leave a level in units of the most that arrive at any of its vertices.
  struct Counts {
    double arriving;
    double leaving;
    double for_each_path;  // The dependency that each arriving path hands back.
  };

  void search(Vertex source) {
    // Keeps a quotient of two counts in range.
    constexpr double fewest_paths = 1e-280;
    reached_.assign(1, source);
    levels_[source] = 0;
    counts_[source].arriving = 1;
    for (std::size_t begin = 0, end = 1; begin < end; begin = std::exchange(end, reached_.size())) {
      double most = 0;
      for (std::size_t i = begin; i < end; ++i)
        most = std::max(most, counts_[reached_[i]].arriving);
      for (std::size_t i = begin; i < end; ++i) {
        Counts& own = counts_[reached_[i]];
        own.leaving = std::max(own.arriving / most, fewest_paths);
        pass_on(reached_[i]);
      }
    }
  }

  void pass_on(Vertex vertex) {
    const Vertex next = levels_[vertex] + 1;
    for (const Vertex neighbor : graph_->neighbors(vertex)) {
      if (levels_[neighbor] == no_vertex) {
        levels_[neighbor] = next;
        counts_[neighbor].arriving = 0;
        reached_.push_back(neighbor);
      }
      if (levels_[neighbor] == next) counts_[neighbor].arriving += counts_[vertex].leaving;
    }
  }

  const Graph* graph_;
  Vertex ends_;
  double unit_;  // No total exceeds N^2.
  Buffer<Vertex> levels_;
  std::vector<Counts> counts_;
  Buffer<std::int64_t> totals_;
  VertexList reached_;
};

/// By the paths among the first so many vertices, from one in every `stride` of them.
inline Buffer<double> betweenness_scores(const Graph& graph, Vertex ends, Vertex stride,
                                         Monitor& monitor) {
  // Enough edges to repay handing them to a thread.
  constexpr std::size_t chunk_work = 1U << 16U;
  const Vertex count = graph.vertex_count();
  std::vector<PathCounter> counters(monitor.threads(), PathCounter(graph, ends));
  parallel_for(monitor, ends, 1 + chunk_work / (graph.edge_count() + 1),
               [&](std::size_t begin, std::size_t end, std::size_t worker) {
                 for (auto source = static_cast<Vertex>(begin); source < end; ++source) {
                   if (source % stride == 0) counters[worker].add_paths_from(source);
                 }
                 if (worker == 0) monitor.report(share(end, ends));
               });
  Buffer<double> scores(count);
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    std::int64_t total = 0;
    for (const PathCounter& counter : counters) total += counter.totals()[vertex];
    scores[vertex] = without_noise(static_cast<double>(total));
  }
  return scores;
}

/// The pairs that each vertex alone would disconnect; with sources, the size that it would cut off.
inline Buffer<double> single_failure_scores(const Graph& graph, const CostTable& costs,
                                            VertexSpan sources, Monitor& monitor) {
  // The sources hang on one more vertex, which outweighs all others, so that the largest piece is
  // the one with supply.
  struct WithHub {
    const Graph& graph;
    VertexSpan sources;

    [[nodiscard]] std::size_t vertex_count() const { return graph.vertex_count() + 1; }
    [[nodiscard]] VertexSpan neighbors(Vertex v) const {
      return v < graph.vertex_count() ? graph.neighbors(v) : sources;
    }
  };
  const Graph joined = graph_from(build_lists(EdgeSource(WithHub{graph, sources}), monitor));
  const Vertex hub = graph.vertex_count();
  VertexList sizes(hub + std::size_t{1}, (1U << 30U) + 1);
  for (Vertex vertex = 0; vertex < hub; ++vertex) sizes[vertex] = costs.size(vertex);
  CutVertices<PairsHarm> cuts(hub + 1, sizes);
  Buffer<double> scores(sizes.size());
  for (Vertex root = sources.empty() ? 0 : hub; root <= hub; ++root) {
    if (!cuts.is_new(root)) continue;
    cuts.search(joined, root);
    for (Vertex i = 0; i < cuts.count(); ++i)
      scores[cuts.member(i)] =
          static_cast<double>(sources.empty() ? cuts.gain(i) : cuts.size() - cuts.largest_piece(i));
  }
  scores.pop_back();
  return scores;
}

}  // namespace collinf::detail
