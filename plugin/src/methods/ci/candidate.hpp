#pragma once

#include <cstdint>

#include "src/graph/cost_table.hpp"
#include "src/graph/shells/live_graph.hpp"
#include "src/stages/stopping.hpp"

namespace collinf::detail {

/// A vertex under a bound on its score for its cost. The greater is removed first; the default
/// loses to any vertex with a score.
struct Candidate {
  std::uint64_t key = 0;
  Vertex vertex = 0;
  std::uint32_t shell = 0;             ///< A bound on the excess of its shell.
  std::uint32_t ceiling = 0;           ///< A bound on `shell` now and after any removals.
  std::uint32_t exact_at = no_vertex;  ///< The number of removals at which `key` was exact.

  bool operator<(const Candidate& other) const {
    return key != other.key ? key < other.key : vertex > other.vertex;
  }
};

/// The remaining graph with its costs, which together give a vertex's key.
class CostedGraph : public LiveGraph {
 public:
  CostedGraph(const Problem& problem, const HeadRule& head)
      : LiveGraph(problem.arcs, problem.monitor), costs_(problem.costs), head_(head) {}

  [[nodiscard]] const CostTable& costs() const { return costs_; }

  /// It is 0 once a vertex costs more than is left. So keys still only fall as a budget is spent.
  [[nodiscard]] std::uint64_t key(std::uint64_t score, Vertex vertex) const {
    return costs_.are_even() || head_.can_take(vertex) ? costs_.yield(score, vertex) : 0;
  }

 private:
  const CostTable& costs_;
  const HeadRule& head_;
};

inline Candidate candidate(const CostedGraph& graph, Vertex vertex, std::uint32_t shell,
                           std::uint32_t ceiling, std::uint32_t exact_at = no_vertex) {
  const std::uint64_t score = std::uint64_t{graph.node(vertex).excess} * shell;
  return {graph.key(score, vertex), vertex, shell, ceiling, exact_at};
}

}  // namespace collinf::detail
