#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "collinf/detail/stages/annealing/kernel.hpp"
#include "collinf/detail/support/chances.hpp"
#include "collinf/detail/support/random.hpp"

// Simulated annealing: accept changes for the worse less and less often. A *round* tries each
// removed vertex a few times; one that is far from fitting takes a *rest* from some of those tries.

namespace collinf::detail {

/// A Markov chain over the valid sets of a kernel.
///
/// A move takes a removed vertex, chooses the neighbouring components that it may join within the
/// cap, puts it back and evicts its neighbours in the others. The set's price changes by the
/// price of those evicted less its own, and Metropolis's rule decides. `Price` is a count if prices
/// are plain, and otherwise a float.
///
/// An eviction may split a component. That is not followed, so sizes are overestimates, which is
/// safe, until the next round labels the components afresh.
template <class Price>
class Annealer {
 public:
  Annealer(const Kernel& kernel, VertexList removed, std::uint64_t seed)
      : kernel_(kernel),
        graph_(kernel.graph()),
        random_(seed),
        removed_(std::move(removed)),
        labels_(graph_.vertex_count(), 1),
        rests_(graph_.vertex_count()),
        groups_(2 * std::size_t{graph_.vertex_count()} + 2),
        queue_(graph_.vertex_count() + std::size_t{1}) {
    for (const Vertex vertex : removed_) labels_[vertex] = absent;
    Vertex widest = 0;
    for (Vertex vertex = 0; vertex < graph_.vertex_count(); ++vertex) {
      widest = std::max(widest, graph_.degree(vertex));
    }
    present_.resize(widest + std::size_t{1});
    beside_.resize(widest + std::size_t{1});
  }

  [[nodiscard]] const VertexList& removed() const { return removed_; }

  /// The removed vertices that were far from fitting at each of their last few tries.
  [[nodiscard]] VertexList stuck() const {
    VertexList result = removed_;
    std::erase_if(result, [&](Vertex vertex) { return rests_[vertex].length < 7; });
    return result;
  }

  /// `scale` is the price that counts as one vertex at this temperature. With `caps_heat`, no
  /// vertex is hotter than its own price.
  void run_round(double temperature, double scale, bool caps_heat, int passes, Monitor& monitor) {
    const auto heat = static_cast<float>(temperature * scale);
    if (!counts && !kernel_.prices().are_even()) remove_at_random(heat, caps_heat);
    relabel();
    const auto odds = static_cast<std::uint64_t>(std::exp(-1 / temperature) * 0x1p32);
    const bool is_large = graph_.edge_count() > cached_edges;
    for (int pass = 0; pass < passes; ++pass) {
      for (std::size_t i = 0; i < removed_.size(); ++i) {
        if (is_large) prefetch_after(i);
        Rest& rest = rests_[removed_[i]];
        if (rest.left > 0) {
          --rest.left;
        } else if constexpr (counts) {
          Vertex allowed = 1;
          for (std::uint64_t draw = random_.next() >> 32U, bar = odds; draw < bar; ++allowed) {
            bar = (bar * odds) >> 32U;
          }
          try_move(i, allowed, distant);
        } else {
          const float own = kernel_.prices().price(removed_[i]);
          const float rise = minus_log1m<1>(static_cast<float>(random_.uniform()))[0];
          try_move(i, own + rise * (caps_heat ? std::min(heat, own) : heat),
                   1.3F * own + (distant - 1) * static_cast<float>(scale));
        }
      }
      monitor.tick(graph_.edge_count());
    }
  }

 private:
  static constexpr bool counts = std::is_integral_v<Price>;
  static constexpr Vertex absent = 0;
  static constexpr Vertex distant = 4;  // More evictions than this, and a vertex rests.
  static constexpr int longest_rest = 32;
  static constexpr std::size_t cached_edges = 100'000;  // Fewer stay in cache without help.

  // A component, or a former one that points to its union with others.
  struct Group {
    Vertex parent;
    Vertex size;
    Price eviction;  // Of its vertices beside the one being tried; 0 between moves.
  };

  struct Beside {
    float worth;
    Vertex group;
  };

  // A vertex that is far from fitting sits out some passes, more each time.
  struct Rest {
    std::uint8_t left = 0;
    std::uint8_t length = 0;
  };

