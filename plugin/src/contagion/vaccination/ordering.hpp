#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/contagion/vaccination/campaign.hpp"

// People read a plan from the top, so each head of it should do as well as the set allows. Taking
// the best dose first is right where doses work alone. A barrier works only whole, and is kept
// together by dropping the least useful dose first. So both orders are tried, and their splices.

namespace collinf::detail {

class Ordering {
 public:
  Ordering(Campaign& campaign, const CostTable& costs)
      : campaign_(campaign), costs_(costs), means_(campaign.epidemic.size()) {}

  /// In place, so that it is of use even if it is abandoned.
  void sort(VertexList& set, double work) {
    if (set.size() < 2) return;
    sort_backwards(set, 0.3 * work);
    std::vector<VertexList> orders{set, set};
    sort_forwards(orders.back(), 0.5 * work);
    for (std::size_t head = set.size() / 2; head > 0; head /= 4) {
      VertexList splice(orders[1].begin(), orders[1].begin() + static_cast<std::ptrdiff_t>(head));
      const VertexSet in_head(means_.size(), splice);
      std::copy_if(set.begin(), set.end(), std::back_inserter(splice),
                   [&](Vertex v) { return !in_head.contains(v); });
      orders.push_back(std::move(splice));
    }
    set = best_of(orders, 0.2 * work);
  }

 private:
  // So many that a batch seldom holds two doses that serve one purpose, but with enough samples
  // each that noise does not decide.
  double batches_for(VertexSpan doses, std::size_t count, double work) {
    constexpr double fewest_samples = 10;
    campaign_.benefits.probe(doses, work / 100);
    return std::clamp(std::floor(work / (fewest_samples * campaign_.benefits.length())), 1.0,
                      std::min(20.0, static_cast<double>(count)));
  }

  // One batch changes the benefits little, so the measurement before it still counts.
  void sort_part(VertexSpan doses, std::span<Vertex> part, double work) {
    campaign_.benefits.measure(doses, work);
    for (const Vertex v : part)
      means_[v] = means_[v] / 3 + campaign_.benefits.of(v) / costs_.relative_cost(v);
    std::stable_sort(part.begin(), part.end(),
                     [&](Vertex a, Vertex b) { return means_[a] > means_[b]; });
  }

  void sort_backwards(std::span<Vertex> set, double work) {
    const double batches = batches_for(set, set.size(), work);
    const auto batch =
        static_cast<std::size_t>(std::ceil(static_cast<double>(set.size()) / batches));
    for (; set.size() > 1; set = set.first(set.size() - std::min(batch, set.size()))) {
      campaign_.benefits.probe(set, work / batches / 8);
      sort_part(set, set, work / batches);
    }
  }

  // The batches grow, since the first rows matter most.
  void sort_forwards(std::span<Vertex> set, double work) {
    std::fill(means_.begin(), means_.end(), 0);
    const double batches = batches_for({}, set.size(), work);
    const double growth = std::pow(static_cast<double>(set.size()), 1 / batches) - 1;
    for (std::size_t done = 0; done + 1 < set.size();
         done += 1 + static_cast<std::size_t>(growth * static_cast<double>(done + 1))) {
      sort_part(set.first(done), set.subspan(done), work / batches);
    }
  }

  // By the area under the cases, against the logarithm of what is spent: the first row counts as
  // much as the whole second half.
  VertexList best_of(const std::vector<VertexList>& orders, double work) {
    const Stage aside(campaign_.monitor);
    const std::uint64_t seed = campaign_.random.next();
    std::size_t runs = 0;
    std::pair<double, std::size_t> best{HUGE_VAL, 0};
    for (std::size_t i = 0; i < orders.size(); ++i) {
      Tally tally({campaign_.epidemic.model(), orders[i], Doses::Record::savings}, seed);
      campaign_.simulator.run_until(tally, runs);
      while (i == 0 && (runs == 0 || tally.work < work / static_cast<double>(orders.size())))
        campaign_.simulator.run_until(tally, runs += 4 + runs / 2);
      double area = 0;
      double spent = 0;
      // Each saving lowers the cases from its dose to the end.
      for (std::size_t rank = 0; rank < orders[i].size(); ++rank) {
        spent += costs_.relative_cost(orders[i][rank]);
        area += tally.records[rank] * std::log1p(spent);
      }
      best = std::min(best, {area, i});
    }
    return orders[best.second];
  }

  Campaign& campaign_;
  const CostTable& costs_;
  std::vector<double> means_;  // Of the benefits for the cost.
};

}  // namespace collinf::detail
