#include "page/chances.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

#include "src/contagion/course.hpp"

namespace collinf::detail::page {
namespace {

std::vector<Vertex> steps_to_measure(std::size_t chosen, Vertex vertex_count) {
  // Each takes a byte, which makes 0.7 MB of a page in base64.
  constexpr std::size_t most_chances = 500'000;
  const std::size_t gaps = std::min(chosen, most_chances / (vertex_count + std::size_t{1}) + 1);
  std::vector<Vertex> steps{0};
  for (std::size_t i = 1; i <= gaps; ++i) steps.push_back(static_cast<Vertex>(chosen * i / gaps));
  return steps;
}

/// One thread's runs.
struct alignas(64) StepCounter {
  Cascade cascade;
  /// How often each vertex was first reached at each measured step, one step after the other.
  std::vector<std::uint32_t> firsts;
  std::size_t touched = 0;
  VertexList blocked{};
};

/// The share of runs in which each vertex is first reached at each step. `run(sample, counter)`
/// makes one run.
template <class RunOnce>
StepChances first_reached(const Epidemic& epidemic, std::vector<Vertex> steps, std::uint64_t seed,
                          Monitor& monitor, const RunOnce& run) {
  const Model& model = epidemic.model();
  const std::size_t size = model.size();
  // A vertex that is reached a thousand times has its chance to 3% of itself, which is about what a
  // shade shows. A small graph gets more, up to a tenth of a second's worth. Where a vertex infects
  // many others each costs more, so there are fewer, but then outbreaks are also much alike.
  double live_arcs = 0;
  for (std::size_t arc = 0; arc < model.arcs.heads.size(); ++arc)
    live_arcs += model.arcs.figure(arc);
  const auto vertices = static_cast<double>(size + 1);
  const double wanted_work = std::max(1000 * vertices, 2e6) / (1 + live_arcs / vertices / 20);
  std::vector<StepCounter> counters(
      monitor.threads(),
      {Cascade(epidemic.sampler()), std::vector<std::uint32_t>(steps.size() * size)});
  const std::uint64_t series = Random(seed).next();
  const Stage stage(monitor, "simulating", 0, 1);
  std::size_t runs = 0;
  for (std::size_t work = 0; static_cast<double>(work) < wanted_work;) {
    const std::size_t batch = 200 + runs / 4;
    parallel_for(monitor, batch, std::clamp<std::size_t>(batch / 16, 1, 256),
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   StepCounter& counter = counters[worker];
                   for (std::size_t i = begin; i < end; ++i) {
                     counter.cascade.clear();
                     run(Sample{series, runs + i}, counter);
                     counter.touched += counter.cascade.touched().size();
                   }
                 });
    work = runs += batch;
    for (const StepCounter& counter : counters) work += counter.touched;
    monitor.report(static_cast<double>(work) / wanted_work);
  }
  StepChances chances{.by_step = {steps.size(), std::vector<double>(size)}};
  for (std::size_t cell = 0; cell < steps.size() * size; ++cell) {
    std::size_t count = 0;
    for (const StepCounter& counter : counters) count += counter.firsts[cell];
    chances.by_step[cell / size][cell % size] = share(count, runs) * epidemic.chance_of_start();
  }
  chances.steps = std::move(steps);
  return chances;
}

/// Adds each list of numbers to the next.
template <class Iterator>
void accumulate_lists(Iterator first, Iterator last) {
  for (Iterator next = first + 1; next < last; ++first, ++next)
    std::transform(first->begin(), first->end(), next->begin(), next->begin(), std::plus());
}

/// Runs in time, for about a tenth of a second.
Tally runs_in_time(const Epidemic& epidemic, Doses doses, std::uint64_t seed, Monitor& monitor) {
  constexpr double enough_work = 1e7;
  constexpr std::size_t enough_runs = 10'000;
  const Stage aside(monitor);
  Simulator simulator(epidemic, monitor, true);
  Tally tally(std::move(doses), seed);
  while (tally.work < enough_work && tally.runs() < enough_runs)
    simulator.run_until(tally, tally.runs() + tally.runs() / 2 + 8);
  tally.records = simulator.mean_records(tally);
  return tally;
}

/// In time each step needs runs of its own, so only a few are measured. `runs_with(count)` gives
/// those with the first so many chosen.
template <class RunsWith>
StepChances chances_in_time(const Model& model, std::size_t chosen, const RunsWith& runs_with) {
  constexpr std::size_t most_gaps = 10;
  const std::size_t gaps = std::min(chosen, most_gaps);
  StepChances chances;
  for (std::size_t i = 0; i <= gaps; ++i) {
    chances.steps.push_back(static_cast<Vertex>(i == 0 ? 0 : chosen * i / gaps));
    chances.by_step.push_back(runs_with(chances.steps.back()).records);
    chances.by_step.back().resize(model.people);
  }
  return chances;
}

}  // namespace