  // A move evicts only neighbours, so it cannot reach a cheap cut that lies further off. However
  // cheap, most vertices stay, or the pieces would seem to have room that they have not.
  void remove_at_random(float heat, bool caps_heat) {
    const float least_rise = caps_heat ? 4 : 1;
    for (Vertex vertex = 0; vertex < labels_.size(); ++vertex) {
      const float rise = std::max(kernel_.prices().price(vertex) / heat, least_rise);
      if (labels_[vertex] == absent || !random_.accepts(rise, 1)) continue;
      labels_[vertex] = absent;
      removed_.push_back(vertex);
    }
  }

  // Each stage asks for what the one before has made known.
  void prefetch_after(std::size_t place) const {
    if (place + 12 >= removed_.size()) return;
    prefetch(&Layout(graph_).offsets[removed_[place + 12]]);
    prefetch(&rests_[removed_[place + 12]]);
    prefetch(&kernel_.weights()[removed_[place + 12]]);
    prefetch(graph_.neighbors(removed_[place + 8]).data());
    if (rests_[removed_[place + 3]].left > 0) return;
    const VertexSpan neighbors = graph_.neighbors(removed_[place + 3]);
    for (std::size_t i = 0; i < 8 && !neighbors.empty(); ++i) {
      prefetch(&labels_[neighbors[std::min(i, neighbors.size() - 1)]]);
    }
  }

  void relabel() {
    constexpr Vertex unseen = no_vertex;
    for (Vertex& label : labels_) label = label == absent ? absent : unseen;
    group_count_ = 1;
    for (Vertex root = 0; root < labels_.size(); ++root) {
      if (labels_[root] != unseen) continue;
      const Vertex group = group_count_++;
      Vertex size = 0;
      Vertex* end = queue_.data();
      *end++ = root;
      labels_[root] = group;
      for (const Vertex* next = queue_.data(); next != end; ++next) {
        if (end - next > 8) {
          prefetch(&Layout(graph_).offsets[next[8]]);
          prefetch(graph_.neighbors(next[4]).data());
        }
        size += kernel_.weight(*next);
        for (const Vertex neighbor : graph_.neighbors(*next)) {
          const Vertex label = labels_[neighbor];
          labels_[neighbor] = std::min(label, group);
          *end = neighbor;
          end += static_cast<int>(label == unseen);
        }
      }
      groups_[group] = {group, size, 0};
    }
  }

  Vertex find(Vertex group) {
    while (groups_[group].parent != group) {
      group = groups_[group].parent = groups_[groups_[group].parent].parent;
    }
    return group;
  }

  // Any price above what a move can afford acts alike, and a kept vertex's would swamp the sums.
  [[nodiscard]] Price capped_price(Vertex vertex, Price hopeless) const {
    if constexpr (counts) {
      return 1;
    } else {
      return std::min(kernel_.prices().price(vertex), 2 * hopeless);
    }
  }

  // Lists the present neighbours and their components. Returns false early if the price of the
  // evicted must exceed `hopeless`: of the components that fill over half the room, only one can be
  // joined.
  bool survey(Vertex vertex, Vertex room, Price hopeless) {
    present_count_ = beside_count_ = 0;
    Price in_large = 0;
    Price in_best = 0;
    for (VertexSpan rest = graph_.neighbors(vertex); !rest.empty();) {
      const VertexSpan chunk = rest.first(std::min<std::size_t>(rest.size(), 32));
      rest = rest.subspan(chunk.size());
      const std::size_t first = present_count_;
      std::size_t count = first;
      for (const Vertex neighbor : chunk) {
        present_[count] = neighbor;
        count += static_cast<std::size_t>(labels_[neighbor] != absent);
      }
      present_count_ = count;
      std::size_t beside = beside_count_;
      for (std::size_t i = first; i < count; ++i) {
        const Vertex root = labels_[present_[i]] = find(labels_[present_[i]]);
        Group& group = groups_[root];
        beside_[beside].group = root;
        beside += static_cast<std::size_t>(group.eviction == 0);
        const Price eviction = capped_price(present_[i], hopeless);
        group.eviction += eviction;
        const bool is_large = group.size > room / 2;
        in_large += eviction * static_cast<Price>(is_large);
        in_best = std::max(in_best, group.eviction * static_cast<Price>(is_large) *
                                        static_cast<Price>(group.size <= room));
      }
      beside_count_ = beside;
      if (in_large - in_best > hopeless) return false;
    }
    least_eviction_ = in_large - in_best;
    return true;
  }

