#pragma once

#include <algorithm>
#include <cmath>

namespace collinf::detail {

/// What a chain is charged, in pairs, for the cost of its set. The *rate* for each unit of cost
/// is steered so that the cost stays near a target, and it rises as the cost strays above. A flat
/// rate would not do: where each removal gains more than the last, the chain would run to one
/// extreme.
class Penalty {
 public:
  /// The rate doubles when the cost is `width` above the target.
  Penalty(double target, double width, double rate) : target_(target), width_(width), rate_(rate) {}

  [[nodiscard]] double rate() const { return rate_; }

  /// Going there and back costs nothing, or the chain would heat itself.
  [[nodiscard]] double charge(double cost, double change) const {
    return rate_ * change * (1 + (cost + change / 2 - target_) / width_);
  }

  void steer(double cost) {
    const double stray = std::clamp((cost - target_) / width_, -1.0, 1.0);
    rate_ = std::clamp(rate_ * std::exp(stray / 10), 1e-30, 1e60);
  }

 private:
  double target_;
  double width_;
  double rate_;
};

}  // namespace collinf::detail