std::array<Course, 2> courses_with_and_without(const Contagion& model, const Start& start,
                                               std::span<const Vertex> doses, std::uint64_t seed,
                                               const Control& control) {
  Monitor monitor(control);
  const Model& own = model_of(model);
  const Epidemic epidemic(own, start, monitor, true);
  const auto course_with = [&](VertexSpan given) {
    Tally tally = runs_in_time(epidemic, {own, given, Doses::Record::course}, seed, monitor);
    return course_of(tally, own, 0);
  };
  return {course_with(own.doses_for("the result", doses)), course_with({})};
}

StepChances chances_along_doses(const Contagion& model, const Start& start,
                                std::span<const Vertex> doses, std::uint64_t seed,
                                const Control& control) {
  Monitor monitor(control);
  const Model& own = model_of(model);
  const Epidemic epidemic(own, start, monitor, true);
  const VertexList nodes = own.doses_for("the result", doses);
  if (own.timing) {
    return chances_in_time(own, nodes.size(), [&](std::size_t count) {
      return runs_in_time(epidemic,
                          {own, VertexSpan(nodes).first(count), Doses::Record::infections}, seed,
                          monitor);
    });
  }
  const Doses given(own, nodes, Doses::Record::savings);
  const std::vector<Vertex> steps = steps_to_measure(doses.size(), own.size());
  // The last measured step at which a vertex has no dose yet.
  const auto last_without_dose = [&](Vertex vertex) {
    return std::upper_bound(steps.begin(), steps.end(), given.ranks[vertex]) - steps.begin() - 1;
  };
  const auto is_dosed_earlier = [&](Vertex a, Vertex b) { return given.ranks[a] < given.ranks[b]; };
  const auto run = [&](Sample sample, StepCounter& counter) {
    VertexList& blocked = counter.blocked;
    std::size_t now = steps.size() - 1;
    const auto falls_ill = [&](Vertex vertex) {
      const bool escapes = given.protects(sample, vertex) && given.ranks[vertex] < steps[now];
      if (escapes) {
        blocked.push_back(vertex);
        std::push_heap(blocked.begin(), blocked.end(), is_dosed_earlier);
      } else {
        ++counter.firsts[now * own.size() + vertex];
      }
      return !escapes;
    };
    Random random = sample.general_coins();
    epidemic.for_each_first_case(random, [&](Vertex vertex) { counter.cascade.touch(vertex); });
    counter.cascade.spread(sample, falls_ill);
    while (!blocked.empty()) {
      std::pop_heap(blocked.begin(), blocked.end(), is_dosed_earlier);
      const Vertex exposed = blocked.back();
      blocked.pop_back();
      now = static_cast<std::size_t>(last_without_dose(exposed));
      ++counter.firsts[now * own.size() + exposed];
      counter.cascade.transmit_from(sample, exposed);
      counter.cascade.spread(sample, falls_ill);
    }
  };
  StepChances chances = first_reached(epidemic, steps, seed, monitor, run);
  for (std::vector<double>& by_vertex : chances.by_step) by_vertex.resize(own.people);
  accumulate_lists(chances.by_step.rbegin(), chances.by_step.rend());
  return chances;
}

StepChances chances_along_sources(const Contagion& model, std::span<const Vertex> sources,
                                  std::uint64_t seed, const Control& control) {
  Monitor monitor(control);
  const Model& own = model_of(model);
  const auto from = [&](VertexSpan head) {
    return Epidemic(own, {.sources = VertexList(head.begin(), head.end())}, monitor);
  };
  if (own.timing) {
    return chances_in_time(own, sources.size(), [&](std::size_t count) {
      return runs_in_time(from(sources.first(count)), {own, {}, Doses::Record::infections}, seed,
                          monitor);
    });
  }
  const Epidemic epidemic = from(sources);
  const std::vector<Vertex> steps = steps_to_measure(sources.size(), own.size());
  const auto run = [&](Sample sample, StepCounter& counter) {
    for (std::size_t now = 1; now < steps.size(); ++now) {
      for (std::size_t i = steps[now - 1]; i < steps[now]; ++i) counter.cascade.touch(sources[i]);
      counter.cascade.spread(sample, [&](Vertex vertex) {
        ++counter.firsts[now * own.size() + vertex];
        return true;
      });
    }
  };
  StepChances chances = first_reached(epidemic, steps, seed, monitor, run);
  accumulate_lists(chances.by_step.begin(), chances.by_step.end());
  return chances;
}

}  // namespace collinf::detail::page
