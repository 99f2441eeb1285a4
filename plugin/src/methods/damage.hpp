#pragma once

#include "collinf/dismantle.hpp"
#include "src/stages/damage/structure.hpp"

namespace collinf::detail {

/// `dismantle` for checked options with edges, values or sources.
Result do_most_damage(const Structure& structure, Question question, const Options& options,
                      Monitor& monitor);

}  // namespace collinf::detail
