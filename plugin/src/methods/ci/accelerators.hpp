#pragma once

#include <cstddef>

namespace collinf::detail {

/// The three ways in which `ci` spares searches; see docs/internals.md. None changes the order.
/// Benchmarks switch them off, to show what each is worth.
struct Accelerators {
  bool walk_counts = true;
  bool multi_source = true;
  bool shared_hubs = true;
};

/// What a selection did, so that tests can tell that each accelerator starts.
struct SearchCounts {
  std::size_t single = 0;
  std::size_t multi_source = 0;
  std::size_t beside_shared_hubs = 0;
};

}  // namespace collinf::detail
