#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <vector>

#include "collinf/detail/standard.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace collinf::detail {

/// Backs large arrays with huge pages where the system has them: random access into a large graph
/// otherwise spends much of its time on page-table walks. Small arrays get whole cache lines, so
/// that two threads' scratch never shares one.
template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class U>
  explicit HugePageAllocator(const HugePageAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(T);
    if (bytes < huge_page) {
      return static_cast<T*>(
          ::operator new ((bytes + line - 1) / line * line, std::align_val_t{line}));
    }
    void* memory = ::operator new (bytes, std::align_val_t{huge_page});
#if defined(MADV_HUGEPAGE)
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) {
    if (count * sizeof(T) < huge_page) {
      ::operator delete (memory, std::align_val_t{line});
    } else {
#if defined(MADV_HUGEPAGE)
      // malloc would keep the pages, and one stage's arrays would add to the next one's peak.
      madvise(memory, count * sizeof(T) / huge_page * huge_page, MADV_DONTNEED);
#endif
      ::operator delete (memory, std::align_val_t{huge_page});
    }
  }

  bool operator==(const HugePageAllocator&) const = default;

 private:
  static constexpr std::size_t line = 64;
  static constexpr std::size_t huge_page = std::size_t{2} << 20U;
};

template <class T>
using Buffer = std::vector<T, HugePageAllocator<T>>;

/// For an array whose every element is written before it is read. It is not zeroed first, so that
/// the threads that fill it also share the cost of its fresh pages.
template <class T>
struct UnsetAllocator : HugePageAllocator<T> {
  template <class U, class... Arguments>
  void construct(U* place, const Arguments&... arguments) {
    if constexpr (sizeof...(Arguments) > 0) std::construct_at(place, arguments...);
  }
};

template <class T>
using UnsetBuffer = std::vector<T, UnsetAllocator<T>>;

/// How many steps ahead a loop over scattered memory asks for its data.
inline constexpr std::size_t lookahead = 32;

inline void prefetch([[maybe_unused]] const void* address) {
#if COLLINF_EXTENSIONS
  __builtin_prefetch(address);
  // GCC deletes a function or loop that only prefetches, unless it seems to have an effect.
  __asm__ __volatile__("");
#endif
}

/// Asks for the first few cache lines of a list; beyond those the processor fetches ahead by
/// itself. Their number is fixed, because the end of a loop would be mispredicted.
template <class T>
inline void prefetch_start(std::span<const T> list) {
  constexpr std::size_t per_line = 64 / sizeof(T);
  prefetch(list.data());
  if (list.size() <= per_line / 2) return;
  for (std::size_t line = 1; line < 5; ++line) {
    prefetch(&list[std::min(line * per_line, list.size() - 1)]);
  }
}

}  // namespace collinf::detail
