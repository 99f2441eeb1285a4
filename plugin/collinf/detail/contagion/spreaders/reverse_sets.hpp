#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "collinf/detail/contagion/cascade.hpp"
#include "collinf/detail/contagion/model.hpp"
#include "collinf/detail/contagion/strata.hpp"

// A *reverse reachable set* holds the vertices from which a message would reach one vertex, its
// *root*, in one sample. Sources reach the root just if one of them is in the set. So if roots are
// drawn by value, the share of sets that some sources *cover* is the share of all value that they
// reach (Borgs, Brautbar, Chayes and Lucier 2014).
//
// Two things make the sets cheaper here. A root with no live arc in is its whole set, and we know
// how often that happens, so only the other sets are drawn. And where cascades can be large, most
// of the work goes into huge sets that any good sources cover. So a search whose queue grows long
// plays Russian roulette: half of the time it is dropped, and otherwise it counts double. That
// leaves every mean as it is.

namespace collinf::detail {
inline double dial(const char* name, double usual) {
  const char* t = std::getenv(name);
  return t ? std::atof(t) : usual;
}

class ReverseSets {
 public:
  /// The sets that one thread drew in one go. Which thread draws which changes no sum over them.
  struct alignas(64) Block {
    [[nodiscard]] std::size_t size() const { return weights.size(); }
    [[nodiscard]] VertexSpan members_of(std::size_t set) const {
      return {members.data() + ends[set], ends[set + 1] - ends[set]};
    }
    [[nodiscard]] std::span<const std::uint32_t> sets_with(Vertex vertex) const {
      return {sets.data() + firsts[vertex], firsts[vertex + 1] - firsts[vertex]};
    }

    Buffer<Vertex> members;
    Buffer<std::uint32_t> ends = Buffer<std::uint32_t>(1);
    Buffer<std::uint32_t> weights;
    Buffer<std::uint32_t> firsts;  // Of each vertex's sets.
    Buffer<std::uint32_t> sets;
    std::size_t work = 0;
    std::size_t gambles = 0;
  };

  /// `sampler` is for `back`, the model's arcs turned round.
  ReverseSets(const Model& model, const Chances& back, const Sampler& sampler, std::uint64_t seed,
              Monitor& monitor)
      : sampler_(sampler),
        monitor_(monitor),
        seed_(Random(seed).next()),
        lone_values_(model.size()),
        roots_(split_values(model, back)),
        cascades_(monitor.threads(), Worker{Cascade(sampler)}) {
    if (roots_.total() > 0) choose_heaviest();
  }

  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  /// The value of a vertex in the samples where no live arc arrives, and only it can reach itself.
  [[nodiscard]] double lone_value(Vertex vertex) const { return lone_values_[vertex]; }
  [[nodiscard]] bool can_draw() const { return roots_.total() > 0; }
  [[nodiscard]] std::size_t draws() const { return draws_; }
  /// The value that a set of weight 1 stands for.
  [[nodiscard]] double unit() const {
    return roots_.total() / static_cast<double>(std::max<std::size_t>(draws_, 1));
  }
  [[nodiscard]] double heaviest() const { return heaviest_; }
  /// The vertices that a draw visits, on average.
  [[nodiscard]] double usual_work() const {
    return draws_ == 0 ? first_work_ : total(&Block::work) / static_cast<double>(draws_);
  }
  /// The draws that came to the roulette, whether they survived it or not.
  [[nodiscard]] double gambles() const { return total(&Block::gambles); }

  /// Draws so many more.
  void draw(std::size_t count) {
    constexpr double chunk_work = 20'000;
    const auto grain = static_cast<std::size_t>(1 + chunk_work / usual_work());
    std::vector<Block> fresh(monitor_.threads());
    parallel_for(monitor_, count, grain,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   Block& block = fresh[worker];
                   Cascade& cascade = cascades_[worker].cascade;
                   if (block.size() == 0) reserve(block, static_cast<double>(count));
                   Vertex root = 0;
                   for (std::size_t i = begin; i < end; ++i) {
                     Random random(~(seed_ + draws_ + i));
                     root = roots_.draw(i, count, random, root);
                     const Search found = search(root, heaviest_, random, cascade);
                     block.work += cascade.touched().size();
                     block.gambles += static_cast<std::size_t>(found.size_at_gamble > 0);
                     if (found.weight == 0) continue;
                     block.members.insert(block.members.end(), cascade.touched().begin(),
                                          cascade.touched().end());
                     block.ends.push_back(static_cast<std::uint32_t>(block.members.size()));
                     block.weights.push_back(found.weight);
                   }
                   if (worker == 0) monitor_.report(share(end, count));
                 });
    std::erase_if(fresh, [](const Block& block) { return block.work == 0; });
    parallel_for(monitor_, fresh.size(), 1,
                 [&](std::size_t i, std::size_t, std::size_t) { index(fresh[i]); });
    std::move(fresh.begin(), fresh.end(), std::back_inserter(blocks_));
    draws_ += count;
  }

