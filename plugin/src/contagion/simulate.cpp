#include <algorithm>
#include <cstddef>
#include <utility>

#include "collinf/simulate.hpp"
#include "src/contagion/course.hpp"
#include "src/stages/cap.hpp"

namespace collinf {

Simulation simulate(const Contagion& model, const Start& start, std::span<const Vertex> immunized,
                    std::optional<std::int64_t> runs, std::uint64_t seed, const Control& control,
                    const SimulationOptions& options) {
  using Record = detail::Doses::Record;
  detail::check_runs(runs);
  if (options.large && !(*options.large > 0))
    detail::refuse("large", "a share above 0 and below 1, or a count of 1 or more", *options.large);
  const detail::Model& own = detail::model_of(model);
  const detail::VertexList doses = own.doses_for("immunized", immunized);
  detail::Monitor monitor(control);
  const Vertex large_size = detail::resolve_cap(options.large, model.vertex_count());
  const bool adds_course = options.course && !own.timing;
  const double share = adds_course ? 0.5 : 1;
  Simulation result;
  {
    const detail::Stage stage(monitor, "simulating", 0, share);
    const detail::Epidemic epidemic(own, start, monitor);
    detail::Tally tally({own, doses, own.timing ? Record::course : Record::infections}, seed);
    detail::check_immunized(start, tally.doses.members);
    detail::Simulator simulator(epidemic, monitor);
    if (runs) {
      simulator.run_until(tally, static_cast<std::size_t>(*runs));
    } else {
      simulator.run_until_precise(tally);
    }
    result = {simulator.mean(tally), simulator.standard_error(tally),
              simulator.mean_records(tally)};
    if (own.timing) result.course = detail::course_of(tally, own, large_size);
    result.sizes = std::move(tally.sizes);
    result.description = epidemic.description();
  }
  if (adds_course) {
    // The final sizes were found in a quicker way, and stay the same whether or not this is wanted.
    const detail::Stage stage(monitor, "simulating", share, 1);
    const detail::Epidemic epidemic(own, start, monitor, true);
    detail::Tally tally({own, doses, Record::course}, seed);
    detail::Simulator(epidemic, monitor, true).run_until(tally, result.sizes.size());
    result.course = detail::course_of(tally, own, large_size);
  }
  result.probability.resize(model.vertex_count());
  result.large_size = large_size;
  const auto large = std::count_if(result.sizes.begin(), result.sizes.end(),
                                   [&](Vertex size) { return size > large_size; });
  result.large_chance = detail::share(static_cast<std::size_t>(large), result.sizes.size());
  monitor.report(1);
  return result;
}

}  // namespace collinf
