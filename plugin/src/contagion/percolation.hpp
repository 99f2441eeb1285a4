#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "collinf/graph.hpp"
#include "src/contagion/sampler.hpp"

// Where an edge transmits alike both ways, an outbreak only ever tries one of the two, so one coin
// can serve both. The epidemic then ends as bond percolation does: a component of the live edges is
// infected whole if it holds a first case (Grassberger 1983; Newman 2002). One sample thus gives
// the outbreak from every possible start at once.

namespace collinf::detail {

/// Tosses 64 coins at once. Each compares a random number with the chance, from the highest bit
/// down, and all are decided after about eight bits.
inline std::uint64_t toss_64(std::uint64_t chance, Random& random) {
  std::uint64_t heads = 0;
  for (std::uint64_t open = ~heads; open != 0 && chance != 0; chance <<= 1U) {
    const std::uint64_t digit = 0 - (chance >> 63U);
    const std::uint64_t differs = random.next() & open;
    heads |= differs & digit;
    open ^= differs;
  }
  return heads;
}

/// Calls `visit(i)` for each i below `count` with the given chance, in order.
template <class Visit>
void for_each_success(std::size_t count, double chance, Random& random, const Visit& visit) {
  const auto fraction = static_cast<std::uint64_t>(chance < 1 ? std::ldexp(chance, 64) : 0);
  for (std::size_t first = 0; first < count; first += 64) {
    std::uint64_t heads = chance < 1 ? toss_64(fraction, random) : ~std::uint64_t{0};
    if (count - first < 64) heads &= (std::uint64_t{1} << (count - first)) - 1;
    for (; heads != 0; heads &= heads - 1) {
      visit(first + static_cast<std::size_t>(std::countr_zero(heads)));
    }
  }
}

/// Draws all the live edges of a symmetric model. Where they share one probability, coins are
/// tossed 64 at a time, and only the edges that transmit are read.
class Percolation {
 public:
  Percolation(const Chances& arcs, Monitor& monitor)
      : size_(arcs.vertex_count()), chance_(arcs.common) {
    Chances lower;
    if (arcs.figures.empty()) edges_.reserve(arcs.heads.size() / 2);
    for (Vertex from = 0; from < size_; ++from) {
      arcs.for_each_arc(from, [&](Vertex to, double chance) {
        if (to > from) return;
        mean_live_ += chance;
        if (arcs.figures.empty()) return edges_.push_back({from, to});
        lower.append(to, chance, true);
      });
      if (!arcs.figures.empty()) lower.end_list();
    }
    if (!arcs.figures.empty()) sampler_.emplace(lower, monitor);
  }

  /// The vertices and arcs of a sample, on average.
  [[nodiscard]] double length() const { return size_ + 2 * mean_live_; }

  /// Calls `visit(from, to)` for each live edge, perhaps twice. `random` is the sample's general
  /// coins, and `scratch` is any list.
  template <class Visit>
  void for_each_live(Sample sample, Random& random, Buffer<Sampler::Trial>& scratch,
                     const Visit& visit) const {
    if (sampler_) {
      const auto item = [&](Vertex vertex) { return std::pair(sample, vertex); };
      return sampler_->transmit(size_, item, scratch, [&](std::span<const Sampler::Trial> trials) {
        for (const Sampler::Trial& trial : trials) {
          if (trial.item != trial.outcome) visit(trial.item, trial.outcome);
        }
      });
    }
    std::array<Vertex, edges_in_a_block> places;
    for (std::size_t first = 0; first < edges_.size(); first += edges_in_a_block) {
      const Edge* const block = &edges_[first];
      Vertex* end = places.data();
      for_each_success(std::min(edges_in_a_block, edges_.size() - first), chance_, random,
                       [&](std::size_t i) { prefetch(block + (*end++ = static_cast<Vertex>(i))); });
      for (const Vertex* live = places.data(); live != end; ++live) {
        visit(block[*live].from, block[*live].to);
      }
    }
  }

  /// A sample as a graph, whose lists may be unsorted and have repeats.
  [[nodiscard]] Graph graph_of(Sample sample) const {
    Buffer<Edge> live;
    Random random = sample.general_coins();
    Buffer<Sampler::Trial> scratch;
    for_each_live(sample, random, scratch, [&](Vertex from, Vertex to) {
      live.push_back({from, to});
    });
    NeighborLists lists{Buffer<std::uint32_t>(size_ + std::size_t{1}),
                        Buffer<Vertex>(2 * live.size())};
    for (const auto [from, to] : live) {
      ++lists.offsets[from];
      ++lists.offsets[to];
    }
    std::partial_sum(lists.offsets.begin(), lists.offsets.end(), lists.offsets.begin());
    for (auto edge = live.rbegin(); edge != live.rend(); ++edge) {
      lists.arcs[--lists.offsets[edge->from]] = edge->to;
      lists.arcs[--lists.offsets[edge->to]] = edge->from;
    }
    return graph_from(std::move(lists));
  }

 private:
  // A block's edges arrive in the cache while its coins are still being tossed.
  static constexpr std::size_t edges_in_a_block = 4096;

  Vertex size_;
  double chance_;
  double mean_live_ = 0;
  Buffer<Edge> edges_;              // Each once, from its higher end, if they share `chance_`.
  std::optional<Sampler> sampler_;  // The same, if they do not.
};

}  // namespace collinf::detail
