#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "src/contagion/time/course_tally.hpp"

namespace collinf::detail {

namespace {

using StepCounts = std::vector<std::array<double, 3>>;

/// A step's place on a grid whose steps are 2^doublings times as long.
std::size_t coarser(std::size_t step, int doublings) {
  return step == 0 ? 0 : ((step - 1) >> std::min(doublings, 30)) + 1;
}

void add_to(StepCounts& counts, std::size_t step, std::size_t event, double count) {
  if (step >= counts.size()) counts.resize(step + 1);
  counts[step][event] += count;
}

/// Calls `visit(step, states)` with the susceptible, latent, infectious and recovered, for the
/// events of so many runs.
template <class Visit>
void for_each_state(const StepCounts& counts, double runs, double susceptible, const Visit& visit) {
  std::array<double, 3> so_far{};
  for (std::size_t step = 0; step < counts.size(); ++step) {
    for (std::size_t event = 0; event < so_far.size(); ++event)
      so_far[event] += counts[step][event];
    const auto [infections, onsets, recoveries] = so_far;
    visit(step,
          std::array{std::max(susceptible - infections / runs, 0.0), (infections - onsets) / runs,
                     (onsets - recoveries) / runs, recoveries / runs});
  }
}

std::array<Compartment*, 4> compartments_of(Course& course) {
  return {&course.susceptible, &course.latent, &course.infectious, &course.recovered};
}

template <class Number>
double quantile(std::vector<Number>& values, double share) {
  const auto place = values.begin() + std::llround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace

void CourseTally::add(RunCourse run) {
  // These give the band's edges to within about a percentile.
  constexpr std::size_t runs_for_the_band = 1000;
  if (run.exponent > exponent_) {
    const StepCounts finer = std::exchange(sums_, {});
    for (std::size_t step = 0; step < finer.size(); ++step) {
      for (std::size_t event = 0; event < finer[step].size(); ++event)
        add_to(sums_, coarser(step, run.exponent - exponent_), event, finer[step][event]);
    }
    exponent_ = run.exponent;
  }
  for (const auto [step, event, count] : run.changes)
    add_to(sums_, coarser(step, exponent_ - run.exponent), event, count);
  peaks_.push_back(run.peak);
  peak_times_.push_back(run.peak_time);
  if (first_runs_.size() < runs_for_the_band) first_runs_.push_back(std::move(run));
}

void CourseTally::add_bands(Course& course, double susceptible) const {
  std::vector<std::array<std::vector<float>, 4>> seen(sums_.size());
  for (const RunCourse& run : first_runs_) {
    StepCounts counts(sums_.size());
    for (const auto [step, event, count] : run.changes)
      add_to(counts, coarser(step, exponent_ - run.exponent), event, count);
    for_each_state(counts, 1, susceptible, [&](std::size_t step, const auto& states) {
      for (std::size_t i = 0; i < states.size(); ++i)
        seen[step][i].push_back(static_cast<float>(states[i]));
    });
  }
  for (auto& by_state : seen) {
    for (std::size_t i = 0; Compartment * compartment : compartments_of(course)) {
      compartment->low.push_back(quantile(by_state[i], 0.05));
      compartment->high.push_back(quantile(by_state[i++], 0.95));
    }
  }
}

Course CourseTally::course(std::span<const Vertex> sizes, Vertex large, double susceptible) && {
  Course course;
  const auto runs = static_cast<double>(peaks_.size());
  if (sums_.empty()) sums_.resize(1);
  for_each_state(sums_, runs, susceptible, [&](std::size_t step, const auto& states) {
    course.time.push_back(std::ldexp(step, exponent_));
    for (std::size_t i = 0; Compartment * compartment : compartments_of(course))
      compartment->mean.push_back(states[i++]);
  });
  add_bands(course, susceptible);
  const bool has_large = *std::max_element(sizes.begin(), sizes.end()) > large;
  std::vector<double> times;
  for (std::size_t run = 0; run < sizes.size(); ++run) {
    if (has_large && sizes[run] <= large) continue;
    course.large_peak += peaks_[run];
    times.push_back(peak_times_[run]);
  }
  course.large_peak /= static_cast<double>(times.size());
  course.peak_time = quantile(times, 0.5);
  course.peak = std::accumulate(peaks_.begin(), peaks_.end(), 0.0) / runs;
  course.peaks = std::move(peaks_);
  course.peak_times = std::move(peak_times_);
  return course;
}

}  // namespace collinf::detail
