#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "src/methods/ci_p/envelope.hpp"
#include "src/support/monitor.hpp"
#include "src/support/sum.hpp"

// Iterating the non-backtracking messages takes very long to settle on lattices and long chains.
// But their sums x = CI_IN satisfy the symmetric equation H(r) x = 0, H(r) = (r^2 - 1) I - r A + D,
// at r = lambda (the Ihara-Bass formula), and lambda is the largest root that x' H(r) x has for any
// x. So conjugate gradients apply, and need about the square root of the iterations.
//
// The code works with the *growth* s = r - 1 and the Laplacian, H = (1 + s) (D - A) + s (s + 2 -
// D), which loses no digits when lambda is close to 1.

namespace collinf::detail {

/// Finds the leading non-backtracking eigenvalue of one component of a 2-core, and CI_IN.
class EigenSolver {
 public:
  struct Solution {
    double eigenvalue;
    bool converged;  ///< By the residual of the vector returned, computed afresh.
  };

  /// The component needs two cycles or more. `x` is a positive guess, and gets the eigenvector.
  EigenSolver(const ComponentView& part, std::span<double> x, Monitor& monitor)
      : part_(part), monitor_(monitor), x_(x), rows_(x.size()), direction_(x.size()) {
    for (Vertex i = 0; i < part.size; ++i) arcs_ += part.degree(i);
  }

  Solution solve(double tolerance, std::size_t most_steps) {
    double residual = restart();
    if (!(growth_ > 0)) residual = start_flat();
    // Elimination gets its turn when iterating has cost as much as a few factorizations would.
    const double patience = 100 + Envelope::cost(part_) / arcs_;
    bool has_eliminated = false;
    for (int stalls = 0; residual > tolerance && steps_ < most_steps && stalls < 3;) {
      if (!has_eliminated && static_cast<double>(steps_) >= patience) {
        has_eliminated = true;
        residual = eliminate(tolerance);
        continue;
      }
      // Rounding can keep the recurrence from ever claiming the tolerance, so it gets a term.
      descend(tolerance, std::min(2 * steps_ + 200, most_steps));
      const double before = std::exchange(residual, restart());
      stalls += static_cast<int>(residual < rounding_floor && residual > before / 2);
    }
    return {1 + growth_, residual <= std::max(tolerance, rounding_floor)};
  }

 private:
  // Rounding at a hub can keep the residual above the tolerance, but not above this.
  static constexpr double rounding_floor = 1e-10;

  struct Row {
    double tension = 0;  // (D - A) x
    double gradient = 0;
    double direction_tension = 0;
  };

  [[nodiscard]] double surplus(Vertex i) const { return part_.degree(i) - 2.0; }
  [[nodiscard]] double diagonal(Vertex i) const { return growth_ * (growth_ + 2) + surplus(i) + 2; }

  /// One entry of H v, given those of v and of (D - A) v.
  [[nodiscard]] double apply(Vertex i, double entry, double tension) const {
    return (1 + growth_) * tension + growth_ * (growth_ - surplus(i)) * entry;
  }

  [[nodiscard]] double tension_of(std::span<const double> values, Vertex i) const {
    const VertexSpan neighbors = part_.neighbors(i);
    double sum = 0;
    if (neighbors.size() <= 32) {
      for (const Vertex neighbor : neighbors) sum += values[i] - values[neighbor - part_.first];
      return sum;
    }
    // Kahan's summation: a hub's many like terms would all round the same way.
    double lost = 0;
    for (const Vertex neighbor : neighbors) {
      const double term = values[i] - values[neighbor - part_.first] - lost;
      lost = (sum + term) - sum - term;
      sum += term;
    }
    return sum;
  }

  double start_flat() {
    std::fill(x_.begin(), x_.end(), 1.0);
    return restart();
  }

  // Steps keep (D - A) x by recurrence, where rounding errors pile up. This forgets them, makes x
  // positive with a largest entry of 1, and returns the true residual.
  double restart() {
    double peak = 0;
    for (double& entry : x_) peak = std::max(peak, entry = std::abs(entry));
    for (double& entry : x_) entry /= peak;
    for (Vertex i = 0; i < part_.size; ++i) rows_[i] = {tension_of(x_, i), 0, 0};
    std::fill(direction_.begin(), direction_.end(), 0.0);
    product_ = 0;
    growth_ = move_by(0);
    monitor_.tick(4 * x_.size());
    const double residual = choose_direction();
    return growth_ > 0 && residual >= 0 ? residual : std::numeric_limits<double>::infinity();
  }

