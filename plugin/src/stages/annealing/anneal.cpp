#include <optional>
#include <utility>

#include "src/stages/annealing/anneal.hpp"
#include "src/stages/annealing/annealer.hpp"
#include "src/stages/annealing/crossover.hpp"

namespace collinf::detail {

namespace {

/// Adds to `set` the vertices whose cost is negligible compared with `heat`, the temperature in
/// units of cost. At that temperature it hardly matters whether they are removed.
void add_nearly_free(VertexList& set, const Graph& graph, const CostTable& costs, double heat) {
  constexpr double nearly_free = 0.07;
  const VertexSet present(graph.vertex_count(), set);
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (costs.relative_cost(vertex) < heat * nearly_free && !present.contains(vertex))
      set.push_back(vertex);
  }
}

template <class Cost>
VertexList anneal_with(const Graph& graph, const CostTable& costs, const Kernel& full_kernel,
                       VertexSpan start, Cooling cooling, QuotaLeft quota_left, std::uint64_t seed,
                       Monitor& monitor) {
  constexpr std::size_t open_rounds = 5;
  constexpr std::size_t epoch_rounds = 100;
  // With `spared`, the kernel also folds trees that are cheaper than the vertex they hang on. Their
  // vertices then cannot be removed during that epoch, which may miss a better set, so this is done
  // only on graphs with more vertices than this.
  constexpr Vertex worth_folding = 300;
  Random seeds(seed);
  const CostScale scale(costs, start);
  VertexList current = full_kernel.lift(full_kernel.project(start));
  VertexList best = current;
  // Returns the stuck vertices.
  const auto run = [&](const Kernel& kernel, std::size_t length) {
    const auto cost = [&](const VertexList& set) {
      return costs.are_even() ? static_cast<double>(set.size()) : kernel.costs().total(set);
    };
    Annealer<Cost> chain(kernel, kernel.project(current), seeds.next());
    VertexList cheapest = chain.removed();
    double least = cost(cheapest);
    const int passes = passes_for(kernel.graph(), cheapest, 5);
    for (const std::size_t end = quota_left.taken() + length;
         quota_left.goes_on() && quota_left.taken() < end; quota_left.step()) {
      const double temperature = cooling.at(quota_left.done());
      chain.run_round(temperature, scale.at(temperature), cooling.caps_heat, passes, monitor);
      monitor.report(quota_left.done());
      if (cost(chain.removed()) > least) continue;
      cheapest = chain.removed();
      least = cost(cheapest);
    }
    current = kernel.lift(chain.removed());
    best = combine(graph, costs, kernel.lift(cheapest), best, monitor);
    return kernel.lift(chain.stuck());
  };
  while (quota_left.goes_on() && full_kernel.graph().vertex_count() > 0) {
    VertexList fixed = run(full_kernel, open_rounds);
    if (!quota_left.goes_on()) break;
    std::optional<VertexSet> spared;
    if (!costs.are_even() && graph.vertex_count() > worth_folding)
      spared.emplace(graph.vertex_count(), current);
    if (!costs.are_even() && !cooling.caps_heat) {
      const double temperature = cooling.at(quota_left.done());
      add_nearly_free(fixed, graph, costs, temperature * scale.at(temperature));
    }
    run(Kernel(graph, costs, fixed, full_kernel.cap(), monitor, std::move(spared)),
        epoch_rounds - open_rounds);
  }
  return best;
}

}  // namespace

VertexList anneal_kernel(const Kernel& kernel, VertexList set, Cooling cooling, std::size_t rounds,
                         int passes, std::uint64_t seed, Monitor& monitor) {
  const CostTable& costs = kernel.costs();
  const CostScale scale(costs, set);
  const auto run = [&](auto chain) {
    for (std::size_t round = 1; round <= rounds; ++round) {
      const double temperature = cooling.at(share(round, rounds));
      chain.run_round(temperature, scale.at(temperature), cooling.caps_heat, passes, monitor);
      if (costs.total(chain.removed()) <= costs.total(set)) set = chain.removed();
    }
  };
  if (costs.are_plain()) {
    run(Annealer<Vertex>(kernel, set, seed));
  } else {
    run(Annealer<float>(kernel, set, seed));
  }
  return set;
}

VertexList anneal(const Graph& graph, const CostTable& costs, const Kernel& full_kernel,
                  VertexSpan start, Cooling cooling, const QuotaLeft& rounds, std::uint64_t seed,
                  Monitor& monitor) {
  if (!rounds.goes_on()) return {start.begin(), start.end()};
  const auto run = costs.are_plain() ? anneal_with<Vertex> : anneal_with<float>;
  return run(graph, costs, full_kernel, start, cooling, rounds, seed, monitor);
}

}  // namespace collinf::detail
