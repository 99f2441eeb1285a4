#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>

#include "collinf/adjacency.hpp"
#include "collinf/detail/buffer.hpp"

// What a model knows of time. A contact's *hazard* is -log(1 - p) for its probability p, so that
// the hazards of several contacts add up, as a rate does over time.

namespace collinf::detail {

/// How many of some rising numbers are at most `value`. `std::upper_bound` would mispredict half of
/// its steps, and wait for memory at each. This looks at three places at once.
inline std::size_t count_up_to(const double* rising, std::size_t count, double value) {
  const auto is_within = [&](std::size_t i) {
    return static_cast<std::size_t>(rising[i] <= value);
  };
  std::size_t first = 0;
  for (std::size_t part = count / 4; part > 0; count -= 3 * part, part = count / 4) {
    first += part * (is_within(first + part - 1) + is_within(first + 2 * part - 1) +
                     is_within(first + 3 * part - 1));
  }
  std::size_t within = first;
  for (std::size_t i = first; i < first + count; ++i) within += is_within(i);
  return within;
}

struct Illness {
  double latent = 0;
  double longest = 1;   ///< That a case is infectious,
  double recovery = 0;  ///< unless it recovers before then, at this rate.

  [[nodiscard]] double mean_length() const { return recovery > 0 ? 1 / recovery : longest; }

  /// That a case transmits at this rate before it recovers, and within so long of its onset.
  [[nodiscard]] double chance_at(double rate, double within) const {
    if (rate == 0 || within <= 0) return 0;
    return -std::expm1(-(rate + recovery) * std::min(longest, within)) / (1 + recovery / rate);
  }
};

/// When a record of contacts takes place. Its first contact is at time 0.
struct Calendar {
  double period = HUGE_VAL;
  double end = HUGE_VAL;  ///< No contact is later. One of the two is finite.
  double span = 0;        ///< From the first contact to the last, within a period.

  /// The time in which a random first case may fall ill.
  [[nodiscard]] double cycle() const { return std::isfinite(end) ? end : period; }
};

/// Each vertex's contacts, in *streams* that are sorted by time. A vertex has one stream, in which
/// a case goes from one transmission to the next. But if it would transmit to most neighbours many
/// times over, it has a stream for each, where only the first counts.
struct Contacts {
  struct Stream {
    std::uint32_t begin;
    Vertex head;  ///< `no_vertex` if it has all of them.
  };

  static constexpr std::size_t mark_gap = 16;

  Calendar calendar{};
  Buffer<std::uint32_t> first_streams{};  ///< Of each vertex, and then the number of streams.
  Buffer<Stream> streams{};               ///< With one more, to end the last.
  Buffer<double> times{};
  Buffer<Vertex> heads{};
  Buffer<double> hazards{};  ///< Summed along each stream. Empty if each is `common`.
  double common = 0;
  Buffer<double> marks{};  ///< One time in each `mark_gap`, few enough to stay in the cache.

  /// The first place from `begin` to `end` whose time is later than this one. Where the few before
  /// that seldom transmit, it may be one of those, which saves a wait for memory.
  [[nodiscard]] std::size_t near_first_after(std::size_t begin, std::size_t end,
                                             double time) const {
    if (end - begin > 2 * mark_gap) {
      const std::size_t first = begin / mark_gap + 1;
      const std::size_t later =
          first + count_up_to(&marks[first], (end - 1) / mark_gap + 1 - first, time);
      begin = std::max(begin, (later - 1) * mark_gap);
      end = std::min(end, later * mark_gap);
      if (hazards.empty() && common * mark_gap < 1) return begin;
    }
    return begin + count_up_to(&times[begin], end - begin, time);
  }

  /// Calls `visit(tail, head, time, hazard)` for each.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (Vertex tail = 0; tail + 1 < first_streams.size(); ++tail) {
      for (std::size_t stream = first_streams[tail]; stream < first_streams[tail + 1]; ++stream) {
        for (std::size_t i = streams[stream].begin; i < streams[stream + 1].begin; ++i) {
          const double before = hazards.empty() || i == streams[stream].begin ? 0 : hazards[i - 1];
          visit(tail, heads[i], times[i], hazards.empty() ? common : hazards[i] - before);
        }
      }
    }
  }
};

/// By default that of a model with no time, where each generation takes one unit.
struct Timing {
  enum class Kind { generations, rates, contacts };

  Kind kind = Kind::generations;
  Illness illness{};
  double horizon = HUGE_VAL;
  bool has_dates = false;
  /// Of each of the model's arcs, or else empty, and the mean wait for a transmission along all.
  Buffer<double> waits{};
  double common_wait = 0;
  Contacts contacts{};

  /// How long after its onset a first case can still cause one that counts.
  [[nodiscard]] double window() const { return horizon - illness.latent; }

  [[nodiscard]] std::string unit() const {
    return kind == Kind::generations ? "generations" : has_dates ? "days" : "";
  }
};

}  // namespace collinf::detail
