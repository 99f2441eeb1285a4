#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "src/support/random.hpp"
#include "src/support/vertex_set.hpp"

namespace collinf::detail {

/// Draws vertices in proportion to their weights, by stratified sampling: the weights are laid end
/// to end and cut into equal parts, and each draw falls in a part of its own. So every vertex gets
/// very nearly its share of the draws, and that source of noise is gone.
class Strata {
 public:
  explicit Strata(Buffer<double> weights) : ends_(std::move(weights)) {
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
  }

  [[nodiscard]] double total() const { return ends_.empty() ? 0 : ends_.back(); }
  [[nodiscard]] double weight(Vertex vertex) const {
    return ends_[vertex] - (vertex == 0 ? 0 : ends_[vertex - 1]);
  }

  /// The draw in part `index` of `count`. `earlier` is the draw in any part before it, or 0.
  [[nodiscard]] Vertex draw(std::size_t index, std::size_t count, Random& random,
                            Vertex earlier) const {
    constexpr std::size_t nearby = 8;
    // Rounding must not take the last draw past the last vertex that has any weight.
    const double place = (static_cast<double>(index) + random.uniform()) /
                         static_cast<double>(count) * total() * (1 - 1e-15);
    for (Vertex vertex = earlier; vertex < std::min(earlier + nearby, ends_.size()); ++vertex) {
      if (ends_[vertex] > place) return vertex;
    }
    return static_cast<Vertex>(std::upper_bound(ends_.begin() + earlier, ends_.end() - 1, place) -
                               ends_.begin());
  }

 private:
  Buffer<double> ends_;
};

}  // namespace collinf::detail
