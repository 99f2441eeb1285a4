#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

#include "collinf/detail/methods/best/pairs/pairs_incumbent.hpp"
#include "collinf/detail/stages/allowance.hpp"

namespace collinf::detail {

/// The best sets of a kernel so far within a limit on cost: one for the largest component, and one
/// for the pairs. Whatever any search finds is offered to both.
class Incumbents {
 public:
  struct Entry {
    VertexList set;
    Vertex largest;
    std::int64_t pairs;
  };

  Incumbents(const Kernel& kernel, double limit, Monitor& monitor)
      : kernel_(kernel),
        monitor_(monitor),
        fewest_pairs_(kernel, limit, monitor),
        by_pairs_(measured({})),
        by_largest_(by_pairs_) {}

  [[nodiscard]] const Entry& by_largest() const { return by_largest_; }
  [[nodiscard]] const Entry& by_pairs() const { return by_pairs_; }
  [[nodiscard]] double limit() const { return fewest_pairs_.limit(); }

  /// Parts of a set may be taken even if the whole is worse, or over the limit.
  void offer(const VertexList& set) {
    if (kernel_.prices().total(set) <= limit()) enter(measured(set));
    fewest_pairs_.cross_with(set, monitor_);
    if (fewest_pairs_.set() != by_pairs_.set) enter(measured(fewest_pairs_.set()));
  }

  /// Offers a set of the whole graph, and as much of it as is within the limit.
  void offer_order(VertexSpan order) {
    const VertexList set = kernel_.project(order);
    const VertexList head = Allowance(kernel_.prices(), limit()).take_from(set);
    offer(head);
    if (head.size() < set.size()) offer(set);
  }

 private:
  [[nodiscard]] Entry measured(const VertexList& set) const {
    Entry entry{set, 1, 0};
    Components components(kernel_.graph(), set, monitor_);
    for (const Vertex size : kernel_.sizes_by_root(components)) {
      entry.largest = std::max(entry.largest, size);
      entry.pairs += pairs_among(size);
    }
    return entry;
  }

  void enter(const Entry& entry) {
    const auto& [set, largest, pairs] = entry;
    if (std::tie(largest, pairs) <= std::tie(by_largest_.largest, by_largest_.pairs)) {
      by_largest_ = entry;
    }
    if (std::tie(pairs, largest) <= std::tie(by_pairs_.pairs, by_pairs_.largest)) by_pairs_ = entry;
  }

  const Kernel& kernel_;
  Monitor& monitor_;
  PairsIncumbent fewest_pairs_;
  Entry by_pairs_;
  Entry by_largest_;
};

}  // namespace collinf::detail
