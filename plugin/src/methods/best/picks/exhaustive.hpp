#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <tuple>
#include <vector>

#include "src/methods/best/picks/first_pick.hpp"

namespace collinf::detail {

/// Tries every set within a limit on cost. One depth-first search judges all choices of a set's
/// dearest vertex, so only its *prefix*, the other vertices, has to be listed.
class Exhaustive {
 public:
  /// `room` is as in `Settings`.
  Exhaustive(const Kernel& kernel, double limit, double effort, double room = HUGE_VAL)
      : kernel_(kernel), limit_(limit) {
    const CostTable& costs = kernel.costs();
    for (Vertex vertex = 0; vertex < kernel.graph().vertex_count(); ++vertex) {
      if (!costs.is_affordable(vertex, limit)) continue;
      (costs.cost(vertex) > 0 ? candidates_ : certain_).push_back(vertex);
    }
    if (costs.total(candidates_) <= limit) {
      certain_.insert(certain_.end(), candidates_.begin(), candidates_.end());
      candidates_.clear();
    }
    if (!costs.are_even()) {
      std::stable_sort(candidates_.begin(), candidates_.end(),
                       [&](Vertex a, Vertex b) { return costs.cost(a) < costs.cost(b); });
    }
    list_prefixes(effort, std::min(room * searches_a_separator, most_prefixes));
  }

  [[nodiscard]] bool is_affordable() const { return !prefixes_.empty(); }
  [[nodiscard]] std::size_t searches() const { return prefixes_.size(); }

  /// The set of fewest pairs or of the least largest component. The other measure breaks ties.
  VertexList run(bool by_pairs, Monitor& monitor, std::int64_t size_of_one = 1) {
    if (searches() > 1 && prefixes_.back().shorter == 0) list_first_of_two(monitor);
    const std::size_t grain = 1 + 200'000 / search_length();
    std::vector<Worker> workers;
    for (std::size_t i = 0; i < std::min(monitor.threads(), searches()); ++i) {
      workers.push_back({{kernel_.graph().vertex_count(), kernel_.weights(), {size_of_one}}});
    }
    parallel_for(monitor, searches(), grain,
                 [&](std::size_t begin, std::size_t end, std::size_t worker) {
                   for (std::size_t i = begin; i < end; ++i) judge(i, by_pairs, workers[worker]);
                   if (worker == 0) monitor.report(share(end, searches()));
                 });
    Outcome best;
    for (const Worker& worker : workers) best = std::min(best, worker.best);
    VertexList set = set_of(best.prefix);
    if (best.last != no_vertex) set.push_back(best.last);
    return set;
  }

 private:
  // In vertices and arcs visited. Two picks are promised up to 25,000 vertices and 100,000 edges;
  // more may take as long as a heuristic search would, about a second at effort 1.
  static constexpr double work_for_two = 25'000.0 * (225'000 + 64);
  static constexpr double work_for_more = 6e8;
  static constexpr double most_prefixes = 1 << 22;
  static constexpr double searches_a_separator = 200;  // That take as long as one run of it.

  struct Prefix {
    std::size_t shorter;  // The prefix without its last vertex.
    std::size_t end;      // The place in candidates_ after that vertex; 0 for the empty prefix.
    double cost;
  };

  struct Outcome {
    std::int64_t measure = std::numeric_limits<std::int64_t>::max();
    std::int64_t other_measure = 0;
    std::size_t prefix = 0;
    Vertex last = no_vertex;

    bool operator<(const Outcome& rival) const {
      return std::tie(measure, other_measure, prefix, last) <
             std::tie(rival.measure, rival.other_measure, rival.prefix, rival.last);
    }
  };

  struct LastPick {
    Vertex vertex;
    Vertex component;  // Its size.
    Vertex largest_piece;
    std::int64_t gain;
  };

  struct alignas(64) Worker {
    CutVertices<ValuePairsHarm> cuts;
    Buffer<LastPick> picks{};
    Outcome best{};
  };

  // With a little for starting, which matters on the smallest graphs.
  [[nodiscard]] std::size_t search_length() const {
    return kernel_.graph().vertex_count() + 2 * kernel_.graph().edge_count() + 64;
  }

  // Leaves none if there are too many.
  void list_prefixes(double effort, double most_searches) {
    const auto cost = [&](std::size_t place) { return kernel_.costs().cost(candidates_[place]); };
    const auto length = static_cast<double>(search_length());
    prefixes_.push_back({0, 0, 0});
    for (std::size_t i = 0; i < prefixes_.size(); ++i) {
      const double work = i == 0 ? work_for_two * std::max(effort, 1.0) : work_for_more * effort;
      for (std::size_t place = prefixes_[i].end; place + 1 < candidates_.size(); ++place) {
        const double spent = prefixes_[i].cost + cost(place);
        if (spent + cost(place + 1) > limit_) break;
        if (static_cast<double>(searches()) >= std::min(work / length, most_searches)) {
          prefixes_ = {};
          return;
        }
        prefixes_.push_back({i, place + 1, spent});
      }
    }
  }

  void list_first_of_two(Monitor& monitor) {
    prefixes_.resize(1);
    for (const std::size_t place : first_pick_candidates(kernel_, certain_, candidates_, monitor)) {
      prefixes_.push_back({0, place + 1, kernel_.costs().cost(candidates_[place])});
    }
  }

  [[nodiscard]] VertexList set_of(std::size_t prefix) const {
    VertexList set = certain_;
    for (; prefix != 0; prefix = prefixes_[prefix].shorter) {
      set.push_back(candidates_[prefixes_[prefix].end - 1]);
    }
    return set;
  }

  void judge(std::size_t prefix, bool by_pairs, Worker& worker) const {
    auto& [cuts, picks, best] = worker;
    const CostTable& costs = kernel_.costs();
    const double room = candidates_.empty() ? -1 : limit_ - prefixes_[prefix].cost;
    // Leaves that were folded into a removed vertex are components of 1.
    Vertex largest = kernel_.cap();
    Vertex second = largest;
    std::int64_t pairs = 0;
    cuts.restart(set_of(prefix));
    picks.clear();
    for (Vertex root = 0; root < kernel_.graph().vertex_count(); ++root) {
      if (!cuts.is_new(root)) continue;
      cuts.search(kernel_.graph(), root);
      pairs += cuts.harm();
      second = std::max(second, std::min(largest, cuts.size()));
      largest = std::max(largest, cuts.size());
      // Of those that leave the rest of the component whole, and so tie, one is enough.
      bool has_idle = false;
      for (Vertex i = 0; i < cuts.count(); ++i) {
        const Vertex piece = cuts.largest_piece(i);
        const bool is_idle = piece + 1 == cuts.size();
        const Vertex vertex = cuts.member(i);
        if ((is_idle && has_idle) || !costs.is_affordable(vertex, room)) continue;
        has_idle |= is_idle;
        picks.push_back({vertex, cuts.size(), piece, cuts.gain(i)});
      }
    }
    picks.push_back({no_vertex, 0, 0, 0});
    for (const LastPick& pick : picks) {
      Outcome outcome{std::max(pick.largest_piece, pick.component == largest ? second : largest),
                      pairs - pick.gain, prefix, pick.vertex};
      if (by_pairs) std::swap(outcome.measure, outcome.other_measure);
      if (outcome < best) best = outcome;
    }
  }

  const Kernel& kernel_;
  double limit_;
  VertexList certain_;     // Those that are free, or all if all are affordable.
  VertexList candidates_;  // The others, by rising cost.
  std::vector<Prefix> prefixes_;
};

}  // namespace collinf::detail
