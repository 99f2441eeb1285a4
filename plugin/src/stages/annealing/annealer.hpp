#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "src/stages/annealing/chain_parts.hpp"
#include "src/stages/annealing/kernel.hpp"
#include "src/support/chances.hpp"
#include "src/support/random.hpp"
#include "src/support/recount.hpp"

// Simulated annealing: accept changes for the worse less and less often. A *round* tries a few
// times to put each removed vertex back. A vertex that could return only if many of its neighbours
// were removed instead skips some of those tries.

namespace collinf::detail {

/// A Markov chain over the valid sets of a kernel.
///
/// A move takes a removed vertex, chooses the neighbouring components that it may join within the
/// cap, puts it back and evicts its neighbours in the others. The set's cost changes by the
/// cost of those evicted less its own, and Metropolis's rule decides. `Cost` is a count if costs
/// are plain, and otherwise a float.
///
/// An eviction may split a component. That is not followed, so sizes are overestimates, which is
/// safe, until the next round labels the components afresh.
template <class Cost>
class Annealer {
 public:
  Annealer(const Kernel& kernel, VertexList removed, std::uint64_t seed)
      : kernel_(kernel),
        graph_(kernel.graph()),
        random_(seed),
        removed_(std::move(removed)),
        labels_(graph_.vertex_count(), 1),
        back_offs_(graph_.vertex_count()),
        pieces_(2 * std::size_t{graph_.vertex_count()} + 2),
        queue_(graph_.vertex_count() + std::size_t{1}) {
    for (const Vertex vertex : removed_) labels_[vertex] = absent_label;
    Vertex widest = 0;
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      widest = std::max(widest, graph_.degree(vertex));
    }
    present_.resize(widest + std::size_t{1});
    beside_.resize(widest + std::size_t{1});
  }

  [[nodiscard]] const VertexList& removed() const { return removed_; }

  /// The removed vertices that were far from fitting at each of their last few tries.
  [[nodiscard]] VertexList stuck() const {
    VertexList result = removed_;
    std::erase_if(result, [&](Vertex vertex) { return back_offs_[vertex].length() < stuck_wait; });
    return result;
  }

  /// `temperature * scale` is the temperature in units of cost. With `caps_heat`, a vertex's moves
  /// use its own cost as the temperature if that is lower.
  void run_round(double temperature, double scale, bool caps_heat, int passes, Monitor& monitor) {
    const auto heat = static_cast<float>(temperature * scale);
    if (!counts && !kernel_.costs().are_even()) remove_at_random(heat, caps_heat);
    relabel();
    const auto odds = static_cast<std::uint64_t>(std::exp(-1 / temperature) * 0x1p32);
    const bool is_large = graph_.edge_count() > cached_edges;
    for (int pass = 0; pass < passes; ++pass) {
      for (std::size_t i = 0; i < removed_.size(); ++i) {
        if (is_large) prefetch_after(i);
        if (back_offs_[removed_[i]].skips()) continue;
        if constexpr (counts) {
          Vertex allowed = 1;
          for (std::uint64_t draw = random_.next() >> 32U, bar = odds; draw < bar; ++allowed) {
            bar = (bar * odds) >> 32U;
          }
          try_move(i, allowed, distant);
        } else {
          const float own = kernel_.costs().relative_cost(removed_[i]);
          const float rise = minus_log1m<1>(static_cast<float>(random_.uniform()))[0];
          try_move(i, own + rise * (caps_heat ? std::min(heat, own) : heat),
                   1.3F * own + (distant - 1) * static_cast<float>(scale));
        }
      }
      monitor.tick(graph_.edge_count());
    }
    if (recounts_.is_due()) recount();
  }

 private:
  static constexpr bool counts = std::is_integral_v<Cost>;
  static constexpr Vertex distant = 4;  // More evictions than this, and a vertex backs off.
  static constexpr int longest_wait = 32;
  static constexpr int stuck_wait = 7;  // Reached after four such failures in a row.
  static constexpr std::size_t cached_edges = 100'000;  // Fewer stay in cache without help.

  // During a move, a piece's `tally` is the total cost of its vertices that are adjacent to the
  // vertex being put back: the cost of not joining that piece. It is 0 between moves.
  using Piece = ChainPiece<Cost>;

  struct Beside {
    float worth;
    Vertex piece;
  };

  void recount() const {
    for (const Vertex size : recount_pieces(kernel_, removed_, labels_, pieces_)) {
      assert_recount(size <= kernel_.cap(), "the annealer's cap");
    }
  }