  // Moves the components to join to the front of beside_, and returns how many they are.
  std::size_t choose(Vertex room, Price allowed, Price& evicted) {
    const std::span beside(beside_.data(), beside_count_);
    const std::uint64_t bits = random_.next();
    // Greedy by price, greedy by price for the size, and now and then by chance, so that every
    // choice can come up.
    const bool by_chance = (bits & 6U) == 0;
    const bool by_density = (bits & 1U) != 0;
    std::uint64_t noise = bits;
    for (Beside& entry : beside) {
      const Group& group = groups_[entry.group];
      noise = noise * 6364136223846793005U + 1442695040888963407U;
      const float jitter = static_cast<float>(noise >> 41U) * 0x1p-23F;
      const auto eviction = static_cast<float>(group.eviction);
      entry.worth = counts ? eviction + jitter : eviction * (1 + jitter / 8);
      if (by_density) entry.worth = eviction / static_cast<float>(group.size);
      if (by_chance) entry.worth = eviction * jitter;
      if (!counts && group.eviction > allowed) entry.worth = std::numeric_limits<float>::max();
    }
    std::sort(beside.begin(), beside.end(), [](Beside a, Beside b) {
      return a.worth != b.worth ? a.worth > b.worth : a.group < b.group;
    });
    std::size_t joined = 0;
    for (Beside& entry : beside) {
      const Group& group = groups_[entry.group];
      if (group.size <= room) {
        room -= group.size;
        std::swap(entry, beside[joined++]);
      } else {
        evicted += group.eviction;
      }
    }
    return joined;
  }

  // A vertex whose evictions cost more than `remote` takes a rest.
  void try_move(std::size_t place, Price allowed, Price remote) {
    const Vertex vertex = removed_[place];
    const Vertex room = kernel_.cap() - kernel_.weight(vertex);
    bool hopeful = survey(vertex, room, std::max(allowed, remote));
    Price evicted = 0;
    std::size_t joined = 0;
    bool accepted = false;
    if (hopeful && least_eviction_ <= allowed) {
      joined = choose(room, allowed, evicted);
      accepted = evicted <= allowed && group_count_ < groups_.size();
      hopeful = accepted || evicted <= remote;
    }
    Rest& rest = rests_[vertex];
    const int longer = std::min(rest.length + rest.length / 2 + 1, longest_rest);
    rest.left = rest.length = static_cast<std::uint8_t>(hopeful ? 0 : longer);
    if (accepted) apply(place, joined);
    for (std::size_t i = 0; i < beside_count_; ++i) groups_[beside_[i].group].eviction = 0;
  }

  void apply(std::size_t place, std::size_t joined) {
    const Vertex vertex = removed_[place];
    Vertex root = absent;
    Vertex size = kernel_.weight(vertex);
    for (std::size_t i = 0; i < joined; ++i) {
      Group& group = groups_[beside_[i].group];
      group.eviction = 0;
      size += group.size;
      if (root == absent || group.size > groups_[root].size) root = beside_[i].group;
    }
    if (root == absent) root = group_count_++;
    for (std::size_t i = 0; i < joined; ++i) groups_[beside_[i].group].parent = root;
    groups_[root] = {root, size, 0};
    for (const Vertex neighbor : std::span(present_.data(), present_count_)) {
      Group& group = groups_[labels_[neighbor]];
      if (group.eviction == 0) continue;
      group.size -= kernel_.weight(neighbor);
      labels_[neighbor] = absent;
      removed_.push_back(neighbor);
    }
    labels_[vertex] = root;
    removed_[place] = removed_.back();
    removed_.pop_back();
  }

  const Kernel& kernel_;
  const Graph& graph_;
  Random random_;
  VertexList removed_;
  Buffer<Vertex> labels_;
  Buffer<Rest> rests_;
  Buffer<Group> groups_;
  Vertex group_count_ = 1;
  VertexList queue_;
  Buffer<Vertex> present_;
  Buffer<Beside> beside_;
  std::size_t present_count_ = 0;
  std::size_t beside_count_ = 0;
  Price least_eviction_ = 0;
};

}  // namespace collinf::detail
