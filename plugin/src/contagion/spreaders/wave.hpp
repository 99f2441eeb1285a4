#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "src/contagion/sampler.hpp"

// Where cascades can be large, most of the work of drawing reverse sets goes into huge ones, which
// any good sources cover. So a search whose next level promises to be wide plays Russian roulette:
// half of the time it is dropped, and otherwise it counts double. That leaves every mean as it is.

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
    // The roots come first, so that all that they touch is one level.
    for (std::uint32_t lane = 0; lane < roots.size(); ++lane) {
      samples_[lane] = {random.next(), 0};
      searches_[lane] = {.size = 1};
      wide_levels_[lane] = first_gamble;
      touch({roots[lane], lane});
    }
    for (std::uint32_t lane = 0; lane < roots.size(); ++lane) {
      sampler_->for_each_of_some_live(random, roots[lane], [&](Vertex head) {
        touch({head, lane});
      });
    }
    for (std::size_t begin = roots.size(); begin < count_;) {
      const std::span<const Visit> level = visits().subspan(std::exchange(begin, count_));
      const bool has_dropped = gamble(level, heaviest, random);
      level_.assign(level.begin(), level.end());
      if (has_dropped)
        std::erase_if(level_, [&](Visit visit) { return searches_[visit.lane].weight == 0; });
      expand_level();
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

  // A search that is going to end soon seldom has so many live arcs out of one level.
  static constexpr float first_gamble = 20;
  // The weight grows as the square of the level, so that the work on a huge set stays bounded.
  static constexpr float next_gamble = 1.414F;

  [[nodiscard]] std::span<const Visit> visits() const { return {visits_.data(), count_}; }

  void make_room(std::size_t more) {
    if (visits_.size() < count_ + more) visits_.resize(2 * count_ + more);
  }

  // Writes the visit at `next`, and returns 1 if it is new.
  std::size_t mark(Visit visit, Visit* next) {
    const std::uint64_t before = seen_[visit.vertex];
    seen_[visit.vertex] = before | std::uint64_t{1} << visit.lane;
    *next = visit;
    return ~before >> visit.lane & 1U;
  }

  void touch(Visit visit) {
    make_room(1);
    count_ += mark(visit, &visits_[count_]);
  }

  void expand_level() {
    const auto item = [&](std::size_t i) {
      return std::pair(samples_[level_[i].lane], level_[i].vertex);
    };
    sampler_->transmit(level_.size(), item, trials_, [&](std::span<const Sampler::Trial> trials) {
      make_room(trials.size());
      Visit* next = visits_.data() + count_;
      for (const Sampler::Trial& trial : trials) prefetch(&seen_[trial.outcome]);
      for (const Sampler::Trial& trial : trials) {
        sampler_->prefetch_row(trial.outcome);
        next += mark({trial.outcome, level_[trial.item].lane}, next);
      }
      count_ = static_cast<std::size_t>(next - visits_.data());
    });
  }

  // Counts a new level, and returns whether it dropped a search.
  bool gamble(std::span<const Visit> level, std::uint32_t heaviest, Random& random) {
    std::array<std::uint32_t, lanes> widths{};
    std::array<float, lanes> next_widths{};
    std::uint64_t alive = 0;
    for (const Visit visit : level) {
      next_widths[visit.lane] += sampler_->usual_trials(visit.vertex);
      ++widths[visit.lane];
      alive |= std::uint64_t{1} << visit.lane;
    }
    bool has_dropped = false;
    for (; alive != 0; alive &= alive - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(alive));
      Search& search = searches_[lane];
      search.size += widths[lane];
      while (next_widths[lane] >= wide_levels_[lane]) {
        wide_levels_[lane] *= next_gamble;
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
  std::array<float, lanes> wide_levels_{};  // Where each search next comes to the roulette.
};

}  // namespace collinf::detail
