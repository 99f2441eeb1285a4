// igraph and Boost rank along arcs, and give each removal's score.
#include <boost/graph/adjacency_list.hpp>

#include "collinf/boost_graph.hpp"
#include "collinf/igraph.h"
#include "core/common.hpp"
#include "support/igraph_graph.hpp"

namespace support {
namespace {

/// By igraph's own distances.
std::vector<double> defined_scores(const Igraph& graph, igraph_neimode_t mode) {
  igraph_matrix_t distances;
  igraph_matrix_init(&distances, 0, 0);
  igraph_distances(&graph.raw, &distances, igraph_vss_all(), igraph_vss_all(), mode);
  std::vector<double> excess(static_cast<std::size_t>(igraph_vcount(&graph.raw)));
  for (Vertex i = 0; i < excess.size(); ++i) {
    double degree = 0;
    for (Vertex j = 0; j < excess.size(); ++j)
      degree += static_cast<double>(igraph_matrix_get(&distances, i, j) == 1);
    excess[i] = std::max(degree - 1, 0.0);
  }
  std::vector<double> scores(excess.size());
  for (Vertex i = 0; i < scores.size(); ++i) {
    for (Vertex j = 0; j < scores.size(); ++j)
      scores[i] += igraph_matrix_get(&distances, i, j) == 2 ? excess[i] * excess[j] : 0;
  }
  igraph_matrix_destroy(&distances);
  return scores;
}

TEST_CASE("igraph and Boost score and rank along arcs, and against them") {
  const Edges arcs = random_graph(80, 7);
  const Igraph graph(arcs, true);
  const boost::adjacency_list<> g(arcs.pairs.begin(), arcs.pairs.end(), arcs.size);
  for (const igraph_neimode_t mode : {IGRAPH_OUT, IGRAPH_IN}) {
    const std::vector<double> expected = defined_scores(graph, mode);
    RealVector scores;
    REQUIRE(ci_directed_scores(&graph.raw, &scores.raw, igraph_vss_all(), 2, mode) ==
            IGRAPH_SUCCESS);
    CHECK(scores.values() == expected);
    const std::array<ci_field_t, 2> fields{{{"score", &scores.raw}, {}}};
    ci_options_t options;
    ci_options_init(&options);
    options.radius = 2;
    options.count = 5;
    options.mode = mode;
    options.fields = fields.data();
    IntVector order;
    REQUIRE(ci_influencers(&graph.raw, &order.raw, nullptr, &options) == IGRAPH_SUCCESS);
    const auto top = std::ranges::max_element(expected);
    CHECK((order.values()[0] == top - expected.begin() && scores.values()[0] == *top));

    const collinf::Mode way = mode == IGRAPH_OUT ? collinf::Mode::out : collinf::Mode::in;
    std::vector<double> from_boost(arcs.size);
    collinf::collective_influence_scores(g, 2, way, from_boost.data());
    CHECK(from_boost == expected);
    const auto ranked = collinf::collective_influence(g, {.radius = 2, .count = 5, .mode = way});
    CHECK((std::ranges::equal(ranked.vertices, order.values()) && ranked.score == scores.values()));
  }
}

}  // namespace
}  // namespace support
