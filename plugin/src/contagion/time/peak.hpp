#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/contagion/time/timing.hpp"
#include "src/support/cores.hpp"

namespace collinf::detail {

/// Finds the most illnesses that overlap, without sorting them all.
class PeakFinder {
 public:
  /// In any order. An illness that ends at another's onset overlaps it.
  std::vector<double> onsets;
  std::vector<double> ends;

  /// With the first time at which it is reached. It uses the lists up.
  std::pair<Vertex, double> find() {
    Vertex infectious = 0;
    // It ends when a round no longer pays, as where many fall ill at once.
    for (std::size_t before = unlimited; onsets.size() > steps / 2 && onsets.size() < before / 2;) {
      before = onsets.size();
      infectious = narrow(infectious);
    }
    if (!std::is_sorted(onsets.begin(), onsets.end())) std::sort(onsets.begin(), onsets.end());
    // The infectious can only rise at an onset. So each end is placed among those.
    ended_.assign(onsets.size() + 1, 0);
    for (const double end : ends) ++ended_[count_up_to(onsets.data(), onsets.size(), end)];
    std::pair<Vertex, double> peak{0, 0};
    for (std::size_t i = 0; i < onsets.size(); ++i) {
      infectious += 1 - ended_[i];
      if (infectious > peak.first) peak = {infectious, onsets[i]};
    }
    return peak;
  }

 private:
  static constexpr unsigned steps = 128;

  // Keeps the events of the steps that may hold the peak: within a step, no more are infectious
  // than those before it and its onsets. Takes and returns the infectious before the first event.
  Vertex narrow(Vertex infectious) {
    double first = HUGE_VAL;
    double last = 0;
    for (const double onset : onsets) {
      first = std::min(first, onset);
      last = std::max(last, onset);
    }
    const double scale = (steps - 1) / (last - first);
    if (!std::isfinite(scale)) return infectious;
    const auto step_of = [&](double time) {
      return static_cast<unsigned>(std::max(0.0, std::min<double>(steps, (time - first) * scale)));
    };
    std::array<Vertex, steps + 1> begun{};
    std::array<Vertex, steps + 1> ended{};
    for (const double onset : onsets) ++begun[step_of(onset)];
    for (const double end : ends) ++ended[step_of(end)];
    std::array<Vertex, steps + 1> before{infectious};
    for (unsigned step = 0; step < steps; ++step)
      before[step + 1] = before[step] + begun[step] - ended[step];
    const Vertex most = *std::max_element(before.begin() + 1, before.end());
    unsigned from = 0;
    unsigned to = steps - 1;
    while (before[from] + begun[from] < most) ++from;
    while (before[to] + begun[to] < most) --to;
    for (std::vector<double>* times : {&onsets, &ends}) {
      std::size_t kept = 0;
      for (const double time : *times) {
        (*times)[kept] = time;
        // An earlier step wraps round to a huge one.
        kept += static_cast<std::size_t>(step_of(time) - from <= to - from);
      }
      times->resize(kept);
    }
    return before[from];
  }

  VertexList ended_;  // Before each onset, and after the one before it.
};

}  // namespace collinf::detail
