#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "src/contagion/vaccination/plans.hpp"
#include "src/methods/strategies.hpp"

// Where most arcs transmit, a dose saves little until it completes a barrier, so a search by single
// doses never finds one. Known sources are ringed by minimum cuts. An outbreak that may start
// anywhere is stopped by the methods that break a graph apart.

namespace collinf::detail {

/// The arcs that often transmit; all if they have one probability. None if they are the lesser part
/// of the model.
inline std::optional<Chances> likely_arcs(const Chances& arcs) {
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
  if (balance <= 0) return {};
  return likely;
}

/// Seeks the rings that shield the most risk, across all arcs and across only the likely ones.
inline void find_rings(Campaign& campaign, const Budget& budget, const Quota& quota, double work) {
  const Model& model = campaign.epidemic.model();
  // Pricing reads each link some dozens of times, and cannot be cut short. A link takes 100 bytes.
  const auto most_links = static_cast<std::size_t>(std::clamp(quota.effort * work / 10, 2e5, 5e6));
  const auto search = [&](const Chances& arcs, const Quota& part) {
    const CutNetwork network = network_of_vertices(
        arcs, campaign.epidemic.sources(),
        [&](Vertex v) { return model.value(v) * campaign.risks[v]; },
        [&](Vertex v) { return budget.costs.cost_within(v, budget.limit); }, most_links,
        campaign.monitor);
    campaign.rings.push_back(search_cuts(network, budget.limit, QuotaLeft(part, work),
                                         campaign.random, campaign.monitor));
  };
  const std::optional<Chances> likely =
      model.arcs.figures.empty() ? std::nullopt : likely_arcs(model.arcs);
  const bool has_two = likely && likely->heads.size() < model.arcs.heads.size();
  if (has_two) search(*likely, quota.part(0, 0.5));
  search(model.arcs, has_two ? quota.times(0.5) : quota);
}

/// A cheaper ring leaves doses to spend inside it, and a dearer one may do well with a few gaps.
inline void add_rings(Plans& plans) {
  const double limit = plans.choice.budget().limit;
  for (const CutsFound& found : plans.campaign.rings) {
    for (const double part : {1.0, 0.8, 0.5})
      plans.add(found.best_within(part * limit).items, Plans::Origin::start);
    const auto dearer = std::find_if(found.corners.begin(), found.corners.end(),
                                     [&](const CutOff& ring) { return ring.cost > limit; });
    if (dearer == found.corners.end() || dearer->cost > 2 * limit) continue;
    VertexList order = dearer->items;
    const std::vector<double>& risks = plans.campaign.risks;
    std::stable_sort(order.begin(), order.end(),
                     [&](Vertex a, Vertex b) { return risks[a] > risks[b]; });
    plans.add(order, Plans::Origin::start);
  }
}

/// Dismantles the graph of the likely arcs, whichever way they lead.
class Fragmenting {
 public:
  Fragmenting(const Chances& likely, const Choice& choice, Campaign& campaign)
      : campaign_(campaign),
        graph_(graph_from(build_lists(EdgeSource(likely), campaign.monitor))),
        costs_(costs_on(graph_, choice.budget().costs, campaign.monitor)),
        thinned_(without_kept_cycles(graph_, costs_, campaign.monitor)) {}

  /// Below this reach, barriers are not worth seeking.
  static constexpr double least_reach = 0.05;

  /// The cases after some doses, as a share of what they would be if all these arcs transmitted.
  double reach_after(VertexSpan doses) {
    const Epidemic& epidemic = campaign_.epidemic;
    const Stage aside(campaign_.monitor);
    Tally tally({epidemic.model(), doses}, campaign_.random.next());
    do {
      campaign_.simulator.run_until(tally, 2 * tally.runs() + 8);
    } while (tally.work + static_cast<double>(tally.runs()) < 2e4);
    Components components(graph_, doses, campaign_.monitor);
    double most = 0;
    for (const Vertex vertex : all_but(graph_, doses))
      most += epidemic.seeded(components.size_around(vertex)) * epidemic.model().value(vertex);
    if (most == 0) return 0;
    // On a long, thin graph an outbreak takes a tiny share, and still goes far enough to meet a
    // barrier.
    constexpr double cases_that_go_far = 16;
    const double cases = campaign_.simulator.mean(tally);
    const bool goes_far =
        cases >= cases_that_go_far * epidemic.seeded(1) * epidemic.model().total_value;
    return std::clamp(cases / most, goes_far ? least_reach : 0, 1.0);
  }

  /// What `ci` takes first.
  VertexList influencers(double limit) {
    const Settings options = options_for(limit);
    const Problem problem = problem_for(options);
    const Stage aside(campaign_.monitor);
    starts_ = {solve(ci_strategy, problem).removals()};
    return allowed_part(problem, starts_.back()).order;
  }

  /// The separator for the lowest cap that fits in the limit, or in the time.
  VertexList separator(double limit) {
    const Settings options = options_for(limit);
    starts_.resize(1);
    return starts_.emplace_back(Removals{separate_within_budget(problem_for(options)), {}}).order;
  }

  /// A set that leaves few connected pairs, from the latest such set.
  VertexList fewest_pairs(double limit, const Quota& quota) {
    // On a larger graph this gets no more work, as the samples get no more.
    constexpr double most_edges = 1e5;
    const double edges = std::max(most_edges, static_cast<double>(graph_.edge_count()));
    const Settings options = options_for(limit);
    const Problem problem = problem_for(options);
    const Stage aside(campaign_.monitor);
    Removals found =
        allowed_part(problem, search_budget(problem, starts_, quota.times(most_edges / edges)));
    starts_.resize(1);
    return starts_.emplace_back(std::move(found)).order;
  }

 private:
  // A table also knows how its kept vertices are joined.
  static CostTable costs_on(const Graph& graph, const CostTable& given, Monitor& monitor) {
    std::vector<double> costs;
    VertexList kept;
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      costs.push_back(given.cost(vertex));
      if (given.is_kept(vertex)) kept.push_back(vertex);
    }
    return {graph, std::move(costs), kept, monitor};
  }

  Settings options_for(double limit) {
    return {.method = Method::best,
            .reinsertion = Reinsertion::none,
            .seed = campaign_.random.next(),
            .objective = Objective::pairs,
            .budget = limit};
  }

  [[nodiscard]] Problem problem_for(const Settings& options) const {
    return with_usual_cap(
        {thinned_ ? *thinned_ : graph_, costs_, options, 0, campaign_.monitor, graph_});
  }

  Campaign& campaign_;
  Graph graph_;
  CostTable costs_;
  std::optional<Graph> thinned_;
  std::vector<Removals> starts_;
};

}  // namespace collinf::detail
