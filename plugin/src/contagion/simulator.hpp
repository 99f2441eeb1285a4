#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "src/contagion/time/timed_runner.hpp"

namespace collinf::detail {

/// Welford's running mean and sum of squared deviations. The squares are in some usual unit, so
/// that extreme values keep them in range.
struct Moments {
  void add(double figure, std::size_t count, double unit) {
    const double step = figure - mean;
    mean += step / static_cast<double>(count);
    squares += step / unit * ((figure - mean) / unit);
  }

  double mean = 0;
  double squares = 0;
};

/// The runs so far with one set of doses. Run i tosses the same coins whoever is vaccinated and
/// whichever thread takes it, so two tallies with one seed compare their doses on the same
/// outbreaks.
struct Tally {
  Tally(Doses given, std::uint64_t series) : doses(std::move(given)), seed(Random(series).next()) {}

  [[nodiscard]] std::size_t runs() const { return sizes.size(); }

  /// Forgets the runs, and makes each further one of so many outbreaks.
  void restart(std::size_t outbreaks) {
    const std::uint64_t series = seed;
    *this = Tally(std::move(doses), 0);
    seed = series;
    doses.outbreaks = outbreaks;
  }

  Doses doses;
  std::uint64_t seed;
  VertexList sizes{};
  std::vector<double> records{};   ///< Summed over the runs, with 1 for certainty.
  Moments moments{};               ///< Of the cases, in the simulator's unit.
  std::vector<Moments> reaches{};  ///< If they are recorded.
  double last = 0;
  std::size_t changes = 0;  ///< How often a run's cases differed from those of the one before.
  double work = 0;
  std::size_t large_runs = 0;  ///< By their work.
  double large_work = 0;
  bool keeps_cases = false;
  std::vector<double> cases{};  ///< Of each run, if they are kept.
  CourseTally course{};         ///< If it is recorded.
};

/// Draws outbreaks.
class Simulator {
 public:
  /// With fewer runs, a rare large outbreak would be missed and the error seem small.
  static constexpr std::size_t fewest_runs = 200;

  /// A model with no time runs by generations if it is `in_time`; the epidemic needs a sampler
  /// then.
  Simulator(const Epidemic& epidemic, Monitor& monitor, bool in_time = false);

  /// Goes on until there have been so many runs. Progress is their share.
  void run_until(Tally& tally, std::size_t runs);

  /// Goes on until the standard error is this share of the mean, or as long as is reasonable. It
  /// gives up at `deadline`, after at least a few runs.
  void run_until_precise(Tally& tally, std::optional<Clock::time_point> deadline = {},
                         double wanted_error = 0.01);

  [[nodiscard]] double mean(const Tally& tally) const { return tally.moments.mean * unit_; }
  [[nodiscard]] double standard_error(const Tally& tally) const;
  /// By the spread of the runs alone.
  [[nodiscard]] double standard_error(const Moments& moments, std::size_t runs) const;

  /// The mean of each record: a probability of infection, or a saving as a share of all value.
  [[nodiscard]] std::vector<double> mean_records(const Tally& tally) const;

 private:
  struct alignas(64) Worker {
    std::variant<CascadeRunner, ComponentRunner, TimedRunner> runner;
    Buffer<std::int64_t> records{};
  };

  [[nodiscard]] std::size_t outbreaks_for_a_run(const Tally& tally, double growth) const;
  [[nodiscard]] double largest_surprise(const Tally& tally) const;
  void add_batch(Tally& tally, std::vector<Run>& runs) const;
  void prepare_workers(std::size_t runs, std::size_t records);
  void collect_records(Tally& tally, double certainty);

  const Epidemic& epidemic_;
  Monitor& monitor_;
  bool is_in_time_;
  bool finds_components_;
  double unit_;
  double usual_value_ = 1;
  Buffer<std::int64_t> seeding_;
  std::vector<Worker> workers_;
};

}  // namespace collinf::detail
