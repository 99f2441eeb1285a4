#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/vaccination/cascade_gains.hpp"
#include "collinf/detail/stages/picks/gains.hpp"

namespace collinf::detail {

/// The cases that a component of a sample is expected to have, from a table.
struct CasesHarm {
  using Size = Vertex;

  std::int64_t operator()(Size size) const { return cases[size]; }

  const std::int64_t* cases;
};

/// The same where vertices have values, or doses may fail. A component's size has its number of
/// vertices in the low half and their value in the high half, so that one sum adds up both.
struct ValueHarm {
  using Size = std::uint64_t;
  /// Stands for the value of all vertices. Twice this, which rounding up may make it, still fits.
  static constexpr double all_value = 0x1p30 - 1;

  std::int64_t operator()(Size size) const {
    const auto count = static_cast<Vertex>(size);
    return static_cast<std::int64_t>(cases_for_value[count] * static_cast<double>(size >> 32U));
  }

  [[nodiscard]] bool resists(std::size_t graph, Vertex vertex) const {
    return efficacy < 1 && !Sample(seed, graph).dose_works(vertex, efficacy);
  }

  const double* cases_for_value;
  double efficacy;
  std::uint64_t seed;
};

/// Draws samples of an epidemic, each one new, with the gains over them: by cut vertices where
/// components tell the outbreaks, and otherwise by dominators.
class Samples {
 public:
  /// What some samples came to.
  struct Drawn {
    double count;
    double unit;  ///< The mean cases for each unit of harm, up to a factor that never changes.
  };

  Samples(const Epidemic& epidemic, const Buffer<double>& strengths, Random& random,
          Monitor& monitor)
      : epidemic_(epidemic), random_(random), monitor_(monitor), roots_(root_weights(strengths)) {
    if (epidemic.percolation() == nullptr) return;
    const Model& model = epidemic.model();
    const auto scaled_chance = [&](Vertex size) {
      return epidemic.seeded(size) / epidemic.seeded(model.size()) * (0x1p61 / most_graphs);
    };
    const bool is_plain = model.values.empty() && model.efficacy >= 1;
    for (Vertex size = 0; size <= model.size(); ++size) {
      if (is_plain) {
        cases_.push_back(std::llround(scaled_chance(size) * size / model.size()));
        continue;
      }
      cases_for_value_.push_back(scaled_chance(size) / ValueHarm::all_value);
      if (size == 0) continue;
      const double value = model.value(size - 1) / model.total_value * ValueHarm::all_value;
      sizes_.push_back(static_cast<std::uint64_t>(std::llround(value)) << 32U | 1U);
    }
  }

  /// The vertices and arcs that the latest samples had, on average.
  [[nodiscard]] double length() const { return length_; }

  /// How many such samples, with their gains, fit in so many bytes.
  [[nodiscard]] double fitting(double bytes) const {
    if (epidemic_.percolation() == nullptr) return bytes / (24 + 16 * length_);
    return std::min(most_graphs,
                    bytes / (4 * length_ + (sizes_.empty() ? 8.0 : 16.0) * epidemic_.size()));
  }

  /// Calls `work(gains, drawn)` with the gains over about so many fresh samples.
  template <class Work>
  void with_gains(double count, VertexSpan removed, const Work& work) {
    const std::uint64_t seed = random_.next();
    count = std::max(std::floor(count), 1.0);
    if (epidemic_.percolation() == nullptr) {
      CascadeGains gains(epidemic_, roots_, static_cast<std::size_t>(count), seed, removed,
                         monitor_);
      length_ = static_cast<double>(gains.work()) / count;
      return work(gains, Drawn{count, gains.unit()});
    }
    count = std::min(count, most_graphs);
    const std::vector<Graph> graphs = draw_graphs(static_cast<std::size_t>(count), seed);
    if (sizes_.empty()) {
      Gains gains(graphs, {}, CasesHarm{cases_.data()}, removed, monitor_);
      return work(gains, Drawn{count, 1 / count});
    }
    const ValueHarm harm{cases_for_value_.data(), epidemic_.model().efficacy, seed};
    Gains gains(graphs, sizes_, harm, removed, monitor_);
    work(gains, Drawn{count, 1 / count});
  }

 private:
  // The harm of so many samples must fit in one sum.
  static constexpr double most_graphs = 1 << 14;

  // A vertex that transmits to nobody is still a case, so each has some weight.
  [[nodiscard]] Buffer<double> root_weights(Buffer<double> strengths) const {
    if (epidemic_.percolation() != nullptr || !epidemic_.starts_at_one()) return {};
    const double mean = std::accumulate(strengths.begin(), strengths.end(), 0.0) / epidemic_.size();
    for (double& strength : strengths) strength += mean > 0 ? mean / 4 : 1;
    return strengths;
  }

  std::vector<Graph> draw_graphs(std::size_t count, std::uint64_t seed) {
    const Percolation& percolation = *epidemic_.percolation();
    length_ = percolation.length();
    std::vector<Graph> graphs(count);
    parallel_for(monitor_, count, static_cast<std::size_t>(1 + 20'000 / length_),
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   for (std::size_t i = begin; i < end; ++i) {
                     graphs[i] = percolation.graph_of({seed, i});
                   }
                 });
    return graphs;
  }

  const Epidemic& epidemic_;
  Random& random_;
  Monitor& monitor_;
  Strata roots_;
  double length_ = 1;
  Buffer<std::int64_t> cases_;
  Buffer<double> cases_for_value_;
  Buffer<std::uint64_t> sizes_;
};

}  // namespace collinf::detail
