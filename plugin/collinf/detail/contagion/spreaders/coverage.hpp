#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/spreaders/reverse_sets.hpp"
#include "collinf/detail/support/recount.hpp"

namespace collinf::detail {

/// Some sources, what they reach by the reverse sets drawn so far, and what each other vertex would
/// add.
class Coverage {
 public:
  Coverage(const ReverseSets& sets, Vertex vertex_count, Monitor& monitor)
      : sets_(sets), monitor_(monitor), is_source_(vertex_count), open_(vertex_count) {}

  [[nodiscard]] const VertexList& sources() const { return sources_; }
  [[nodiscard]] bool is_source(Vertex vertex) const { return is_source_.contains(vertex); }

  /// The entries of sets that changes have read.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

  /// Takes in the sets that were drawn since the last call.
  void catch_up() {
    const std::size_t first = counts_.size();
    counts_.resize(sets_.blocks().size());
    std::vector<Buffer<std::int64_t>> open(counts_.size() - first);
    std::vector<std::int64_t> covered(open.size());
    parallel_for(monitor_, open.size(), 1, [&](std::size_t i, std::size_t, std::size_t) {
      open[i].resize(open_.size());
      covered[i] = count_covers(sets_.blocks()[first + i], counts_[first + i], open[i]);
    });
    for (std::size_t i = 0; i < open.size(); ++i) {
      covered_ += covered[i];
      for (Vertex vertex = 0; vertex < open_.size(); ++vertex) open_[vertex] += open[i][vertex];
    }
    unit_ = sets_.unit();
  }

  [[nodiscard]] double reach() const {
    double lone = 0;
    for (const Vertex source : sources_) lone += sets_.lone_value(source);
    return lone + unit_ * static_cast<double>(covered_);
  }

  /// For a vertex that is no source.
  [[nodiscard]] double gain(Vertex vertex) const {
    return sets_.lone_value(vertex) + unit_ * static_cast<double>(open_[vertex]);
  }

  /// What a source adds to the others.
  [[nodiscard]] double loss(Vertex source) const {
    std::int64_t weight = 0;
    for_each_set_with(*this, source, [&](const Block& block, std::uint32_t set, Vertex count) {
      if (count == 1) weight += block.weights[set];
    });
    return sets_.lone_value(source) + unit_ * static_cast<double>(weight);
  }

  void add(Vertex source) {
    is_source_.insert(source);
    sources_.push_back(source);
    for_each_set_with(*this, source, [&](const Block& block, std::uint32_t set, Vertex& count) {
      if (count++ > 0) return;
      const std::int64_t weight = block.weights[set];
      covered_ += weight;
      work_ += block.members_of(set).size();
      for (const Vertex member : block.members_of(set)) open_[member] -= weight;
    });
    if (recounts_.is_due()) recount();
  }

  /// Calls `raised(vertex)` whenever a vertex's gain rises.
  template <class Raised>
  void drop(Vertex source, const Raised& raised) {
    is_source_.erase(source);
    std::erase(sources_, source);
    for_each_set_with(*this, source, [&](const Block& block, std::uint32_t set, Vertex& count) {
      if (--count > 0) return;
      const std::int64_t weight = block.weights[set];
      covered_ -= weight;
      work_ += block.members_of(set).size();
      for (const Vertex member : block.members_of(set)) {
        open_[member] += weight;
        raised(member);
      }
    });
  }

  void assign(const VertexList& wanted) {
    const VertexSet is_wanted(open_.size(), wanted);
    for (const Vertex vertex : wanted) {
      if (!is_source(vertex)) add(vertex);
    }
    for (const Vertex source : VertexList(sources_)) {
      if (!is_wanted.contains(source)) drop(source, [](Vertex /*raised*/) {});
    }
  }

  /// Sums over the covered sets.
  struct Census {
    double light_value = 0;  ///< Of those that never came to the roulette.
    double variance = 0;     ///< Of the value of those that only one source covers.
  };

  [[nodiscard]] Census census() const {
    std::uint64_t light = 0;
    std::uint64_t squares = 0;
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      for (std::size_t set = 0; set < counts_[i].size(); ++set) {
        const std::uint64_t weight = sets_.blocks()[i].weights[set];
        light += static_cast<std::uint64_t>(counts_[i][set] > 0 && weight == 1);
        squares += counts_[i][set] == 1 ? weight * weight : 0;
      }
    }
    return {unit_ * static_cast<double>(light), unit_ * unit_ * static_cast<double>(squares)};
  }

 private:
  using Block = ReverseSets::Block;

  template <class Self, class Visit>
  static void for_each_set_with(Self& self, Vertex vertex, const Visit& visit) {
    for (std::size_t i = 0; i < self.counts_.size(); ++i) {
      const Block& block = self.sets_.blocks()[i];
      const std::span<const std::uint32_t> sets = block.sets_with(vertex);
      for (const std::uint32_t set : sets) visit(block, set, self.counts_[i][set]);
      self.monitor_.tick(sets.size() + 1);
    }
  }

  // Returns the weight that is covered.
  std::int64_t count_covers(const Block& block, Buffer<Vertex>& counts,
                            Buffer<std::int64_t>& open) const {
    counts.resize(block.size());
    for (const Vertex source : sources_) {
      for (const std::uint32_t set : block.sets_with(source)) ++counts[set];
    }
    std::int64_t covered = 0;
    for (std::size_t set = 0; set < block.size(); ++set) {
      const std::int64_t weight = block.weights[set];
      if (counts[set] > 0) {
        covered += weight;
        continue;
      }
      for (const Vertex member : block.members_of(set)) open[member] += weight;
    }
    return covered;
  }

  void recount() const {
    Coverage fresh(sets_, static_cast<Vertex>(open_.size()), monitor_);
    fresh.sources_ = sources_;
    fresh.catch_up();
    assert_recount(fresh.covered_ == covered_ && fresh.open_ == open_, "the covered sets");
  }

  const ReverseSets& sets_;
  Monitor& monitor_;
  VertexList sources_;
  VertexSet is_source_;
  std::vector<Buffer<Vertex>> counts_;  // The sources in each set of each block.
  Buffer<std::int64_t> open_;           // The weight of each vertex's sets that are not covered.
  std::int64_t covered_ = 0;
  double unit_ = 0;
  std::size_t work_ = 0;
  Recounts recounts_;
};

}  // namespace collinf::detail
