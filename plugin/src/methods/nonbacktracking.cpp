#include <cmath>
#include <cstddef>

#include "collinf/nonbacktracking.hpp"
#include "src/methods/ci_p/spectrum.hpp"

namespace collinf {

namespace detail {

namespace {

/// Fills in one leading component. Messages flow from the 2-core out along the hanging trees,
/// falling by the eigenvalue at each step, and none comes back.
void spread_scores(const Graph& graph, const Spectrum& spectrum, const Spectrum::Part& part,
                   VertexSet& reached, Propagation& result) {
  VertexList members;
  double squares = spectrum.squares(part);
  for (Vertex member = part.begin; member < part.end; ++member) {
    const Vertex vertex = spectrum.vertex_of(member);
    members.push_back(vertex);
    reached.insert(vertex);
    result.ci_in[vertex] = spectrum.sum(member);
    result.ci_p[vertex] = spectrum.propagation(member);
  }
  for (std::size_t i = 0; i < members.size(); ++i) {
    const double message = result.ci_in[members[i]] / result.eigenvalue;
    for (const Vertex child : graph.neighbors(members[i])) {
      if (!reached.insert(child)) continue;
      members.push_back(child);
      result.ci_in[child] = message;
      squares += message * message;
    }
  }
  const double length = std::sqrt(squares * static_cast<double>(spectrum.leading().size()));
  for (const Vertex vertex : members) {
    result.ci_in[vertex] /= length;
    result.ci_p[vertex] /= length;
    result.ci_out[vertex] = (graph.degree(vertex) - 1) * result.ci_in[vertex] / result.eigenvalue;
  }
}

}  // namespace

}  // namespace detail

Propagation propagation(const Graph& graph, const Control& control) {
  detail::Monitor monitor(control);
  const detail::Stage stage(monitor, "solving for the eigenvector", 0, 1);
  const std::vector<double> zeros(graph.vertex_count());
  std::vector<double> guess = zeros;
  const detail::Spectrum spectrum(graph, {}, guess, 1e-13, monitor);
  Propagation result{spectrum.eigenvalue(), zeros, zeros, zeros};
  detail::VertexSet reached(graph.vertex_count());
  for (const detail::Spectrum::Part& part : spectrum.leading()) {
    detail::spread_scores(graph, spectrum, part, reached, result);
  }
  monitor.report(1);
  return result;
}

}  // namespace collinf
