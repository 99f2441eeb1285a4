#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "src/contagion/arc_lists.hpp"
#include "src/support/parallel.hpp"
#include "src/support/random.hpp"

// Since each arc transmits at most once, its coin may as well be tossed before the outbreak. The
// arcs that come up are *live*, and the outbreak is what the first cases reach along them (Kempe,
// Kleinberg and Tardos 2003). One outcome of all the coins is a *sample*.

namespace collinf::detail {

/// A sample, which is never stored: each vertex's coins come from a hash of the sample and the
/// vertex. So a search tosses only for the vertices that it reaches, and meets the same coins
/// whoever is vaccinated, in whatever order it goes, and on whichever thread.
class Sample {
 public:
  Sample() = default;
  /// One of the series that `seed` names.
  Sample(std::uint64_t seed, std::uint64_t index) : key_(Random(seed + index).next()) {}

  /// One of a series of its own.
  [[nodiscard]] Sample sibling(std::uint64_t index) const { return {key_, index}; }

  /// For what belongs to no one vertex, such as the first cases.
  [[nodiscard]] Random general_coins() const { return Random(key_); }

  /// For the time at which they fall ill.
  [[nodiscard]] Random start_coins() const { return Random(~key_); }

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

  std::uint64_t key_ = 0;
};

/// Draws a vertex's live arcs, in time about proportional to their number.
///
/// A *likely* arc gets a coin of its own. Tossing for each *rare* one would be mostly wasted, so
/// they are drawn together. An arc of probability p is live just as often as it is hit by a Poisson
/// process of *rate* -log(1 - p). So we draw the number of hits for the sum of the rates, and give
/// each hit to an arc in proportion to its rate, by Walker's alias table.
///
/// A coin or a hit is a *trial*. Either reads one record and yields one vertex, with no branch; a
/// coin that fails yields the arc's own tail.
class Sampler {
 public:
  struct Trial {
    std::uint32_t item;  ///< Of those given to `transmit`.
    /// The vertex that it yields. The sampler uses this field twice before it knows that: for the
    /// trial's number among its own vertex's trials, and then for its arc.
    std::uint32_t outcome;
    std::uint32_t bits;
  };

