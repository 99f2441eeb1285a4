#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/contagion/vaccination/component_samples.hpp"
#include "src/stages/budget.hpp"
#include "src/stages/picks/swaps.hpp"

namespace collinf::detail {

/// Improves a set of doses by swaps, on samples that are stored. A swap changes only the components
/// that it touches, so very many can be tried. *Work* is in vertices visited.
class StoredSwaps {
 public:
  StoredSwaps(ComponentSamples& samples, Graph contacts, const Budget& budget, Random& random,
              Monitor& monitor)
      : samples_(samples),
        contacts_(std::move(contacts)),
        budget_(budget),
        random_(random),
        monitor_(monitor) {}

  static bool is_possible(const ComponentSamples& samples) {
    return samples.fitting(stored_bytes) >= fewest_stored;
  }

  /// In place. It takes as many samples as leave time for a few changes to each pick. `usual_work`
  /// is what a unit of effort buys on fresh samples.
  void improve(VertexList& set, const Quota& quota, double usual_work) {
    const double for_a_change = work_for_a_change(set);
    const double work = std::min(usual_work, most_work) *
                        std::clamp(for_a_change / fast_component, 1.0, most_speed);
    const double changes = least_changes + changes_per_pick * static_cast<double>(set.size());
    const double count = std::clamp(quota.effort * work / changes / for_a_change, fewest_stored,
                                    std::min(most_stored, samples_.fitting(stored_bytes)));
    samples_.with_gains(static_cast<std::size_t>(count), random_.next(), set, [&](auto& gains) {
      Swaps(gains, contacts_, budget_.costs, budget_.limit, random_)
          .improve(moves, QuotaLeft(quota, work), set, monitor_);
    });
  }

 private:
  static constexpr double stored_bytes = 3e8;
  // With fewer samples, swaps would mostly fit their noise. More gain nothing measurable.
  static constexpr double fewest_stored = 200;
  static constexpr double most_stored = 4000;
  // About a second.
  static constexpr double most_work = 3e7;
  // Each component that is searched starts with a cache miss, so a vertex of one above this size
  // takes less time.
  static constexpr double fast_component = 50;
  static constexpr double most_speed = 4;
  // More samples leave time for fewer changes to the set, and it needs so many.
  static constexpr double least_changes = 200;
  static constexpr double changes_per_pick = 4;
  // There is time for few moves, so they only cross near ties; and a probe searches every sample.
  static constexpr SwapMoves moves{.temperature = 0.1, .probe_share = 0};

  // In one sample.
  double work_for_a_change(const VertexList& set) {
    constexpr std::size_t samples = 16;
    const std::size_t changes = std::min<std::size_t>(set.size(), 8);
    std::int64_t work = 0;
    samples_.with_gains(samples, random_.next(), set, [&](auto& gains) {
      work = -gains.work();
      for (std::size_t i = 0; i < changes; ++i) {
        const Vertex vertex = set[i * set.size() / changes];
        gains.put_back(vertex);
        gains.update();
        gains.remove(vertex);
      }
      work += gains.work();
    });
    return share(static_cast<std::size_t>(work), samples * changes);
  }

  ComponentSamples& samples_;
  Graph contacts_;
  const Budget& budget_;
  Random& random_;
  Monitor& monitor_;
};

}  // namespace collinf::detail
