#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "src/graph/build_lists.hpp"
#include "src/support/parallel.hpp"

namespace collinf::detail {

namespace {

/// Turns edges into lists in two steps. Writing each arc straight to its list would miss the cache
/// every time, so arcs go first to the *block* of vertices that they leave, and then each block,
/// which fits in cache, is sorted by a thread of its own.
class ListBuilder {
 public:
  static NeighborLists build(const EdgeSource& source, Mode mode, Monitor& monitor) {
    ListBuilder builder(source.vertex_count);
    builder.distribute(source, mode, monitor);
    std::atomic<bool> has_repeats = false;
    std::vector<std::vector<Vertex>> copies(monitor.threads());
    parallel_for(monitor, builder.starts_.size() - 1, 1,
                 [&](std::size_t block, std::size_t /*end*/, std::size_t worker) {
                   if (builder.sort_block(block, copies[worker])) has_repeats = true;
                 });
    if (has_repeats) builder.drop_repeats();
    return std::move(builder.lists_);
  }

 private:
  explicit ListBuilder(Vertex count)
      : count_(count),
        shift_(std::clamp(static_cast<unsigned>(std::bit_width(count / 512)), 12U, 16U)),
        starts_((count >> shift_) + 2) {}

  template <class Visit>
  static void read_arcs(const EdgeSource& source, Mode mode, Monitor& monitor, const Visit& visit) {
    source.read([&](std::span<const Edge> batch) {
      for (const auto [from, to] : batch) {
        if (from == to) continue;
        if (mode != Mode::in) visit(from, to);
        if (mode != Mode::out) visit(to, from);
      }
      monitor.tick(batch.size());
    });
  }

  void distribute(const EdgeSource& source, Mode mode, Monitor& monitor) {
    read_arcs(source, mode, monitor,
              [&](Vertex tail, Vertex /*head*/) { ++starts_[(tail >> shift_) + 1]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    check_limit("edges", starts_.back() / (mode == Mode::all ? 2 : 1), max_edges);
    lists_.offsets.resize(count_ + std::size_t{1});
    lists_.offsets.back() = static_cast<std::uint32_t>(starts_.back());
    lists_.arcs.resize(starts_.back());
    tails_.resize(starts_.back());
    std::vector<std::size_t> next = starts_;
    read_arcs(source, mode, monitor, [&](Vertex tail, Vertex head) {
      const std::size_t arc = next[tail >> shift_]++;
      tails_[arc] = static_cast<std::uint16_t>(tail & ((1U << shift_) - 1));
      lists_.arcs[arc] = head;
    });
  }

  // Returns whether a list has a repeat.
  bool sort_block(std::size_t block, std::vector<Vertex>& heads) {
    const std::size_t first = block << shift_;
    const std::span offsets(&lists_.offsets[first],
                            std::min(count_ - first, std::size_t{1} << shift_));
    const std::span tails(tails_.data() + starts_[block], starts_[block + 1] - starts_[block]);
    Vertex* arcs = lists_.arcs.data();
    heads.assign(arcs + starts_[block], arcs + starts_[block + 1]);
    for (const std::uint16_t tail : tails) ++offsets[tail];
    auto end = static_cast<std::uint32_t>(starts_[block]);
    for (std::uint32_t& offset : offsets) offset = end += offset;
    for (std::size_t i = tails.size(); i-- > 0;) arcs[--offsets[tails[i]]] = heads[i];
    bool has_repeats = false;
    for (std::size_t i = offsets.size(); i-- > 0; end = offsets[i]) {
      sort_few(arcs + offsets[i], arcs + end);
      has_repeats |= std::adjacent_find(arcs + offsets[i], arcs + end) != arcs + end;
    }
    return has_repeats;
  }

  void drop_repeats() {
    auto& [offsets, arcs] = lists_;
    tails_ = Buffer<std::uint16_t>();
    std::uint32_t kept = 0;
    for (Vertex vertex = 0; vertex < count_; ++vertex) {
      Vertex previous = vertex;
      for (auto arc = std::exchange(offsets[vertex], kept); arc < offsets[vertex + 1]; ++arc) {
        const Vertex neighbor = arcs[kept] = arcs[arc];
        kept += static_cast<std::uint32_t>(neighbor != std::exchange(previous, neighbor));
      }
    }
    offsets.back() = kept;
    arcs.resize(kept);
    if (kept < arcs.capacity() - arcs.capacity() / 16) arcs.shrink_to_fit();
  }

  Vertex count_;
  unsigned shift_;
  std::vector<std::size_t> starts_;  // Of each block's arcs.
  Buffer<std::uint16_t> tails_;      // Each arc's vertex, within its block.
  NeighborLists lists_;
};

}  // namespace

NeighborLists build_lists(const EdgeSource& source, Monitor& monitor, Mode mode) {
  return ListBuilder::build(source, mode, monitor);
}

NeighborLists build_lists(const EdgeSource& source, const Control& control, SameContainers) {
  Monitor monitor(control);
  return build_lists(source, monitor);
}

}  // namespace collinf::detail
