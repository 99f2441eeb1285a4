#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "src/contagion/choice.hpp"
#include "src/contagion/epidemic.hpp"
#include "src/methods/method_list.hpp"

// Where most edges transmit and the outbreak may start anywhere, no one dose saves much, and it
// takes whole cuts to stop it. The methods that break a graph apart know how to find those.

namespace collinf::detail {

/// Sets of doses from those methods, run on the edges that often transmit.
class Cuts {
 public:
  Cuts(const Epidemic& epidemic, const ChoiceOptions& options, const Choice& choice,
       Monitor& monitor)
      : epidemic_(epidemic),
        monitor_(monitor),
        graph_(likely_edges(epidemic.model().arcs)),
        costs_(graph_, costs_in(choice.budget(), graph_), options.keep, monitor),
        options_{.method = Method::best,
                 .reinsertion = Reinsertion::none,
                 .seed = options.seed,
                 .objective = Objective::pairs,
                 .budget = choice.budget().limit},
        thinned_(without_kept_cycles(graph_, costs_, monitor)) {}

  /// Those of `hda` and `ci`. None if the likely edges are the lesser part of the model.
  std::vector<VertexList> quick_sets() {
    if (graph_.edge_count() == 0) return {};
    std::vector<VertexList> sets;
    for (const Strategy& strategy : {ci_strategy, hda_strategy}) {
      const Stage aside(monitor_);
      starts_.push_back(solve(strategy, problem()).removals());
      sets.push_back(allowed_part(problem(), starts_.back()).order);
    }
    return sets;
  }

  /// The cases after some doses if all these edges transmitted.
  [[nodiscard]] double most_cases(VertexSpan doses) const {
    Components components(graph_, doses, monitor_);
    double cases = 0;
    for (const Vertex vertex : all_but(graph_, doses)) {
      cases += epidemic_.seeded(components.size_around(vertex)) * epidemic_.model().value(vertex);
    }
    return cases;
  }

  /// A set that leaves few connected pairs, after `quick_sets`.
  VertexList fewest_pairs(const Quota& quota) {
    // On a larger graph this gets no more work, as the samples get no more.
    constexpr double most_edges = 1e5;
    const double edges = std::max(most_edges, static_cast<double>(graph_.edge_count()));
    const Quota part = quota.times(quota.end ? 1 : most_edges / edges);
    return allowed_part(problem(), search_budget(problem(), starts_, part)).order;
  }

 private:
  // All of them if they have one probability.
  static Graph likely_edges(const Chances& arcs) {
    constexpr double least_likely = 0.25;
    Chances likely;
    double balance = 0;
    for (Vertex tail = 0; tail < arcs.vertex_count(); ++tail) {
      arcs.for_each_arc(tail, [&](Vertex head, double chance) {
        const bool is_likely = arcs.figures.empty() || chance >= least_likely;
        if (is_likely) likely.append(head, chance, false);
        balance += is_likely ? chance : -chance;
      });
      likely.end_list();
    }
    if (balance <= 0) return graph_from({Buffer<std::uint32_t>(arcs.offsets.size()), {}});
    return graph_from({std::move(likely.offsets), std::move(likely.heads)});
  }

  static std::vector<double> costs_in(const Budget& budget, const Graph& graph) {
    std::vector<double> costs;
    for (Vertex v = 0; v < graph.vertex_count() && !budget.costs.are_even(); ++v) {
      costs.push_back(budget.costs.cost(v));
    }
    return costs;
  }

  [[nodiscard]] Problem problem() const {
    const Vertex cap = std::max(resolve_cap({}, graph_.vertex_count()), costs_.least_cap());
    return {thinned_ ? *thinned_ : graph_, costs_, options_, cap, monitor_, graph_};
  }

  const Epidemic& epidemic_;
  Monitor& monitor_;
  Graph graph_;
  CostTable costs_;
  Settings options_;
  std::optional<Graph> thinned_;
  std::vector<Removals> starts_;
};

}  // namespace collinf::detail