  // A move removes only neighbours of a removed vertex, so it cannot find a cheap cut further away.
  // Hence this removes vertices anywhere at random, cheap ones more often. The probability is at
  // most 1/e, since removing most cheap vertices would shrink the components so much that expensive
  // vertices would be put back where they do not really fit.
  void remove_at_random(float heat, bool caps_heat) {
    const float least_rise = caps_heat ? 4 : 1;
    for (Vertex vertex = 0; vertex < labels_.size(); ++vertex) {
      const float rise = std::max(kernel_.costs().relative_cost(vertex) / heat, least_rise);
      if (labels_[vertex] == absent_label || !random_.accepts(rise, 1)) continue;
      labels_[vertex] = absent_label;
      removed_.push_back(vertex);
    }
  }

  // Prefetches for the coming tries as a pipeline: the offset 12 tries ahead, the adjacency list 8
  // ahead, and the neighbours' labels 3 ahead. Each address comes from the previous load.
  void prefetch_after(std::size_t place) const {
    if (place + 12 >= removed_.size()) return;
    prefetch(&Layout(graph_).offsets[removed_[place + 12]]);
    prefetch(&back_offs_[removed_[place + 12]]);
    prefetch(&kernel_.weights()[removed_[place + 12]]);
    prefetch(graph_.neighbors(removed_[place + 8]).data());
    if (back_offs_[removed_[place + 3]].is_waiting()) return;
    const VertexSpan neighbors = graph_.neighbors(removed_[place + 3]);
    for (std::size_t i = 0; i < 8 && !neighbors.empty(); ++i) {
      prefetch(&labels_[neighbors[std::min(i, neighbors.size() - 1)]]);
    }
  }

  void relabel() {
    constexpr Vertex unseen = no_vertex;
    for (Vertex& label : labels_) label = label == absent_label ? absent_label : unseen;
    piece_count_ = 1;
    for (Vertex root = 0; root < labels_.size(); ++root) {
      if (labels_[root] != unseen) continue;
      const Vertex piece = piece_count_++;
      Vertex size = 0;
      Vertex* end = queue_.data();
      *end++ = root;
      labels_[root] = piece;
      for (const Vertex* next = queue_.data(); next != end; ++next) {
        if (end - next > 8) {
          prefetch(&Layout(graph_).offsets[next[8]]);
          prefetch(graph_.neighbors(next[4]).data());
        }
        size += kernel_.weight(*next);
        for (const Vertex neighbor : graph_.neighbors(*next)) {
          const Vertex label = labels_[neighbor];
          labels_[neighbor] = std::min(label, piece);
          *end = neighbor;
          end += static_cast<int>(label == unseen);
        }
      }
      pieces_[piece] = {piece, size, 0};
    }
  }

  // An eviction dearer than `hopeless` is rejected whatever its exact cost, so clamping changes no
  // decision. It keeps the infinite cost of a vertex in `keep` out of the sums in `survey`.
  [[nodiscard]] Cost capped_cost(Vertex vertex, Cost hopeless) const {
    if constexpr (counts) {
      return 1;
    } else {
      return std::min(kernel_.costs().relative_cost(vertex), 2 * hopeless);
    }
  }

  // Lists the present neighbours and their components. Returns false early if the cost of the
  // evicted must exceed `hopeless`: of the components that fill over half the room, only one can be
  // joined.
  bool survey(Vertex vertex, Vertex room, Cost hopeless) {
    present_count_ = beside_count_ = 0;
    Cost in_large = 0;
    Cost in_best = 0;
    for (VertexSpan rest = graph_.neighbors(vertex); !rest.empty();) {
      const VertexSpan chunk = rest.first(std::min<std::size_t>(rest.size(), 32));
      rest = rest.subspan(chunk.size());
      const std::size_t first = present_count_;
      std::size_t count = first;
      for (const Vertex neighbor : chunk) {
        present_[count] = neighbor;
        count += static_cast<std::size_t>(labels_[neighbor] != absent_label);
      }
      present_count_ = count;
      std::size_t beside = beside_count_;
      for (std::size_t i = first; i < count; ++i) {
        const Vertex root = labels_[present_[i]] = find_root(pieces_, labels_[present_[i]]);
        Piece& piece = pieces_[root];
        beside_[beside].piece = root;
        beside += static_cast<std::size_t>(piece.tally == 0);
        const Cost eviction = capped_cost(present_[i], hopeless);
        piece.tally += eviction;
        const bool is_large = piece.size > room / 2;
        in_large += eviction * static_cast<Cost>(is_large);
        in_best = std::max(in_best, piece.tally * static_cast<Cost>(is_large) *
                                        static_cast<Cost>(piece.size <= room));
      }
      beside_count_ = beside;
      if (in_large - in_best > hopeless) return false;
    }
    least_eviction_ = in_large - in_best;
    return true;
  }