  Sampler(const Chances& arcs, Monitor& monitor)
      : rows_(arcs.offsets.size()),
        heads_(arcs.heads.size()),
        slots_(arcs.figures.empty() && arcs.common < least_likely ? 0 : arcs.heads.size()) {
    rows_.back().begin = arcs.offsets.back();
    std::vector<Scratch> scratch(monitor.threads());
    parallel_for(monitor, arcs.vertex_count(), 1U << 12U,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (auto vertex = static_cast<Vertex>(begin); vertex < end; ++vertex) {
                     lay_out(arcs, vertex, scratch[worker]);
                   }
                 });
  }

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(rows_.size() - 1); }

  /// Calls `visit(head)` for each of a vertex's live arcs, perhaps twice.
  template <class Visit>
  void for_each_live(Sample sample, Vertex vertex, const Visit& visit) const {
    const Random coins = sample.coins_of(vertex);
    const std::uint32_t count = count_trials(rows_[vertex], coins);
    for (std::uint32_t trial = 0; trial < count; ++trial) {
      const Vertex head = outcome(aimed(vertex, coins, {0, trial, 0}));
      if (head != vertex) visit(head);
    }
  }

  /// The same in a sample of its own, drawn from those in which the vertex has a live arc. There
  /// must be such samples.
  template <class Visit>
  void for_each_of_some_live(Random& random, Vertex vertex, const Visit& visit) const {
    const Row& row = rows_[vertex];
    // Otherwise at least every second sample will do.
    const bool may_be_rare = row.first_rare == row.begin && row.rate <= most_rate;
    for (bool has_any = false; !has_any;) {
      Random coins(random.next());
      const std::uint32_t count =
          may_be_rare ? count_hits(random.uniform() * row.any_hit, row.rate, row.any_hit)
                      : count_trials(row, coins);
      for (std::uint32_t trial = 0; trial < count; ++trial) {
        const Vertex head = outcome(aimed(vertex, coins, {0, trial, 0}));
        has_any = has_any || head != vertex;
        visit(head);
      }
    }
  }

  /// About how many of a vertex's arcs are live.
  [[nodiscard]] float usual_trials(Vertex vertex) const {
    return rows_[vertex].rate + static_cast<float>(rows_[vertex].first_rare - rows_[vertex].begin);
  }

  /// `for_each_live` for many vertices at once, which is several times faster: each pass over them
  /// is nearly free of branches, and its cache misses overlap. `item(i)` gives a sample and a
  /// vertex for each i below `count`. `receive` gets spans of trials, among them those that failed.
  template <class Item, class Receive>
  void transmit(std::size_t count, const Item& item, Buffer<Trial>& scratch,
                const Receive& receive) const {
    // Nearly every vertex has at most so many trials, so that many are always written, which spares
    // a branch.
    constexpr std::uint32_t usual = 4;
    constexpr std::size_t batch = 128;
    for (std::uint32_t i = 0; i < count;) {
      std::size_t filled = 0;
      for (; i < count && filled < batch; ++i) {
        const auto [sample, vertex] = item(i);
        const std::uint32_t own = count_trials(rows_[vertex], sample.coins_of(vertex));
        if (scratch.size() < filled + own + usual) scratch.resize(batch + own + usual);
        Trial* const trials = scratch.data() + filled;
        std::uint32_t first = 0;
        do {
          for (std::uint32_t k = 0; k < usual; ++k) trials[first + k] = {i, first + k, 0};
        } while ((first += usual) < own);
        filled += own;
      }
      const std::span trials(scratch.data(), filled);
      for (Trial& trial : trials) {
        const auto [sample, vertex] = item(trial.item);
        trial = aimed(vertex, sample.coins_of(vertex), trial);
        prefetch(&heads_[trial.outcome]);
        if (!slots_.empty()) prefetch(&slots_[trial.outcome]);
      }
      for (Trial& trial : trials) trial.outcome = outcome(trial);
      receive(std::span<const Trial>(trials));
    }
  }

  void prefetch_row(Vertex vertex) const { prefetch(&rows_[vertex]); }

 private:
  struct Row {
    std::uint32_t begin = 0;
    std::uint32_t first_rare = 0;
    float rate = 0;     // Of the rare arcs together.
    float any_hit = 0;  // The chance of a hit in one part of that rate.
  };

  // A trial yields its arc's head if 31 random bits are below the bar, and else `other`.
  struct Slot {
    std::uint32_t bar = 0;
    Vertex other = 0;
  };

  struct alignas(64) Scratch {
    std::vector<double> rates;
    VertexList short_of;
    VertexList over;
  };

  // From here on an arc would take about as many hits as coins.
  static constexpr double least_likely = 0.5;
  // Single precision gives Poisson's probabilities well only for a low rate, so a higher one is
  // drawn in equal parts. A part has more hits than `most_hits` once in 10^13 draws.
  static constexpr float most_rate = 2;
  static constexpr std::uint32_t most_hits = 20;

  static std::uint32_t parts_for(float rate) {
    return rate <= most_rate ? 1 : 1 + static_cast<std::uint32_t>(rate / most_rate);
  }

  static std::uint32_t bar_for(double chance) {
    return static_cast<std::uint32_t>(std::min(chance, 1.0) * 0x1p31);
  }

  // Poisson's distribution, by inversion. The first steps are always taken, which spares their
  // branches.
  static std::uint32_t count_hits(double draw, double rate, double any_hit) {
    constexpr std::uint32_t usual = 4;
    double more = any_hit;         // The chance of more hits than so far,
    double exactly = 1 - any_hit;  // and of exactly so many.
    std::uint32_t hits = 0;
    for (std::uint32_t k = 1; k <= usual; ++k) {
      hits += static_cast<std::uint32_t>(draw < more);
      more -= exactly *= rate * (1.0 / k);
    }
    for (; draw < more && hits < most_hits; more -= exactly) exactly *= rate / ++hits;
    return hits;
  }

  static std::uint32_t count_trials(const Row& row, Random coins) {
    std::uint32_t count = row.first_rare - row.begin;
    if (row.rate <= most_rate) return count + count_hits(coins.uniform(), row.rate, row.any_hit);
    const std::uint32_t parts = parts_for(row.rate);
    const double rate = row.rate / static_cast<double>(parts);
    for (std::uint32_t i = 0; i < parts; ++i)
      count += count_hits(coins.uniform(), rate, row.any_hit);
    return count;
  }

  // The trial with its arc and its bits.
  [[nodiscard]] Trial aimed(Vertex vertex, Random coins, Trial trial) const {
    const Row& row = rows_[vertex];
    const std::uint64_t bits = coins.earlier(trial.outcome);
    const std::uint64_t rare_arcs = rows_[vertex + 1].begin - row.first_rare;
    const std::uint64_t hit = row.first_rare + ((bits >> 32U) * rare_arcs >> 32U);
    const std::uint64_t coin = std::uint64_t{row.begin} + trial.outcome;
    // A compiler would make a branch of the choice between them, which is unpredictable.
    const std::uint64_t is_coin = 0 - static_cast<std::uint64_t>(coin < row.first_rare);
    return {trial.item, static_cast<std::uint32_t>((coin & is_coin) | (hit & ~is_coin)),
            static_cast<std::uint32_t>(bits & 0x7fffffffU)};
  }

  [[nodiscard]] Vertex outcome(const Trial& trial) const {
    const Vertex head = heads_[trial.outcome];
    if (slots_.empty()) return head;
    const Slot slot = slots_[trial.outcome];
    const Vertex stays = 0 - static_cast<Vertex>(trial.bits < slot.bar);
    return (head & stays) | (slot.other & ~stays);
  }

  void lay_out(const Chances& arcs, Vertex vertex, Scratch& scratch) {
    const std::uint32_t end = arcs.offsets[vertex + 1];
    Row& row = rows_[vertex] = {arcs.offsets[vertex], arcs.offsets[vertex]};
    std::uint32_t last = end;
    scratch.rates.clear();
    double chance = 0;
    double rate = 0;
    double total = 0;
    bool are_even = true;
    for (std::uint32_t arc = row.begin; arc < end; ++arc) {
      if (arcs.figure(arc) >= least_likely) {
        heads_[row.first_rare] = arcs.heads[arc];
        slots_[row.first_rare++] = {bar_for(arcs.figure(arc)), vertex};
        continue;
      }
      if (arcs.figure(arc) != chance) {
        are_even = scratch.rates.empty();
        rate = rate_of(chance = arcs.figure(arc));
      }
      scratch.rates.push_back(rate);
      total += rate;
      heads_[--last] = arcs.heads[arc];
      if (!slots_.empty()) slots_[last] = {bar_for(1), vertex};
    }
    row.rate = static_cast<float>(total);
    if (row.rate == 0) return;
    row.any_hit =
        static_cast<float>(-std::expm1(-row.rate / static_cast<double>(parts_for(row.rate))));
    if (!are_even) fill_alias_table(row.first_rare, total, scratch);
  }

  // -log(1 - p) = 2 artanh(p / (2 - p)), whose series gives seven digits for a rare arc, several
  // times faster than the standard function.
  static double rate_of(double chance) {
    const double s = chance / (2 - chance);
    double series = 0;
    for (int power = 13; power > 0; power -= 2) series = series * (s * s) + 2.0 / power;
    return s * series;
  }

  // Vose's method: an arc with less than the mean rate fills up its slot from one with more.
  void fill_alias_table(std::size_t first, double total, Scratch& scratch) {
    auto& [rates, short_of, over] = scratch;
    std::reverse(rates.begin(), rates.end());
    short_of.clear();
    over.clear();
    const double scale = static_cast<double>(rates.size()) / total;
    for (Vertex slot = 0; slot < rates.size(); ++slot) {
      rates[slot] *= scale;
      (rates[slot] < 1 ? short_of : over).push_back(slot);
    }
    while (!short_of.empty() && !over.empty()) {
      const Vertex slot = short_of.back();
      short_of.pop_back();
      slots_[first + slot] = {bar_for(rates[slot]), heads_[first + over.back()]};
      if ((rates[over.back()] -= 1 - rates[slot]) >= 1) continue;
      short_of.push_back(over.back());
      over.pop_back();
    }
  }

  Buffer<Row> rows_;
  Buffer<Vertex> heads_;
  Buffer<Slot> slots_;  // None if all arcs are rare and alike.
};

}  // namespace collinf::detail
