#pragma once

#include <algorithm>

#include "collinf/contagion_options.hpp"
#include "collinf/detail/edge_source.hpp"
#include "src/support/monitor.hpp"

namespace collinf::detail {

/// Sorts a neighbour list. Most are short, and for those a loop without data-dependent branches
/// beats `std::sort`.
inline void sort_few(Vertex* first, Vertex* last) {
  if (last - first > 12) {
    if (!std::is_sorted(first, last)) std::sort(first, last);
    return;
  }
  for (Vertex* next = first; next != last; ++next) {
    Vertex carried = *next;
    for (Vertex* place = first; place != next; ++place) {
      const Vertex held = *place;
      *place = held < carried ? held : carried;
      carried ^= held ^ *place;
    }
    *next = carried;
  }
}

/// As part of a call that has a monitor already. With `Mode::out` an edge is only in the list of
/// its first end, and with `Mode::in` of its second.
NeighborLists build_lists(const EdgeSource& source, Monitor& monitor, Mode mode = Mode::all);

}  // namespace collinf::detail