  // Moves the components to join to the front of beside_, and returns how many they are.
  std::size_t choose(Vertex room, Cost allowed, Cost& evicted) {
    const std::span beside(beside_.data(), beside_count_);
    const std::uint64_t bits = random_.next();
    // Choosing the components to join is a knapsack problem, solved greedily in one of three
    // orders, drawn at random: by the cost of the evictions that joining avoids, by that cost per
    // unit of size, or with random factors, so that every choice is possible.
    const bool by_chance = (bits & 6U) == 0;
    const bool by_density = (bits & 1U) != 0;
    Jitter noise(bits);
    for (Beside& entry : beside) {
      const Piece& piece = pieces_[entry.piece];
      const float jitter = noise.next();
      const auto eviction = static_cast<float>(piece.tally);
      entry.worth = counts ? eviction + jitter : eviction * (1 + jitter / 8);
      if (by_density) entry.worth = eviction / static_cast<float>(piece.size);
      if (by_chance) entry.worth = eviction * jitter;
      if (!counts && piece.tally > allowed) entry.worth = std::numeric_limits<float>::max();
    }
    std::sort(beside.begin(), beside.end(), [](Beside a, Beside b) {
      return a.worth != b.worth ? a.worth > b.worth : a.piece < b.piece;
    });
    std::size_t joined = 0;
    for (Beside& entry : beside) {
      const Piece& piece = pieces_[entry.piece];
      if (piece.size <= room) {
        room -= piece.size;
        std::swap(entry, beside[joined++]);
      } else {
        evicted += piece.tally;
      }
    }
    return joined;
  }

  // A vertex whose evictions cost more than `remote` backs off.
  void try_move(std::size_t place, Cost allowed, Cost remote) {
    const Vertex vertex = removed_[place];
    const Vertex room = kernel_.cap() - kernel_.weight(vertex);
    bool hopeful = survey(vertex, room, std::max(allowed, remote));
    Cost evicted = 0;
    std::size_t joined = 0;
    bool accepted = false;
    if (hopeful && least_eviction_ <= allowed) {
      joined = choose(room, allowed, evicted);
      accepted = evicted <= allowed && piece_count_ < pieces_.size();
      hopeful = accepted || evicted <= remote;
    }
    const int waited = back_offs_[vertex].length();
    back_offs_[vertex].wait(hopeful ? 0 : std::min(waited + waited / 2 + 1, longest_wait));
    if (accepted) apply(place, joined);
    for (std::size_t i = 0; i < beside_count_; ++i) pieces_[beside_[i].piece].tally = 0;
  }

  void apply(std::size_t place, std::size_t joined) {
    const Vertex vertex = removed_[place];
    Vertex root = absent_label;
    Vertex size = kernel_.weight(vertex);
    for (std::size_t i = 0; i < joined; ++i) {
      Piece& piece = pieces_[beside_[i].piece];
      piece.tally = 0;
      size += piece.size;
      if (root == absent_label || piece.size > pieces_[root].size) root = beside_[i].piece;
    }
    if (root == absent_label) root = piece_count_++;
    for (std::size_t i = 0; i < joined; ++i) pieces_[beside_[i].piece].parent = root;
    pieces_[root] = {root, size, 0};
    for (const Vertex neighbor : std::span(present_.data(), present_count_)) {
      Piece& piece = pieces_[labels_[neighbor]];
      if (piece.tally == 0) continue;
      piece.size -= kernel_.weight(neighbor);
      labels_[neighbor] = absent_label;
      removed_.push_back(neighbor);
    }
    labels_[vertex] = root;
    removed_[place] = removed_.back();
    removed_.pop_back();
  }

  const Kernel& kernel_;
  const Graph& graph_;
  Random random_;
  VertexList removed_;
  Buffer<Vertex> labels_;
  Buffer<BackOff> back_offs_;
  Buffer<Piece> pieces_;
  Vertex piece_count_ = 1;
  VertexList queue_;
  Buffer<Vertex> present_;
  Buffer<Beside> beside_;
  std::size_t present_count_ = 0;
  std::size_t beside_count_ = 0;
  Cost least_eviction_ = 0;
  Recounts recounts_;
};

}  // namespace collinf::detail
