#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>

#include "src/methods/best/pairs/penalty.hpp"
#include "src/stages/annealing/chain_parts.hpp"
#include "src/stages/annealing/kernel.hpp"
#include "src/stages/picks/cut_vertices.hpp"
#include "src/support/pairs.hpp"
#include "src/support/random.hpp"
#include "src/support/recount.hpp"

namespace collinf::detail {

/// A Markov chain over all sets of a kernel. Its energy is the connected pairs plus a `Penalty`
/// on the cost removed. It has two moves:
///  - A *return* puts a vertex back, joins some neighbouring pieces and evicts its neighbours
///    in the others. It does not notice if that splits a piece, so until the next cuts `pairs()`
///    counts by pieces and may be too high.
///  - A *cut* removes a vertex, knowing exactly how its component splits.
class PairChain {
 public:
  PairChain(const Kernel& kernel, VertexList removed, std::uint64_t seed, Monitor& monitor)
      : kernel_(kernel),
        graph_(kernel.graph()),
        monitor_(monitor),
        random_(seed),
        removed_(std::move(removed)),
        labels_(graph_.vertex_count()),
        back_offs_(graph_.vertex_count()),
        cuts_(graph_.vertex_count(), kernel.weights()) {
    for_each_component([] {});
  }

  [[nodiscard]] const VertexList& removed() const { return removed_; }
  [[nodiscard]] std::int64_t pairs() const { return pairs_; }
  [[nodiscard]] double relative_cost() const { return relative_cost_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// `no_vertex` for a removed vertex.
  Vertex piece_of(Vertex vertex) {
    return labels_[vertex] == absent_label ? no_vertex : find_root(pieces_, labels_[vertex]);
  }

  /// Finds the components afresh, and offers each one cut. `heat` is the temperature, in pairs.
  void offer_cuts(const Penalty& penalty, double heat) {
    if (recounts_.is_due()) recount();
    for_each_component([&] { offer_cut(penalty, heat); });
  }

  /// Offers a return to the vertex at this place in `removed()`. Returns the rise in energy that
  /// it expected, if it was made.
  std::optional<double> offer_return(std::size_t place, const Penalty& penalty, double heat) {
    const Vertex vertex = removed_[place];
    BackOff& back_off = back_offs_[vertex];
    if (back_off.skips()) return {};
    survey(vertex);
    const Choice choice = choose(vertex, penalty, heat);
    const bool is_taken = random_.accepts(choice.rise, heat);
    const bool is_remote = choice.rise > heat * 10;
    back_off.wait(is_remote ? std::min(back_off.length() + 1, longest_wait) : 0);
    for (const Beside& entry : beside_) pieces_[entry.piece].tally = 0;
    if (!is_taken) return {};
    apply(place, choice);
    return choice.rise;
  }

 private:
  static constexpr int longest_wait = 8;

  // The tally is one more than its place in beside_ during a return, and otherwise 0.
  using Piece = ChainPiece<Vertex>;

  // A piece next to the returning vertex, and that vertex's neighbours in it.
  struct Beside {
    Vertex piece;
    Vertex size;
    Vertex touched = 0;
    float eviction = 0;
    double worth = 0;  // What evicting them would cost, for each vertex of the piece.
  };

  struct Choice {
    std::size_t joined;  // The first so many of beside_.
    double rise;
  };

  void recount() const {
    std::int64_t pairs = 0;
    for (const Vertex size : recount_pieces(kernel_, removed_, labels_, pieces_)) {
      pairs += pairs_among(size);
    }
    assert_recount(pairs == pairs_, "a chain's pairs");
  }

  Vertex add_piece(Vertex size) {
    pieces_.push_back({static_cast<Vertex>(pieces_.size()), size});
    return pieces_.back().parent;
  }

  // Labels each component and calls `visit` while cuts_ describes it.
  template <class Visit>
  void for_each_component(const Visit& visit) {
    cuts_.restart(removed_);
    pieces_.assign(1, {});
    pairs_ = 0;
    relative_cost_ = 0;
    cost_ = kernel_.costs().total(removed_);
    for (const Vertex vertex : removed_) {
      labels_[vertex] = absent_label;
      relative_cost_ += kernel_.costs().relative_cost(vertex);
    }
    // Each cut raises the penalty for the next, so no component may always come first.
    Vertex root = random_.below(graph_.vertex_count());
    for (Vertex left = graph_.vertex_count(); left > 0; --left) {
      if (++root == graph_.vertex_count()) root = 0;
      if (!cuts_.is_new(root)) continue;
      cuts_.search(graph_, root);
      monitor_.tick(cuts_.count());
      const Vertex piece = add_piece(cuts_.size());
      for (Vertex i = 0; i < cuts_.count(); ++i) labels_[cuts_.member(i)] = piece;
      pairs_ += cuts_.harm();
      visit();
    }
  }

  void evict(Vertex vertex) {
    labels_[vertex] = absent_label;
    removed_.push_back(vertex);
    relative_cost_ += kernel_.costs().relative_cost(vertex);
    cost_ += kernel_.costs().cost(vertex);
  }

  // The member that gains most, after a random perturbation, is offered.
  void offer_cut(const Penalty& penalty, double heat) {
    Vertex choice = no_vertex;
    double rise = 0;
    double least = 12 * heat;
    const double perturbation = 2 * heat;
    for (Vertex i = 0; i < cuts_.count(); ++i) {
      const double own =
          penalty.charge(relative_cost_, kernel_.costs().relative_cost(cuts_.member(i))) -
          static_cast<double>(cuts_.gain(i));
      if (!(own - perturbation < least)) continue;
      const double perturbed = own - perturbation * random_.uniform();
      if (perturbed >= least) continue;
      least = perturbed;
      rise = own;
      choice = i;
    }
    if (choice == no_vertex || !random_.accepts(rise, heat)) return;
    const Vertex vertex = cuts_.member(choice);
    const Vertex old = labels_[vertex];
    pairs_ -= cuts_.gain(choice);
    evict(vertex);
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (labels_[neighbor] == old) split_off(neighbor, old);
    }
  }

