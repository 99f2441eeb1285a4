#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "collinf/detail/stages/annealing/kernel.hpp"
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

/// Anneals a valid set of a kernel, in rounds of `passes`, and returns the cheapest seen.
COLLINF_DECL VertexList anneal_kernel(const Kernel& kernel, VertexList set, Cooling cooling,
                                      std::size_t rounds, int passes, std::uint64_t seed,
                                      Monitor& monitor);

/// Anneals from a valid set and returns the cheapest seen. `full_kernel` is the kernel with nothing
/// fixed.
///
/// Most hubs never come near to being put back. So each epoch starts with a few rounds on the whole
/// kernel, then fixes the vertices that were stuck, which folds much of the graph away, and runs
/// the rest on what remains.
COLLINF_DECL VertexList anneal(const Graph& graph, const Prices& prices, const Kernel& full_kernel,
                               VertexSpan start, Cooling cooling, const Quota& rounds,
                               std::uint64_t seed, Monitor& monitor);

}  // namespace collinf::detail

#if COLLINF_DEFINITIONS
#include "collinf/detail/stages/annealing/anneal.ipp"
#endif
