#pragma once

#include "collinf/collinf.hpp"
#include "src/methods/ci/selector.hpp"
#include "support/methods.hpp"

namespace support {

struct CiRun {
  std::vector<collinf::Vertex> order;
  collinf::detail::SearchCounts counts;
};

/// The selection of `ci` alone, with only some of its accelerators.
inline CiRun select_with(const collinf::Graph& graph, const collinf::Options& options,
                         collinf::detail::Accelerators used) {
  namespace detail = collinf::detail;
  detail::Monitor monitor(detail::control_of(options));
  const detail::CostTable costs(graph, detail::checked_costs(graph, options.costs), {}, monitor);
  const detail::Settings settings = settings_of(options);
  const detail::Problem problem{graph, costs, settings,
                                detail::resolve_cap({}, graph.vertex_count()), monitor};
  detail::CiSelector selector(problem, used);
  return {selector.run().order, selector.counts()};
}

}  // namespace support
