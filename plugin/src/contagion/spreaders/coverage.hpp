#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "src/contagion/spreaders/reverse_sets.hpp"
#include "src/support/recount.hpp"

namespace collinf::detail {

/// Some sources, what they reach by the reverse sets drawn so far, and what each other vertex would
/// add.
class Coverage {
 public:
  Coverage(const ReverseSets& sets, Vertex vertex_count, Monitor& monitor)
      : sets_(sets),
        monitor_(monitor),
        places_(vertex_count, no_vertex),
        open_(vertex_count),
        workers_(monitor.threads()) {}

  [[nodiscard]] const VertexList& sources() const { return sources_; }
  [[nodiscard]] bool is_source(Vertex vertex) const { return places_[vertex] != no_vertex; }

  /// The entries of sets that have been read, since the first were taken in.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }

  /// Takes in the sets that were drawn since the last call.
  void catch_up() {
    const std::size_t first = counts_.size();
    counts_.resize(sets_.blocks().size());
    parallel_for(monitor_, counts_.size() - first, 1,
                 [&](std::size_t i, std::size_t, std::size_t worker) {
                   count_covers(sets_.blocks()[first + i], counts_[first + i], scratch_of(worker));
                 });
    for (Worker& worker : workers_) {
      covered_ += std::exchange(worker.total, 0);
      for (Vertex vertex = 0; vertex < worker.weights.size(); ++vertex) {
        open_[vertex] += std::exchange(worker.weights[vertex], 0);
      }
    }
    unit_ = sets_.unit();
  }

  /// Drops every source.
  void clear() {
    for (const Vertex source : std::exchange(sources_, {})) places_[source] = no_vertex;
    std::fill(open_.begin(), open_.end(), 0);
    lone_ = 0;
    covered_ = 0;
    counts_.clear();
    // A `catch_up` that ran out of memory may have left sums in these.
    workers_.assign(workers_.size(), {});
    catch_up();
  }

  [[nodiscard]] double reach() const { return lone_ + unit_ * static_cast<double>(covered_); }

  /// For a vertex that is no source.
  [[nodiscard]] double gain(Vertex vertex) const { return value_with(vertex, open_[vertex]); }

  /// What a source adds to the others.
  [[nodiscard]] double loss(Vertex source) { return value_of_sets(source, 1); }
  [[nodiscard]] double reach_alone(Vertex vertex) { return value_of_sets(vertex, no_vertex); }

  void add(Vertex source) {
    places_[source] = static_cast<Vertex>(sources_.size());
    sources_.push_back(source);
    lone_ += sets_.lone_value(source);
    for_each_set_with(source, [&](const Block& block, std::uint32_t set, Vertex& count) {
      if (count++ == 0) reopen(block, set, -1, [](Vertex /*lowered*/) {});
    });
    if (recounts_.is_due()) recount();
  }

  /// Calls `raised(vertex)` whenever a vertex's gain rises.
  template <class Raised>
  void drop(Vertex source, const Raised& raised) {
    sources_[places_[source]] = sources_.back();
    places_[sources_.back()] = places_[source];
    places_[source] = no_vertex;
    sources_.pop_back();
    lone_ -= sets_.lone_value(source);
    for_each_set_with(source, [&](const Block& block, std::uint32_t set, Vertex& count) {
      if (--count == 0) reopen(block, set, 1, raised);
    });
  }

  /// How a source compares with the vertex that would add most in its place.
  struct Standing {
    double lead = 0;
    double variance = 0;  ///< Of that, unless it is so large that noise cannot matter.
  };

  /// For each of the sources. `in_place_of(source, rival, gain)` is the most that spending the
  /// source's cost on rivals like that one could add, and `best_in_place_of(source)` the most of
  /// that as things stand.
  template <class InPlaceOf, class BestInPlaceOf>
  std::vector<Standing> standings(const InPlaceOf& in_place_of,
                                  const BestInPlaceOf& best_in_place_of) {
    std::vector<Standing> all(sources_.size());
    parallel_for(monitor_, sources_.size(), 1 + sources_.size() / 256,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (std::size_t i = begin; i < end; ++i)
                     all[i] = standing(sources_[i], in_place_of, best_in_place_of(sources_[i]),
                                       scratch_of(worker));
                 });
    for (Worker& worker : workers_)
      account(static_cast<std::size_t>(std::exchange(worker.total, 0)));
    return all;
  }