  // Steps until the recurrence claims the tolerance, or x has changed its length so much that the
  // earlier directions no longer fit it.
  void descend(double tolerance, std::size_t last_step) {
    if (!(growth_ > 0)) start_flat();
    const double norm = norm_;
    do {
      growth_ = std::max(growth_, move_by(step_length()));
    } while (++steps_ < last_step && norm_ > norm / 4 && norm_ < 4 * norm &&
             choose_direction() > tolerance / 2);
  }

  // Inverse iteration, whose speed does not depend on the graph's length. H(r) factorizes just when
  // r is above lambda, and the closer r is, the more one solve gains.
  double eliminate(double tolerance) {
    constexpr int most_trials = 100;
    Envelope envelope(part_);
    double residual = restart();
    if (!(growth_ > 0)) residual = start_flat();
    double below = growth_;
    double margin = residual * (1 + growth_);
    for (int trial = 0; trial < most_trials && residual > tolerance; ++trial) {
      if (envelope.factorize(below + margin, monitor_)) {
        envelope.solve(x_);
        residual = restart();
        below = std::max(below, growth_);
        margin = std::max(margin / 8, 1e-15 * (1 + below));
      } else {
        below += margin;
        margin *= 4;
      }
    }
    return residual;
  }

  // Steps along the direction, and returns the larger root s of x' H x.
  double move_by(double length) {
    // The root is sensitive to these sums, and a million terms would cost a double its last digits.
    // So they are summed in short blocks, and those with compensation.
    constexpr Vertex block = 32;
    std::array<Sum, 3> sums{};
    for (Vertex first = 0; first < part_.size; first += block) {
      std::array<double, 3> terms{};
      for (Vertex i = first; i < std::min(first + block, part_.size); ++i) {
        x_[i] += length * direction_[i];
        rows_[i].tension += length * rows_[i].direction_tension;
        terms[0] += x_[i] * x_[i];
        terms[1] += x_[i] * rows_[i].tension;
        terms[2] += x_[i] * x_[i] * surplus(i);
      }
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k].add(terms[k]);
    }
    norm_ = sums[0].value();
    const double tension = sums[1].value();
    const double lead = sums[2].value() - tension;
    const double discriminant = lead * lead - 4 * norm_ * tension;
    if (!(discriminant >= 0)) return 0;
    return (lead + std::sqrt(discriminant)) / (2 * norm_);
  }

  // Polak-Ribiere, preconditioned by the diagonal. Returns the relative residual.
  double choose_direction() {
    // Only rounding gives the residual a part along x, and a step that way would cancel x.
    double along = 0;
    for (Vertex i = 0; i < part_.size; ++i) along += x_[i] * apply(i, x_[i], rows_[i].tension);
    along /= norm_;
    double product = 0;
    double overlap = 0;
    for (Vertex i = 0; i < part_.size; ++i) {
      const double gradient = apply(i, x_[i], rows_[i].tension) - along * x_[i];
      const double scaled = gradient / diagonal(i);
      product += scaled * gradient;
      overlap += scaled * rows_[i].gradient;
      rows_[i].gradient = gradient;
      rows_[i].direction_tension = scaled;
    }
    const double momentum = product_ > 0 ? std::max(0.0, (product - overlap) / product_) : 0;
    product_ = product;
    for (Vertex i = 0; i < part_.size; ++i) {
      direction_[i] = momentum * direction_[i] - rows_[i].direction_tension;
    }
    return std::sqrt(product / norm_) / (1 + growth_);
  }

  // To the least Rayleigh quotient of H along the direction.
  double step_length() {
    double slope = 0;
    double curvature = 0;
    double overlap = 0;
    double length = 0;
    for (Vertex i = 0; i < part_.size; ++i) {
      const double step = direction_[i];
      rows_[i].direction_tension = tension_of(direction_, i);
      slope += step * rows_[i].gradient;
      curvature += step * apply(i, step, rows_[i].direction_tension);
      overlap += step * x_[i];
      length += step * step;
    }
    monitor_.tick(4 * x_.size());
    const double cross = (curvature * overlap - slope * length) / norm_;
    const double divisor =
        curvature + std::sqrt(std::max(0.0, curvature * curvature - 4 * cross * slope));
    return divisor > 0 ? -2 * slope / divisor : 1;
  }

  ComponentView part_;
  Monitor& monitor_;
  std::span<double> x_;
  std::vector<Row> rows_;
  std::vector<double> direction_;
  double arcs_ = 0;
  double growth_ = 0;
  double norm_ = 0;
  double product_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace collinf::detail
