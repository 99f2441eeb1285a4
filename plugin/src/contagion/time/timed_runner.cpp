#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "src/contagion/time/timed_runner.hpp"

namespace collinf::detail {

std::vector<std::size_t> heads_to_simulate(std::size_t length) {
  std::vector<std::size_t> heads{0};
  while (heads.back() < length) {
    const std::size_t step = 1 + std::min(heads.back() * 2 / 3, length / 12);
    heads.push_back(std::min(heads.back() + step, length));
  }
  return heads;
}

TimedRunner::TimedRunner(const Epidemic& epidemic)
    : epidemic_(&epidemic), outbreak_(epidemic.model(), epidemic.any_sampler()) {}

Run TimedRunner::run(Sample sample, const Doses& doses, RecordSums records) {
  using Record = Doses::Record;
  first_cases_.clear();
  Random random = sample.general_coins();
  epidemic_->for_each_first_case(random, [&](Vertex vertex) { first_cases_.push_back(vertex); });
  Run run;
  if (doses.record == Record::reaches) add_sources(sample, doses, run);
  outbreak_.run(sample, first_cases_, epidemic_->has_sources(), doses, doses.order.size());
  run.work += outbreak_.work();
  if (doses.record == Record::savings) take_doses_back(sample, doses, records, run);
  if (doses.record == Record::reaches && !run.reaches.empty())
    run.reaches.back() = outbreak_.value();
  if (doses.record == Record::descendants) record_descendants(records);
  if (doses.record == Record::course) run.course = course();
  run.cases = outbreak_.value();
  for (const TimedOutbreak::Case& one : outbreak_.cases()) {
    run.size += static_cast<Vertex>(one.vertex < epidemic_->people());
    if (doses.records_infections()) ++records[one.vertex];
  }
  return run;
}

void TimedRunner::take_doses_back(Sample sample, const Doses& doses, RecordSums savings, Run& run) {
  const std::vector<std::size_t> heads = heads_to_simulate(doses.order.size());
  for (std::size_t i = heads.size() - 1; i-- > 0;) {
    const VertexSpan spared = outbreak_.protected_ones();
    const auto is_taken_back = [&](Vertex vertex) { return doses.ranks[vertex] >= heads[i]; };
    if (std::none_of(spared.begin(), spared.end(), is_taken_back)) continue;
    const double before = outbreak_.value();
    outbreak_.run(sample, first_cases_, epidemic_->has_sources(), doses, heads[i]);
    run.work += outbreak_.work();
    const double each = (outbreak_.value() - before) / static_cast<double>(heads[i + 1] - heads[i]);
    for (std::size_t rank = heads[i]; rank < heads[i + 1]; ++rank)
      savings[rank] += as_record(each, epidemic_->model());
  }
}

void TimedRunner::add_sources(Sample sample, const Doses& doses, Run& run) {
  double before = 0;
  for (const std::size_t head : heads_to_simulate(first_cases_.size())) {
    outbreak_.run(sample, VertexSpan(first_cases_).first(head), true, doses, doses.order.size());
    run.work += outbreak_.work();
    for (std::size_t step = 1, steps = head - run.reaches.size(); step <= steps; ++step)
      run.reaches.push_back(std::lerp(before, outbreak_.value(), share(step, steps)));
    before = outbreak_.value();
  }
}

void TimedRunner::record_descendants(RecordSums records) {
  const std::span<const TimedOutbreak::Case> cases = outbreak_.cases();
  figures_.assign(cases.size(), 0);
  for (std::size_t i = cases.size(); i-- > 0;) {
    figures_[i] += epidemic_->model().value(cases[i].vertex);
    records[cases[i].vertex] += as_record(figures_[i], epidemic_->model());
    if (cases[i].infector != no_vertex) figures_[cases[i].infector] += figures_[i];
  }
}

RunCourse TimedRunner::course() {
  const Timing& timing = outbreak_.timing();
  const auto for_each_event = [&](const auto& visit) {
    for (const TimedOutbreak::Case& one : outbreak_.cases()) {
      if (one.vertex >= epidemic_->people()) continue;
      visit(RunCourse::infection, one.time);
      const double onset = one.time + timing.illness.latent;
      visit(RunCourse::onset, onset);
      if (std::isfinite(onset + one.length)) visit(RunCourse::recovery, onset + one.length);
    }
  };
  double last = 0;
  for_each_event([&](RunCourse::Event /*event*/, double time) { last = std::max(last, time); });
  RunCourse course;
  if (last > 0) course.exponent = std::max(std::ilogb(last / course_steps) + 1, RunCourse::finest);
  if (timing.kind == Timing::Kind::generations) course.exponent = std::max(course.exponent, 0);
  const double steps_in_a_unit = std::ldexp(1, -course.exponent);
  course.changes.reserve(3 * std::min(outbreak_.cases().size(), course_steps + 1));
  for_each_event([&](RunCourse::Event event, double time) {
    const double place = time * steps_in_a_unit;
    auto step = static_cast<std::uint16_t>(place);
    step = static_cast<std::uint16_t>(step + static_cast<int>(step < place));
    if (events_[step][event]++ == 0) course.changes.push_back({step, event, 0});
  });
  for (auto& [step, event, count] : course.changes) count = std::exchange(events_[step][event], 0);
  find_peak(course);
  return course;
}

// The infectious can only rise at an onset, and the onsets are in order already. So each recovery
// is placed among them, with no need to sort.
void TimedRunner::find_peak(RunCourse& course) {
  const Timing& timing = outbreak_.timing();
  std::vector<double>& onsets = figures_;
  onsets.clear();
  for (const TimedOutbreak::Case& one : outbreak_.cases()) {
    if (one.vertex < epidemic_->people()) onsets.push_back(one.time + timing.illness.latent);
  }
  recoveries_.assign(onsets.size() + 1, 0);
  std::size_t own = 0;
  for (const TimedOutbreak::Case& one : outbreak_.cases()) {
    if (one.vertex >= epidemic_->people()) continue;
    // One who recovers at the moment of another's onset is not ill together with that one.
    const double end = (onsets[own] + one.length) * (1 - 0x1p-50);
    ++recoveries_[std::max(++own, count_up_to(onsets.data(), onsets.size(), end))];
  }
  Vertex infectious = 0;
  for (std::size_t i = 0; i < onsets.size(); ++i) {
    infectious += 1 - recoveries_[i];
    if (infectious <= course.peak) continue;
    course.peak = infectious;
    course.peak_time = onsets[i];
  }
}

}  // namespace collinf::detail
