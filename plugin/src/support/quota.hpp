#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "src/support/parallel.hpp"
#include "src/support/random.hpp"

namespace collinf::detail {

inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// So many seconds after the call began.
inline Clock::time_point time_after(const Monitor& monitor, double seconds) {
  const std::chrono::duration<double> span(seconds);
  return monitor.start() + std::chrono::duration_cast<Clock::duration>(span);
}

/// How much a search may do: so many independent *chains*, each with so much effort. Under a time
/// limit it goes on until `end`, and the effort is only an estimate of what that time will hold.
struct Quota {
  double effort;
  std::size_t chains = 2;
  std::optional<Clock::time_point> end{};
  Clock::time_point begin = Clock::now();

  /// More or less effort, by the same deadline.
  [[nodiscard]] Quota times(double factor) const { return {effort * factor, chains, end, begin}; }

  /// The share of the time that has passed; 0 without a time limit.
  [[nodiscard]] double time_used() const {
    if (!end) return 0;
    const Clock::time_point now = Clock::now();
    return now >= *end ? 1 : std::chrono::duration<double>(now - begin) / (*end - begin);
  }

  /// Only the effort that the time left will probably hold.
  [[nodiscard]] Quota rest() const { return {effort * (1 - time_used()), chains, end}; }

  /// The same effort, within a share of the time that is left.
  [[nodiscard]] Quota sooner(double share) const {
    if (!end) return *this;
    const Clock::time_point now = Clock::now();
    return {effort, chains,
            now + std::chrono::duration_cast<Clock::duration>((*end - now) * share)};
  }

  /// The effort and time from one share of this quota to a later one. It assumes that the share
  /// `from` has just been used.
  [[nodiscard]] Quota part(double from, double to) const {
    return times(to - from).sooner((to - from) / (1 - from));
  }

  [[nodiscard]] bool is_overdue() const { return end && Clock::now() >= *end; }
};

/// A quota in a search's own steps, such as rounds of annealing. It counts them off, as in
/// `for (QuotaLeft quota_left(quota, 100); quota_left.goes_on(); quota_left.step())`. Under a time
/// limit it follows the clock, from the moment that it is made.
class QuotaLeft {
 public:
  QuotaLeft(const Quota& quota, double steps_per_effort)
      : quota_(quota.rest()), steps_(quota.effort * steps_per_effort) {
    measure();
  }
  /// So many steps, however long they take.
  explicit QuotaLeft(double steps) : QuotaLeft({1}, steps) {}

  /// Under a time limit, an estimate.
  [[nodiscard]] double steps() const { return steps_; }
  [[nodiscard]] bool is_timed() const { return quota_.end.has_value(); }
  [[nodiscard]] bool goes_on() const { return done_ < 1; }
  [[nodiscard]] std::size_t taken() const { return taken_; }
  /// The share of the quota that is used.
  [[nodiscard]] double done() const { return done_; }

  void step(std::size_t steps = 1) {
    taken_ += steps;
    measure();
  }

 private:
  void measure() {
    done_ = is_timed() ? quota_.time_used()
                       : share(taken_, static_cast<std::size_t>(std::ceil(steps_)));
  }

  Quota quota_;
  double steps_;
  std::size_t taken_ = 0;
  double done_ = 0;
};

/// Calls `chain(index, quota, random, monitor)` for each of a quota's chains, and returns their
/// results. Chains that run one after another share the time.
template <class Chain>
auto run_chains(const Quota& quota, Random& random, Monitor& monitor, const Chain& chain) {
  using Result = decltype(chain(std::size_t{0}, quota, random, monitor));
  std::vector<Result> results(quota.chains);
  std::vector<std::uint64_t> seeds(quota.chains);
  for (std::uint64_t& seed : seeds) seed = random.next();
  const std::size_t threads = monitor.team().granted(std::min(monitor.threads(), quota.chains));
  parallel_tasks(monitor, quota.chains, [&](std::size_t index, Monitor& own) {
    const std::size_t turns_left = (quota.chains - 1) / threads - index / threads + 1;
    Random own_random(seeds[index]);
    results[index] = chain(index, quota.sooner(share(1, turns_left)), own_random, own);
  });
  return results;
}

}  // namespace collinf::detail
