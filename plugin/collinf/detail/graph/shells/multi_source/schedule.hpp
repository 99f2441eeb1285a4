#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "collinf/detail/graph/shells/multi_source/search.hpp"

namespace collinf::detail {

/// When to search from many sources. That pays only where balls are large and overlap, which trying
/// it shows. So it is due once single searches have cost enough: a fraction of its price while it
/// pays, and a multiple while it does not.
class MultiSourceSchedule {
 public:
  /// Single searches below this are not worth counting.
  static constexpr std::size_t small_search = 512;

  MultiSourceSchedule(const LiveGraph& graph, std::int64_t radius)
      : is_possible_(radius >= 2 && radius <= longest_walk),
        patience_(4 * (std::size_t{graph.vertex_count()} + graph.total_excess())) {}

  void charge(std::size_t work) { spent_ += work < small_search ? 0 : work; }
  [[nodiscard]] bool is_due() const { return is_possible_ && spent_ >= patience_; }
  [[nodiscard]] std::size_t patience() const { return patience_; }

  /// Notes a multi-source search, and returns whether it paid.
  bool settle(const MultiSourceSearch& search) {
    const std::size_t work = search.work();
    // An arc costs a multi-source search more than a single one, and each vertex reached far more.
    const bool paid = search.separate_work() > 4 * work + 64 * search.reached();
    patience_ = paid ? work / 2 : std::clamp(4 * patience_, 16 * work, 256 * work);
    spent_ = 0;
    return paid;
  }

 private:
  bool is_possible_;
  std::size_t patience_;
  std::size_t spent_ = 0;
};

}  // namespace collinf::detail
