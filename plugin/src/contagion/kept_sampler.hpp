#pragma once

#include <atomic>
#include <memory>

#include "src/contagion/sampler.hpp"

namespace collinf::detail {

/// A sampler that is made at its first use and then kept, since making it reads every arc, and a
/// small outbreak reads only a few. Threads may share it. A copy starts empty, for its arcs may be
/// changed.
class KeptSampler {
 public:
  KeptSampler() = default;
  KeptSampler(const KeptSampler& /*other*/) noexcept {}
  KeptSampler& operator=(const KeptSampler&) = delete;
  ~KeptSampler() { delete sampler_.load(); }

  const Sampler& of(const Chances& arcs, Monitor& monitor) const {
    const Sampler* kept = sampler_.load();
    if (kept != nullptr) return *kept;
    auto made = std::make_unique<const Sampler>(arcs, monitor);
    return sampler_.compare_exchange_strong(kept, made.get()) ? *made.release() : *kept;
  }

 private:
  mutable std::atomic<const Sampler*> sampler_ = nullptr;
};

}  // namespace collinf::detail
