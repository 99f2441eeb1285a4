#pragma once

namespace collinf::detail {

/// Kahan's sum. Its error does not grow with the number of terms.
class Sum {
 public:
  void add(double value) {
    const double corrected = value - surplus_;
    const double sum = sum_ + corrected;
    surplus_ = (sum - sum_) - corrected;
    sum_ = sum;
  }

  [[nodiscard]] double value() const { return sum_; }

 private:
  double sum_ = 0;
  double surplus_ = 0;
};

}  // namespace collinf::detail