 private:
  struct Search {
    std::uint32_t weight = 1;  // 0 if it was dropped.
    std::size_t size_at_gamble = 0;
  };

  struct alignas(64) Worker {
    Cascade cascade;
  };

  // A search that is going to end soon seldom has so many vertices waiting.
  double first_gamble = dial("Q", 32);
  // The weight grows as the square of the queue, so that the work on a huge set stays bounded.
  double next_gamble = dial("NG", 1.414);

  // Returns the value of each vertex in the other samples.
  Buffer<double> split_values(const Model& model, const Chances& back) {
    // A root is searched until a live arc arrives, which must not take for ever.
    constexpr double least_chance = 1e-6;
    Buffer<double> rest(model.size());
    for (Vertex vertex = 0; vertex < model.size(); ++vertex) {
      double none = 1;
      back.for_each_arc(
          vertex, [&](Vertex /*tail*/, double chance) { none *= none > 1e-20 ? 1 - chance : 0; });
      if (1 - none < least_chance) none = 1;
      lone_values_[vertex] = model.value(vertex) * none;
      rest[vertex] = model.value(vertex) * (1 - none);
    }
    return rest;
  }

  [[nodiscard]] double total(std::size_t Block::*part) const {
    std::size_t sum = 0;
    for (const Block& block : blocks_) sum += block.*part;
    return static_cast<double>(sum);
  }

  Search search(Vertex root, std::uint32_t heaviest, Random& random, Cascade& cascade) const {
    const auto always = [](Vertex /*vertex*/) { return true; };
    Sample sample(random.next(), 0);
    cascade.start_at(root);
    for (cascade.transmit_from(sample, root); cascade.waiting() == 0;) {
      cascade.transmit_from(sample = {random.next(), 0}, root);
    }
    Search found;
    for (double long_queue = first_gamble; cascade.waiting() > 0; cascade.step(sample, always)) {
      for (; static_cast<double>(cascade.waiting()) >= long_queue; long_queue *= next_gamble) {
        if (found.size_at_gamble == 0) found.size_at_gamble = cascade.touched().size();
        if (found.weight == heaviest) continue;
        if (random.below(2) == 0) return {0, found.size_at_gamble};
        found.weight *= 2;
      }
    }
    return found;
  }

  // The roulette ends at the weight that leaves the large sets about as much work as the small.
  // Neither kind is then measured much worse than if it had all the work.
  void choose_heaviest() {
    constexpr std::size_t fewest_sets = 8;
    const double enough = std::min(1e5, 30.0 * sampler_.vertex_count());
    Random random(seed_);
    Cascade& cascade = cascades_.front().cascade;
    double small = 0;
    double large = 0;
    std::size_t sets = 0;
    for (; sets < fewest_sets || small + large < enough; ++sets) {
      const Search found = search(roots_.draw(0, 1, random, 0), 1, random, cascade);
      const std::size_t size = cascade.touched().size();
      small += static_cast<double>(found.size_at_gamble > 0 ? found.size_at_gamble : size);
      large += static_cast<double>(found.size_at_gamble > 0 ? size - found.size_at_gamble : 0);
      monitor_.tick(size);
    }
    heaviest_ = std::bit_floor(static_cast<std::uint32_t>(1 + dial("W", 1) * large / small));
    first_work_ = (small + large / heaviest_) / static_cast<double>(sets);
  }

  // Memory that is reserved and not written costs nothing, and growing would copy.
  void reserve(Block& block, double count) const {
    block.members.reserve(static_cast<std::size_t>(1.2 * count * usual_work()));
    block.ends.reserve(static_cast<std::size_t>(count) + 1);
    block.weights.reserve(static_cast<std::size_t>(count));
  }

  void index(Block& block) const {
    block.firsts.resize(sampler_.vertex_count() + std::size_t{1});
    for (const Vertex member : block.members) ++block.firsts[member];
    std::partial_sum(block.firsts.begin(), block.firsts.end(), block.firsts.begin());
    block.sets.resize(block.members.size());
    for (auto set = static_cast<std::uint32_t>(block.size()); set-- > 0;) {
      for (const Vertex member : block.members_of(set)) block.sets[--block.firsts[member]] = set;
    }
  }

  const Sampler& sampler_;
  Monitor& monitor_;
  std::uint64_t seed_;
  Buffer<double> lone_values_;
  Strata roots_;
  std::vector<Worker> cascades_;
  std::vector<Block> blocks_;
  std::size_t draws_ = 0;
  std::uint32_t heaviest_ = 1;
  double first_work_ = 1;
};

}  // namespace collinf::detail
