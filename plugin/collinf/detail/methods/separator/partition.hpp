#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/methods/separator/hypergraph.hpp"

namespace collinf::detail {

/// The piece of each node.
using Labels = Buffer<Vertex>;

/// A hypergraph's nodes in pieces. A move never takes a piece above the cap.
///
/// Each piece has a random 64-bit *tag*, and each net keeps the sum of its pins' tags. So whether a
/// move cuts or mends a net is known without looking at its pins, however many they are.
class Partition {
 public:
  struct Change {
    double price = 0;
    Vertex lost = 0;    ///< The size that the old piece loses.
    Vertex gained = 0;  ///< And that the new one gains.
  };

  Partition(const Hypergraph& graph, Labels labels)
      : graph_(graph), labels_(std::move(labels)), nets_(graph.net_count()) {
    for (Vertex node = 0; node < graph.node_count(); ++node) {
      while (pieces_.size() <= labels_[node]) pieces_.push_back({Random(pieces_.size()).next()});
      pieces_[labels_[node]].size += graph.node(node).size;
      pieces_[labels_[node]].bulk += graph.node(node).bulk;
    }
    for (Vertex net = 0; net < graph.net_count(); ++net) {
      const VertexSpan pins = graph.pins(net);
      Net& state = nets_[net] = {0, graph.net(net).price, graph.net(net).size,
                                 static_cast<Vertex>(pins.size()), false};
      for (const Vertex pin : pins) state.tags += pieces_[labels_[pin]].tag;
      if (is_cut(net)) {
        list(net);
      } else {
        pieces_[labels_[pins.front()]].size += state.size;
      }
    }
  }

  [[nodiscard]] const Labels& labels() const { return labels_; }

  [[nodiscard]] bool is_cut(Vertex net) const {
    return nets_[net].tags != nets_[net].pins * pieces_[labels_[graph_.pins(net).front()]].tag;
  }

  const VertexList& cut_nets() {
    std::erase_if(listed_, [&](Vertex net) { return !(nets_[net].is_listed = is_cut(net)); });
    return listed_;
  }

  double price() {
    double sum = 0;
    for (const Vertex net : cut_nets()) sum += nets_[net].price;
    return sum;
  }

  [[nodiscard]] Vertex size(Vertex piece) const { return pieces_[piece].size; }

  [[nodiscard]] Change change_of(Vertex node, Vertex piece) const {
    const std::uint64_t from = pieces_[labels_[node]].tag;
    const std::uint64_t to = pieces_[piece].tag;
    Change change{0, graph_.node(node).size, graph_.node(node).size};
    for (const Vertex index : graph_.nets_of(node)) {
      const Net& net = nets_[index];
      const auto cuts = static_cast<Vertex>(net.tags == net.pins * from);
      const auto mends = static_cast<Vertex>(net.tags - from + to == net.pins * to);
      change.price += net.price * static_cast<float>(static_cast<int>(cuts - mends));
      change.lost += cuts * net.size;
      change.gained += mends * net.size;
    }
    return change;
  }

  void move(Vertex node, Vertex piece, Change change) {
    Piece& from = pieces_[std::exchange(labels_[node], piece)];
    from.size -= change.lost;
    from.bulk -= graph_.node(node).bulk;
    pieces_[piece].size += change.gained;
    pieces_[piece].bulk += graph_.node(node).bulk;
    for (const Vertex net : graph_.nets_of(node)) {
      nets_[net].tags += pieces_[piece].tag - from.tag;
      if (!nets_[net].is_listed) list(net);
    }
  }

  /// Tries about one move for each cut net: one pin into the piece of another, by Metropolis's
  /// rule.
  void sweep(double heat, Vertex cap, Random& random, Monitor& monitor) {
    // A node is offered once for each of its cut nets, and takes as long again to weigh.
    constexpr std::size_t usual_degree = 16;
    for (std::size_t i = 0; i < listed_.size(); ++i) {
      const VertexSpan pins = graph_.pins(listed_[i]);
      const std::size_t place = random.below(pins.size());
      const Vertex node = pins[place];
      const std::size_t other = pins.size() == 2 ? 0 : random.below(pins.size() - 1);
      const Vertex piece = labels_[pins[other + static_cast<std::size_t>(other >= place)]];
      if (piece == labels_[node]) {
        if (is_cut(listed_[i])) continue;
        nets_[listed_[i]].is_listed = false;
        listed_[i--] = listed_.back();
        listed_.pop_back();
        continue;
      }
      const std::size_t degree = graph_.nets_of(node).size();
      if (degree > usual_degree && random.below(degree) >= usual_degree) continue;
      const Change change = change_of(node, piece);
      const bool is_taken =
          fits(size(piece) + change.gained, pieces_[piece].bulk + graph_.node(node).bulk, cap) &&
          random.accepts(change.price, heat);
      if (is_taken) move(node, piece, change);
      monitor.tick(degree);
    }
  }

 private:
  struct Piece {
    std::uint64_t tag;
    Vertex size = 0;
    Vertex bulk = 0;  // Its size, and that of its vertices whose nets are cut.
  };

  struct Net {
    std::uint64_t tags;
    float price;
    Vertex size;
    Vertex pins;
    bool is_listed;
  };

  // On coarse levels and in dense graphs a cut is thicker than it need be, and a full piece could
  // not take back what thinning frees. So a piece with a thick rim keeps room for half of the
  // excess.
  static bool fits(Vertex size, Vertex bulk, Vertex cap) {
    const Vertex rim = bulk - size;
    return size + (rim - std::min(rim, cap / 7)) / 2 <= cap;
  }

  void list(Vertex net) {
    nets_[net].is_listed = true;
    listed_.push_back(net);
  }

  const Hypergraph& graph_;
  Labels labels_;
  Buffer<Net> nets_;
  Buffer<Piece> pieces_;
  VertexList listed_;  // Every cut net, and some that were.
};

}  // namespace collinf::detail
