#pragma once

#include <algorithm>
#include <cstddef>

#include "collinf/detail/buffer.hpp"

namespace collinf::detail {

/// A binary heap with the least on top. It finds the lesser child without a branch, which
/// `std::priority_queue` would mispredict at every second level.
template <class Entry>
class MinHeap {
 public:
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const Entry& top() const { return entries_.front(); }

  void push(Entry entry) {
    entries_.push_back(entry);
    lift(entries_.size() - 1, entry);
  }

  void pop() {
    const std::size_t last = entries_.size() - 1;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = 2 * hole + 1) {
      // Without a branch to guess, the processor would not fetch the levels below by itself.
      prefetch(&entries_[std::min(8 * child + 7, last)]);
      prefetch(&entries_[std::min(8 * child + 15, last)]);
      child += static_cast<std::size_t>(entries_[child + 1] < entries_[child]);
      entries_[hole] = entries_[child];
      hole = child;
    }
    if (hole != last) lift(hole, entries_[last]);
    entries_.pop_back();
  }

 private:
  void lift(std::size_t hole, Entry entry) {
    for (; hole > 0 && entry < entries_[(hole - 1) / 2]; hole = (hole - 1) / 2)
      entries_[hole] = entries_[(hole - 1) / 2];
    entries_[hole] = entry;
  }

  Buffer<Entry> entries_;
};

}  // namespace collinf::detail
