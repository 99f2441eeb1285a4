#pragma once

#include <algorithm>
#include <cstddef>
#include <queue>
#include <span>

#include "src/methods/ci/candidate.hpp"

namespace collinf::detail {

/// The candidates of the lazy queue's top bucket, best first. Those that it held when it opened are
/// sorted once, which is cheaper than a heap and shows who comes next. Only those that return after
/// a search go into a heap.
class OpenBucket {
 public:
  /// Starts a new bucket: `fill(add)` calls `add(candidate)` for each of its candidates.
  template <class Fill>
  void refill(const Fill& fill) {
    sorted_.clear();
    next_ = announced_ = 0;
    fill([&](const Candidate& entry) { sorted_.push_back(entry); });
    std::sort(sorted_.rbegin(), sorted_.rend());
  }

  void push(const Candidate& entry) { returned_.push(entry); }

  [[nodiscard]] bool empty() const { return next_ == sorted_.size() && returned_.empty(); }
  [[nodiscard]] const Candidate& top() const {
    return is_top_returned() ? returned_.top() : sorted_[next_];
  }

  /// Before any sorted candidate leaves, it has been shown to `announce(those_to_come)`, which
  /// returns how many of them it has prepared for; at least one.
  template <class Announce>
  void pop(const Announce& announce) {
    if (is_top_returned()) return returned_.pop();
    if (next_ == announced_)
      announced_ += announce(std::span<const Candidate>(sorted_).subspan(next_));
    ++next_;
  }

 private:
  [[nodiscard]] bool is_top_returned() const {
    return next_ == sorted_.size() || (!returned_.empty() && !(returned_.top() < sorted_[next_]));
  }

  Buffer<Candidate> sorted_;
  std::size_t next_ = 0;
  std::size_t announced_ = 0;
  std::priority_queue<Candidate> returned_;
};

}  // namespace collinf::detail
