#pragma once

#include <chrono>
#include <iostream>
#include <string_view>

namespace collinf::cli {

/// Shows progress on one line of a terminal, once a run has taken long enough to need it.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  void show(std::string_view stage, double done) {
    if (done >= 1) return erase();
    if (Clock::now() < next_) return;
    next_ = Clock::now() + std::chrono::milliseconds(100);
    is_shown_ = true;
    std::cerr << "\r" << static_cast<int>(100 * done) << "% " << stage << "\033[K" << std::flush;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void erase() {
    if (is_shown_) std::cerr << "\r\033[K" << std::flush;
    is_shown_ = false;
  }

  Clock::time_point next_ = Clock::now() + std::chrono::milliseconds(500);
  bool is_shown_ = false;
};

}  // namespace collinf::cli
