#pragma once

#include <string>

#include "collinf/curve.hpp"
#include "src/stages/damage/structure.hpp"

namespace collinf::detail {

/// The curve along an order of nodes, without the pieces and the words.
Curve measure_damage(const Structure& structure, VertexSpan order, Monitor& monitor);

/// What is special to one answer.
struct Wording {
  std::string chosen_by = "a given order";
  std::optional<double> cap{};
  bool shows_pairs = true;
};

/// Adds those.
void describe_damage(const Structure& structure, VertexSpan order, const Wording& wording,
                     Curve& curve, Monitor& monitor);

}  // namespace collinf::detail
