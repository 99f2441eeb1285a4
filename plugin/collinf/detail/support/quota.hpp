#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "collinf/detail/support/parallel.hpp"
#include "collinf/detail/support/random.hpp"

namespace collinf::detail {

/// So many seconds after the call began.
inline Clock::time_point time_after(const Monitor& monitor, double seconds) {
  const std::chrono::duration<double> span(seconds);
  return monitor.start() + std::chrono::duration_cast<Clock::duration>(span);
}

/// How much a search may do: so many independent *chains*, each of so many steps. Under a time
/// limit it goes on until `end`, and the steps are only an estimate.
struct Quota {
  double steps;
  std::size_t chains = 2;
  std::optional<Clock::time_point> end{};
  Clock::time_point begin = Clock::now();

  /// For more or fewer steps, or steps of another kind, as from effort to rounds.
  [[nodiscard]] Quota times(double factor) const { return {steps * factor, chains, end, begin}; }

  /// Only the steps that the time left will probably hold.
  [[nodiscard]] Quota rest() const {
    if (!end) return *this;
    const std::chrono::duration<double> left = *end - Clock::now();
    return {left.count() > 0 ? steps * (left / (*end - begin)) : 0, chains, end};
  }

  /// What is left once a share has been spent. Under a time limit the clock knows better.
  [[nodiscard]] Quota after(double spent) const { return end ? rest() : times(1 - spent); }

  /// The same steps, within a share of the time that is left.
  [[nodiscard]] Quota sooner(double share) const {
    if (!end) return *this;
    const Clock::time_point now = Clock::now();
    return {steps, chains, now + std::chrono::duration_cast<Clock::duration>((*end - now) * share)};
  }

  /// The part between two shares, asked for when the part before it has ended.
  [[nodiscard]] Quota part(double from, double to) const {
    return times(to - from).sooner((to - from) / (1 - from));
  }

  /// Whether there are more steps than this. Under a time limit, whether there are any.
  [[nodiscard]] bool exceeds(double least) const { return steps > (end ? 0 : least); }

  /// Always, unless there is a time limit.
  [[nodiscard]] bool has_time_for(double needed) const { return !end || rest().steps >= needed; }

  [[nodiscard]] bool is_overdue() const { return end && Clock::now() >= *end; }
};

/// Counts off a quota, as in `for (Pace pace(quota); pace.goes_on(); pace.step())`.
class Pace {
 public:
  explicit Pace(const Quota& quota) : quota_(quota.rest()) { measure(); }

  [[nodiscard]] bool goes_on() const { return done_ < 1; }
  [[nodiscard]] std::size_t taken() const { return taken_; }
  /// The share of the quota that is used.
  [[nodiscard]] double done() const { return done_; }
  /// The same, as it will probably be after this step.
  [[nodiscard]] double done_next() const {
    if (!quota_.end) return static_cast<double>(taken_ + 1) / std::ceil(quota_.steps);
    return std::min(1.0, done_ * share(taken_ + 1, taken_));
  }

  void step(std::size_t steps = 1) {
    taken_ += steps;
    measure();
  }

 private:
  void measure() {
    if (quota_.end) {
      const std::chrono::duration<double> used = Clock::now() - quota_.begin;
      done_ = quota_.is_overdue() ? 1 : used / (*quota_.end - quota_.begin);
    } else {
      done_ = share(taken_, static_cast<std::size_t>(std::ceil(quota_.steps)));
    }
  }

  Quota quota_;
  std::size_t taken_ = 0;
  double done_ = 0;
};

/// Calls `work(quota)` as a stage, with the time between two shares of what is left of `whole`.
template <class Work>
void run_time_slice(Monitor& monitor, std::string_view name, const Quota& whole, double from,
                    double to, const Work& work) {
  constexpr double most_overrun = 3;
  const Stage stage(monitor, name, from, to);
  const double time = (to - from) / (1 - from);
  monitor.attempt(whole.sooner(std::min(1.0, most_overrun * time)).end,
                  [&] { work(whole.sooner(time)); });
}

/// Calls `chain(index, quota, random, monitor)` for each of a quota's chains, and returns their
/// results. Chains that run one after another share the time.
template <class Chain>
auto run_chains(const Quota& quota, Random& random, Monitor& monitor, const Chain& chain) {
  using Result = decltype(chain(std::size_t{0}, quota, random, monitor));
  std::vector<Result> results(quota.chains);
  std::vector<std::uint64_t> seeds(quota.chains);
  for (std::uint64_t& seed : seeds) seed = random.next();
  const std::size_t threads = monitor.team().granted(std::min(monitor.threads(), quota.chains));
  parallel_tasks(
      monitor, quota.chains,
      [&](std::size_t index, Monitor& own) {
        const std::size_t turns_left = (quota.chains - 1) / threads - index / threads + 1;
        Random own_random(seeds[index]);
        results[index] = chain(index, quota.sooner(share(1, turns_left)), own_random, own);
      },
      quota.end.has_value());
  return results;
}

}  // namespace collinf::detail
