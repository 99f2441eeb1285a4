#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "src/contagion/model.hpp"
#include "src/contagion/words.hpp"
#include "src/stages/budget.hpp"
#include "src/support/quota.hpp"

namespace collinf::detail {

/// How many arcs out of each vertex are live, on average.
inline Buffer<double> strengths_of(const Chances& arcs) {
  Buffer<double> strengths(arcs.vertex_count());
  for (Vertex tail = 0; tail < strengths.size(); ++tail) {
    arcs.for_each_arc(tail, [&](Vertex /*head*/, double chance) { strengths[tail] += chance; });
  }
  return strengths;
}

/// A step is a unit of effort. A time limit leaves a little for the host to deliver the answer.
inline Quota effort_of(const ChoiceOptions& options, const Monitor& monitor) {
  constexpr double aim = 0.96;
  if (!options.time_limit) return {options.effort.value_or(1)};
  return {.effort = 1, .end = time_after(monitor, aim * *options.time_limit)};
}

/// Appends the best of some rivals to a set, passing over those that are too dear.
template <class IsBetter>
void spend_on_best(VertexList rivals, const IsBetter& is_better, BudgetLeft& budget_left,
                   VertexList& set) {
  // Few are needed, so they are sorted in growing parts.
  for (std::ptrdiff_t part = 1024; !rivals.empty() && !budget_left.is_used_up(); part *= 4) {
    const auto end = rivals.begin() + std::min(std::ssize(rivals), part);
    std::nth_element(rivals.begin(), end, rivals.end(), is_better);
    std::sort(rivals.begin(), end, is_better);
    for (auto next = rivals.begin(); next != end; ++next) {
      if (budget_left.take(*next)) set.push_back(*next);
    }
    rivals.erase(rivals.begin(), end);
    std::erase_if(rivals, [&](Vertex vertex) { return !BudgetLeft(budget_left).take(vertex); });
  }
}

/// Who may be chosen, as doses or as sources, and for how much.
class Choice {
 public:
  Choice(const Model& model, const ChoiceOptions& options, VertexSpan barred, Monitor& monitor)
      : costs_(costs_for(model, options, barred, monitor)),
        budget_(model.size(), costs_, options),
        shows_cost_(options.budget || options.costs.are_given()) {
    for (Vertex vertex = 0; vertex < model.size(); ++vertex) {
      if (budget_.costs.is_affordable(vertex, budget_.limit)) candidates_.push_back(vertex);
    }
  }

  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] const VertexList& candidates() const { return candidates_; }
  [[nodiscard]] std::vector<double> costs_along(VertexSpan order) const {
    return running_cost(order, costs_);
  }

  /// The same choice with a lower limit.
  [[nodiscard]] Choice within(double limit) const {
    Choice less = *this;
    less.budget_.limit = limit;
    std::erase_if(less.candidates_,
                  [&](Vertex v) { return !budget_.costs.is_affordable(v, limit); });
    return less;
  }

  /// A few lower limits, from the least up, that show where more stop paying.
  [[nodiscard]] std::vector<double> shorter_limits() const {
    const bool counts = budget_.costs.are_even();
    std::vector<double> limits;
    if (counts) limits.push_back(1);
    for (const double part : {0.04, 0.12, 0.25, 0.5, 0.75})
      limits.push_back(counts ? std::ceil(part * budget_.limit) : part * budget_.limit);
    limits.erase(std::unique(limits.begin(), limits.end()), limits.end());
    std::erase_if(limits, [&](double limit) { return limit >= budget_.limit || limit == 0; });
    return limits;
  }

  /// The first rows of an order, as far as a limit pays for them.
  [[nodiscard]] VertexSpan head_within(VertexSpan order, double limit) const {
    BudgetLeft budget_left(budget_.costs, limit);
    return {order.begin(), std::find_if_not(order.begin(), order.end(),
                                            [&](Vertex v) { return budget_left.take(v); })};
  }

  /// Spends along `first`, and then on the other candidates by falling score, passing over what is
  /// too dear. Ties go to the lowest index.
  [[nodiscard]] VertexList spend(VertexSpan first, const Buffer<double>& scores) const {
    BudgetLeft budget_left(budget_.costs, budget_.limit);
    VertexList set = budget_left.take_from(first);
    if (budget_left.is_used_up()) return set;
    const VertexSet taken(scores.size(), set);
    VertexList rivals = candidates_;
    std::erase_if(rivals, [&](Vertex vertex) { return taken.contains(vertex); });
    const auto is_better = [&](Vertex a, Vertex b) {
      return scores[a] != scores[b] ? scores[a] > scores[b] : a < b;
    };
    spend_on_best(std::move(rivals), is_better, budget_left, set);
    return set;
  }

  /// The scores for the cost.
  [[nodiscard]] Buffer<double> per_cost(Buffer<double> scores) const {
    for (const Vertex vertex : candidates_) scores[vertex] /= budget_.costs.relative_cost(vertex);
    return scores;
  }

  /// Such as "24 doses, at a cost of 150".
  [[nodiscard]] std::string in_words(VertexSpan order, const std::string& noun) const {
    return so_many(order.size(), noun) +
           (shows_cost_ ? " at a cost of " + rounded(costs_.total(order), 7) : "");
  }

 private:
  static Graph without_edges(Vertex size) {
    return graph_from({Buffer<std::uint32_t>(size + std::size_t{1}), {}});
  }

  static CostTable costs_for(const Model& model, const ChoiceOptions& options, VertexSpan barred,
                             Monitor& monitor) {
    if (model.lines) {
      VertexList kept = model.doses_for("keep", options.keep);
      for (Vertex vertex = 0; vertex < model.people; ++vertex) kept.push_back(vertex);
      return {without_edges(model.size()), model.lines->costs_of(options.costs, model.people), kept,
              monitor};
    }
    // Only costs by degree need the edges.
    const Graph graph =
        options.costs.are_degrees ? contacts_of(model, monitor) : without_edges(model.size());
    VertexList kept = options.keep;
    kept.insert(kept.end(), barred.begin(), barred.end());
    return {graph, checked_costs(graph, options.costs), kept, monitor};
  }

  CostTable costs_;
  Budget budget_;
  bool shows_cost_;
  VertexList candidates_;
};

}  // namespace collinf::detail
