#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <vector>

#include "src/contagion/simulator.hpp"
#include "src/contagion/vaccination/benefits.hpp"
#include "src/contagion/vaccination/rules.hpp"
#include "src/stages/cuts/cut_search.hpp"

namespace collinf::detail {

/// What all searches against one epidemic share. *Work* is in vertices and arcs of samples.
struct Campaign {
  Campaign(const Epidemic& given, Simulator& judge, std::uint64_t seed, Monitor& hooks)
      // The measurement of the answer uses the seed itself.
      : epidemic(given), simulator(judge), monitor(hooks), random(~seed) {
    const Stage aside(monitor);
    Tally nobody({epidemic.model(), {}, Doses::Record::infections}, random.next());
    const Clock::time_point before = Clock::now();
    do {
      simulator.run_until(nobody, 2 * nobody.runs() + 2);
    } while (nobody.work < std::min(1e6, most_work() / 60));
    work_in_a_second = nobody.work / std::chrono::duration<double>(Clock::now() - before).count();
    risks = simulator.mean_records(nobody);
    rules = simple_rules(epidemic, strengths, risks);
  }

  /// A small graph has few plans to tell apart.
  [[nodiscard]] double most_work() const { return 6e4 * epidemic.size(); }

  /// What a unit of effort buys, by the size of the outbreaks that some doses leave: fewer samples
  /// of a large one, so as to take about half a minute, and more of a small one, for a second.
  double usual_work(VertexSpan doses) {
    constexpr double large_outbreak_work = 1.2e9;
    constexpr double small_outbreak_work = 3e7;
    // From known sources all samples are much alike, and so many tell plans apart to 0.2%.
    constexpr double most_samples_from_sources = 1.2e5;
    benefits.probe(doses, std::min(1e5, most_work() / 100));
    const double length = benefits.length();
    const double samples = std::clamp(large_outbreak_work / length, 400.0, 3000.0);
    return std::min({most_work(), std::max(samples * length, small_outbreak_work),
                     epidemic.has_sources() ? most_samples_from_sources * length : HUGE_VAL});
  }

  /// The same quota, with the effort that its time limit will probably hold, if it has one.
  [[nodiscard]] Quota in_units_of(double work, Quota quota) const {
    if (quota.end)
      quota.effort =
          work_in_a_second *
          std::max(1e-9, std::chrono::duration<double>(*quota.end - Clock::now()).count()) / work;
    return quota.rest();
  }

  const Epidemic& epidemic;
  Simulator& simulator;
  Monitor& monitor;
  Random random;
  Buffer<double> strengths = strengths_of(epidemic.model().arcs);
  Benefits benefits{epidemic, strengths, random, monitor};
  std::vector<double> risks;  ///< Each vertex's chance of infection if nobody is vaccinated.
  std::vector<Buffer<double>> rules;
  std::vector<CutsFound> rings;  ///< Those found for the full limit also serve any smaller one.
  double work_in_a_second = 0;
};

}  // namespace collinf::detail
