#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "src/contagion/simulator.hpp"

namespace collinf::detail {

Simulator::Simulator(const Epidemic& epidemic, Monitor& monitor, bool in_time)
    : epidemic_(epidemic),
      monitor_(monitor),
      is_in_time_(in_time || epidemic.model().timing),
      finds_components_(!is_in_time_ && epidemic.percolation() != nullptr),
      unit_(epidemic.chance_of_start()) {
  if (epidemic.model().total_value > 0)
    usual_value_ = epidemic.model().total_value / epidemic.size();
  if (finds_components_) seeding_ = seeding_table(epidemic);
}

void Simulator::run_until(Tally& tally, std::size_t runs) {
  // Enough work to repay handing it to a thread.
  constexpr double chunk_work = 5000;
  const Doses& doses = tally.doses;
  if (doses.records_infections() || doses.record == Doses::Record::descendants)
    tally.records.resize(epidemic_.size());
  if (doses.record == Doses::Record::savings) tally.records.resize(doses.order.size());
  if (doses.record == Doses::Record::reaches) tally.reaches.resize(epidemic_.sources().size());
  // A batch keeps each run's reaches, which must not fill the memory.
  const std::size_t batch_size =
      std::min(runs_in_a_batch, 32 + (1U << 20U) / (1 + tally.reaches.size()));
  const bool counts_whole_cases = !finds_components_ && doses.records_infections();
  // A call that ran out of time may have left some.
  for (Worker& worker : workers_) worker.records.clear();
  std::vector<Run> batch;
  while (tally.runs() < runs) {
    const std::size_t first = tally.runs();
    batch.resize(std::min(runs - first, batch_size));
    prepare_workers(batch.size(), tally.records.size());
    const double usual_work = (tally.work + epidemic_.size() + 1) / static_cast<double>(first + 1);
    parallel_for(monitor_, batch.size(), 1 + static_cast<std::size_t>(chunk_work / usual_work),
                 [&](std::size_t begin, std::size_t end, std::size_t index) {
                   Worker& worker = workers_[index];
                   const auto run_all = [&](auto& runner) {
                     for (std::size_t i = begin; i < end; ++i) {
                       batch[i] = runner.run({tally.seed, first + i}, doses, worker.records);
                     }
                   };
                   std::visit(run_all, worker.runner);
                   if (index == 0) monitor_.report(share(first + begin, runs));
                 });
    add_batch(tally, batch);
    // Collecting reads every vertex, which would outweigh a batch of small outbreaks.
    if (!counts_whole_cases || tally.runs() == runs)
      collect_records(tally,
                      counts_whole_cases ? static_cast<double>(doses.outbreaks) : full_record);
  }
}

void Simulator::prepare_workers(std::size_t runs, std::size_t records) {
  while (workers_.size() < std::min(monitor_.threads(), runs)) {
    workers_.push_back(finds_components_ ? Worker{ComponentRunner(epidemic_, seeding_)}
                       : is_in_time_     ? Worker{TimedRunner(epidemic_)}
                                         : Worker{CascadeRunner(epidemic_)});
  }
  for (Worker& worker : workers_) worker.records.resize(records);
}

void Simulator::add_batch(Tally& tally, std::vector<Run>& runs) const {
  for (Run& run : runs) {
    // Sums of the same values in another order may differ in their last digits.
    const bool differs = std::abs(run.cases - tally.last) > 1e-9 * run.cases;
    tally.changes += static_cast<std::size_t>(differs && tally.runs() > 0);
    tally.last = run.cases;
    // The sizes are also of the outbreaks that never start.
    const bool starts = unit_ == 1 || Random(~tally.seed + tally.runs()).uniform() < unit_;
    tally.sizes.push_back(starts ? run.size : 0);
    if (tally.doses.record == Doses::Record::course)
      tally.course.add(starts ? std::move(run.course) : RunCourse());
    tally.moments.add(run.cases, tally.runs(), usual_value_);
    for (std::size_t i = 0; i < run.reaches.size(); ++i)
      tally.reaches[i].add(run.reaches[i], tally.runs(), usual_value_);
    tally.work += static_cast<double>(run.work);
    if (run.work > CascadeRunner::large) {
      ++tally.large_runs;
      tally.large_work += static_cast<double>(run.work);
    }
    if (tally.keeps_cases) tally.cases.push_back(run.cases);
  }
}

void Simulator::collect_records(Tally& tally, double certainty) {
  for (std::size_t i = 0; i < tally.records.size(); ++i) {
    std::int64_t sum = 0;
    for (Worker& worker : workers_) sum += std::exchange(worker.records[i], 0);
    tally.records[i] += static_cast<double>(sum) / certainty;
  }
}

// So many that telling which are large takes as long as following one of those. But 1 if plain runs
// will soon be enough; `growth` is the factor by which those would have to grow.
std::size_t Simulator::outbreaks_for_a_run(const Tally& tally, double growth) const {
  // About a quarter of a second.
  constexpr double long_work = 2e7;
  // Starting an outbreak takes as long as reaching so many vertices.
  constexpr double work_to_start = 10;
  constexpr double fewest = 8;
  const bool may_gain = !finds_components_ && !is_in_time_ && tally.doses.outbreaks == 1 &&
                        tally.large_runs > 0 && tally.large_runs < tally.runs();
  if (!may_gain || growth < 3 || growth * tally.work < long_work) return 1;
  const auto large_runs = static_cast<double>(tally.large_runs);
  const double to_tell = 2 * (tally.work - tally.large_work) + CascadeRunner::large * large_runs;
  const double count =
      tally.large_work / large_runs / (work_to_start + to_tell / static_cast<double>(tally.runs()));
  return count < fewest ? 1 : static_cast<std::size_t>(count);
}

void Simulator::run_until_precise(Tally& tally, std::optional<Clock::time_point> deadline,
                                  double wanted_error) {
  // A millisecond or two. On a small graph it buys enough runs to meet the rarer events.
  constexpr double least_work = 2e5;
  // A search from the first cases is often tiny, so there may be more. But one that only sometimes
  // reaches a huge outbreak would need minutes of them.
  const bool searches = !finds_components_;
  const double most_runs = searches ? 1e6 : 1e5;
  const double most_work = searches ? 3e4 / (wanted_error * wanted_error) : HUGE_VAL;
  // So many runs tell an error, but they may not take more than a few hundredths of a second.
  constexpr std::size_t runs_for_an_error = 8;
  constexpr double most_overtime_work = 1e6;
  // Outbreaks of several hundred thousand take too long for the usual fewest runs.
  constexpr std::size_t fewest_huge_runs = 32;
  constexpr double most_work_of_fewest_runs = 5e7;
  const auto fewest_for = [&](double work_of_a_run) {
    return std::clamp<double>(std::floor(most_work_of_fewest_runs / work_of_a_run),
                              fewest_huge_runs, fewest_runs);
  };
  double runs = fewest_runs;
  if (searches && !deadline) {
    const Stage aside(monitor_);
    run_until(tally, fewest_huge_runs);
    runs = fewest_for(tally.work / fewest_huge_runs);
  }
  for (double done = 0;; done = (1 + done) / 2) {
    const Stage stage(monitor_, "simulating", done, (1 + done) / 2);
    while (static_cast<double>(tally.runs()) < runs) {
      const std::size_t timed = tally.runs() + std::max<std::size_t>(2, tally.runs() / 8);
      run_until(tally, std::min(static_cast<std::size_t>(runs), deadline ? timed : unlimited));
      const bool may_stop = tally.runs() >= runs_for_an_error || tally.work > most_overtime_work;
      if (may_stop && deadline && Clock::now() > *deadline) return;
    }
    const double excess = standard_error(tally) / (wanted_error * mean(tally));
    const double for_error = excess > 1 ? 1.1 * excess * excess : 1;
    if (const std::size_t outbreaks = outbreaks_for_a_run(tally, for_error); outbreaks > 1) {
      // Beside the new runs, those so far would be all noise.
      runs = fewest_for(2 * tally.large_work / static_cast<double>(tally.large_runs));
      tally.restart(outbreaks);
      continue;
    }
    const double growth = std::min(std::max(for_error, least_work / (tally.work + runs)),
                                   most_work / (tally.work + runs));
    if (growth <= 1.05 || runs >= most_runs) return;
    // The first runs may have missed the large outbreaks, and with them most of the work.
    runs = std::min(std::ceil(runs * std::min(growth, 16.0)), most_runs);
  }
}

// If nearly all runs ended alike, their spread says nothing of the events that none of them met.
// Such an event has a chance of about one in the number of runs (Laplace's rule of succession).
double Simulator::standard_error(const Tally& tally) const {
  const std::size_t enough_changes = std::min<std::size_t>(8, tally.runs() / 2);
  const double seen = standard_error(tally.moments, tally.runs());
  if (tally.changes >= enough_changes) return seen;
  return std::max(seen, largest_surprise(tally) / static_cast<double>(tally.runs()));
}

double Simulator::standard_error(const Moments& moments, std::size_t runs) const {
  const auto count = static_cast<double>(runs);
  return runs < 2 ? std::nan("")
                  : std::sqrt(moments.squares / (count - 1) / count) * usual_value_ * unit_;
}

namespace {

/// The value that the sources reach if every toss goes against us, or every toss for us.
double extreme_cases(const Epidemic& epidemic, const VertexSet& dosed, bool is_worst) {
  const Model& model = epidemic.model();
  const bool doses_work = is_worst ? model.efficacy >= 1 : model.efficacy > 0;
  VertexList reached(epidemic.sources().begin(), epidemic.sources().end());
  VertexSet touched(model.size(), reached);
  double value = 0;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    if (doses_work && dosed.contains(reached[i])) continue;
    value += model.value(reached[i]);
    model.arcs.for_each_arc(reached[i], [&](Vertex head, double chance) {
      if ((is_worst ? chance > 0 : chance >= 1) && touched.insert(head)) reached.push_back(head);
    });
  }
  return value;
}

}  // namespace