  void split_off(Vertex root, Vertex old) {
    const Vertex piece = add_piece(0);
    present_.clear();
    append_component(graph_, root, present_, monitor_, [&](Vertex vertex) {
      if (labels_[vertex] != old) return false;
      labels_[vertex] = piece;
      pieces_[piece].size += kernel_.weight(vertex);
      return true;
    });
  }

  void survey(Vertex vertex) {
    beside_.clear();
    present_.clear();
    for (const Vertex neighbor : graph_.neighbors(vertex)) {
      if (labels_[neighbor] == absent_label) continue;
      present_.push_back(neighbor);
      const Vertex root = labels_[neighbor] = find_root(pieces_, labels_[neighbor]);
      Piece& piece = pieces_[root];
      if (piece.tally == 0) {
        beside_.push_back({root, piece.size});
        piece.tally = static_cast<Vertex>(beside_.size());
      }
      beside_[piece.tally - 1].touched += kernel_.weight(neighbor);
      beside_[piece.tally - 1].eviction += kernel_.costs().relative_cost(neighbor);
    }
  }

  static std::int64_t relief(const Beside& entry) {
    return pairs_among(entry.size) - pairs_among(entry.size - entry.touched);
  }

  // Joining a piece costs its size times the size joined so far. So the pieces to join are among
  // the first by worth, and each prefix is weighed, from the longest.
  Choice choose(Vertex vertex, const Penalty& penalty, double heat) {
    double size = kernel_.weight(vertex);
    double pairs = size * (size - 1) / 2;
    double change = -kernel_.costs().relative_cost(vertex);
    Jitter noise(random_.next());
    const auto perturbation = [&] { return heat * 2 * (double{noise.next()} - 0.5); };
    for (Beside& entry : beside_) {
      entry.worth =
          (penalty.rate() * entry.eviction - static_cast<double>(relief(entry)) + perturbation()) /
          std::max(entry.size, 1U);
      pairs += size * entry.size;
      size += entry.size;
    }
    // That order puts a large piece last, and would never join it alone. So the piece of a random
    // neighbour goes first.
    if (!present_.empty()) {
      const Vertex first = labels_[present_[random_.below(present_.size())]];
      beside_[pieces_[first].tally - 1].worth = std::numeric_limits<double>::infinity();
    }
    std::sort(beside_.begin(), beside_.end(), [](const Beside& a, const Beside& b) {
      return a.worth != b.worth ? a.worth > b.worth : a.piece < b.piece;
    });
    Choice best{beside_.size(), pairs + penalty.charge(relative_cost_, change)};
    double least = best.rise + perturbation();
    for (std::size_t joined = beside_.size(); joined-- > 0;) {
      size -= beside_[joined].size;
      pairs -= static_cast<double>(relief(beside_[joined])) + size * beside_[joined].size;
      change += beside_[joined].eviction;
      const double rise = pairs + penalty.charge(relative_cost_, change);
      const double perturbed = rise + perturbation();
      if (perturbed >= least) continue;
      least = perturbed;
      best = {joined, rise};
    }
    return best;
  }

  void apply(std::size_t place, Choice choice) {
    const Vertex vertex = removed_[place];
    removed_[place] = removed_.back();
    removed_.pop_back();
    relative_cost_ -= kernel_.costs().relative_cost(vertex);
    cost_ -= kernel_.costs().cost(vertex);
    const std::span joined(beside_.data(), choice.joined);
    const auto by_size = [](const Beside& a, const Beside& b) { return a.size < b.size; };
    const Vertex root = joined.empty()
                            ? add_piece(0)
                            : std::max_element(joined.begin(), joined.end(), by_size)->piece;
    Vertex size = kernel_.weight(vertex);
    for (const Beside& entry : joined) {
      pieces_[entry.piece].parent = root;
      pairs_ -= pairs_among(entry.size);
      size += entry.size;
    }
    pieces_[root].size = size;
    pairs_ += pairs_among(size);
    labels_[vertex] = root;
    for (const Beside& entry : std::span(beside_).subspan(choice.joined)) {
      pieces_[entry.piece].size -= entry.touched;
      pairs_ -= relief(entry);
    }
    for (const Vertex neighbor : present_) {
      if (pieces_[labels_[neighbor]].parent != root) evict(neighbor);
    }
  }

  const Kernel& kernel_;
  const Graph& graph_;
  Monitor& monitor_;
  Random random_;
  VertexList removed_;
  Buffer<Vertex> labels_;
  Buffer<BackOff> back_offs_;
  Buffer<Piece> pieces_;
  Buffer<Beside> beside_;
  VertexList present_;
  CutVertices<PairsHarm> cuts_;
  std::int64_t pairs_ = 0;
  double relative_cost_ = 0;
  double cost_ = 0;
  Recounts recounts_;
};

}  // namespace collinf::detail
