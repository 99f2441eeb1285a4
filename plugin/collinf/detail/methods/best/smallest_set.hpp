#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "collinf/detail/methods/best/exact_trees.hpp"
#include "collinf/detail/methods/separator/separator.hpp"
#include "collinf/detail/stages/annealing/flips.hpp"
#include "collinf/detail/support/quota.hpp"

namespace collinf::detail {

/// Set on the networks of `bench methods`, `metis` and `costs`. A temperature of T accepts one more
/// removal with chance exp(-1 / T). Each stage has two coolings, for half the chains each.
struct SmallestSetTuning {
  using Coolings = std::array<Cooling, 2>;

  /// For each chain, at effort 1.
  static constexpr double rounds = 1900;
  /// Dense clusters need much heat to rearrange and sparse ones less, so the first stage tries
  /// both.
  static constexpr Coolings hot{{{1.5, 0.13}, {0.5, 0.13}}};
  static constexpr Coolings hot_with_costs{{{1.5, 0.13}, {0.9, 0.13, true}}};
  /// On a tree-like graph any heat destroys what message passing found, so one of these stays cold.
  static constexpr Coolings cool{{{0.25, 0.1}, {0.11, 0.07}}};
  /// With uneven costs a last stage cools on from these, until the cheapest vertices have settled.
  static constexpr std::array freezing_from{0.2, 0.07};
  static constexpr double frozen = 0.03;
  /// A time limit that leaves fewer rounds could not undo any heat, and gets only a quench.
  static constexpr double rounds_to_cool = 300;
  static constexpr Coolings quench{{{0.2, 0.07}, {0.11, 0.07}}};
  /// The shares of the rounds at which stages end. The hot one finds the layout, and needs most.
  static constexpr double hot_end = 0.8;
  static constexpr double hot_end_with_costs = 0.6;
  static constexpr double flips_end = 0.75;
  static constexpr double cool_end = 0.91;
  static constexpr double rounds_in_a_flip = 10;

  /// The first separator may take this share of a time limit.
  static constexpr double first_separator_time = 0.6;
  /// Annealing alone gains about this share on a graph without bottlenecks. Each point that the
  /// separator saves beyond it moves `separating_per_saving` points of the work to more separators.
  static constexpr double usual_saving = 0.15;
  static constexpr double separating_per_saving = 4;
  static constexpr double most_separating = 0.7;
  /// The separators that all of effort 1 would buy. Below the least effort, one would take most of
  /// it.
  static constexpr double separators = 10;
  static constexpr double least_separating_effort = 0.01;
  /// So few pieces have no room to trade stretches of boundary.
  static constexpr Vertex few_pieces = 6;

  /// On a graph of modest size chance decides a vertex or two, and a run takes little time. So
  /// there is a run for every so many vertices, as long as all together stay within so many edges.
  static constexpr std::size_t vertices_per_run = 100;
  static constexpr std::size_t edges_in_all_runs = 200'000;
  static constexpr std::size_t most_runs = 5;
};

/// Improves a valid set for one cap. The set is valid at every moment, so the search may be
/// abandoned.
class SmallestSet {
 public:
  SmallestSet(const Graph& graph, const Prices& prices, Vertex cap, VertexList& best,
              std::uint64_t seed, Monitor& monitor)
      : graph_(graph), prices_(prices), cap_(cap), best_(best), random_(seed), monitor_(monitor) {}

  /// Where a separator beats the given set by far, the graph has bottlenecks that annealing cannot
  /// find, and so much more of the work goes into separating. Returns whether the set is proved the
  /// cheapest.
  bool improve(const Quota& effort) {
    const Kernel kernel(graph_, prices_, {}, cap_, monitor_);
    if (kernel.graph().vertex_count() == 0) {
      merge({kernel.lift({})});
      return true;
    }
    if (recut_trees()) return true;
    const double given = prices_.total(best_);
    {
      const Stage stage(monitor_, "separating", 0, 0.05);
      monitor_.attempt(effort.sooner(Tuning::first_separator_time).end, [&] {
        merge({kernel.lift(separate(kernel, light_work(kernel), random_, monitor_))});
      });
    }
    const double saved = given > 0 ? 1 - prices_.total(best_) / given : 0;
    const double separating =
        std::clamp(Tuning::separating_per_saving * (saved - Tuning::usual_saving), 0.0,
                   Tuning::most_separating);
    const double middle = 0.05 + 0.95 * separating;
    if (effort.times(separating).exceeds(Tuning::least_separating_effort)) {
      const Stage stage(monitor_, "separating", 0.05, middle);
      separate_more(kernel, effort.part(0, separating).times(Tuning::separators));
    }
    const Stage stage(monitor_, "annealing", middle, 1);
    const Quota rounds = effort.after(separating).times(Tuning::rounds);
    const std::size_t runs = runs_for(kernel.graph(), rounds);
    for (std::size_t run = 0; run < runs; ++run) {
      const Stage one(monitor_, "annealing", share(run, runs), share(run + 1, runs));
      anneal_in_stages(kernel, rounds.sooner(share(1, runs - run)));
    }
    return recut_trees();
  }

