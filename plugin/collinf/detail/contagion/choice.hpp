#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/model.hpp"
#include "collinf/detail/contagion/words.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/support/quota.hpp"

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
void spend_on_best(VertexList rivals, const IsBetter& is_better, Allowance& allowance,
                   VertexList& set) {
  // Few are needed, so they are sorted in growing parts.
  for (std::ptrdiff_t part = 1024; !rivals.empty() && !allowance.is_used_up(); part *= 4) {
    const auto end = rivals.begin() + std::min(std::ssize(rivals), part);
    std::nth_element(rivals.begin(), end, rivals.end(), is_better);
    std::sort(rivals.begin(), end, is_better);
    for (auto next = rivals.begin(); next != end; ++next) {
      if (allowance.take(*next)) set.push_back(*next);
    }
    rivals.erase(rivals.begin(), end);
    std::erase_if(rivals, [&](Vertex vertex) { return !Allowance(allowance).take(vertex); });
  }
}

/// Who may be chosen, as doses or as sources, and for how much.
class Choice {
 public:
  Choice(const Model& model, const ChoiceOptions& options, VertexSpan barred, Monitor& monitor)
      : prices_(prices_for(model, options, barred, monitor)),
        spending_(model.size(), prices_, options),
        shows_cost_(options.budget || options.costs.are_given()) {
    for (Vertex vertex = 0; vertex < model.size(); ++vertex) {
      if (spending_.prices.is_affordable(vertex, spending_.limit)) candidates_.push_back(vertex);
    }
  }

  [[nodiscard]] const Spending& spending() const { return spending_; }
  [[nodiscard]] const VertexList& candidates() const { return candidates_; }
  [[nodiscard]] std::vector<double> costs_along(VertexSpan order) const {
    return running_cost(order, prices_);
  }

  /// Spends along `first`, and then on the other candidates by falling score, passing over what is
  /// too dear. Ties go to the lowest index.
  [[nodiscard]] VertexList spend(VertexSpan first, const Buffer<double>& scores) const {
    Allowance allowance(spending_.prices, spending_.limit);
    VertexList set = allowance.take_from(first);
    if (allowance.is_used_up()) return set;
    const VertexSet taken(scores.size(), set);
    VertexList rivals = candidates_;
    std::erase_if(rivals, [&](Vertex vertex) { return taken.contains(vertex); });
    const auto is_better = [&](Vertex a, Vertex b) {
      return scores[a] != scores[b] ? scores[a] > scores[b] : a < b;
    };
    spend_on_best(std::move(rivals), is_better, allowance, set);
    return set;
  }

  /// The scores for the cost.
  [[nodiscard]] Buffer<double> per_price(Buffer<double> scores) const {
    for (const Vertex vertex : candidates_) scores[vertex] /= spending_.prices.price(vertex);
    return scores;
  }

  /// Such as "24 doses, at a cost of 150".
  [[nodiscard]] std::string in_words(VertexSpan order, const std::string& noun) const {
    return so_many(order.size(), noun) +
           (shows_cost_ ? " at a cost of " + rounded(prices_.total(order), 7) : "");
  }

 private:
  static Prices prices_for(const Model& model, const ChoiceOptions& options, VertexSpan barred,
                           Monitor& monitor) {
    // Only costs by degree need the edges.
    const Graph graph =
        options.costs.are_degrees
            ? contacts_of(model, monitor)
            : graph_from({Buffer<std::uint32_t>(model.size() + std::size_t{1}), {}});
    VertexList kept = options.keep;
    kept.insert(kept.end(), barred.begin(), barred.end());
    return {graph, checked_costs(graph, options.costs), kept, monitor};
  }

  Prices prices_;
  Spending spending_;
  bool shows_cost_;
  VertexList candidates_;
};

}  // namespace collinf::detail
