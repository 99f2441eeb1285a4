#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/choice.hpp"
#include "collinf/detail/contagion/vaccination/samples.hpp"
#include "collinf/detail/support/quota.hpp"

// A vertex's *benefit* is the cases that immunizing it prevents, given the rest of the set. Samples
// of a large graph cannot be stored in numbers that would measure it well, so here each is used
// once, for a moving average. Nothing can then be fitted to their noise.

namespace collinf::detail {

/// Grows a set by the highest benefit for the cost, and exchanges its weakest members as it goes.
class Exchange {
 public:
  /// Ties go to the higher score in `rule`.
  Exchange(const Choice& choice, const Buffer<double>& rule, Samples& samples, Monitor& monitor)
      : prices_(choice.spending().prices),
        limit_(choice.spending().limit),
        samples_(samples),
        monitor_(monitor),
        candidates_(choice.candidates()),
        rule_(rule),
        worths_(rule.size()) {}

  /// Starts from `set`, and keeps its best guess there. A step of the quota is one vertex or arc of
  /// a sample.
  void run(const Quota& work, VertexList& set) {
    const bool grows = set.empty();
    double batch =
        std::max(fewest_samples, work.end ? 0 : work.steps / usual_steps / samples_.length());
    double steps_at_limit = 0;
    bool is_first = true;
    for (Pace pace(work); pace.goes_on(); is_first = false) {
      const double before = pace.done();
      // The first steps forget soon, as the set is changing. Later ones remember ever more.
      pace.step(measure(set, batch, is_first ? 1 : 1 / (2 + steps_at_limit / 3)));
      const double grown = grows ? std::min(1.0, pace.done() / growing) : 1;
      if (grown == 1) ++steps_at_limit;
      renew(set, grown * limit_, first_open_share * std::max(0.0, 1 - pace.done()));
      monitor_.report(pace.done());
      // Outbreaks shrink as the set grows, and more of them then fit in a step.
      batch *= std::min(4.0, 1 / usual_steps / (pace.done() - before));
      batch = std::max(fewest_samples, std::min(batch, samples_.fitting(batch_bytes)));
    }
    renew(set, limit_, 0);
  }

  void sort_by_benefit(VertexList& set) const {
    const auto benefit = [&](Vertex vertex) { return worths_[vertex] * prices_.price(vertex); };
    std::stable_sort(set.begin(), set.end(),
                     [&](Vertex a, Vertex b) { return benefit(a) > benefit(b); });
  }

 private:
  // Few steps would add many vertices that serve the same purpose, before any saw the others.
  static constexpr double usual_steps = 120;
  static constexpr double fewest_samples = 2;
  static constexpr double batch_bytes = 2e8;
  // Two members that stand in for each other both look weak, so only a few may leave at once.
  static constexpr double first_open_share = 0.1;
  // The share of the steps in which the set grows.
  static constexpr double growing = 0.4;

  // Returns the work.
  std::size_t measure(const VertexList& set, double count, double weight) {
    double work = 0;
    samples_.with_gains(count, set, [&](auto& gains, Samples::Drawn drawn) {
      const auto add = [&](Vertex vertex, std::int64_t benefit) {
        const double worth = static_cast<double>(benefit) * drawn.unit / prices_.price(vertex);
        worths_[vertex] += weight * (worth - worths_[vertex]);
      };
      for (Vertex vertex = 0; vertex < worths_.size(); ++vertex) {
        if (!gains.is_removed(vertex)) add(vertex, gains.gain(vertex));
      }
      const std::int64_t before = gains.work();
      const std::vector<std::int64_t> losses = gains.losses(set);
      for (std::size_t i = 0; i < set.size(); ++i) add(set[i], losses[i]);
      work = drawn.count * samples_.length() + static_cast<double>(gains.work() - before) / 2;
    });
    return static_cast<std::size_t>(work);
  }

  // The strongest members keep their places. The weakest `open_share` compete with all other
  // candidates for what is left of the limit.
  void renew(VertexList& set, double limit, double open_share) const {
    const auto is_better = [&](Vertex a, Vertex b) {
      if (worths_[a] != worths_[b]) return worths_[a] > worths_[b];
      return rule_[a] != rule_[b] ? rule_[a] > rule_[b] : a < b;
    };
    VertexList order = set;
    std::sort(order.begin(), order.end(), is_better);
    order.resize(static_cast<std::size_t>(static_cast<double>(set.size()) * (1 - open_share)));
    const VertexSet stays(worths_.size(), order);
    VertexList rivals(candidates_.begin(), candidates_.end());
    std::erase_if(rivals, [&](Vertex vertex) { return stays.contains(vertex); });
    Allowance allowance(prices_, limit);
    order = allowance.take_from(order);
    spend_on_best(std::move(rivals), is_better, allowance, order);
    set = std::move(order);
  }

  const Prices& prices_;
  double limit_;
  Samples& samples_;
  Monitor& monitor_;
  VertexSpan candidates_;
  const Buffer<double>& rule_;
  std::vector<double> worths_;  // The mean benefit for the price.
};

}  // namespace collinf::detail
