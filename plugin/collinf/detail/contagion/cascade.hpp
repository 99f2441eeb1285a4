#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "collinf/detail/contagion/sampler.hpp"

namespace collinf::detail {

/// A breadth-first search along one sample's live arcs, which costs what it reaches. A vertex is
/// *touched* when a live arc arrives, and then the caller says whether it passes the infection on.
class Cascade {
 public:
  explicit Cascade(const Sampler& sampler)
      : sampler_(&sampler),
        stamps_(sampler.vertex_count()),
        touched_(sampler.vertex_count() + std::size_t{1}),
        heads_(heads_in_a_step + sampler.most_live()) {}

  void clear() {
    count_ = next_ = 0;
    if (++now_ != 0) return;
    std::fill(stamps_.begin(), stamps_.end(), 0);
    now_ = 1;
  }

  /// In the order of their touching.
  [[nodiscard]] VertexSpan touched() const { return {touched_.data(), count_}; }
  [[nodiscard]] bool is_touched(Vertex vertex) const { return stamps_[vertex] == now_; }
  /// The touched vertices that have not had their turn.
  [[nodiscard]] std::size_t waiting() const { return count_ - next_; }

  /// Starts anew from one vertex, which does not wait for a turn.
  void start_at(Vertex vertex) {
    clear();
    touch(vertex);
    next_ = 1;
  }

  void touch(Vertex vertex) { touch_all({&vertex, 1}); }

  void touch_all(VertexSpan vertices) {
    std::uint16_t* const stamps = stamps_.data();
    Vertex* const touched = touched_.data();
    const std::uint16_t now = now_;
    std::size_t count = count_;
    for (const Vertex vertex : vertices) {
      touched[count] = vertex;
      count += static_cast<std::size_t>(std::exchange(stamps[vertex], now) != now);
    }
    count_ = count;
  }

  /// Touches the heads of a vertex's live arcs.
  void transmit_from(Sample sample, Vertex vertex) {
    touch_all({heads_.data(), sampler_->append_live(sample, vertex, heads_.data())});
  }

  /// Takes back all but the first so many touches, and leaves none waiting.
  void keep_first(std::size_t count) {
    for (const Vertex vertex : touched().subspan(count)) stamps_[vertex] = 0;
    count_ = next_ = count;
  }

  /// Gives a few waiting vertices their turn. Those for which `falls_ill(vertex)` holds transmit.
  /// Their heads are gathered before any is looked up, so that the cache misses overlap.
  template <class FallsIll>
  void step(Sample sample, const FallsIll& falls_ill) {
    Vertex* const first = heads_.data();
    Vertex* end = first;
    std::size_t next = next_;
    for (; next < count_ && end < first + heads_in_a_step; ++next) {
      if (next + 2 * ahead < count_) {
        sampler_->prefetch_row(touched_[next + 2 * ahead]);
        sampler_->prefetch_arcs(touched_[next + ahead]);
      }
      if (falls_ill(touched_[next])) end = sampler_->append_live(sample, touched_[next], end);
    }
    next_ = next;
    touch_all({first, end});
  }

  template <class FallsIll>
  void spread(Sample sample, const FallsIll& falls_ill) {
    while (waiting() > 0) step(sample, falls_ill);
  }

 private:
  static constexpr std::ptrdiff_t heads_in_a_step = 32;
  static constexpr std::size_t ahead = 6;

  const Sampler* sampler_;
  Buffer<std::uint16_t> stamps_;
  Buffer<Vertex> touched_;
  Buffer<Vertex> heads_;
  std::size_t count_ = 0;
  std::size_t next_ = 0;
  std::uint16_t now_ = 1;
};

}  // namespace collinf::detail
