#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "collinf/detail/monitor.hpp"
#include "collinf/graph.hpp"

namespace collinf::detail {

/// Finds the leading non-backtracking eigenvalue of one component of a 2-core, and CI_IN.
///
/// Iterating the messages takes very long to settle on lattices and long chains. But their sums
/// x = CI_IN satisfy the symmetric equation H(r) x = 0, H(r) = (r^2 - 1) I - r A + D, at r = lambda
/// (the Ihara-Bass formula), and lambda is the largest root that x' H(r) x has for any x. So
/// conjugate gradients apply, and need about the square root of the iterations.
class EigenSolver {
 public:
  /// The component is the vertices from `first` on, one for each entry of `x`, a positive guess.
  EigenSolver(const Graph& core, Vertex first, std::span<double> x)
      : core_(core), first_(first), x_(x), rows_(x.size()) {}

  /// Needs a component with two cycles or more. Leaves the eigenvector in `x`.
  double solve(double tolerance, Monitor& monitor) {
    double value = restart();
    if (!(value > 1 + 1e-6)) {
      std::fill(x_.begin(), x_.end(), 1.0);
      value = restart();
    }
    for (std::size_t step = 0; step < 1000 + 20 * x_.size(); ++step) {
      if (choose_direction(value) < tolerance) break;
      value = advance(value, monitor);
    }
    for (double& entry : x_) entry = std::abs(entry);
    return value;
  }

 private:
  struct Row {
    double spread = 0;  // A x
    double gradient = 0;
    double spread_direction = 0;
  };

  [[nodiscard]] double excess(std::size_t i) const {
    return core_.degree(first_ + static_cast<Vertex>(i)) - 1.0;
  }

  [[nodiscard]] double neighbor_sum(std::span<const double> values, std::size_t i) const {
    double sum = 0;
    for (const Vertex neighbor : core_.neighbors(first_ + static_cast<Vertex>(i))) {
      sum += values[neighbor - first_];
    }
    return sum;
  }

  double restart() {
    direction_.assign(x_.size(), 0);
    for (std::size_t i = 0; i < x_.size(); ++i) rows_[i].spread = neighbor_sum(x_, i);
    return move_by(0);
  }

  // Steps along the direction, and returns the larger root of x' H(r) x.
  double move_by(double length) {
    // The root is sensitive to these sums, and a million terms would cost a double its last digits.
    long double norm = 0;
    long double adjacent = 0;
    long double diagonal = 0;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      x_[i] += length * direction_[i];
      rows_[i].spread += length * rows_[i].spread_direction;
      norm += x_[i] * x_[i];
      adjacent += x_[i] * rows_[i].spread;
      diagonal += x_[i] * x_[i] * excess(i);
    }
    norm_ = static_cast<double>(norm);
    const long double discriminant = adjacent * adjacent - 4 * norm * diagonal;
    if (discriminant < 0) return 0;
    return static_cast<double>((adjacent + std::sqrt(discriminant)) / (2 * norm));
  }

  [[nodiscard]] double residual(double value, std::size_t i) const {
    return (value * value + excess(i)) * x_[i] - value * rows_[i].spread;
  }

  // Polak-Ribiere, preconditioned by the diagonal. Returns the relative residual.
  double choose_direction(double value) {
    // Only rounding gives the residual a part along x, and a step that way would cancel x.
    double along = 0;
    for (std::size_t i = 0; i < x_.size(); ++i) along += x_[i] * residual(value, i);
    along /= norm_;
    double product = 0;
    double overlap = 0;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      const double gradient = residual(value, i) - along * x_[i];
      const double scaled = gradient / (value * value + excess(i));
      product += scaled * gradient;
      overlap += scaled * rows_[i].gradient;
      rows_[i].gradient = gradient;
      rows_[i].spread_direction = scaled;
    }
    const double momentum = product_ > 0 ? std::max(0.0, (product - overlap) / product_) : 0;
    product_ = product;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      direction_[i] = momentum * direction_[i] - rows_[i].spread_direction;
    }
    return std::sqrt(product / norm_) / value;
  }

  // Moves to the least Rayleigh quotient of H(value) along the direction.
  double advance(double value, Monitor& monitor) {
    double slope = 0;
    double curvature = 0;
    double overlap = 0;
    double length = 0;
    for (std::size_t i = 0; i < x_.size(); ++i) {
      const double step = direction_[i];
      rows_[i].spread_direction = neighbor_sum(direction_, i);
      slope += step * rows_[i].gradient;
      curvature += step * ((value * value + excess(i)) * step - value * rows_[i].spread_direction);
      overlap += step * x_[i];
      length += step * step;
    }
    monitor.tick(4 * x_.size());
    const double cross = (curvature * overlap - slope * length) / norm_;
    const double divisor =
        curvature + std::sqrt(std::max(0.0, curvature * curvature - 4 * cross * slope));
    return std::max(value, move_by(divisor > 0 ? -2 * slope / divisor : 1));
  }

  const Graph& core_;
  Vertex first_;
  std::span<double> x_;
  std::vector<Row> rows_;
  std::vector<double> direction_;
  double norm_ = 0;
  double product_ = 0;
};

}  // namespace collinf::detail
