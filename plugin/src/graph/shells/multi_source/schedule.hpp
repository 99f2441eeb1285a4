#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "src/graph/shells/multi_source/search.hpp"

namespace collinf::detail {

/// When to search from many sources. That is faster only where balls are large and overlap, which
/// trying it shows. So it is due once single searches have done enough work: a fraction of its own
/// while it is faster, and a multiple while it is not.
class MultiSourceSchedule {
 public:
  /// Single searches below this are not worth counting.
  static constexpr std::size_t small_search = 512;

  MultiSourceSchedule(const LiveGraph& graph, std::int64_t radius)
      : is_possible_(radius >= 2 && radius <= longest_walk),
        single_speed_(radius == 2 ? speed_at_two : 1),
        work_threshold_(4 * single_speed_ * graph.size()) {}

  void note_work(std::size_t work) { spent_ += work < small_search ? 0 : work; }
  [[nodiscard]] bool is_due() const { return is_possible_ && spent_ >= work_threshold_; }
  [[nodiscard]] std::size_t work_threshold() const { return work_threshold_; }

  /// Notes a multi-source search, and returns whether it was faster than single ones.
  bool note_search(const MultiSourceSearch& search) {
    const std::size_t work = single_speed_ * search.work();
    // An arc costs a multi-source search more than a single one, and each vertex reached far more.
    const bool was_faster =
        search.separate_work() > 4 * work + 64 * single_speed_ * search.reached();
    work_threshold_ =
        was_faster ? work / 2 : std::clamp(4 * work_threshold_, 16 * work, 256 * work);
    spent_ = 0;
    return was_faster;
  }

 private:
  // At radius 2 threads share the single searches, which so follow this many times as many arcs in
  // the time of a multi-source one.
  static constexpr std::size_t speed_at_two = 2;

  bool is_possible_;
  std::size_t single_speed_;
  std::size_t work_threshold_;
  std::size_t spent_ = 0;
};

}  // namespace collinf::detail
