#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace collinf::detail {

/// A binary max-heap whose entries can be found again: `entry.place` points to where the heap
/// writes that entry's index.
template <class Entry>
class IndexedHeap {
 public:
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const Entry& top() const { return entries_.front(); }
  [[nodiscard]] const Entry& operator[](std::size_t place) const { return entries_[place]; }

  void push(const Entry& entry) {
    entries_.push_back(entry);
    replace(entries_.size() - 1, entry);
  }

  void erase(std::size_t place) {
    const Entry last = entries_.back();
    entries_.pop_back();
    if (place < entries_.size()) replace(place, last);
  }

  void replace(std::size_t place, Entry entry) {
    while (place > 0 && entries_[(place - 1) / 2] < entry) {
      const std::size_t parent = (place - 1) / 2;
      put(std::exchange(place, parent), entries_[parent]);
    }
    for (std::size_t child = 2 * place + 1; child < entries_.size(); child = 2 * place + 1) {
      if (child + 1 < entries_.size() && entries_[child] < entries_[child + 1]) ++child;
      if (!(entry < entries_[child])) break;
      put(std::exchange(place, child), entries_[child]);
    }
    put(place, entry);
  }

 private:
  void put(std::size_t place, const Entry& entry) {
    entries_[place] = entry;
    *entry.place = static_cast<std::uint32_t>(place);
  }

  std::vector<Entry> entries_;
};

}  // namespace collinf::detail
