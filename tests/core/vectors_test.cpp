// No answer depends on the width of the processor's vectors.
#include "src/support/vectors.hpp"
#include "core/common.hpp"

namespace support {
namespace {

/// Everything that uses vectors, with each number to its last bit.
auto answers_at(std::size_t width, const Edges& graph) {
  collinf::detail::vector_width() = width;
  std::vector<Vertices> sets;
  for (const Method method : {Method::ci_p, Method::ci_bp, Method::bpd}) {
    sets.push_back(run_method(graph, {.method = method}).vertices);
    sets.push_back(run_method(graph, {.method = method, .costs = collinf::degree_costs}).vertices);
  }
  sets.push_back(run_method(graph, {.radius = 3, .costs = collinf::degree_costs}).vertices);
  sets.push_back(run_method(graph).vertices);
  std::vector<double> risks = collinf::outbreak(graph, Vertices{1, 2}, 0.3, 0.01).probability;
  collinf::detail::vector_width() = collinf::detail::native_width();
  return std::pair(sets, risks);
}

TEST_CASE("every width of vector gives the same answers", "[quick]") {
  for (const Edges& graph : {with_hubs(150, 3), one_hub_each(300, 2), random_graph(201, 4, 1)}) {
    const auto plain = answers_at(1, graph);
    for (std::size_t width = 4; width <= collinf::detail::native_width(); width *= 2) {
      CAPTURE(width);
      CHECK((answers_at(width, graph) == plain));
    }
  }
}

}  // namespace
}  // namespace support
