#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "src/support/monitor.hpp"
#include "src/support/random.hpp"
#include "src/support/vertex_set.hpp"

// Merging vertices keeps the cost of an edge cut exact, but not that of a vertex cut. So each
// vertex is split in two roles. As a *node* it belongs to a piece. As a *net* it ties its own node
// to the nodes of some neighbours, its *pins*, and every edge lies in the net of one of its ends. A
// net whose pins are in several pieces is *cut*, and removing the vertices of the cut nets
// separates the pieces. Nodes can now be merged freely, and costs and sizes stay exact.

namespace collinf::detail {

class Hypergraph {
 public:
  struct Node {
    Vertex size = 0;  ///< Total weight of the vertices whose nets have no pin outside this node.
    Vertex bulk = 0;  ///< Of all vertices merged into it: the most that it can add to a piece.
  };

  struct Net {
    float cost;
    Vertex size;  ///< What it adds to its piece unless it is cut.
  };

  [[nodiscard]] Vertex node_count() const { return static_cast<Vertex>(nodes_.size()); }
  [[nodiscard]] Vertex net_count() const { return static_cast<Vertex>(nets_.size()); }
  [[nodiscard]] std::size_t pin_count() const { return pins_.size(); }
  [[nodiscard]] const Node& node(Vertex index) const { return nodes_[index]; }
  [[nodiscard]] const Net& net(Vertex index) const { return nets_[index]; }

  [[nodiscard]] VertexSpan pins(Vertex net) const {
    return {pins_.data() + pin_starts_[net], pins_.data() + pin_starts_[net + 1]};
  }
  [[nodiscard]] VertexSpan nets_of(Vertex node) const {
    return {incident_.data() + incident_starts_[node],
            incident_.data() + incident_starts_[node + 1]};
  }

 private:
  friend class HypergraphBuilder;

  Buffer<Node> nodes_;
  Buffer<Net> nets_;
  Buffer<std::uint32_t> pin_starts_{0};
  Buffer<Vertex> pins_;
  Buffer<std::uint32_t> incident_starts_;
  Buffer<Vertex> incident_;
};

/// Collects nets pin by pin. A net of one pin joins its node, and nets with the same pins merge.
class HypergraphBuilder {
 public:
  HypergraphBuilder(Vertex node_count, std::size_t most_nets, std::size_t most_pins)
      : last_net_(node_count, no_vertex), table_(std::bit_ceil(most_nets + most_nets / 4 + 1)) {
    result_.nodes_.resize(node_count);
    result_.incident_starts_.resize(node_count + std::size_t{1});
    result_.nets_.reserve(most_nets);
    result_.pin_starts_.reserve(most_nets + 1);
    result_.pins_.resize(most_pins + 1);
  }

  void add_to_node(Vertex node, Hypergraph::Node part) {
    result_.nodes_[node].size += part.size;
    result_.nodes_[node].bulk += part.bulk;
  }

  void add_pin(Vertex node) {
    result_.pins_[end_] = node;
    end_ += static_cast<std::uint32_t>(std::exchange(last_net_[node], offered_) != offered_);
  }

  void end_net(Hypergraph::Net net) {
    ++offered_;
    const std::uint32_t start = result_.pin_starts_.back();
    const VertexSpan pins(result_.pins_.data() + start, end_ - start);
    if (pins.size() == 1) {
      result_.nodes_[pins.front()].size += net.size;
      end_ = start;
    } else if (Vertex& twin = entry_for(pins); twin != 0) {
      result_.nets_[twin - 1].cost += net.cost;
      result_.nets_[twin - 1].size += net.size;
      end_ = start;
    } else {
      result_.nets_.push_back(net);
      result_.pin_starts_.push_back(end_);
      twin = result_.net_count();
      for (const Vertex pin : pins) ++result_.incident_starts_[pin];
    }
  }

  Hypergraph finish() {
    result_.pins_.resize(end_);
    result_.incident_.resize(end_);
    std::uint32_t end = 0;
    for (std::uint32_t& start : result_.incident_starts_) start = end += start;
    for (Vertex net = result_.net_count(); net-- > 0;) {
      for (const Vertex pin : result_.pins(net)) {
        result_.incident_[--result_.incident_starts_[pin]] = net;
      }
    }
    return std::move(result_);
  }

 private:
  // The table's place for the net being collected. It holds a net's index plus one, or 0.
  Vertex& entry_for(VertexSpan pins) {
    std::uint64_t hash = 0;
    for (const Vertex pin : pins) hash += Random(pin).next();
    for (;; ++hash) {
      Vertex& entry = table_[hash & (table_.size() - 1)];
      if (entry == 0) return entry;
      const VertexSpan others = result_.pins(entry - 1);
      const auto is_pin = [&](Vertex node) { return last_net_[node] == offered_ - 1; };
      if (others.size() == pins.size() && std::all_of(others.begin(), others.end(), is_pin)) {
        return entry;
      }
    }
  }

  Hypergraph result_;
  Buffer<Vertex> last_net_;  // The latest net offered with each node as a pin.
  Buffer<Vertex> table_;
  Vertex offered_ = 0;
  std::uint32_t end_ = 0;
};

/// Which coarse node each node goes into.
struct Clusters {
  Buffer<Vertex> of;
  Vertex count = 0;
};

inline Hypergraph contract(const Hypergraph& fine, const Clusters& clusters, Monitor& monitor) {
  HypergraphBuilder builder(clusters.count, fine.net_count(), fine.pin_count());
  for (Vertex node = 0; node < fine.node_count(); ++node) {
    builder.add_to_node(clusters.of[node], fine.node(node));
  }
  for (Vertex net = 0; net < fine.net_count(); ++net) {
    for (const Vertex pin : fine.pins(net)) builder.add_pin(clusters.of[pin]);
    builder.end_net(fine.net(net));
    monitor.tick(fine.pins(net).size());
  }
  return builder.finish();
}

}  // namespace collinf::detail