 private:
  using Tuning = SmallestSetTuning;

  static std::size_t runs_for(const Graph& graph, const Quota& rounds) {
    std::size_t runs = std::min(graph.vertex_count() / Tuning::vertices_per_run,
                                Tuning::edges_in_all_runs / (graph.edge_count() + 1));
    runs = std::clamp<std::size_t>(runs, 1, Tuning::most_runs);
    // Runs share a time limit, and each must have time to cool.
    while (runs > 1 && !rounds.has_time_for(static_cast<double>(runs) * Tuning::rounds_to_cool))
      --runs;
    return runs;
  }

  void merge(const std::vector<VertexList>& sets) {
    for (const VertexList& set : sets) best_ = combine(graph_, prices_, set, best_, monitor_);
  }

  // Puts back whatever closes no cycle, and cuts the trees that this makes in the cheapest way.
  // With plain prices the kernel has done as much. Returns whether that was all of the graph.
  bool recut_trees() {
    if (prices_.are_plain()) return false;
    CycleCounter components(graph_, best_, monitor_);
    VertexList set;
    VertexList order = best_;
    random_.shuffle(order);
    for (const Vertex vertex : order) {
      if (components.cycles_with(vertex) == 0) {
        components.put_back(vertex);
      } else {
        set.push_back(vertex);
      }
      monitor_.tick(graph_.degree(vertex));
    }
    const bool is_forest = set.empty();
    if (!cut_trees_exactly(graph_, prices_, cap_, set, monitor_)) return false;
    merge({set});
    return is_forest;
  }

  // A chain crosses the best set with a new separator, which finds other bottlenecks. With few
  // pieces, half the chains start afresh.
  void separate_more(const Kernel& kernel, const Quota& steps) {
    const bool pieces_are_few = cap_ > graph_.vertex_count() / Tuning::few_pieces;
    for (Pace pace(steps); pace.goes_on(); pace.step()) {
      const Stage stage(monitor_, "separating", pace.done(), pace.done_next());
      const VertexList old = kernel.project(best_);
      merge(run_chains(steps, random_, monitor_,
                       [&](std::size_t index, Quota /*turn*/, Random& random, Monitor& own) {
                         return kernel.lift(pieces_are_few && index % 2 == 1
                                                ? separate(kernel, 1, random, own)
                                                : separate_again(kernel, old, 1, random, own));
                       }));
    }
  }

  void flip_dear_vertices(const Quota& rounds) {
    merge(run_chains(rounds.times(1 / Tuning::rounds_in_a_flip), random_, monitor_,
                     [&](std::size_t /*index*/, Quota turn, Random& random, Monitor& own) {
                       return Flips(graph_, prices_, cap_, random, own).improve(best_, turn);
                     }));
  }

  // Each stage starts from the best so far.
  void anneal_in_stages(const Kernel& kernel, const Quota& rounds) {
    const auto run_stage = [&](const Tuning::Coolings& coolings, double from, double to) {
      const Stage stage(monitor_, "annealing", from, to);
      merge(run_chains(rounds.part(from, to), random_, monitor_,
                       [&](std::size_t index, Quota turn, Random& random, Monitor& own) {
                         return anneal(graph_, prices_, kernel, best_, coolings[index % 2], turn,
                                       random.next(), own);
                       }));
    };
    if (!rounds.has_time_for(Tuning::rounds_to_cool)) return run_stage(Tuning::quench, 0, 1);
    if (prices_.are_even()) {
      run_stage(Tuning::hot, 0, Tuning::hot_end);
      return run_stage(Tuning::cool, Tuning::hot_end, 1);
    }
    run_stage(Tuning::hot_with_costs, 0, Tuning::hot_end_with_costs);
    {
      const Stage stage(monitor_, "annealing", Tuning::hot_end_with_costs, Tuning::flips_end);
      flip_dear_vertices(rounds.part(Tuning::hot_end_with_costs, Tuning::flips_end));
    }
    run_stage(Tuning::cool, Tuning::flips_end, Tuning::cool_end);
    const double frozen = Tuning::frozen * PriceScale(prices_, best_).depth();
    run_stage({{{Tuning::freezing_from[0], frozen}, {Tuning::freezing_from[1], frozen}}},
              Tuning::cool_end, 1);
  }

  const Graph& graph_;
  const Prices& prices_;
  Vertex cap_;
  VertexList& best_;
  Random random_;
  Monitor& monitor_;
};

}  // namespace collinf::detail
