#pragma once

#include <optional>

#include "src/stages/damage/structure.hpp"

namespace collinf::detail {

/// Reinsertion by values: puts a set in order by taking back first the node that does least for its
/// cost. Nodes that were not needed are left out: with a `cap` those that fit back under it, and
/// otherwise those that change nothing.
VertexList in_order_of_damage(const Structure& structure, const VertexList& set,
                              std::optional<double> cap, Monitor& monitor);

}  // namespace collinf::detail
