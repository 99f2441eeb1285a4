#pragma once

#include <functional>

#include "core/common.hpp"
#include "support/plain_contagion.hpp"

namespace support {

using collinf::ChoiceOptions;
using collinf::Contagion;
using collinf::ContagionOptions;
using collinf::Mode;
using collinf::simulate;
using collinf::Simulation;
using collinf::Start;

/// Seven vertices with loops and repeats. The seeds go through every kind of model, mode and start,
/// and toss for values and efficacy.
struct SmallCase {
  static constexpr unsigned kinds = 6 * 3 * 3;

  explicit SmallCase(unsigned seed) : random(seed), graph(random_graph(7, 3.2, seed + 1)) {
    const auto figures = [&](std::size_t count, double most) {
      std::vector<double> all(count);
      for (double& figure : all) figure = random.below(8) == 0 ? 0 : most * random.uniform();
      return all;
    };
    const unsigned kind = seed % 6;
    if (kind < 3) options.beta = 0.1 + 0.6 * random.uniform();
    if (kind == 1 || kind == 4) options.exposure = figures(graph.pairs.size(), 3);
    if (kind == 2) options.exposure = collinf::row_exposure;
    if (kind == 2) graph.pairs.insert(graph.pairs.end(), 2, {3, 4});
    if (kind == 3 || kind == 4) options.transmission = collinf::cascade_transmission;
    if (kind == 5) options.transmission = figures(graph.pairs.size(), 1);
    options.mode = static_cast<Mode>(seed / 6 % 3);
    if (random.below(2) == 0) options.values = figures(graph.size, 5);
    if (random.below(2) == 0) options.efficacy = 0.3 + 0.6 * random.uniform();
    if (seed / 18 % 3 == 0) start.sources = first({6, 5}, 1 + random.below(2));
    if (seed / 18 % 3 == 1) start.prevalence = 0.3 * random.uniform();
  }

  /// A count, or costs and a budget, with vertex 0 kept.
  ChoiceOptions some_limit() {
    ChoiceOptions limit{.keep = {0}, .seed = random.next()};
    if (random.below(2) == 0) {
      limit.count = 1 + random.below(3);
      return limit;
    }
    limit.budget = 3 + random.below(3);
    limit.costs.values.emplace(graph.size);
    for (double& cost : *limit.costs.values) cost = 1 + random.below(4);
    return limit;
  }

  /// Calls `visit(set)` for every set within a limit.
  void for_each_set(const ChoiceOptions& limit, const Vertices& barred,
                    const std::function<void(const Vertices&)>& visit) const {
    for (unsigned mask = 0; mask < 1U << graph.size; ++mask) {
      Vertices set;
      double cost = 0;
      for (Vertex vertex = 0; vertex < graph.size; ++vertex) {
        if ((mask >> vertex & 1U) == 0) continue;
        set.push_back(vertex);
        cost += limit.costs.values ? (*limit.costs.values)[vertex] : 1;
        if (std::ranges::count(limit.keep, vertex) + std::ranges::count(barred, vertex) > 0)
          cost = HUGE_VAL;
      }
      if (cost <= limit.budget.value_or(limit.count.value_or(0))) visit(set);
    }
  }

  Random random;
  Edges graph;
  ContagionOptions options;
  Start start;
};

/// Figures from 1 to 1000, most of them low, as durations of contact are.
inline std::vector<double> durations_for(const Edges& graph) {
  Random random(graph.size);
  std::vector<double> durations(graph.pairs.size());
  for (double& duration : durations) duration = std::pow(1000, random.uniform() * random.uniform());
  return durations;
}

}  // namespace support
