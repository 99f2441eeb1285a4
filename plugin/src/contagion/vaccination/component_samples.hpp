#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/contagion/epidemic.hpp"
#include "src/stages/picks/gains.hpp"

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
  /// Stands for the value of all vertices. `Gains` needs the highest bit for itself.
  static constexpr double all_value = 0x1p31 - 2;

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

/// Draws samples of an epidemic whose components tell its outbreaks. What a dose saves there
/// depends on the pieces that removing its vertex leaves, which `Gains` knows.
class ComponentSamples {
 public:
  ComponentSamples(const Epidemic& epidemic, Monitor& monitor)
      : epidemic_(epidemic), monitor_(monitor) {
    const Model& model = epidemic.model();
    const bool is_plain = model.values.empty() && model.efficacy >= 1;
    for (Vertex size = 0; size <= model.size(); ++size) {
      const double any = epidemic.chance_of_start();
      const double chance = any > 0 ? epidemic.seeded(size) / any * (0x1p61 / most) : 0;
      if (is_plain) {
        cases_.push_back(std::llround(chance * size / model.size()));
      } else {
        cases_for_value_.push_back(chance / ValueHarm::all_value);
      }
    }
    for (Vertex vertex = 0; vertex < model.size() && !is_plain; ++vertex) {
      const double value = model.total_value > 0
                               ? model.value(vertex) / model.total_value * ValueHarm::all_value
                               : 0;
      sizes_.push_back(static_cast<std::uint64_t>(value) << 32U | 1U);
    }
  }

  /// The vertices and arcs of a sample, on average.
  [[nodiscard]] double length() const { return epidemic_.percolation()->length(); }

  /// How many samples, with their gains, fit in so many bytes.
  [[nodiscard]] double fitting(double bytes) const {
    return std::min(most,
                    bytes / (4 * length() + (sizes_.empty() ? 8.0 : 16.0) * epidemic_.size()));
  }

  /// Calls `work(gains)` with the gains over so many samples, which `fitting` must allow.
  template <class Work>
  void with_gains(std::size_t count, std::uint64_t seed, VertexSpan removed, const Work& work) {
    std::vector<Graph> graphs(count);
    parallel_for(monitor_, count, static_cast<std::size_t>(1 + 20'000 / length()),
                 [&](std::size_t begin, std::size_t end, std::size_t /*worker*/) {
                   for (std::size_t i = begin; i < end; ++i) {
                     graphs[i] = epidemic_.percolation()->graph_of({seed, i});
                   }
                 });
    if (sizes_.empty()) {
      Gains gains(graphs, {}, CasesHarm{cases_.data()}, removed, monitor_);
      return work(gains);
    }
    const ValueHarm harm{cases_for_value_.data(), epidemic_.model().efficacy, seed};
    Gains gains(graphs, sizes_, harm, removed, monitor_);
    work(gains);
  }

  /// As in `CascadeBenefits`.
  double measure(std::size_t count, std::uint64_t seed, VertexSpan doses,
                 Buffer<double>& benefits) {
    const auto mean = [count](std::int64_t sum) {
      return static_cast<double>(sum) / static_cast<double>(count);
    };
    with_gains(count, seed, doses, [&](auto& gains) {
      for (Vertex vertex = 0; vertex < benefits.size(); ++vertex)
        benefits[vertex] = mean(gains.gain(vertex));
      const std::vector<std::int64_t> losses = gains.losses(doses);
      for (std::size_t i = 0; i < doses.size(); ++i) benefits[doses[i]] = mean(losses[i]);
    });
    return static_cast<double>(count) * length();
  }

 private:
  // The harm of so many samples must fit in one sum.
  static constexpr double most = 1 << 14;

  const Epidemic& epidemic_;
  Monitor& monitor_;
  Buffer<std::int64_t> cases_;
  Buffer<double> cases_for_value_;
  Buffer<std::uint64_t> sizes_;
};

}  // namespace collinf::detail
