#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "src/contagion/vaccination/cascade_benefits.hpp"
#include "src/contagion/vaccination/component_samples.hpp"

namespace collinf::detail {

/// A vertex's *benefit* is the cases that its dose prevents, given the other doses, up to a factor
/// that is the same for all. This measures it on fresh samples: by cut vertices where components
/// tell the outbreaks, and otherwise by dominators. *Work* is in vertices and arcs of samples.
class Benefits {
 public:
  Benefits(const Epidemic& epidemic, const Buffer<double>& strengths, Random& random,
           Monitor& monitor)
      : random_(random), benefits_(epidemic.size()) {
    if (epidemic.percolation() != nullptr) {
      length_ = components_.emplace(epidemic, monitor).length();
    } else {
      cascades_.emplace(epidemic, strengths, monitor);
    }
  }

  /// Null unless components tell the outbreaks.
  ComponentSamples* components() { return components_ ? &*components_ : nullptr; }

  /// The work in one of the latest samples.
  [[nodiscard]] double length() const { return length_; }

  /// Takes about so much work, if the samples are like the latest, and returns what it took.
  double measure(VertexSpan doses, double work) {
    constexpr double most_bytes = 2e8;
    constexpr double fewest_samples = 2;
    const double most = components_ ? components_->fitting(most_bytes) : 1e9;
    const auto count =
        static_cast<std::size_t>(std::max(fewest_samples, std::min(work / length_, most)));
    const std::uint64_t seed = random_.next();
    if (components_) work = components_->measure(count, seed, doses, benefits_);
    if (cascades_) work = cascades_->measure(count, seed, doses, benefits_);
    length_ = work / static_cast<double>(count);
    return work;
  }

  /// Finds out how long the samples are with these doses, which may be far from the latest.
  void probe(VertexSpan doses, double work) {
    constexpr double growth = 8;
    for (double next = 0; cascades_ && next < work;) next = growth * measure(doses, next);
  }

  [[nodiscard]] const Buffer<double>& all() const { return benefits_; }
  [[nodiscard]] double of(Vertex vertex) const { return benefits_[vertex]; }

 private:
  Random& random_;
  Buffer<double> benefits_;
  std::optional<ComponentSamples> components_;
  std::optional<CascadeBenefits> cascades_;
  double length_ = 1;
};

}  // namespace collinf::detail
