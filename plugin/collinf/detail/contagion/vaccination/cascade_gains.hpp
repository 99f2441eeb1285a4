#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/cascade.hpp"
#include "collinf/detail/contagion/epidemic.hpp"
#include "collinf/detail/contagion/strata.hpp"
#include "collinf/detail/contagion/vaccination/dominators.hpp"
#include "collinf/detail/stages/picks/picked_set.hpp"
#include "collinf/detail/support/recount.hpp"

namespace collinf::detail {

/// The cases that a set of doses leaves, and what each further dose would save, summed over some
/// samples. It is `Gains` for outbreaks that are searched from their first cases, and has its
/// members.
class CascadeGains : public PickedSet {
 public:
  /// If the outbreak starts at one vertex, `roots` draws it. Those that spread more should be drawn
  /// more often, and their samples then count less.
  CascadeGains(const Epidemic& epidemic, const Strata& roots, std::size_t count, std::uint64_t seed,
               VertexSpan removed, Monitor& monitor)
      : PickedSet(epidemic.size(), removed),
        epidemic_(epidemic),
        roots_(roots),
        monitor_(monitor),
        count_(count),
        seed_(seed),
        grain_(std::clamp<std::size_t>(count / 64, 1, 4096)),
        chunks_((count + grain_ - 1) / grain_),
        // A sum must fit even if every sample reaches every vertex, and counts more than most.
        scale_(0x1p54 / static_cast<double>(count) / epidemic.model().total_value) {
    for (std::size_t i = 0; i < std::min(monitor.threads(), chunks_.size()); ++i) {
      workers_.push_back({Dominators(epidemic.sampler()), Cascade(epidemic.sampler()),
                          Buffer<std::int64_t>(epidemic.size())});
    }
    for_each_chunk([&](Chunk& chunk, std::size_t first, Worker& worker) {
      chunk.outbreaks.resize(std::min(grain_, count - first));
      Vertex root = 0;
      Random random(~(seed + first));
      for (std::size_t i = 0; i < chunk.outbreaks.size(); ++i) {
        if (epidemic.starts_at_one()) root = roots.draw(first + i, count, random, root);
        chunk.outbreaks[i].root = root;
        search(chunk, chunk.outbreaks[i], {seed_, first + i}, worker);
      }
    });
  }

  /// Searches again the samples whose outbreak touches a change.
  void update() {
    const VertexList changed = take_changes();
    if (changed.empty()) return;
    const VertexSet is_changed(epidemic_.size(), changed);
    for_each_chunk([&](Chunk& chunk, std::size_t first, Worker& worker) {
      for (std::size_t i = 0; i < chunk.outbreaks.size(); ++i) {
        Outbreak& outbreak = chunk.outbreaks[i];
        const std::span<const Entry> entries = chunk.entries_of(outbreak);
        if (std::none_of(entries.begin(), entries.end(),
                         [&](Entry entry) { return is_changed.contains(entry.vertex); })) {
          continue;
        }
        for (const auto [vertex, gain] : entries) {
          worker.gains[vertex] -= static_cast<std::int64_t>(gain);
        }
        chunk.unused += entries.size();
        search(chunk, outbreak, {seed_, first + i}, worker);
      }
      worker.work += static_cast<std::int64_t>(chunk.outbreaks.size() / 4 +
                                               chunk.entries.size() / entries_for_a_visit);
      if (2 * chunk.unused > chunk.entries.size()) chunk.compact();
    });
    if (recounts_.is_due()) recount();
  }

  [[nodiscard]] std::int64_t harm() const { return total(&Worker::harm); }
  [[nodiscard]] std::int64_t work() const { return total(&Worker::work); }
  /// The mean cases for each unit of harm.
  [[nodiscard]] double unit() const { return 1 / scale_ / static_cast<double>(count_); }

  [[nodiscard]] std::int64_t gain(Vertex vertex) const {
    std::int64_t sum = 0;
    for (const Worker& worker : workers_) sum += worker.gains[vertex];
    return sum;
  }

  /// The harm that taking back each of some doses, alone, would add.
  std::vector<std::int64_t> losses(VertexSpan vertices) {
    const VertexSet is_asked(epidemic_.size(), vertices);
    for (Worker& worker : workers_) worker.losses.resize(epidemic_.size());
    for_each_chunk([&](Chunk& chunk, std::size_t first, Worker& worker) {
      for (std::size_t i = 0; i < chunk.outbreaks.size(); ++i) {
        add_losses(chunk, chunk.outbreaks[i], {seed_, first + i}, is_asked, worker);
      }
    });
    std::vector<std::int64_t> sums(vertices.size());
    for (Worker& worker : workers_) {
      for (std::size_t i = 0; i < sums.size(); ++i) {
        sums[i] += std::exchange(worker.losses[vertices[i]], 0);
      }
    }
    return sums;
  }

 private:
  // Reading so many stored entries takes as long as searching one vertex or arc.
  static constexpr std::size_t entries_for_a_visit = 24;

  struct Entry {
    Vertex vertex;
    float gain;
  };

  struct Outbreak {
    std::size_t begin = 0;
    Vertex length = 0;
    Vertex root = 0;
    std::int64_t harm = 0;
  };

  // The samples that a thread takes together. Each has an entry for every vertex that it touches.
  struct Chunk {
    [[nodiscard]] std::span<const Entry> entries_of(const Outbreak& outbreak) const {
      return std::span(entries).subspan(outbreak.begin, outbreak.length);
    }

    void compact() {
      std::vector<Entry> kept;
      kept.reserve(entries.size());
      for (Outbreak& outbreak : outbreaks) {
        const std::span<const Entry> own = entries_of(outbreak);
        outbreak.begin = kept.size();
        kept.insert(kept.end(), own.begin(), own.end());
      }
      entries = std::move(kept);
      unused = 0;
    }

