#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/contagion/runs.hpp"
#include "src/contagion/time/peak.hpp"
#include "src/contagion/time/timed_outbreak.hpp"

namespace collinf::detail {

/// The lengths of some heads of an order, from 0 to the whole: all of a short one, and about two
/// dozen of a long one, closest together at its start.
std::vector<std::size_t> heads_to_simulate(std::size_t length);

/// Records an infection as 1, as `CascadeRunner` does.
///
/// A dose or a source changes when others fall ill, and so whom they meet. An outbreak therefore
/// cannot be continued from that of a shorter order. Some heads of the order get an outbreak each,
/// and the others are interpolated.
class TimedRunner {
 public:
  explicit TimedRunner(const Epidemic& epidemic);

  Run run(Sample sample, const Doses& doses, RecordSums records);

 private:
  void take_doses_back(Sample sample, const Doses& doses, RecordSums savings, Run& run);
  void add_sources(Sample sample, const Doses& doses, Run& run);
  void record_descendants(RecordSums records);
  RunCourse course();

  const Epidemic* epidemic_;
  TimedOutbreak outbreak_;
  VertexList first_cases_;
  std::vector<double> figures_;
  PeakFinder peak_finder_;
  std::array<Vertex, course_steps + 1> events_{};        // Of one kind, at each step,
  std::array<std::uint16_t, course_steps + 2> steps_{};  // and the steps that have any.
};

}  // namespace collinf::detail