// How far a rare event could take a run from the mean; 0 if nothing is left to chance.
double Simulator::largest_surprise(const Tally& tally) const {
  const Model& model = epidemic_.model();
  const bool doses_count = tally.doses.record != Doses::Record::savings;
  if (epidemic_.has_sources()) {
    const VertexSet dosed(model.size(), doses_count ? VertexSpan(tally.doses.order) : VertexSpan());
    const double worst = extreme_cases(epidemic_, dosed, true);
    const double best = extreme_cases(epidemic_, dosed, false);
    return worst == best ? 0 : std::max(worst - mean(tally), mean(tally) - best);
  }
  if (epidemic_.seeded(model.size()) == 0) return 0;
  if (!finds_components_) return std::max(mean(tally), model.total_value * unit_ - mean(tally));
  const auto is_toss = [](double chance) { return chance > 0 && chance < 1; };
  const double most = model.total_value * epidemic_.seeded(model.size());
  if (doses_count && !tally.doses.order.empty() && is_toss(model.efficacy)) return most;
  bool has_tosses = false;
  for (std::size_t arc = 0; arc < model.arcs.heads.size(); ++arc) {
    has_tosses = has_tosses || is_toss(model.arcs.figure(arc));
  }
  if (!has_tosses) return 0;
  // One edge joins or splits two components, which at most doubles the number of their cases.
  return model.values.empty() ? mean(tally) : most;
}

std::vector<double> Simulator::mean_records(const Tally& tally) const {
  std::vector<double> means = tally.records;
  for (double& total : means) total = total / static_cast<double>(tally.runs()) * unit_;
  return means;
}

}  // namespace collinf::detail
