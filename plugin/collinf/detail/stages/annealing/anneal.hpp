#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "collinf/detail/stages/annealing/annealer.hpp"
#include "collinf/detail/stages/annealing/crossover.hpp"
#include "collinf/detail/support/quota.hpp"

namespace collinf::detail {

/// A geometric fall in temperature.
struct Cooling {
  double from;
  double to;
  /// Heat that moves dear vertices removes cheap ones at random, which suits dense clusters but
  /// makes a hub look cheap to leave in place. With this, no vertex is hotter than its own price.
  bool caps_heat = false;

  [[nodiscard]] double at(double done) const { return from * std::pow(to / from, done); }
};

/// About how long a pass over a set takes, in tries of an ordinary vertex.
inline std::size_t pass_length(const Graph& graph, VertexSpan set) {
  std::size_t arcs = 0;
  for (const Vertex vertex : set) arcs += graph.degree(vertex);
  return std::max(set.size(), arcs / 16);
}

/// The passes over the removed vertices in a round. Labelling the components takes as long as the
/// graph is large, so where a pass is quick there are more. `weight` is what a try costs beside
/// labelling a vertex.
inline int passes_for(const Graph& graph, VertexSpan set, double weight) {
  const double ratio = share(graph.vertex_count(), pass_length(graph, set));
  return static_cast<int>(std::clamp(ratio / weight, 4.0, 30.0));
}

/// What a temperature means in prices. A hot chain must move the dear vertices of its set, and a
/// cold one must still tell the cheap ones apart, so the unit slides from the first to the second.
class PriceScale {
 public:
  PriceScale(const Prices& prices, VertexSpan set) {
    std::vector<float> sorted;
    for (const Vertex vertex : set) {
      if (prices.price(vertex) > Prices::lowest) sorted.push_back(prices.price(vertex));
    }
    if (prices.are_even()) return;
    if (sorted.empty()) sorted.push_back(prices.median());
    std::sort(sorted.begin(), sorted.end());
    dear_ =
        3 * std::accumulate(sorted.begin(), sorted.end(), 0.0) / static_cast<double>(sorted.size());
    // Vertices far cheaper than the mean add little, and are left to a last, quick stage.
    cheap_ = 0.8 * std::max<double>(sorted[sorted.size() / 10], dear_ / 30);
    cheapest_ = sorted.front();
  }

  /// How far below the cold unit the set's prices go; 1 if they do not.
  [[nodiscard]] double depth() const { return std::min(cheapest_ / cheap_, 1.0); }

  [[nodiscard]] double at(double temperature) const {
    // The ends of the coolings in `SmallestSetTuning`.
    constexpr double hottest = 1.5;
    constexpr double coldest = 0.1;
    const double blend = std::log(temperature / coldest) / std::log(hottest / coldest);
    return cheap_ * std::pow(dear_ / cheap_, std::clamp(blend, 0.0, 1.0));
  }

 private:
  double dear_ = 1;
  double cheap_ = 1;
  double cheapest_ = 1;
};

/// While vertices cost next to nothing beside the heat, they are simply removed.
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
                       VertexSpan start, Cooling cooling, const Quota& rounds, std::uint64_t seed,
                       Monitor& monitor) {
  constexpr std::size_t open_rounds = 5;
  constexpr std::size_t epoch_rounds = 100;
  // Folding the cheap trees too hides their cuts for an epoch, which only pays on a large graph.
  constexpr Vertex worth_folding = 300;
  Random seeds(seed);
  const PriceScale scale(prices, start);
  VertexList current = full_kernel.lift(full_kernel.project(start));
  VertexList best = current;
  Pace pace(rounds);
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

/// Anneals a valid set of a kernel, in rounds of `passes`, and returns the cheapest seen.
inline VertexList anneal_kernel(const Kernel& kernel, VertexList set, Cooling cooling,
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

/// Anneals from a valid set and returns the cheapest seen. `full_kernel` is the kernel with nothing
/// fixed.
///
/// Most hubs never come near to being put back. So each epoch starts with a few rounds on the whole
/// kernel, then fixes the vertices that were stuck, which folds much of the graph away, and runs
/// the rest on what remains.
inline VertexList anneal(const Graph& graph, const Prices& prices, const Kernel& full_kernel,
                         VertexSpan start, Cooling cooling, const Quota& rounds, std::uint64_t seed,
                         Monitor& monitor) {
  if (rounds.is_overdue()) return {start.begin(), start.end()};
  const auto run = prices.are_plain() ? anneal_with<Vertex> : anneal_with<float>;
  return run(graph, prices, full_kernel, start, cooling, rounds, seed, monitor);
}

}  // namespace collinf::detail
