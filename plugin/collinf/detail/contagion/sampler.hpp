#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "collinf/detail/contagion/arc_lists.hpp"
#include "collinf/detail/support/parallel.hpp"
#include "collinf/detail/support/random.hpp"

// Since each arc transmits at most once, its coin may as well be tossed before the outbreak. The
// arcs that come up are *live*, and the outbreak is what the first cases reach along them (Kempe,
// Kleinberg and Tardos 2003). One outcome of all the coins is a *sample*.

namespace collinf::detail {

/// A sample, which is never stored: each vertex's coins come from a hash of the sample and the
/// vertex. So a search tosses only for the vertices that it reaches, and meets the same coins
/// whoever is vaccinated, in whatever order it goes, and on whichever thread.
class Sample {
 public:
  /// One of the series that `seed` names.
  Sample(std::uint64_t seed, std::uint64_t index) : key_(Random(seed + index).next()) {}

  /// For what belongs to no one vertex, such as the first cases.
  [[nodiscard]] Random general_coins() const { return Random(key_); }

  [[nodiscard]] Random coins_of(Vertex vertex) const { return Random(stream_of(vertex)); }

  /// Whether a dose would protect this vertex.
  [[nodiscard]] bool dose_works(Vertex vertex, double efficacy) const {
    return efficacy >= 1 || Random(~stream_of(vertex)).uniform() < efficacy;
  }

 private:
  // The generator steps by an odd number, so states 2^32 apart are 2^32 draws apart.
  [[nodiscard]] std::uint64_t stream_of(Vertex vertex) const {
    return key_ + ((vertex + std::uint64_t{1}) << 32U);
  }

