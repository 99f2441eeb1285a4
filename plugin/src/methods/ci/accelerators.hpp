#pragma once

#include <cstddef>

namespace collinf::detail {

/// The three ways in which `ci` spares searches. None changes the order. Benchmarks switch them
/// off, to show what each is worth.
///  - Walk counts suit sparse, tree-like graphs. They bound a shell without marking any vertex. See
///    walk_counts.hpp.
///  - A multi-source search suits social networks, where large balls overlap. One search serves the
///    best 256 candidates. See top_candidates.hpp and graph/shells/multi_source/search.hpp.
///  - Shared hubs suit web graphs, and hubs that costs or `keep` leave in place. What hubs put on
///    many shells is summed once. See hub_groups.hpp and graph/shells/hubs/shared_hubs.hpp.
///
/// The first two serve radii up to `longest_walk`. The third serves radius 2 and 3, and only in an
/// undirected graph, since it needs distances to be the same both ways. The last two are costly to
/// set up, so they start only after single searches have cost several times as much.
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
