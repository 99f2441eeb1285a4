#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "collinf/course.hpp"

// How long the outbreaks last is not known beforehand. So each run counts its events on a grid of
// its own, whose step is a power of two, and any two grids merge into the coarser.

namespace collinf::detail {

inline constexpr std::size_t course_steps = 256;

struct RunCourse {
  enum Event : std::uint16_t { infection, onset, recovery };

  /// So many events of one kind came after the step before, and by this one.
  struct Change {
    std::uint16_t step;
    Event event;
    Vertex count;
  };

  static constexpr int finest = -1000;

  int exponent = finest;  ///< Of the step.
  std::vector<Change> changes{};
  Vertex peak = 0;
  double peak_time = 0;
};

class CourseTally {
 public:
  void add(RunCourse run);

  /// `sizes` are the runs', and a large outbreak's is above `large`. So many could be infected.
  [[nodiscard]] Course course(std::span<const Vertex> sizes, Vertex large, double susceptible) &&;

 private:
  void add_bands(Course& course, double susceptible) const;

  int exponent_ = RunCourse::finest;
  std::vector<std::array<double, 3>> sums_;  // Up to the last step with an event.
  std::vector<RunCourse> first_runs_;
  std::vector<Vertex> peaks_;
  std::vector<double> peak_times_;
};

}  // namespace collinf::detail
