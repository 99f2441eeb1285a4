#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "src/methods/separator/hypergraph.hpp"

namespace collinf::detail {

/// Nodes merge only within their *zone*, so that the cuts between zones survive coarsening.
using Zones = Buffer<std::uint64_t>;

/// One step of coarsening. In random order, each node that is still alone joins the neighbouring
/// cluster with the highest tie^2 / bulk. The *tie* is the sum of cost / (pins - 1) over the nets
/// that they share, once for each pin in the cluster.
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
        join_strongest(node, survey(node, random));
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

  // Returns the leaders of the neighbouring clusters.
  VertexSpan survey(Vertex node, Random& random) {
    // Reading a hub's whole net from each of its pins would take quadratic time, so a few pins are
    // sampled. A node's nets are sampled too: coarsening a social network removes few nets, so each
    // coarse node has very many.
    constexpr std::size_t sample = 8;
    constexpr std::size_t most_nets = 256;
    const VertexSpan nets = graph_.nets_of(node);
    const std::size_t stride = 1 + nets.size() / most_nets;
    std::size_t count = 0;
    for (std::size_t i = 0; i < nets.size(); i += stride) prefetch(graph_.pins(nets[i]).data());
    for (std::size_t i = 0; i < nets.size(); i += stride) {
      const Vertex net = nets[i];
      VertexSpan pins = graph_.pins(net);
      const float tie = graph_.net(net).cost / static_cast<float>(pins.size() - 1);
      if (pins.size() > sample) pins = pins.subspan(random.below(pins.size() - sample + 1), sample);
      if (beside_.size() < count + sample) beside_.resize(2 * (count + sample));
      for (const Vertex pin : pins) {
        const Vertex leader = beside_[count] = states_[pin].leader;
        count += static_cast<std::size_t>(states_[leader].tie == 0);
        states_[leader].tie += tie;
      }
    }
    return {beside_.data(), count};
  }

  void join_strongest(Vertex node, VertexSpan beside) {
    const Vertex bulk = states_[node].bulk;
    Vertex choice = node;
    double best = 0;
    for (const Vertex leader : beside) {
      const double tie = std::exchange(states_[leader].tie, 0.0F);
      if (leader == node || (!zones_.empty() && zones_[leader] != zones_[node])) continue;
      if (states_[leader].bulk + bulk > most_bulk_) continue;
      const double worth = tie * tie / std::max(states_[leader].bulk, 1U);
      if (worth <= best) continue;
      best = worth;
      choice = leader;
    }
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
