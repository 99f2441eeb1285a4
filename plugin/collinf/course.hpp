#pragma once

#include <string>
#include <vector>

#include "collinf/adjacency.hpp"

namespace collinf {

/// How many vertices are in one state, at each time of a `Course`.
struct Compartment {
  std::vector<double> mean{};
  std::vector<double> low{};   ///< Nine in ten of the first thousand runs lie between this
  std::vector<double> high{};  ///< and this.
};

/// An epidemic against time, over all runs, those that die out at once included. It counts
/// vertices, and not their values. Those whom a dose protects are in no compartment. Past a horizon
/// nobody is infected, and the illnesses so far run their course.
struct Course {
  /// From the first infection to the last event, in at most 256 equal steps.
  std::vector<double> time{};
  Compartment susceptible{};
  Compartment latent{};
  Compartment infectious{};
  Compartment recovered{};
  std::vector<Vertex> peaks{};       ///< The most who were infectious at once, in each run,
  std::vector<double> peak_times{};  ///< and when they first were.
  double peak = 0;                   ///< The mean of `peaks`.
  /// The mean peak of the large outbreaks, and its median time; of all runs if none was large.
  double large_peak = 0;
  double peak_time = 0;
  std::string unit{};  ///< "days", "generations", or empty for the model's own unit.
};

}  // namespace collinf
