#pragma once

#include <utility>

#include "src/contagion/simulator.hpp"

namespace collinf::detail {

/// From a tally that has recorded it. A large outbreak has more cases than `large`.
inline Course course_of(Tally& tally, const Model& model, Vertex large) {
  const double doses = model.lines ? 0 : static_cast<double>(tally.doses.order.size());
  Course course =
      std::move(tally.course).course(tally.sizes, large, model.people - model.efficacy * doses);
  course.unit = model.timing ? model.timing->unit() : Timing().unit();
  return course;
}

}  // namespace collinf::detail
