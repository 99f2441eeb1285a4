#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/choice.hpp"
#include "collinf/detail/contagion/epidemic.hpp"

namespace collinf::detail {

/// The rankings that anyone would try first, as a score for each vertex. The first is the one that
/// breaks ties. `risks` is each vertex's chance of infection if nobody is vaccinated.
///
/// They also find what a search misses: a ring of doses round the sources may save nothing until it
/// is closed.
inline std::vector<Buffer<double>> simple_rules(const Epidemic& epidemic,
                                                const Buffer<double>& strengths,
                                                const std::vector<double>& risks) {
  const Model& model = epidemic.model();
  const auto scores = [&](const auto& score) {
    Buffer<double> all(model.size());
    for (Vertex vertex = 0; vertex < model.size(); ++vertex)
      all[vertex] = static_cast<double>(score(vertex));
    return all;
  };
  std::vector<Buffer<double>> rules;
  if (epidemic.has_sources()) {
    Buffer<double> exposed(model.size());
    for (const Vertex source : epidemic.sources()) {
      model.arcs.for_each_arc(source, [&](Vertex head, double chance) { exposed[head] += chance; });
    }
    // Once all who met a source are chosen, the small term lets strength decide.
    rules.push_back(scores([&](Vertex v) { return (exposed[v] + 1e-12) * strengths[v]; }));
    rules.push_back(scores([&](Vertex v) { return exposed[v] + 1e-12 * strengths[v]; }));
  }
  rules.push_back(strengths);
  rules.push_back(scores([&](Vertex v) { return model.arcs.neighbors(v).size(); }));
  rules.push_back(scores([&](Vertex v) { return risks[v] * strengths[v]; }));
  if (!model.values.empty()) {
    rules.push_back(scores([&](Vertex v) { return model.value(v); }));
    rules.push_back(scores([&](Vertex v) { return risks[v] * model.value(v); }));
  }
  return rules;
}

}  // namespace collinf::detail
