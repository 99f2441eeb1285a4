#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "src/methods/separator/hypergraph.hpp"
#include "src/support/recount.hpp"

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
    double cost = 0;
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
      Net& state = nets_[net] = {0, graph.net(net).cost, graph.net(net).size,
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

  double cost() {
    double sum = 0;
    for (const Vertex net : cut_nets()) sum += nets_[net].cost;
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
      change.cost += net.cost * static_cast<float>(static_cast<int>(cuts - mends));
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
    std::size_t kept = 0;
    for (std::size_t next = 0; next < listed_.size();) {
      const std::size_t end = std::min(next + batch, listed_.size());
      const std::size_t count = propose(next, end, kept, random);
      next = end;
      for (const auto [node, other] : std::span(proposals_.data(), count)) {
        const Vertex piece = labels_[other];
        if (piece == labels_[node]) continue;
        const Change change = change_of(node, piece);
        const bool is_taken =
            fits(size(piece) + change.gained, pieces_[piece].bulk + graph_.node(node).bulk, cap) &&
            random.accepts(change.cost, heat);
        if (is_taken) move(node, piece, change);
        monitor.tick(graph_.nets_of(node).size());
      }
    }
    listed_.resize(kept);
    if (recounts_.is_due()) recount();
  }

 private:
  struct Piece {
    std::uint64_t tag;
    Vertex size = 0;
    Vertex bulk = 0;  // Its size, and that of its vertices whose nets are cut.
  };

  struct Net {
    std::uint64_t tags;
    float cost;
    Vertex size;
    Vertex pins;
    bool is_listed;
  };

  struct Proposal {
    Vertex node;
    Vertex other;  // Whose piece it would join.
  };

  // Proposals are drawn in passes over a batch, so that their cache misses overlap.
  static constexpr std::size_t batch = 32;
  // A node is proposed about once for each of its cut nets, and evaluating a move reads all its
  // nets, which is quadratic in their number. So a node with more nets than this is proposed
  // proportionally less often.
  static constexpr std::size_t usual_degree = 16;

  // Draws a proposal from each net of listed_[begin, end), and returns how many are worth trying.
  // Also compacts the list: nets that are still cut are written at `kept`, which advances.
  std::size_t propose(std::size_t begin, std::size_t end, std::size_t& kept, Random& random) {
    const VertexSpan nets(&listed_[begin], end - begin);
    for (const Vertex net : nets) prefetch(graph_.pins(net).data());
    for (std::size_t i = 0; i < nets.size(); ++i) {
      const VertexSpan pins = graph_.pins(nets[i]);
      const std::size_t place = random.below(pins.size());
      const std::size_t other = random.below(pins.size() - 1);
      proposals_[i] = {pins[place], pins[other + static_cast<std::size_t>(other >= place)]};
      prefetch(&labels_[proposals_[i].node]);
      prefetch(&labels_[proposals_[i].other]);
    }
    std::size_t count = 0;
    for (std::size_t i = 0; i < nets.size(); ++i) {
      const Vertex net = nets[i];
      const auto [node, other] = proposals_[i];
      const bool are_apart = labels_[node] != labels_[other];
      if (!are_apart && nets_[net].tags == nets_[net].pins * pieces_[labels_[node]].tag) {
        nets_[net].is_listed = false;
        continue;
      }
      listed_[kept++] = net;
      if (!are_apart || random.below(graph_.nets_of(node).size()) >= usual_degree) continue;
      prefetch(graph_.nets_of(node).data());
      prefetch(&graph_.node(node));
      proposals_[count++] = {node, other};
    }
    for (const Proposal& proposal : std::span(proposals_.data(), count)) {
      const VertexSpan incident = graph_.nets_of(proposal.node);
      for (std::size_t i = 0; i < 4; ++i)
        prefetch(&nets_[incident[std::min(i, incident.size() - 1)]]);
    }
    return count;
  }

  // A piece's *rim* is its vertices whose nets are cut. On coarse levels and in dense graphs more
  // nets are cut than necessary, and refinement can return such a vertex to its piece only if there
  // is room. So half of the rim's weight above cap / 7 also counts against the cap.
  static bool fits(Vertex size, Vertex bulk, Vertex cap) {
    const Vertex rim = bulk - size;
    return size + (rim - std::min(rim, cap / 7)) / 2 <= cap;
  }

  void recount() const {
    const Partition fresh(graph_, labels_);
    for (Vertex piece = 0; piece < fresh.pieces_.size(); ++piece) {
      assert_recount(fresh.size(piece) == size(piece), "a partition's sizes");
    }
    for (Vertex net = 0; net < graph_.net_count(); ++net) {
      assert_recount(fresh.nets_[net].tags == nets_[net].tags, "a partition's tags");
      assert_recount(nets_[net].is_listed || !is_cut(net), "a partition's cut nets");
    }
  }

  void list(Vertex net) {
    nets_[net].is_listed = true;
    listed_.push_back(net);
  }

  const Hypergraph& graph_;
  Labels labels_;
  Buffer<Net> nets_;
  Buffer<Piece> pieces_;
  std::array<Proposal, batch> proposals_{};
  VertexList listed_;  // Every cut net, and some that were.
  Recounts recounts_;
};

}  // namespace collinf::detail
