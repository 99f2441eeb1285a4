#pragma once

#include <optional>
#include <utility>

#include "collinf/detail/stages/annealing/anneal.hpp"
#include "collinf/detail/stages/annealing/annealer.hpp"
#include "collinf/detail/stages/annealing/crossover.hpp"

namespace collinf::detail {

/// Adds to `set` the vertices whose price is negligible compared with `heat`, the temperature in
/// units of price. At that temperature it hardly matters whether they are removed.
inline void add_nearly_free(VertexList& set, const Graph& graph, const Prices& prices,
                            double heat) {
  constexpr double nearly_free = 0.07;
  const VertexSet present(graph.vertex_count(), set);
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (prices.price(vertex) < heat * nearly_free && !present.contains(vertex))
      set.push_back(vertex);
  }
}

template <class Price>
VertexList anneal_with(const Graph& graph, const Prices& prices, const Kernel& full_kernel,
                       VertexSpan start, Cooling cooling, Pace pace, std::uint64_t seed,
                       Monitor& monitor) {
  constexpr std::size_t open_rounds = 5;
  constexpr std::size_t epoch_rounds = 100;
  // With `spared`, the kernel also folds trees that are cheaper than the vertex they hang on. Their
  // vertices then cannot be removed during that epoch, which may miss a better set, so this is done
  // only on graphs with more vertices than this.
  constexpr Vertex worth_folding = 300;
  Random seeds(seed);
  const PriceScale scale(prices, start);
  VertexList current = full_kernel.lift(full_kernel.project(start));
  VertexList best = current;
  // Returns the stuck vertices.
  const auto run = [&](const Kernel& kernel, std::size_t length) {
    const auto cost = [&](const VertexList& set) {
      return prices.are_even() ? static_cast<double>(set.size()) : kernel.prices().total(set);
    };
    Annealer<Price> chain(kernel, kernel.project(current), seeds.next());
    VertexList cheapest = chain.removed();
    double least = cost(cheapest);
    const int passes = passes_for(kernel.graph(), cheapest, 5);
    for (const std::size_t end = pace.taken() + length; pace.goes_on() && pace.taken() < end;
         pace.step()) {
      const double temperature = cooling.at(pace.done());
      chain.run_round(temperature, scale.at(temperature), cooling.caps_heat, passes, monitor);
      monitor.report(pace.done());
      if (cost(chain.removed()) > least) continue;
      cheapest = chain.removed();
      least = cost(cheapest);
    }
    current = kernel.lift(chain.removed());
    best = combine(graph, prices, kernel.lift(cheapest), best, monitor);
    return kernel.lift(chain.stuck());
  };
  while (pace.goes_on() && full_kernel.graph().vertex_count() > 0) {
    VertexList fixed = run(full_kernel, open_rounds);
    if (!pace.goes_on()) break;
    std::optional<VertexSet> spared;
    if (!prices.are_even() && graph.vertex_count() > worth_folding)
      spared.emplace(graph.vertex_count(), current);
    if (!prices.are_even() && !cooling.caps_heat) {
      const double temperature = cooling.at(pace.done());
      add_nearly_free(fixed, graph, prices, temperature * scale.at(temperature));
    }
    run(Kernel(graph, prices, fixed, full_kernel.cap(), monitor, std::move(spared)),
        epoch_rounds - open_rounds);
  }
  return best;
}

COLLINF_DECL VertexList anneal_kernel(const Kernel& kernel, VertexList set, Cooling cooling,
                                      std::size_t rounds, int passes, std::uint64_t seed,
                                      Monitor& monitor) {
  const Prices& prices = kernel.prices();
  const PriceScale scale(prices, set);
  const auto run = [&](auto chain) {
    for (std::size_t round = 1; round <= rounds; ++round) {
      const double temperature = cooling.at(share(round, rounds));
      chain.run_round(temperature, scale.at(temperature), cooling.caps_heat, passes, monitor);
      if (prices.total(chain.removed()) <= prices.total(set)) set = chain.removed();
    }
  };
  if (prices.are_plain()) {
    run(Annealer<Vertex>(kernel, set, seed));
  } else {
    run(Annealer<float>(kernel, set, seed));
  }
  return set;
}

COLLINF_DECL VertexList anneal(const Graph& graph, const Prices& prices, const Kernel& full_kernel,
                               VertexSpan start, Cooling cooling, const Pace& rounds,
                               std::uint64_t seed, Monitor& monitor) {
  if (!rounds.goes_on()) return {start.begin(), start.end()};
  const auto run = prices.are_plain() ? anneal_with<Vertex> : anneal_with<float>;
  return run(graph, prices, full_kernel, start, cooling, rounds, seed, monitor);
}

}  // namespace collinf::detail
