#pragma once

#include "collinf/compare.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// For a caller who has the plan's own figures, which would take long to simulate again.
enum class OwnFigures { wanted, known };

Baselines vaccination_baselines(const Contagion& model, const Start& start, VertexSpan doses,
                                const ChoiceOptions& options, OwnFigures own);

Baselines spreader_baselines(const Contagion& model, VertexSpan sources,
                             const ChoiceOptions& options, OwnFigures own);

}  // namespace collinf::detail
