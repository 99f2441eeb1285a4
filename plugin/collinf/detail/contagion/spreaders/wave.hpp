#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "collinf/detail/contagion/sampler.hpp"

// Where cascades can be large, most of the work of drawing reverse sets goes into huge ones, which
// any good sources cover. So a search whose queue grows long plays Russian roulette: half of the
// time it is dropped, and otherwise it counts double. That leaves every mean as it is.

namespace collinf::detail {

/// Up to 64 breadth-first searches, each in a sample of its own, that advance a level at a time.
/// One search alone has too few vertices in a level to keep the processor busy. Each has a *lane*,
/// which is its bit in a word for each vertex.
class Wave {
 public:
  static constexpr std::size_t lanes = 64;

  struct Search {
    std::uint32_t weight = 1;  ///< 0 if the roulette dropped it.
    std::uint32_t size = 0;
    std::uint32_t size_at_gamble = 0;  ///< When it first came to the roulette, if it did.
  };

  explicit Wave(const Sampler& sampler) : sampler_(&sampler), seen_(sampler.vertex_count()) {}

  /// Searches from each root, in a sample where it has a live arc. No weight grows past `heaviest`.
  std::span<const Search> search(VertexSpan roots, std::uint32_t heaviest, Random& random) {
    for (const Visit visit : visits()) seen_[visit.vertex] = 0;
    count_ = 0;
    for (std::uint32_t lane = 0; lane < roots.size(); ++lane) start(lane, roots[lane], random);
    std::size_t begin = 0;
    for (bool has_gambled = false; begin < count_;) {
      const std::size_t end = count_;
      level_.assign(visits_.begin() + static_cast<std::ptrdiff_t>(begin),
                    visits_.begin() + static_cast<std::ptrdiff_t>(end));
      if (std::exchange(has_gambled, false)) {
        std::erase_if(level_, [&](Visit visit) { return searches_[visit.lane].weight == 0; });
      }
      expand_level();
      begin = end;
      has_gambled = gamble(visits().subspan(begin), heaviest, random);
    }
    return {searches_.data(), roots.size()};
  }

  /// Writes the vertices of the searches that were not dropped, one search after another.
  void write_sets(std::span<const Search> searches, Vertex* out) const {
    std::array<Vertex*, lanes> next{};
    for (std::size_t lane = 0; lane < searches.size(); ++lane) {
      next[lane] = out;
      if (searches[lane].weight > 0) out += searches[lane].size;
    }
    for (const Visit visit : visits()) {
      if (searches[visit.lane].weight > 0) *next[visit.lane]++ = visit.vertex;
    }
  }

 private:
  struct Visit {
    Vertex vertex;
    std::uint32_t lane;
  };

  // A search that is going to end soon seldom has so many vertices in a level.
  static constexpr float first_gamble = 16;
  // The weight grows as the square of the level, so that the work on a huge set stays bounded.
  static constexpr float next_gamble = 1.414F;

  [[nodiscard]] std::span<const Visit> visits() const { return {visits_.data(), count_}; }

  void start(std::uint32_t lane, Vertex root, Random& random) {
    do {
      samples_[lane] = {random.next(), 0};
    } while (!sampler_->has_live(samples_[lane], root));
    if (visits_.size() == count_) visits_.resize(2 * count_ + lanes);
    visits_[count_++] = {root, lane};
    seen_[root] |= std::uint64_t{1} << lane;
    searches_[lane] = {.size = 1};
    long_levels_[lane] = first_gamble;
  }

  void expand_level() {
    const auto item = [&](std::size_t i) {
      return std::pair(samples_[level_[i].lane], level_[i].vertex);
    };
    sampler_->transmit(level_.size(), item, trials_, [&](std::span<const Sampler::Trial> trials) {
      if (visits_.size() <= count_ + trials.size()) visits_.resize(2 * count_ + trials.size() + 1);
      Visit* next = visits_.data() + count_;
      for (const Sampler::Trial& trial : trials) prefetch(&seen_[trial.outcome]);
      for (const Sampler::Trial& trial : trials) {
        const Vertex head = trial.outcome;
        const std::uint32_t lane = level_[trial.item].lane;
        const std::uint64_t before = seen_[head];
        seen_[head] = before | std::uint64_t{1} << lane;
        *next = {head, lane};
        next += ~before >> lane & 1U;
      }
      count_ = static_cast<std::size_t>(next - visits_.data());
    });
  }

  // Counts a new level, and returns whether it dropped a search.
  bool gamble(std::span<const Visit> level, std::uint32_t heaviest, Random& random) {
    std::array<std::uint32_t, lanes> widths{};
    std::uint64_t alive = 0;
    for (const Visit visit : level) {
      sampler_->prefetch_row(visit.vertex);
      ++widths[visit.lane];
      alive |= std::uint64_t{1} << visit.lane;
    }
    bool has_dropped = false;
    for (; alive != 0; alive &= alive - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(alive));
      Search& search = searches_[lane];
      search.size += widths[lane];
      for (float& bar = long_levels_[lane]; static_cast<float>(widths[lane]) >= bar;
           bar *= next_gamble) {
        if (search.size_at_gamble == 0) search.size_at_gamble = search.size;
        if (search.weight < heaviest) search.weight *= 2 * random.below(2);
        has_dropped = has_dropped || search.weight == 0;
      }
    }
    return has_dropped;
  }

  const Sampler* sampler_;
  Buffer<std::uint64_t> seen_;
  Buffer<Visit> visits_;  // Level after level; the first `count_` are in use.
  std::size_t count_ = 0;
  Buffer<Visit> level_;
  Buffer<Sampler::Trial> trials_;
  std::array<Sample, lanes> samples_{};
  std::array<Search, lanes> searches_{};
  std::array<float, lanes> long_levels_{};  // Where each search next comes to the roulette.
};

}  // namespace collinf::detail
