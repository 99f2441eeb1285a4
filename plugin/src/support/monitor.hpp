#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <exception>
#include <optional>
#include <string_view>
#include <utility>

#include "collinf/control.hpp"
#include "collinf/detail/checks.hpp"
#include "src/support/cores.hpp"
#include "src/support/float_environment.hpp"
#include "src/support/team.hpp"

namespace collinf::detail {

using Clock = std::chrono::steady_clock;

/// Ends the work inside `Monitor::attempt`, and never reaches a caller.
struct OutOfTime : std::exception {};

/// One call's link to its caller: progress, cancellation and its threads.
class Monitor {
 public:
  explicit Monitor(Control control) : control_(std::move(control)) {
    check_not_negative("threads", control_.threads);
    threads_ = control_.threads == 1 ? 1 : usable_threads(control_.threads, available_cores());
  }

  [[nodiscard]] std::size_t threads() const { return threads_; }
  void limit_threads(std::size_t most) { threads_ = std::min(threads_, most); }
  Team& team() { return team_; }

  [[nodiscard]] Clock::time_point start() const { return start_; }

  void poll() {
    if (control_.cancelled && control_.cancelled()) throw Cancelled();
    if (alarm_ && Clock::now() > *alarm_) throw OutOfTime();
    // A host shows progress only once a call has lasted, so it must hear again from a slow stage.
    if (control_.progress && reported_ < 1 && Clock::now() > next_report_) send();
  }

  /// Runs `work`, and abandons it if it is still running at `alarm`, or at that of an attempt
  /// around this one, which then ends at the next poll.
  template <class Work>
  void attempt(std::optional<Clock::time_point> alarm, const Work& work) {
    const std::optional<Clock::time_point> outer = alarm_;
    if (alarm && (!outer || *alarm < *outer)) alarm_ = alarm;
    try {
      work();
    } catch (const OutOfTime&) {
      // The work keeps its own best result so far.
    }
    alarm_ = outer;
  }

  /// Counts work, in edges visited, and polls when enough has passed.
  void tick(std::size_t work) {
    unpolled_ += work;
    if (unpolled_ < poll_interval) return;
    unpolled_ = 0;
    poll();
  }

  /// Reports the share of the current stage that is done.
  void report(double share) {
    done_ = std::max(done_, span_.from + (span_.to - span_.from) * std::clamp(share, 0.0, 1.0));
    const bool reaches_end = done_ >= 1 && reported_ < 1;
    if (control_.progress && (done_ >= reported_ + report_interval || reaches_end)) send();
    poll();
  }

 private:
  friend class Stage;
  struct Span {
    std::string_view name = "done";
    double from = 0;
    double to = 1;
  };
  static constexpr std::size_t poll_interval = std::size_t{1} << 16U;
  static constexpr double report_interval = 0.002;

  void send() {
    reported_ = done_;
    next_report_ = Clock::now() + std::chrono::milliseconds(250);
    control_.progress(span_.name, done_);
  }

  DefaultFloatEnvironment environment_;
  Control control_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_report_ = Clock::time_point::max();
  std::optional<Clock::time_point> alarm_;
  std::size_t threads_ = 1;
  std::size_t unpolled_ = 0;
  Span span_;
  double done_ = 0;
  double reported_ = -1;
  Team team_;
};

/// While it lives, progress is reported under `name`, within `from` to `to` of the enclosing stage.
class Stage {
 public:
  Stage(Monitor& monitor, std::string_view name, double from, double to)
      : monitor_(monitor), outer_(monitor.span_) {
    const double width = outer_.to - outer_.from;
    monitor.span_ = {name, outer_.from + width * from, outer_.from + width * to};
    monitor.report(0);
  }
  /// For a side job, whose own progress says nothing of the enclosing stage's.
  explicit Stage(Monitor& monitor) : Stage(monitor, monitor.span_.name, 0, 0) {}
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage() { monitor_.span_ = outer_; }

 private:
  Monitor& monitor_;
  Monitor::Span outer_;
};

/// `part / whole` for progress reports.
inline double share(std::size_t part, std::size_t whole) {
  return whole == 0 ? 1 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace collinf::detail
