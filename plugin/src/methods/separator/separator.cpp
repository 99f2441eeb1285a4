#include <algorithm>
#include <cstddef>
#include <utility>

#include "src/methods/separator/multilevel.hpp"
#include "src/methods/separator/nets.hpp"
#include "src/methods/separator/separator.hpp"
#include "src/methods/strategies.hpp"
#include "src/stages/annealing/anneal.hpp"

namespace collinf::detail {

namespace {

/// Each edge was assigned to the net of one of its ends, partly at random, and the partition can
/// cut it only by removing that end. A short annealing of the set lifts that restriction.
VertexList polish(const Kernel& kernel, VertexList set, double work, Random& random,
                  Monitor& monitor) {
  if (kernel.has_only_links()) return set;
  const Graph& graph = kernel.graph();
  const std::size_t length = pass_length(graph, set);
  // Each round reads the whole graph, which is most of the time where the set is small.
  const std::size_t rounds = 30 * length < graph.vertex_count() ? 4 : 8;
  const double tries = 2 * work * share(graph.vertex_count() + graph.edge_count(), length);
  const auto passes = static_cast<int>(std::clamp(tries / static_cast<double>(rounds), 8.0, 200.0));
  // The denser the graph, the more neighbours a move must evict.
  const double hottest = std::clamp(share(graph.edge_count(), graph.vertex_count()) / 4, 0.3, 3.0);
  return anneal_kernel(kernel, std::move(set), {hottest, 0.1}, rounds, passes, random.next(),
                       monitor);
}

}  // namespace

VertexList separate(const Kernel& kernel, double work, Random& random, Monitor& monitor) {
  const Nets nets(kernel, {}, random, monitor);
  Multilevel search(nets.hypergraph(), kernel.cap(), work, random.next(), monitor);
  return polish(kernel, nets.set(search.create().labels), work, random, monitor);
}

VertexList separate_again(const Kernel& kernel, VertexSpan old, double work, Random& random,
                          Monitor& monitor) {
  const Nets nets(kernel, old, random, monitor);
  Multilevel search(nets.hypergraph(), kernel.cap(), work, random.next(), monitor);
  const Multilevel::Scored own = search.scored(nets.labels(old, monitor));
  const Multilevel::Scored rival = search.create();
  return polish(kernel, nets.set(search.cross(own, rival).labels), work, random, monitor);
}

VertexList separate(const Graph& graph, const CostTable& costs, Vertex cap, Random& random,
                    Monitor& monitor) {
  const Kernel kernel(graph, costs, {}, cap, monitor);
  return kernel.lift(separate(kernel, light_work(kernel), random, monitor));
}

Selection select_separator(const Problem& problem) {
  const Stage stage(problem.monitor, "separating", 0, 1);
  Random random(problem.options.seed);
  return {separate(problem.graph, problem.costs, problem.cap, random, problem.monitor)};
}

}  // namespace collinf::detail
