#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "collinf/protection.hpp"
#include "src/contagion/simulator.hpp"
#include "src/support/quota.hpp"

namespace collinf::detail {

/// The outbreak without doses and that with all are each simulated as `simulate` would. The runs
/// without doses also tell how the difference is shared among them.
inline void measure_protection(const Epidemic& epidemic, Simulator& simulator, VertexSpan doses,
                               std::uint64_t seed, const Quota& time, Protection& plan,
                               Monitor& monitor) {
  // In time, a run that records savings is many outbreaks, so those are a tally of their own.
  constexpr double error_of_savings_in_time = 0.025;
  Tally shares({epidemic.model(), doses, Doses::Record::savings}, seed);
  Tally nobody({epidemic.model(), {}}, seed);
  Tally& before = epidemic.model().timing ? nobody : shares;
  Tally after({epidemic.model(), doses}, seed);
  {
    const Stage stage(monitor, "simulating", 0, 0.5);
    if (epidemic.model().timing) {
      const Stage aside(monitor);
      simulator.run_until_precise(shares, time.sooner(0.3).end, error_of_savings_in_time);
    }
    simulator.run_until_precise(before, time.sooner(0.5).end);
  }
  const Stage stage(monitor, "simulating", 0.5, 1);
  simulator.run_until_precise(after, time.end);
  std::vector<double> savings = simulator.mean_records(shares);
  for (double& saving : savings) saving = std::max(saving, 0.0);
  // The two may have had different numbers of runs, and noise must not show the doses doing harm.
  const double saved = std::max(0.0, simulator.mean(before) - simulator.mean(after));
  const double total = std::accumulate(savings.begin(), savings.end(), 0.0);
  plan.cases.assign(savings.size() + 1, simulator.mean(after));
  double later = 0;
  for (std::size_t i = savings.size(); i-- > 0;) {
    later += total > 0 ? savings[i] : 1;
    plan.cases[i] += saved * later / (total > 0 ? total : static_cast<double>(savings.size()));
  }
  plan.error_before = simulator.standard_error(before);
  plan.error_after = simulator.standard_error(after);
}

}  // namespace collinf::detail
