#pragma once

#include <atomic>
#include <cstddef>
#include <limits>
#include <string>

#include "collinf/detail/standard.hpp"

// How many threads a call may use: no more than the process can really run at once.

namespace collinf::detail {

inline constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

/// If not 0, the process acts as if it had so many cores. Tests set it, to run more threads
/// than the machine has cores.
inline std::atomic<std::size_t> pretended_cores = 0;

/// The tightest CPU quota of this process's control groups and their ancestors. A container sees
/// its own group at the mount point, whatever path is listed, and the walk upwards ends there.
std::size_t cpu_quota(const std::string& root = "");

/// The cores that affinity and quotas leave to this process.
std::size_t available_cores();

/// `Control::threads` as a count. OpenMP's variables apply because people set them for every
/// library at once.
std::size_t usable_threads(int wanted, std::size_t cores);

}  // namespace collinf::detail
