#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "src/contagion/sampler.hpp"

namespace collinf::detail {

/// A breadth-first search along one sample's live arcs, which costs what it reaches. A vertex is
/// *touched* when a live arc arrives, and then the caller says whether it passes the infection on.
class Cascade {
 public:
  explicit Cascade(const Sampler& sampler)
      : sampler_(&sampler),
        stamps_(sampler.vertex_count()),
        touched_(sampler.vertex_count() + std::size_t{1}) {}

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

  void touch(Vertex vertex) {
    touched_[count_] = vertex;
    count_ += static_cast<std::size_t>(std::exchange(stamps_[vertex], now_) != now_);
  }

  /// Touches the heads of a vertex's live arcs.
  void transmit_from(Sample sample, Vertex vertex) {
    sampler_->for_each_live(sample, vertex, [&](Vertex head) { touch(head); });
  }

  /// Takes back all but the first so many touches, and leaves none waiting.
  void keep_first(std::size_t count) {
    for (const Vertex vertex : touched().subspan(count)) stamps_[vertex] = 0;
    count_ = next_ = count;
  }

  /// Gives some waiting vertices their turn. Those for which `falls_ill(vertex)` holds transmit.
  template <class FallsIll>
  void step(Sample sample, const FallsIll& falls_ill) {
    std::size_t ill = 0;
    for (const Vertex vertex : touched().subspan(next_, std::min(waiting(), ill_.size()))) {
      sampler_->prefetch_row(vertex);
      ill_[ill] = vertex;
      ill += static_cast<std::size_t>(falls_ill(vertex));
    }
    next_ += std::min(waiting(), ill_.size());
    const auto item = [&](std::size_t i) { return std::pair(sample, ill_[i]); };
    sampler_->transmit(ill, item, trials_, [&](std::span<const Sampler::Trial> trials) {
      // In locals, which the compiler would otherwise read again after every write.
      std::uint16_t* const stamps = stamps_.data();
      Vertex* const touched = touched_.data();
      const std::uint16_t now = now_;
      std::size_t count = count_;
      for (const Sampler::Trial& trial : trials) prefetch(&stamps[trial.outcome]);
      for (const Sampler::Trial& trial : trials) {
        touched[count] = trial.outcome;
        count += static_cast<std::size_t>(std::exchange(stamps[trial.outcome], now) != now);
      }
      count_ = count;
    });
  }

  template <class FallsIll>
  void spread(Sample sample, const FallsIll& falls_ill) {
    while (waiting() > 0) step(sample, falls_ill);
  }

 private:
  const Sampler* sampler_;
  Buffer<std::uint16_t> stamps_;
  UnsetBuffer<Vertex> touched_;
  std::array<Vertex, 128> ill_{};
  Buffer<Sampler::Trial> trials_;
  std::size_t count_ = 0;
  std::size_t next_ = 0;
  std::uint16_t now_ = 1;
};

}  // namespace collinf::detail