  std::uint64_t key_;
};

/// Draws a vertex's live arcs, in time about proportional to their number.
///
/// A *likely* arc gets a coin of its own. Tossing for each *rare* one would be mostly wasted, so
/// they are drawn together. An arc of probability p is live just as often as it is hit by a Poisson
/// process of *rate* -log(1 - p). So we draw the number of hits for the sum of the rates, and give
/// each hit to an arc in proportion to its rate, by Walker's alias table.
class Sampler {
 public:
  Sampler(const Chances& arcs, Monitor& monitor)
      : rows_(arcs.offsets.size()), heads_(arcs.heads), coins_(arcs.heads.size()) {
    rows_.back().begin = arcs.offsets.back();
    std::vector<Scratch> scratch(monitor.threads());
    parallel_for(monitor, arcs.vertex_count(), 1U << 12U,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
                     lay_out(arcs, vertex, scratch[worker]);
                   }
                 });
    for (const Scratch& own : scratch) most_live_ = std::max(most_live_, own.most_live);
  }

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(rows_.size() - 1); }

  /// The room that `append_live` needs.
  [[nodiscard]] std::size_t most_live() const { return most_live_; }

  /// Writes the heads of a vertex's live arcs, some perhaps twice, and returns their end.
  Vertex* append_live(Sample sample, Vertex vertex, Vertex* out) const {
    const Row row = rows_[vertex];
    const std::uint32_t end = rows_[vertex + 1].begin;
    Random random = sample.coins_of(vertex);
    for (std::uint32_t arc = row.begin; arc < row.first_rare; ++arc) {
      // The coin is unpredictable, so write the head anyway and advance if it came up.
      *out = heads_[arc];
      out += static_cast<std::size_t>(random.next() >> 33U < coins_[arc].bar);
    }
    if (row.first_rare == end) return out;
    if (row.rate <= most_rate) return append_hits(row, row.rate, end, random, out);
    const auto parts = parts_for(row.rate);
    for (std::size_t part = 0; part < parts; ++part) {
      out = append_hits(row, row.rate / static_cast<double>(parts), end, random, out);
    }
    return out;
  }

  void prefetch_row(Vertex vertex) const { prefetch(&rows_[vertex]); }
  void prefetch_arcs(Vertex vertex) const {
    prefetch(heads_.data() + rows_[vertex].begin);
    prefetch(coins_.data() + rows_[vertex].begin);
  }

 private:
  struct Row {
    std::uint32_t begin = 0;
    std::uint32_t first_rare = 0;
    float rate = 0;     // Of the rare arcs together.
    float any_hit = 0;  // The chance of a hit in one part of that rate.
  };

  // A likely arc is live if 31 random bits are below its bar. A hit on a rare arc stays there if
  // they are, and otherwise goes to the vertex `alias`.
  struct Coin {
    std::uint32_t bar = 0;
    Vertex alias = 0;
  };

  struct alignas(64) Scratch {
    std::vector<double> rates;
    VertexList short_of;
    VertexList over;
    std::size_t most_live = 1;
  };

  // A hit costs about as much as four coins, so coins are cheaper above this probability, and for a
  // vertex with so few arcs.
  static constexpr double least_likely = 0.2;
  static constexpr std::size_t few_arcs = 4;
  // Single precision gives Poisson's probabilities well only for a low rate, so a higher one is
  // drawn in equal parts. A part has more hits than `most_hits` once in 10^13 draws.
  static constexpr double most_rate = 2;
  static constexpr std::size_t most_hits = 20;

  static std::size_t parts_for(double rate) {
    return std::max<std::size_t>(1, static_cast<std::size_t>(std::ceil(rate / most_rate)));
  }

  static std::uint32_t bar_for(double chance) {
    return static_cast<std::uint32_t>(std::min(chance, 1.0) * 0x1p31);
  }

  Vertex* append_hits(const Row& row, double rate, std::uint32_t end, Random& random,
                      Vertex* out) const {
    const double draw = random.uniform();
    double more = row.any_hit;  // The chance of more hits than there have been,
    double exactly = 1 - more;  // and of exactly so many.
    for (std::size_t hits = 1; draw < more && hits <= most_hits; ++hits) {
      const std::uint64_t bits = random.next();
      const std::size_t arc = row.first_rare + ((bits >> 32U) * (end - row.first_rare) >> 32U);
      const Coin coin = coins_[arc];
      const Vertex own = heads_[arc];
      *out++ = (bits & 0x7fffffffU) < coin.bar ? own : coin.alias;
      exactly *= rate / static_cast<double>(hits);
      more -= exactly;
    }
    return out;
  }

  void lay_out(const Chances& arcs, Vertex vertex, Scratch& scratch) {
    const std::uint32_t end = arcs.offsets[vertex + 1];
    Row& row = rows_[vertex] = {arcs.offsets[vertex], arcs.offsets[vertex]};
    const double likely = end - row.begin <= few_arcs ? 0 : least_likely;
    std::uint32_t last = end;
    scratch.rates.clear();
    double chance = 0;
    double rate = 0;
    for (std::uint32_t arc = row.begin; arc < end; ++arc) {
      if (arcs.figure(arc) >= likely) {
        coins_[row.first_rare].bar = bar_for(arcs.figure(arc));
        heads_[row.first_rare++] = arcs.heads[arc];
        continue;
      }
      if (arcs.figure(arc) != chance) rate = rate_of(chance = arcs.figure(arc));
      scratch.rates.push_back(rate);
      heads_[--last] = arcs.heads[arc];
    }
    std::reverse(scratch.rates.begin(), scratch.rates.end());
    const double total = std::accumulate(scratch.rates.begin(), scratch.rates.end(), 0.0);
    row.rate = static_cast<float>(total);
    const std::size_t parts = parts_for(row.rate);
    scratch.most_live =
        std::max(scratch.most_live, row.first_rare - row.begin + 1 + parts * most_hits);
    if (row.rate == 0) return;
    row.any_hit = static_cast<float>(-std::expm1(-row.rate / static_cast<double>(parts)));
    fill_alias_table(row.first_rare, total, scratch);
  }

  // -log(1 - p) = 2 artanh(p / (2 - p)), whose series gives nine digits in four terms for a rare
  // arc, several times faster than the standard function.
  static double rate_of(double chance) {
    const double s = chance / (2 - chance);
    const double square = s * s;
    return s * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7))));
  }

  // Vose's method: an arc with less than the mean rate fills up its slot from one with more.
  void fill_alias_table(std::uint32_t first, double total, Scratch& scratch) {
    auto& [rates, short_of, over, most_live] = scratch;
    short_of.clear();
    over.clear();
    const double scale = static_cast<double>(rates.size()) / total;
    for (Vertex slot = 0; slot < rates.size(); ++slot) {
      coins_[first + slot] = {bar_for(1), heads_[first + slot]};
      rates[slot] *= scale;
      (rates[slot] < 1 ? short_of : over).push_back(slot);
    }
    while (!short_of.empty() && !over.empty()) {
      const Vertex slot = short_of.back();
      short_of.pop_back();
      coins_[first + slot] = {bar_for(rates[slot]), heads_[first + over.back()]};
      if ((rates[over.back()] -= 1 - rates[slot]) >= 1) continue;
      short_of.push_back(over.back());
      over.pop_back();
    }
  }

  Buffer<Row> rows_;
  Buffer<Vertex> heads_;
  Buffer<Coin> coins_;
  std::size_t most_live_ = 1;
};

}  // namespace collinf::detail
