#pragma once

#include <cstdint>

#include "collinf/detail/graph/prices.hpp"
#include "collinf/detail/graph/shells/live_graph.hpp"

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

/// The remaining graph with its prices, which together give a vertex's key.
class PricedGraph : public LiveGraph {
 public:
  PricedGraph(const Graph& graph, const Prices& prices, Monitor& monitor)
      : LiveGraph(graph, monitor), prices_(prices) {}

  [[nodiscard]] const Prices& prices() const { return prices_; }

 private:
  const Prices& prices_;
};

inline Candidate candidate(const PricedGraph& graph, Vertex vertex, std::uint32_t shell,
                           std::uint32_t ceiling, std::uint32_t exact_at = no_vertex) {
  const std::uint64_t score = std::uint64_t{graph.node(vertex).excess} * shell;
  return {graph.prices().yield(score, vertex), vertex, shell, ceiling, exact_at};
}

}  // namespace collinf::detail
