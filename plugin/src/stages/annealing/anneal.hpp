#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "src/stages/annealing/kernel.hpp"
#include "src/support/quota.hpp"

namespace collinf::detail {

/// A geometric fall in temperature.
struct Cooling {
  double from;
  double to;
  /// At a temperature high enough to move expensive vertices, many cheap ones are removed at
  /// random. That helps in dense clusters, but a hub whose neighbours are mostly gone is then put
  /// back too easily. If set, a vertex's moves use the lower of the temperature (in units of cost)
  /// and its own cost.
  bool caps_heat = false;

  [[nodiscard]] double at(double done) const { return from * std::pow(to / from, done); }
};

/// The time of one *pass*, which tries to put back each vertex of `set` once. The unit is one such
/// try for a vertex of low degree.
inline std::size_t pass_length(const Graph& graph, VertexSpan set) {
  std::size_t arcs = 0;
  for (const Vertex vertex : set) arcs += graph.degree(vertex);
  return std::max(set.size(), arcs / 16);
}

/// How many passes to make in a round. Each round first labels the components, in time linear in
/// the graph, so short passes are repeated more often to amortise that. `weight` is the time of one
/// try divided by the time to label one vertex.
inline int passes_for(const Graph& graph, VertexSpan set, double weight) {
  const double ratio = share(graph.vertex_count(), pass_length(graph, set));
  return static_cast<int>(std::clamp(ratio / weight, 4.0, 30.0));
}

/// The factor that turns a temperature into a cost. At high temperatures the set's expensive
/// vertices must be able to move, and at low ones differences between its cheap vertices must still
/// matter. So the factor falls geometrically from a high cost to a low one.
class CostScale {
 public:
  CostScale(const CostTable& costs, VertexSpan set) {
    std::vector<float> sorted;
    for (const Vertex vertex : set) {
      if (costs.relative_cost(vertex) > CostTable::lowest)
        sorted.push_back(costs.relative_cost(vertex));
    }
    if (costs.are_even()) return;
    if (sorted.empty()) sorted.push_back(costs.median());
    std::sort(sorted.begin(), sorted.end());
    dear_ =
        3 * std::accumulate(sorted.begin(), sorted.end(), 0.0) / static_cast<double>(sorted.size());
    // Vertices far cheaper than the mean add little to the total, so the low end ignores them. The
    // `freezing` of `best` cools further, by `depth()`, to optimise them.
    cheap_ = 0.8 * std::max<double>(sorted[sorted.size() / 10], dear_ / 30);
    cheapest_ = sorted.front();
  }

  /// The set's lowest cost divided by the factor at the lowest temperature; at most 1.
  [[nodiscard]] double depth() const { return std::min(cheapest_ / cheap_, 1.0); }

  [[nodiscard]] double at(double temperature) const {
    // The ends of the hottest cooling in `methods/best/size/size_operators.hpp`.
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

/// Anneals a *valid* set of a kernel, one whose removal leaves no component above the cap. Runs
/// `rounds` rounds of `passes` passes each, and returns the cheapest set seen.
VertexList anneal_kernel(const Kernel& kernel, VertexList set, Cooling cooling, std::size_t rounds,
                         int passes, std::uint64_t seed, Monitor& monitor);

/// Anneals from a valid set and returns the cheapest seen. `full_kernel` is the kernel with nothing
/// fixed.
///
/// Most removed hubs can never be put back, so trying them wastes time. The rounds are therefore
/// grouped in *epochs*. The first few of each run on the full kernel. The vertices that kept
/// failing by a wide margin are then fixed as removed, which gives a much smaller kernel for the
/// epoch's other rounds.
VertexList anneal(const Graph& graph, const CostTable& costs, const Kernel& full_kernel,
                  VertexSpan start, Cooling cooling, const QuotaLeft& rounds, std::uint64_t seed,
                  Monitor& monitor);

}  // namespace collinf::detail