    std::vector<Outbreak> outbreaks;
    std::vector<Entry> entries;
    std::size_t unused = 0;
  };

  struct alignas(64) Worker {
    Dominators dominators;
    Cascade cascade;
    Buffer<std::int64_t> gains;
    Buffer<std::int64_t> losses{};
    VertexList listed{};
    std::int64_t harm = 0;
    std::int64_t work = 0;
  };

  [[nodiscard]] std::int64_t total(std::int64_t Worker::*part) const {
    std::int64_t sum = 0;
    for (const Worker& worker : workers_) sum += worker.*part;
    return sum;
  }

  template <class Visit>
  void for_each_chunk(const Visit& visit) {
    parallel_for(monitor_, chunks_.size(), 1, [&](std::size_t i, std::size_t, std::size_t worker) {
      visit(chunks_[i], i * grain_, workers_[worker]);
    });
    monitor_.poll();
  }

  [[nodiscard]] bool protects(Sample sample, Vertex vertex) const {
    return is_removed(vertex) && sample.dose_works(vertex, epidemic_.model().efficacy);
  }

  // The harm of a unit of value in one sample.
  [[nodiscard]] double weight_of(const Outbreak& outbreak) const {
    if (!epidemic_.starts_at_one()) return scale_;
    return scale_ * roots_.total() / epidemic_.size() / roots_.weight(outbreak.root);
  }

  void search(Chunk& chunk, Outbreak& outbreak, Sample sample, Worker& worker) const {
    const Model& model = epidemic_.model();
    worker.listed.clear();
    if (epidemic_.starts_at_one()) {
      worker.listed.push_back(outbreak.root);
    } else {
      Random random = sample.general_coins();
      epidemic_.for_each_first_case(random, [&](Vertex first) { worker.listed.push_back(first); });
    }
    Dominators& tree = worker.dominators;
    tree.search(sample, worker.listed,
                [&](Vertex vertex) { return protects(sample, vertex) ? -1 : model.value(vertex); });
    const double weight = weight_of(outbreak);
    outbreak.begin = chunk.entries.size();
    outbreak.length = static_cast<Vertex>(tree.touched().size());
    for (const Dominators::Node& node : tree.touched()) {
      const bool works = sample.dose_works(node.vertex, model.efficacy);
      const float gain = works ? static_cast<float>(node.saved * weight) : 0;
      chunk.entries.push_back({node.vertex, gain});
      worker.gains[node.vertex] += static_cast<std::int64_t>(gain);
    }
    const auto harm = static_cast<std::int64_t>(tree.cases() * weight);
    worker.harm += harm - std::exchange(outbreak.harm, harm);
    worker.work += static_cast<std::int64_t>(tree.work());
  }

  void add_losses(const Chunk& chunk, const Outbreak& outbreak, Sample sample,
                  const VertexSet& is_asked, Worker& worker) const {
    const std::span<const Entry> entries = chunk.entries_of(outbreak);
    worker.work += static_cast<std::int64_t>(1 + entries.size() / entries_for_a_visit);
    worker.listed.clear();
    for (const Entry entry : entries) {
      if (is_asked.contains(entry.vertex) && protects(sample, entry.vertex)) {
        worker.listed.push_back(entry.vertex);
      }
    }
    if (worker.listed.empty()) return;
    worker.cascade.clear();
    for (const Entry entry : entries) worker.cascade.touch(entry.vertex);
    for (const Vertex dose : worker.listed) {
      worker.cascade.keep_first(entries.size());
      const double value = released_by(dose, sample, entries.size() / worker.listed.size(), worker);
      worker.losses[dose] += static_cast<std::int64_t>(value * weight_of(outbreak));
    }
  }

  // What the outbreak would go on to reach through one protected vertex.
  //
  // If the doses hold back a huge outbreak, each alone may release all of it. So a search that has
  // grown well past its share of the sample's work goes on only half of the time, and then counts
  // double, again and again. This "Russian roulette" leaves the mean as it is.
  double released_by(Vertex dose, Sample sample, std::size_t fair_share, Worker& worker) const {
    constexpr std::size_t always_affordable = 64;
    const Model& model = epidemic_.model();
    Cascade& cascade = worker.cascade;
    Random roulette(sample.coins_of(dose).next());
    const std::size_t before = cascade.touched().size();
    std::size_t limit = always_affordable + 4 * fair_share;
    double value = model.value(dose);
    double weight = 1;
    for (cascade.transmit_from(sample, dose); cascade.waiting() > 0;) {
      if (cascade.touched().size() - before > limit) {
        if (roulette.below(2) == 0) break;
        weight *= 2;
        limit *= 2;
      }
      cascade.step(sample, [&](Vertex vertex) {
        if (protects(sample, vertex)) return false;
        value += weight * model.value(vertex);
        return true;
      });
    }
    worker.work += static_cast<std::int64_t>(1 + cascade.touched().size() - before);
    return value;
  }

  void recount() const {
    const CascadeGains fresh(epidemic_, roots_, count_, seed_, removed(), monitor_);
    assert_recount(fresh.harm() == harm(), "the cases that some doses leave");
    for (Vertex vertex = 0; vertex < epidemic_.size(); ++vertex) {
      assert_recount(fresh.gain(vertex) == gain(vertex), "what a dose saves");
    }
  }

  const Epidemic& epidemic_;
  const Strata& roots_;
  Monitor& monitor_;
  std::size_t count_;
  std::uint64_t seed_;
  std::size_t grain_;
  std::vector<Chunk> chunks_;
  double scale_;
  std::vector<Worker> workers_;
  Recounts recounts_;
};

}  // namespace collinf::detail
