#pragma once

#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "collinf/contagion.hpp"
#include "support/graphs.hpp"

// The contagion model straight from its definition. It shares no code with the core.

namespace plain {

using Chances = std::map<std::pair<support::Vertex, support::Vertex>, double>;

inline void merge(double& old, double more, const collinf::ContagionOptions& options) {
  if (options.transmission.values) {
    old = 1 - (1 - old) * (1 - more);
  } else {
    old = options.exposure.are_given() ? old + more : 1;
  }
}

/// The probability of each arc, in the direction of travel.
inline Chances chances_of(const support::Edges& graph, const collinf::ContagionOptions& options) {
  const auto& figures =
      options.transmission.values ? options.transmission.values : options.exposure.values;
  Chances listed;
  Chances turned;
  for (std::size_t i = 0; i < graph.pairs.size(); ++i) {
    const auto [from, to] = graph.pairs[i];
    if (from == to) continue;
    merge(listed[{from, to}], figures ? (*figures)[i] : 1, options);
    merge(turned[{to, from}], figures ? (*figures)[i] : 1, options);
  }
  Chances arcs = options.mode == collinf::Mode::in ? turned : listed;
  if (options.mode.value_or(collinf::Mode::all) == collinf::Mode::all && listed != turned) {
    for (const auto& [arc, figure] : turned) merge(arcs[arc], figure, options);
  }
  std::vector<double> arriving(graph.size);
  for (const auto& [arc, figure] : arcs) arriving[arc.second] += figure;
  for (auto& [arc, figure] : arcs) {
    if (options.beta) figure = 1 - std::pow(1 - *options.beta, figure);
    if (options.transmission.follow_rule && figure > 0) figure /= arriving[arc.second];
  }
  return arcs;
}

/// Exact outbreaks on up to a dozen vertices. Sets of vertices are bit masks.
class SmallContagion {
 public:
  SmallContagion(const support::Edges& graph, const collinf::ContagionOptions& options)
      : size_(graph.size),
        chances_(size_, std::vector<double>(size_)),
        values_(options.values.values.value_or(std::vector<double>(size_, 1))),
        efficacy_(options.efficacy) {
    for (const auto& [arc, chance] : chances_of(graph, options))
      chances_[arc.first][arc.second] = chance;
  }

  /// That each vertex is ever infected.
  [[nodiscard]] std::vector<double> probabilities(const collinf::Start& start,
                                                  const support::Vertices& doses) const {
    std::vector<double> total(size_);
    for_each_subset(
        mask_of(doses), [&](unsigned /*vertex*/) { return efficacy_; },
        [&](unsigned safe, double chance) {
          const auto from = [&](unsigned first, double weight) {
            spread(first & ~safe, all() & ~safe & ~first, chance * weight, total);
          };
          if (start.sources) {
            from(mask_of(*start.sources), 1);
          } else if (start.prevalence) {
            for_each_subset(
                all(), [&](unsigned /*vertex*/) { return *start.prevalence; }, from);
          } else {
            for (unsigned vertex = 0; vertex < size_; ++vertex) from(1U << vertex, 1.0 / size_);
          }
        });
    return total;
  }

  [[nodiscard]] double cases(const collinf::Start& start,
                             const support::Vertices& doses = {}) const {
    const std::vector<double> ill = probabilities(start, doses);
    double sum = 0;
    for (unsigned vertex = 0; vertex < size_; ++vertex) sum += ill[vertex] * values_[vertex];
    return sum;
  }

 private:
  [[nodiscard]] unsigned all() const { return (1U << size_) - 1; }

  static unsigned mask_of(const support::Vertices& vertices) {
    unsigned mask = 0;
    for (const support::Vertex vertex : vertices) mask |= 1U << vertex;
    return mask;
  }

  // Calls `visit(subset, its chance)`, where each member is in with a chance of its own.
  template <class Chance, class Visit>
  void for_each_subset(unsigned set, const Chance& chance_of, const Visit& visit) const {
    for (unsigned subset = set;; subset = (subset - 1) & set) {
      double chance = 1;
      for (unsigned vertex = 0; vertex < size_; ++vertex) {
        if ((set >> vertex & 1U) == 0) continue;
        chance *= (subset >> vertex & 1U) != 0 ? chance_of(vertex) : 1 - chance_of(vertex);
      }
      if (chance > 0) visit(subset, chance);
      if (subset == 0) return;
    }
  }

  // Generation by generation, as Reed and Frost have it. The susceptible only get fewer, so each
  // state is complete once all with more of them have been taken.
  void spread(unsigned first, unsigned susceptible, double weight,
              std::vector<double>& total) const {
    std::map<std::pair<unsigned, unsigned>, double> states{{{susceptible, first}, weight}};
    while (!states.empty()) {
      const auto state = states.extract(std::prev(states.end()));
      const unsigned healthy = state.key().first;
      const unsigned ill = state.key().second;
      for (unsigned vertex = 0; vertex < size_; ++vertex)
        total[vertex] += (ill >> vertex & 1U) * state.mapped();
      const auto risk = [&](unsigned vertex) {
        double escape = 1;
        for (unsigned other = 0; other < size_; ++other)
          escape *= 1 - (ill >> other & 1U) * chances_[other][vertex];
        return 1 - escape;
      };
      for_each_subset(healthy, risk, [&](unsigned next, double chance) {
        if (next != 0) states[{healthy & ~next, next}] += state.mapped() * chance;
      });
    }
  }

  unsigned size_;
  std::vector<std::vector<double>> chances_;
  std::vector<double> values_;
  double efficacy_;
};

}  // namespace plain
