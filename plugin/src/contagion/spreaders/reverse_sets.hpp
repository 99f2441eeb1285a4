#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "src/contagion/model.hpp"
#include "src/contagion/spreaders/wave.hpp"
#include "src/contagion/strata.hpp"

// A *reverse reachable set* holds the vertices from which a message would reach one vertex, its
// *root*, in one sample. Sources reach the root just if one of them is in the set. So if roots are
// drawn by value, the share of sets that some sources *cover* is the share of all value that they
// reach (Borgs, Brautbar, Chayes and Lucier 2014).
//
// A root with no live arc in is its whole set, and we know how often that happens, so only the
// other sets are drawn. Their roots are stratified, which lowers the noise (contagion/strata.hpp).
// Huge sets would take most of the work, so a *roulette* makes them few and heavy (wave.hpp).

namespace collinf::detail {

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
    std::size_t draws_with_round = 0;  // All until the end of the call that drew it.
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
        workers_(monitor.threads(), Worker{Wave(sampler)}) {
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
  /// The value that a set of the heaviest weight stands for.
  [[nodiscard]] double heaviest_value() const { return heaviest() * unit(); }
  /// The vertices that all draws have visited.
  [[nodiscard]] double work() const { return total(&Block::work); }
  /// The vertices that a draw visits, on average.
  [[nodiscard]] double usual_work() const {
    return draws_ == 0 ? first_work_ : work() / static_cast<double>(draws_);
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
                   if (fresh[worker].work == 0) reserve(fresh[worker], static_cast<double>(count));
                   Random random(Random(seed_ + draws_ + begin).next());
                   std::array<Vertex, Wave::lanes> roots{};
                   Vertex root = 0;
                   for (std::size_t first = begin; first < end; first += Wave::lanes) {
                     const std::size_t size = std::min(Wave::lanes, end - first);
                     for (std::size_t i = 0; i < size; ++i)
                       roots[i] = root = roots_.draw(first + i, count, random, root);
                     add_wave({roots.data(), size}, random, workers_[worker].wave, fresh[worker]);
                   }
                   if (worker == 0) monitor_.report(share(end, count));
                 });
    std::erase_if(fresh, [](const Block& block) { return block.work == 0; });
    parallel_for(monitor_, fresh.size(), 1,
                 [&](std::size_t i, std::size_t, std::size_t) { index(fresh[i]); });
    draws_ += count;
    for (Block& block : fresh) block.draws_with_round = draws_;
    std::move(fresh.begin(), fresh.end(), std::back_inserter(blocks_));
  }

  /// Forgets the calls of `draw` after those that made so many draws.
  void keep_first(std::size_t draws) {
    std::erase_if(blocks_, [&](const Block& block) { return block.draws_with_round > draws; });
    draws_ = draws;
  }

 private:
  struct alignas(64) Worker {
    Wave wave;
  };

  // Returns the value of each vertex in the other samples.
  Buffer<double> split_values(const Model& model, const Chances& back) {
    Buffer<double> rest(model.size());
    for (Vertex vertex = 0; vertex < model.size(); ++vertex) {
      double none = 1;
      back.for_each_arc(
          vertex, [&](Vertex /*tail*/, double chance) { none *= none > 1e-20 ? 1 - chance : 0; });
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

  void add_wave(VertexSpan roots, Random& random, Wave& wave, Block& block) const {
    const std::span<const Wave::Search> searches = wave.search(roots, heaviest_, random);
    const std::size_t first = block.members.size();
    for (const Wave::Search& search : searches) {
      block.work += search.size;
      block.gambles += static_cast<std::size_t>(search.size_at_gamble > 0);
      if (search.weight == 0) continue;
      block.ends.push_back(block.ends.back() + search.size);
      block.weights.push_back(search.weight);
    }
    block.members.resize(block.ends.back());
    wave.write_sets(searches, block.members.data() + first);
  }

  // The roulette ends at the weight that leaves the large sets a fixed part of the work. They tell
  // only which sources start a large cascade, and the small ones decide all the rest.
  void choose_heaviest() {
    constexpr double small_to_large = 4;
    constexpr std::size_t fewest_sets = 8;
    const double enough = std::min(1e5, 30.0 * sampler_.vertex_count());
    Random random(~seed_);
    double small_work = 0;
    double large_work = 0;
    std::size_t sets = 0;
    for (VertexList roots; sets < fewest_sets || small_work + large_work < enough;
         sets += roots.size()) {
      roots.resize(std::min(1 + sets / 2, Wave::lanes));
      for (Vertex& root : roots) root = roots_.draw(0, 1, random, 0);
      for (const Wave::Search& search : workers_.front().wave.search(roots, 1, random)) {
        small_work += search.size_at_gamble > 0 ? search.size_at_gamble : search.size;
        large_work += search.size_at_gamble > 0 ? search.size - search.size_at_gamble : 0;
      }
      monitor_.poll();
    }
    heaviest_ =
        std::bit_floor(static_cast<std::uint32_t>(1 + small_to_large * large_work / small_work));
    first_work_ = (small_work + large_work / heaviest_) / static_cast<double>(sets);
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
  std::vector<Worker> workers_;
  std::vector<Block> blocks_;
  std::size_t draws_ = 0;
  std::uint32_t heaviest_ = 1;
  double first_work_ = 1;
};

}  // namespace collinf::detail
