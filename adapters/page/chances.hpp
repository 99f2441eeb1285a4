#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "collinf/contagion.hpp"
#include "collinf/course.hpp"

// Each vertex's chance of being reached, along an order. One run of the simulation serves every
// step, because an outbreak only grows as sources are added or doses taken back.

namespace collinf::detail::page {

struct StepChances {
  /// The numbers of vertices chosen at which it measured: all from 0, or evenly spaced ones if that
  /// would make a page too heavy.
  std::vector<Vertex> steps{};
  std::vector<std::vector<double>> by_step{};  ///< For each of those, by vertex.
};

std::array<Course, 2> courses_with_and_without(const Contagion& model, const Start& start,
                                               std::span<const Vertex> doses, std::uint64_t seed,
                                               const Control& control);

/// The doses are edges, if the model closes those.
StepChances chances_along_doses(const Contagion& model, const Start& start,
                                std::span<const Vertex> doses, std::uint64_t seed,
                                const Control& control);

StepChances chances_along_sources(const Contagion& model, std::span<const Vertex> sources,
                                  std::uint64_t seed, const Control& control);

}  // namespace collinf::detail::page
