#pragma once

#include <cstddef>
#include <utility>

#include "collinf/options.hpp"
#include "src/contagion/epidemic.hpp"
#include "src/graph/cost_table.hpp"
#include "src/stages/damage/structure.hpp"

namespace collinf::detail {

/// What all the strategies of a comparison choose from, and within which limits.
struct Arena {
  /// To break a graph apart.
  Arena(const Graph& contacts, Options limits, Monitor& monitor)
      : graph(contacts),
        options(std::move(limits)),
        costs(graph, checked_costs(graph, options.costs), options.keep, monitor) {}

  /// The same with edges, values or sources. Its strategies choose nodes.
  Arena(const Structure& given, Options limits)
      : graph(given.graph), options(std::move(limits)), costs(given.costs), structure(&given) {}

  /// To spread a message. `contacts` is the simple, undirected graph under the model.
  Arena(const Graph& contacts, const Model& spreading, Options limits, Monitor& monitor)
      : Arena(contacts, std::move(limits), monitor) {
    model = &spreading;
  }

  /// To stop an outbreak. Its sources are ill already, and so may not be chosen.
  Arena(const Graph& contacts, const Epidemic& outbreak, Options limits, Monitor& monitor)
      : Arena(contacts, outbreak.model(), keeping(outbreak.sources(), std::move(limits)), monitor) {
    epidemic = &outbreak;
  }

  [[nodiscard]] double total_cost() const {
    if (structure != nullptr) return structure->total_cost();
    Sum total;
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) total.add(costs.cost(vertex));
    return total.value();
  }

  [[nodiscard]] bool removes_edges() const {
    return structure != nullptr && structure->removes_edges;
  }

  const Graph& graph;
  Options options;
  CostTable costs;
  const Structure* structure = nullptr;
  const Model* model = nullptr;
  const Epidemic* epidemic = nullptr;
  /// Enough for a mean and a band that hardly change with the seed.
  std::size_t random_orders = 30;

 private:
  static Options keeping(VertexSpan vertices, Options limits) {
    limits.keep.insert(limits.keep.end(), vertices.begin(), vertices.end());
    return limits;
  }
};

}  // namespace collinf::detail