  /// The reach without the sets that came to the roulette.
  [[nodiscard]] double light_reach() const {
    std::size_t light = 0;
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      const Buffer<std::uint32_t>& weights = sets_.blocks()[i].weights;
      for (std::size_t set = 0; set < weights.size(); ++set) {
        light += static_cast<std::size_t>(counts_[i][set] > 0 && weights[set] == 1);
      }
    }
    return lone_ + unit_ * static_cast<double>(light);
  }

 private:
  using Block = ReverseSets::Block;

  struct alignas(64) Worker {
    Buffer<std::int64_t> weights;  // For each vertex; all 0 between uses.
    VertexList listed;
    std::int64_t total = 0;
  };

  Worker& scratch_of(std::size_t worker) {
    workers_[worker].weights.resize(open_.size());
    return workers_[worker];
  }

  [[nodiscard]] double value_with(Vertex vertex, std::int64_t weight) const {
    return sets_.lone_value(vertex) + unit_ * static_cast<double>(weight);
  }

  // Of a vertex's sets that hold at most so many sources.
  double value_of_sets(Vertex vertex, Vertex most_sources) {
    std::int64_t weight = 0;
    for_each_set_with(vertex, [&](const Block& block, std::uint32_t set, Vertex count) {
      if (count <= most_sources) weight += block.weights[set];
    });
    return value_with(vertex, weight);
  }

  void account(std::size_t work) {
    work_ += work;
    monitor_.tick(work);
  }

  // Returns how many they are.
  template <class Visit>
  std::size_t for_each_set_in(std::size_t index, Vertex vertex, const Visit& visit) {
    // A vertex's sets lie far apart, so each step asks for what the one before has made known.
    constexpr std::size_t ahead = 8;
    const Block& block = sets_.blocks()[index];
    Vertex* const counts = counts_[index].data();
    const std::span<const std::uint32_t> sets = block.sets_with(vertex);
    for (std::size_t i = 0; i < sets.size(); ++i) {
      if (i + 2 * ahead < sets.size()) {
        const std::uint32_t later = sets[i + 2 * ahead];
        prefetch(&counts[later]);
        prefetch(&block.ends[later]);
        prefetch(&block.weights[later]);
        prefetch(block.members_of(sets[i + ahead]).data());
      }
      visit(block, sets[i], counts[sets[i]]);
    }
    return sets.size();
  }

  template <class Visit>
  void for_each_set_with(Vertex vertex, const Visit& visit) {
    std::size_t count = 1;
    for (std::size_t index = 0; index < counts_.size(); ++index)
      count += for_each_set_in(index, vertex, visit);
    account(count);
  }

  // With a sign of -1, covers the set.
  template <class Changed>
  void reopen(const Block& block, std::uint32_t set, std::int64_t sign, const Changed& changed) {
    const std::int64_t weight = sign * block.weights[set];
    covered_ -= weight;
    work_ += block.members_of(set).size();
    for (const Vertex member : block.members_of(set)) {
      open_[member] += weight;
      changed(member);
    }
  }

  // A strong source is in the most sets, and the early rounds already show that nothing comes near
  // it. So this reads round by round, until the best rival is behind by more than noise could
  // explain. It adds its work to the worker's total.
  template <class InPlaceOf>
  Standing standing(Vertex source, const InPlaceOf& in_place_of, double best_gain, Worker& worker) {
    constexpr double standard_errors = 4;
    std::size_t count = 0;
    double squares = 0;
    const auto add_set = [&](const Block& block, std::uint32_t set, Vertex covers) {
      if (covers > 1) return;
      const VertexSpan members = block.members_of(set);
      const std::int64_t weight = block.weights[set];
      if (worker.listed.size() <= count + members.size())
        worker.listed.resize(2 * count + members.size() + 1);
      for (const Vertex member : members) {
        worker.listed[count] = member;
        count += static_cast<std::size_t>(worker.weights[member] == 0);
        worker.weights[member] += weight;
      }
      squares += static_cast<double>(weight * weight);
      worker.total += std::ssize(members);
    };
    Standing found;
    for (std::size_t index = 0; index < counts_.size(); ++index) {
      worker.total += 1 + static_cast<std::int64_t>(for_each_set_in(index, source, add_set));
      const std::size_t draws = sets_.blocks()[index].draws_with_round;
      if (index + 1 < counts_.size() && sets_.blocks()[index + 1].draws_with_round == draws)
        continue;
      const double unit = unit_ * share(sets_.draws(), draws);
      const auto gain_without = [&](Vertex v) {
        return gain(v) + unit * static_cast<double>(worker.weights[v]);
      };
      double rival = best_gain;
      std::int64_t shared = 0;
      for (const Vertex member : VertexSpan(worker.listed.data(), count)) {
        const double instead = in_place_of(source, member, gain_without(member));
        if (member == source || instead <= rival) continue;
        rival = instead;
        shared = worker.weights[member];
      }
      found = {gain_without(source) - rival};
      if (found.lead > standard_errors * unit * std::sqrt(squares)) break;
      // The sets that both are in cancel out, and the rival has about as many of its own.
      const double own =
          1 - static_cast<double>(shared) / static_cast<double>(worker.weights[source] + 1);
      found.variance = 2 * own * unit * unit * squares;
    }
    for (const Vertex member : VertexSpan(worker.listed.data(), count)) worker.weights[member] = 0;
    return found;
  }

  // Adds the weight of the open sets to their members, and that of the others to the total.
  void count_covers(const Block& block, Buffer<Vertex>& counts, Worker& worker) const {
    counts.resize(block.size());
    for (const Vertex source : sources_) {
      for (const std::uint32_t set : block.sets_with(source)) ++counts[set];
    }
    for (std::size_t set = 0; set < block.size(); ++set) {
      const std::int64_t weight = block.weights[set];
      if (counts[set] > 0) {
        worker.total += weight;
        continue;
      }
      for (const Vertex member : block.members_of(set)) worker.weights[member] += weight;
    }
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
  Buffer<Vertex> places_;               // Among the sources.
  std::vector<Buffer<Vertex>> counts_;  // The sources in each set of each block.
  Buffer<std::int64_t> open_;           // The weight of each vertex's sets that are not covered.
  std::int64_t covered_ = 0;
  double lone_ = 0;
  double unit_ = 0;
  std::size_t work_ = 0;
  std::vector<Worker> workers_;
  Recounts recounts_;
};

}  // namespace collinf::detail
