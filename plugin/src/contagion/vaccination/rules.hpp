#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "src/contagion/choice.hpp"
#include "src/contagion/epidemic.hpp"

// The rankings that anyone would try first, as a score for each vertex. The search starts from
// them, and a comparison shows them beside its plan.

namespace collinf::detail {

template <class Score>
Buffer<double> scores_by(Vertex vertex_count, const Score& score) {
  Buffer<double> all(vertex_count);
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex)
    all[vertex] = static_cast<double>(score(vertex));
  return all;
}

inline Buffer<double> degree_rule(const Model& model) {
  return scores_by(model.size(), [&](Vertex v) { return model.arcs.neighbors(v).size(); });
}

inline Buffer<double> value_rule(const Model& model) {
  return scores_by(model.size(), [&](Vertex v) { return model.value(v); });
}

/// The sum of the probabilities of each vertex's arcs from the sources.
inline Buffer<double> exposure_to_sources(const Epidemic& epidemic) {
  Buffer<double> exposed(epidemic.size());
  for (const Vertex source : epidemic.sources()) {
    epidemic.model().arcs.for_each_arc(
        source, [&](Vertex head, double chance) { exposed[head] += chance; });
  }
  return exposed;
}

/// Once all who met a source are chosen, this small term lets strength decide.
inline constexpr double least_exposure = 1e-12;

inline Buffer<double> contacts_rule(const Epidemic& epidemic, const Buffer<double>& strengths) {
  const Buffer<double> exposed = exposure_to_sources(epidemic);
  return scores_by(epidemic.size(),
                   [&](Vertex v) { return exposed[v] + least_exposure * strengths[v]; });
}

inline Buffer<double> strong_contacts_rule(const Epidemic& epidemic,
                                           const Buffer<double>& strengths) {
  const Buffer<double> exposed = exposure_to_sources(epidemic);
  return scores_by(epidemic.size(),
                   [&](Vertex v) { return (exposed[v] + least_exposure) * strengths[v]; });
}

/// `risks` is each vertex's chance of infection if nobody is vaccinated.
inline Buffer<double> times_risk(Buffer<double> scores, const std::vector<double>& risks) {
  for (std::size_t vertex = 0; vertex < scores.size(); ++vertex) scores[vertex] *= risks[vertex];
  return scores;
}

/// All that apply. The first is the one that breaks ties.
inline std::vector<Buffer<double>> simple_rules(const Epidemic& epidemic,
                                                const Buffer<double>& strengths,
                                                const std::vector<double>& risks) {
  const Model& model = epidemic.model();
  std::vector<Buffer<double>> rules;
  if (epidemic.has_sources()) {
    rules.push_back(strong_contacts_rule(epidemic, strengths));
    rules.push_back(contacts_rule(epidemic, strengths));
  }
  rules.push_back(strengths);
  rules.push_back(degree_rule(model));
  rules.push_back(times_risk(strengths, risks));
  if (!model.values.empty()) {
    rules.push_back(value_rule(model));
    rules.push_back(times_risk(value_rule(model), risks));
  }
  return rules;
}

}  // namespace collinf::detail
