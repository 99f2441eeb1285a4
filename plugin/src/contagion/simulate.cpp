#include <algorithm>
#include <cstddef>
#include <utility>

#include "collinf/simulate.hpp"
#include "src/contagion/simulator.hpp"
#include "src/stages/cap.hpp"

namespace collinf {

Simulation simulate(const Contagion& model, const Start& start, std::span<const Vertex> immunized,
                    std::optional<std::int64_t> runs, std::uint64_t seed, const Control& control) {
  detail::check_runs(runs);
  const detail::VertexList doses = detail::model_of(model).doses_for("immunized", immunized);
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "simulating", 0, 1);
  const detail::Epidemic epidemic(detail::model_of(model), start, monitor);
  detail::Tally tally({epidemic.model(), doses, detail::Doses::Record::infections}, seed);
  detail::check_immunized(start, tally.doses.members);
  detail::Simulator simulator(epidemic, monitor);
  if (runs) {
    simulator.run_until(tally, static_cast<std::size_t>(*runs));
  } else {
    simulator.run_until_precise(tally);
  }
  Simulation result{simulator.mean(tally), simulator.standard_error(tally),
                    simulator.mean_records(tally)};
  result.probability.resize(model.vertex_count());
  result.sizes = std::move(tally.sizes);
  result.large_size = detail::resolve_cap({}, model.vertex_count());
  const auto large = std::count_if(result.sizes.begin(), result.sizes.end(),
                                   [&](Vertex size) { return size > result.large_size; });
  result.large_chance = detail::share(static_cast<std::size_t>(large), result.sizes.size());
  result.description = epidemic.description();
  monitor.report(1);
  return result;
}

}  // namespace collinf
