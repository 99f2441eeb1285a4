#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "collinf/detail/methods/separator/hypergraph.hpp"

namespace collinf::detail {

/// Nodes merge only within their *zone*, so that the cuts between zones survive coarsening.
using Zones = Buffer<std::uint64_t>;

/// One step of coarsening. In random order, each node that is still alone joins the neighbouring
/// cluster to which it is tied most strongly for that cluster's bulk.
class Clustering {
 public:
  /// `zones` may be empty.
  Clustering(const Hypergraph& graph, const Zones& zones, Vertex most_bulk)
      : graph_(graph), zones_(zones), most_bulk_(most_bulk), states_(graph.node_count()) {
    for (Vertex node = 0; node < graph.node_count(); ++node) {
      states_[node] = {node, graph.node(node).bulk};
    }
  }

  Clusters run(Random& random, Monitor& monitor) {
    // Shuffling only nearby nodes keeps their data in cache.
    constexpr Vertex block = 2048;
    VertexList order;
    for (Vertex first = 0; first < graph_.node_count(); first += block) {
      order.resize(std::min(block, graph_.node_count() - first));
      std::iota(order.begin(), order.end(), first);
      random.shuffle(order);
      for (const Vertex node : order) {
        if (states_[node].leader != node || states_[node].bulk != graph_.node(node).bulk) continue;
        survey(node, random);
        join_strongest(node);
        monitor.tick(4 * graph_.nets_of(node).size());
      }
    }
    Clusters clusters{Buffer<Vertex>(graph_.node_count(), no_vertex)};
    for (Vertex node = 0; node < graph_.node_count(); ++node) {
      Vertex& index = clusters.of[states_[node].leader];
      if (index == no_vertex) index = clusters.count++;
      clusters.of[node] = index;
    }
    return clusters;
  }

 private:
  struct State {
    Vertex leader;
    Vertex bulk;    // Of the cluster that it leads.
    float tie = 0;  // To the node being surveyed.
  };

  void survey(Vertex node, Random& random) {
    // A few pins stand for all those of a hub's net, which would take quadratic time.
    constexpr std::size_t sample = 12;
    for (const Vertex net : graph_.nets_of(node)) {
      VertexSpan pins = graph_.pins(net);
      const float tie = graph_.net(net).price / static_cast<float>(pins.size() - 1);
      if (pins.size() > sample) pins = pins.subspan(random.below(pins.size() - sample + 1), sample);
      for (const Vertex pin : pins) {
        const Vertex leader = states_[pin].leader;
        if (states_[leader].tie == 0) beside_.push_back(leader);
        states_[leader].tie += tie;
      }
    }
  }

  void join_strongest(Vertex node) {
    const Vertex bulk = states_[node].bulk;
    Vertex choice = node;
    double best = 0;
    for (const Vertex leader : beside_) {
      const double tie = std::exchange(states_[leader].tie, 0.0F);
      if (leader == node || (!zones_.empty() && zones_[leader] != zones_[node])) continue;
      if (states_[leader].bulk + bulk > most_bulk_) continue;
      const double worth = tie * tie / states_[leader].bulk;
      if (worth <= best) continue;
      best = worth;
      choice = leader;
    }
    beside_.clear();
    if (choice == node) return;
    states_[node].leader = choice;
    states_[choice].bulk += bulk;
  }

  const Hypergraph& graph_;
  const Zones& zones_;
  Vertex most_bulk_;
  Buffer<State> states_;
  VertexList beside_;
};

}  // namespace collinf::detail
