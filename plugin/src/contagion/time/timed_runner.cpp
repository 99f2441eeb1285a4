#include <algorithm>
#include <cmath>
#include <cstddef>
#include <tuple>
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
  std::vector<double>& infections = figures_;
  std::vector<double>& onsets = peak_finder_.onsets;
  std::vector<double>& ends = peak_finder_.ends;
  for (std::vector<double>* times : {&infections, &onsets, &ends}) times->clear();
  double last = 0;
  for (const TimedOutbreak::Case& one : outbreak_.cases()) {
    if (one.vertex >= epidemic_->people()) continue;
    const double onset = one.time + timing.illness.latent;
    // A hair early, so that one who recovers at another's onset is not ill together with that one.
    const double end = std::max(onset, (onset + one.length) * (1 - 0x1p-50));
    if (timing.illness.latent > 0) infections.push_back(one.time);
    onsets.push_back(onset);
    if (std::isfinite(end)) ends.push_back(end);
    last = std::max(last, std::isfinite(end) ? end : onset);
  }
  RunCourse course;
  if (last > 0) course.exponent = std::max(std::ilogb(last / course_steps) + 1, RunCourse::finest);
  if (timing.kind == Timing::Kind::generations) course.exponent = std::max(course.exponent, 0);
  const double steps_in_a_unit = std::ldexp(1, -course.exponent);
  course.changes.reserve(3 * std::min(onsets.size(), course_steps + 1));
  const auto count = [&](RunCourse::Event event, const std::vector<double>& times) {
    std::size_t listed = 0;
    for (const double time : times) {
      const double place = time * steps_in_a_unit;
      const int below = static_cast<int>(place);
      const auto step = static_cast<std::uint16_t>(below + static_cast<int>(below < place));
      steps_[listed] = step;
      listed += static_cast<std::size_t>(events_[step]++ == 0);
    }
    for (const std::uint16_t step : std::span(steps_).first(listed))
      course.changes.emplace_back() = {step, event, std::exchange(events_[step], 0)};
  };
  count(RunCourse::onset, onsets);
  if (timing.illness.latent > 0) {
    count(RunCourse::infection, infections);
  } else {
    for (std::size_t i = 0, end = course.changes.size(); i < end; ++i)
      course.changes.emplace_back(course.changes[i]).event = RunCourse::infection;
  }
  count(RunCourse::recovery, ends);
  std::tie(course.peak, course.peak_time) = peak_finder_.find();
  return course;
}

}  // namespace collinf::detail
