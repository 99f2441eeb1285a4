#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "collinf/detail/methods/best/outbreak/samples.hpp"
#include "collinf/detail/stages/allowance.hpp"
#include "collinf/detail/support/quota.hpp"

// A vertex's *benefit* is the cases that immunizing it prevents, given the rest of the set. Samples
// of a large graph cannot be stored in numbers that would measure it well, so here each is used
// once, for a moving average. Nothing can then be fitted to their noise.

namespace collinf::detail {

/// Grows a set by the highest benefit for the cost, and exchanges its weakest members as it goes.
class Exchange {
 public:
  Exchange(const Graph& graph, const Spending& spending, Samples& samples, Monitor& monitor)
      : prices_(spending.prices),
        limit_(spending.limit),
        samples_(samples),
        monitor_(monitor),
        candidates_(all_but(graph, {})),
        worths_(graph.vertex_count()) {
    std::erase_if(candidates_, [&](Vertex v) { return !prices_.is_affordable(v, limit_); });
  }

  /// A step of the quota is one sample.
  VertexList run(const Quota& quota) {
    VertexList set;
    const double batch = std::ceil(
        std::max(2.0, std::min(quota.steps / usual_steps, samples_.fitting(batch_bytes))));
    double steps_at_limit = 0;
    for (Pace pace(quota.times(1 / batch)); pace.goes_on(); pace.step()) {
      const double grown = std::min(1.0, pace.done_next() / growing);
      // The first steps forget soon, as the set is changing. Later ones remember ever more.
      measure(set, batch, pace.taken() == 0 ? 1 : 1 / (2 + steps_at_limit / 3));
      if (grown == 1) ++steps_at_limit;
      renew(set, grown * limit_, first_open_share * (1 - pace.done()));
      monitor_.report(pace.done());
    }
    renew(set, limit_, 0);
    return set;
  }

  void sort_by_benefit(VertexList& set) const {
    const auto benefit = [&](Vertex vertex) { return worths_[vertex] * prices_.price(vertex); };
    std::stable_sort(set.begin(), set.end(),
                     [&](Vertex a, Vertex b) { return benefit(a) > benefit(b); });
  }

 private:
  // Few steps would add many vertices that serve the same purpose, before any saw the others.
  static constexpr double usual_steps = 120;
  static constexpr double batch_bytes = 2e8;
  // Two members that stand in for each other both look weak, so only a few may leave at once.
  static constexpr double first_open_share = 0.1;
  // The share of the steps in which the set grows.
  static constexpr double growing = 0.4;

  void measure(const VertexList& set, double samples, double weight) {
    samples_.with_gains(samples, set, [&](auto& gains) {
      const auto add = [&](Vertex vertex, std::int64_t benefit) {
        worths_[vertex] +=
            weight * (static_cast<double>(benefit) / prices_.price(vertex) - worths_[vertex]);
      };
      for (const Vertex vertex : candidates_) {
        if (!gains.is_removed(vertex)) add(vertex, gains.gain(vertex));
      }
      const std::vector<std::int64_t> losses = gains.losses(set);
      for (std::size_t i = 0; i < set.size(); ++i) add(set[i], losses[i]);
    });
  }

  // Opens the places of a share of the set to all, and fills up to the limit.
  void renew(VertexList& set, double limit, double open_share) const {
    const auto is_better = [&](Vertex a, Vertex b) {
      return worths_[a] != worths_[b] ? worths_[a] > worths_[b] : a < b;
    };
    VertexList order = set;
    std::sort(order.begin(), order.end(), is_better);
    order.resize(static_cast<std::size_t>(static_cast<double>(set.size()) * (1 - open_share)));
    const VertexSet stays(worths_.size(), order);
    VertexList rivals = candidates_;
    std::erase_if(rivals, [&](Vertex vertex) { return stays.contains(vertex); });
    Allowance allowance(prices_, limit);
    order = allowance.take_from(order);
    // Few are needed, so they are sorted in growing parts.
    for (auto next = rivals.begin(); next != rivals.end() && !allowance.is_used_up();) {
      const auto end = next + std::min(rivals.end() - next, 4 * (next - rivals.begin()) + 1024);
      std::nth_element(next, end, rivals.end(), is_better);
      std::sort(next, end, is_better);
      for (; next != end; ++next) {
        if (allowance.take(*next)) order.push_back(*next);
      }
    }
    set = std::move(order);
  }

  const Prices& prices_;
  double limit_;
  Samples& samples_;
  Monitor& monitor_;
  VertexList candidates_;
  std::vector<double> worths_;  // The mean benefit for the price.
};

}  // namespace collinf::detail
