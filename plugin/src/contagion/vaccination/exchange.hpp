#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/contagion/choice.hpp"
#include "src/contagion/vaccination/benefits.hpp"
#include "src/support/quota.hpp"

// Samples of a large outbreak cannot be stored in numbers that would measure a benefit well, so
// here each is used once, for a moving average. Nothing can then be fitted to their noise.

namespace collinf::detail {

/// Grows a set by the highest benefit for the cost, and exchanges its weakest members as it goes.
class Exchange {
 public:
  /// Ties go to the higher score in `rule`.
  Exchange(const Choice& choice, const Buffer<double>& rule, Benefits& benefits, Monitor& monitor)
      : costs_(choice.budget().costs),
        limit_(choice.budget().limit),
        benefits_(benefits),
        monitor_(monitor),
        candidates_(choice.candidates()),
        rule_(rule),
        means_(rule.size()) {}

  /// Starts from `set`, which may be empty or full. A step of the quota is a unit of work. Unless
  /// `by_cost`, it goes by the benefit alone, which may fill a budget better.
  VertexList run(QuotaLeft quota_left, VertexList set, bool by_cost = true) {
    by_cost_ = by_cost;
    const double start = costs_.total(set);
    const double usual_steps = set.empty() ? steps_from_nothing : steps_from_nothing / 2;
    double step_work = quota_left.is_timed() ? 0 : quota_left.steps() / usual_steps;
    benefits_.probe(set, step_work);
    double steps_at_limit = 0;
    double weight = 1;
    while (quota_left.goes_on()) {
      const double before = quota_left.done();
      const double taken = benefits_.measure(set, step_work);
      quota_left.step(static_cast<std::size_t>(taken));
      for (const Vertex vertex : candidates_) {
        means_[vertex] += weight * (benefits_.of(vertex) - means_[vertex]);
      }
      const double limit = std::min(limit_, start + limit_ * quota_left.done() / growing);
      renew(set, limit, first_open_share * std::max(0.0, 1 - quota_left.done()));
      // The first steps forget soon, as the set is changing. Later ones remember ever more.
      if (limit == limit_) ++steps_at_limit;
      weight = 1 / (2 + steps_at_limit / 3);
      // Under a time limit, only the clock can tell how much work a step holds.
      if (quota_left.is_timed())
        step_work = taken * std::min(4.0, 1 / usual_steps / (quota_left.done() - before));
      // A step reads every candidate anyway.
      step_work = std::max(step_work, static_cast<double>(candidates_.size()));
      monitor_.report(quota_left.done());
    }
    renew(set, limit_, 0);
    return set;
  }

 private:
  // Few steps would add many vertices that serve the same purpose, before any saw the others.
  static constexpr double steps_from_nothing = 100;
  // Two members that stand in for each other both look weak, so only a few may leave at once.
  static constexpr double first_open_share = 0.1;
  // The share of the steps in which an empty set grows to the limit.
  static constexpr double growing = 0.4;

  // The strongest members keep their places. The weakest `open_share` compete with all other
  // candidates for what is left of the limit.
  void renew(VertexList& set, double limit, double open_share) const {
    const auto worth = [&](Vertex v) {
      return by_cost_ ? means_[v] / costs_.relative_cost(v) : means_[v];
    };
    const auto is_better = [&](Vertex a, Vertex b) {
      if (worth(a) != worth(b)) return worth(a) > worth(b);
      return rule_[a] != rule_[b] ? rule_[a] > rule_[b] : a < b;
    };
    VertexList order = set;
    std::sort(order.begin(), order.end(), is_better);
    order.resize(static_cast<std::size_t>(static_cast<double>(set.size()) * (1 - open_share)));
    const VertexSet stays(means_.size(), order);
    VertexList rivals(candidates_.begin(), candidates_.end());
    std::erase_if(rivals, [&](Vertex vertex) { return stays.contains(vertex); });
    BudgetLeft budget_left(costs_, limit);
    order = budget_left.take_from(order);
    spend_on_best(std::move(rivals), is_better, budget_left, order);
    set = std::move(order);
  }

  const CostTable& costs_;
  double limit_;
  Benefits& benefits_;
  Monitor& monitor_;
  VertexSpan candidates_;
  const Buffer<double>& rule_;
  std::vector<double> means_;  // Of the benefits.
  bool by_cost_ = true;
};

}  // namespace collinf::detail
