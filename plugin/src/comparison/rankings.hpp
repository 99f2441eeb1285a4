#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "collinf/comparison.hpp"
#include "src/comparison/arena.hpp"
#include "src/comparison/centralities.hpp"
#include "src/comparison/trajectories.hpp"
#include "src/contagion/simulator.hpp"
#include "src/contagion/vaccination/rules.hpp"
#include "src/stages/budget.hpp"
#include "src/stages/cap.hpp"
#include "src/stages/damage/measure.hpp"
#include "src/support/quota.hpp"

namespace collinf::detail {

/// A ranking as far as a method would go: to the budget, the count, or else the cap. Like a method,
/// it passes over the vertices that it may not choose or cannot afford.
inline VertexList followed_part(const Arena& arena, VertexList order, Monitor& monitor) {
  std::erase_if(order, [&](Vertex vertex) { return arena.costs.is_kept(vertex); });
  if (BudgetLeft::is_in(arena.options)) {
    return BudgetLeft::of(arena.options, arena.costs).take_from(order);
  }
  if (arena.structure != nullptr) {
    const double cap = arena.structure->cap_for(arena.options, monitor) * (1 + 1e-12);
    const std::vector<double> largest =
        values_of(measure_damage(*arena.structure, order, monitor), Measure::largest_component);
    order.resize(std::min(order.size(), static_cast<std::size_t>(std::count_if(
                                            largest.begin(), largest.end(),
                                            [&](double size) { return size > cap; }))));
    return order;
  }
  const Vertex cap = resolve_cap(arena.options.max_component, arena.graph.vertex_count());
  const VertexList largest = trace(Components(arena.graph, order, monitor), order, monitor).largest;
  const auto above =
      std::count_if(largest.begin(), largest.end(), [&](Vertex size) { return size > cap; });
  order.resize(std::min(order.size(), static_cast<std::size_t>(above)));
  return order;
}

/// What the question lacks for a rule to apply; null if nothing.
inline const char* lack_for(RankingRule rule, const Arena& arena) {
  using Rule = RankingRule;
  if (rule == Rule::pagerank && arena.removes_edges()) return "vertices to rank, and not edges";
  if (rule <= Rule::random || rule == Rule::singles) return nullptr;
  if (arena.model == nullptr) return "a contagion model";
  if ((rule == Rule::value || rule == Rule::value_at_risk) && arena.model->values.empty()) {
    return "a model with values";
  }
  if (rule <= Rule::value) return nullptr;
  if (arena.epidemic == nullptr) return "an outbreak, and does not rank spreaders";
  const bool traces = rule == Rule::contacts || rule == Rule::strong_contacts;
  return traces && !arena.epidemic->has_sources() ? "sources, the first cases" : nullptr;
}

inline void check_ranking(const Ranking& ranking, const std::string& name, const Arena& arena) {
  const Vertex count = arena.graph.vertex_count();
  const std::string called = "the ranking '" + name + "'";
  if (const auto* rule = std::get_if<RankingRule>(&ranking.by)) {
    const std::string word(name_of(*rule));
    if (const char* lack = lack_for(*rule, arena)) {
      throw std::invalid_argument("ranking by " + word + " needs " + lack);
    }
  } else if (const auto* order = std::get_if<VertexList>(&ranking.by)) {
    check_distinct(called, *order, count);
  } else {
    const auto& scores = std::get<std::vector<double>>(ranking.by);
    if (scores.size() != count) {
      refuse("the number of scores in " + called, "that of the vertices, " + std::to_string(count),
             scores.size());
    }
    for (Vertex vertex = 0; vertex < count; ++vertex) {
      if (std::isnan(scores[vertex])) throw VertexError(called + " has no score for ", vertex, "");
    }
  }
}

/// Each vertex's chance of infection if nobody is vaccinated.
inline std::vector<double> risks_in(const Arena& arena, Monitor& monitor) {
  Simulator simulator(*arena.epidemic, monitor);
  // The ranking is then judged with the seed itself, and so on other outbreaks.
  Tally nobody({*arena.model, {}, Doses::Record::infections}, ~arena.options.seed);
  simulator.run_until_precise(nobody);
  return simulator.mean_records(nobody);
}

/// For a rule that applies, other than `random`.
inline Buffer<double> scores_of_rule(RankingRule rule, const Arena& arena, Monitor& monitor) {
  using Rule = RankingRule;
  const Graph& graph = arena.graph;
  if (rule == Rule::singles)
    return single_failure_scores(graph, arena.costs, arena.options.sources.value_or(VertexList()),
                                 monitor);
  if (arena.removes_edges()) {
    constexpr Vertex most_searches = 5000;
    const Vertex ends = arena.structure->vertex_count;
    if (rule == Rule::betweenness)
      return betweenness_scores(graph, ends, 1 + ends / (most_searches + 1), monitor);
    return scores_by(graph.vertex_count(), [&](Vertex middle) {
      double product = 1;
      for (const Vertex end : graph.neighbors(middle)) product *= graph.degree(end);
      return product;
    });
  }
  if (rule == Rule::betweenness) return betweenness_scores(graph, graph.vertex_count(), 1, monitor);
  if (rule == Rule::pagerank) return pagerank_scores(graph, monitor);
  if (arena.model == nullptr) {
    return scores_by(graph.vertex_count(), [&](Vertex vertex) { return graph.degree(vertex); });
  }
  const Model& model = *arena.model;
  if (rule == Rule::degree) return degree_rule(model);
  if (rule == Rule::value) return value_rule(model);
  Buffer<double> strengths = strengths_of(model.arcs);
  if (rule == Rule::strength || arena.epidemic == nullptr) return strengths;
  if (rule == Rule::contacts) return contacts_rule(*arena.epidemic, strengths);
  if (rule == Rule::strong_contacts) return strong_contacts_rule(*arena.epidemic, strengths);
  return times_risk(rule == Rule::risk ? strengths : value_rule(model), risks_in(arena, monitor));
}

/// What a checked ranking chooses: one order, or several if it is random. Those are fewer once
/// `time` is up.
inline std::vector<VertexList> orders_of(const Ranking& ranking, const Arena& arena,
                                         const Quota& time, Monitor& monitor) {
  if (const auto* order = std::get_if<VertexList>(&ranking.by)) {
    return {followed_part(arena, *order, monitor)};
  }
  VertexList all(arena.graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  const auto highest_first = [&](const auto& scores) -> std::vector<VertexList> {
    // Beside its vertex, a score costs no cache miss at each comparison.
    Buffer<std::pair<double, Vertex>> ranked(all.size());
    for (const Vertex vertex : all) ranked[vertex] = {scores[vertex], vertex};
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = ranked[i].second;
    return {followed_part(arena, std::move(all), monitor)};
  };
  const auto* rule = std::get_if<RankingRule>(&ranking.by);
  if (rule == nullptr) return highest_first(std::get<std::vector<double>>(ranking.by));
  if (*rule != RankingRule::random) return highest_first(scores_of_rule(*rule, arena, monitor));
  std::vector<VertexList> orders;
  Random random(arena.options.seed);
  for (std::size_t i = 0; i < arena.random_orders && (i == 0 || !time.is_overdue()); ++i) {
    random.shuffle(all);
    orders.push_back(followed_part(arena, all, monitor));
    monitor.report(share(i + 1, arena.random_orders));
  }
  return orders;
}

}  // namespace collinf::detail
