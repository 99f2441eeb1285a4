#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "collinf/detail/best/anneal.hpp"
#include "collinf/detail/parallel.hpp"

namespace collinf::detail {

/// Improves a valid set by three chains. Dense clusters need heat to rearrange, while on a
/// tree-like graph heat destroys what message passing found, and which a graph is cannot be told in
/// advance. The chains form two tasks of equal length whatever the number of threads.
inline VertexList smallest_set(const Graph& graph, VertexSpan start, Vertex cap, std::size_t rounds,
                               std::uint64_t seed, Monitor& monitor) {
  Random random(seed);
  const std::array seeds{random.next(), random.next(), random.next()};
  const std::array coolings{Cooling{1.5, 0.12, rounds}, Cooling{0.5, 0.12, rounds - rounds / 4},
                            Cooling{0.11, 0.07, rounds / 4}};
  std::array<VertexList, 3> sets;
  const auto run = [&](std::size_t chain, double from, double to, Monitor& own) {
    const Stage stage(own, "annealing", from, to);
    sets[chain] = anneal(graph, start, cap, coolings[chain], seeds[chain], own);
  };
  parallel_tasks(monitor, 2, [&](std::size_t task, Monitor& own) {
    run(task, 0, task == 0 ? 1 : 0.75, own);
    if (task == 1) run(2, 0.75, 1, own);
  });
  return combine(graph, combine(graph, sets[0], sets[1], monitor), sets[2], monitor);
}

}  // namespace collinf::detail
