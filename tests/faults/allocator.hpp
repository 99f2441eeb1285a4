#pragma once

#include <atomic>
#include <cstdint>

// This program replaces operator new, to count allocations and to make a chosen one fail.

namespace faults {

inline std::atomic<std::int64_t> live_blocks = 0;
inline std::atomic<std::int64_t> allocations = 0;
/// The value of `allocations` at which one fails; negative for none.
inline std::atomic<std::int64_t> failing_allocation = -1;

}  // namespace faults
