#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "src/contagion/time/contacts.hpp"
#include "src/contagion/vaccination/search.hpp"

// A plan fits the accidents of the days that it was made for, and so promises too much. To show by
// how much, the same search plans on one half of the record and is judged on the other.

namespace collinf::detail {

/// Expected cases, as means of both ways round.
struct UnseenCases {
  double promised = 0;  ///< By the plan, on its own half. The others are on the other half.
  double plan = 0;
  double degree = 0;
  double nobody = 0;
};

inline UnseenCases judge_on_other_half(const std::array<Model, 2>& halves, const Start& start,
                                       const Choice& choice, std::uint64_t seed, const Quota& quota,
                                       Monitor& monitor) {
  // The plans for the halves are only judged, and a little more search gains less than this error.
  constexpr double effort = 0.2;
  constexpr double error = 0.015;
  UnseenCases cases;
  for (std::size_t half = 0; half < halves.size(); ++half) {
    const Stage stage(monitor, "trying unseen days", share(half, 2), share(half + 1, 2));
    const Quota own = quota.sooner(share(1, 2 - half));
    const Epidemic seen(halves[half], start, monitor);
    const Epidemic unseen(halves[1 - half], start, monitor);
    Simulator on_seen(seen, monitor);
    Simulator on_unseen(unseen, monitor);
    const VertexList plan = VaccinationSearch(seen, choice, on_seen, seed, monitor)
                                .best_set(own.times(own.end ? 0.6 : effort));
    const auto half_of_cases = [&](Simulator& simulator, VertexSpan doses) {
      const Stage aside(monitor);
      Tally tally({seen.model(), doses}, seed);
      simulator.run_until_precise(tally, own.sooner(0.3).end, error);
      return simulator.mean(tally) / 2;
    };
    cases.promised += half_of_cases(on_seen, plan);
    cases.plan += half_of_cases(on_unseen, plan);
    cases.degree += half_of_cases(on_unseen, choice.spend({}, degree_rule(seen.model())));
    cases.nobody += half_of_cases(on_unseen, {});
  }
  return cases;
}

}  // namespace collinf::detail
