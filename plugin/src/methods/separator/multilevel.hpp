#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "src/methods/separator/hierarchy.hpp"
#include "src/methods/separator/partition.hpp"

// Moving a boundary one vertex at a time cannot find a distant bottleneck, but on a coarse level
// one move shifts a whole district. A *cycle* coarsens, and anneals each level on the way back
// down. All pieces are placed at once, so their number and sizes adapt to the cap and to the graph.

namespace collinf::detail {

class Multilevel {
 public:
  struct Scored {
    Labels labels;
    double cost;
  };

  /// Each level gets `work` tries of a move for each pin of `base`, within limits.
  Multilevel(const Hypergraph& base, Vertex cap, double work, std::uint64_t seed, Monitor& monitor)
      : base_(base),
        cap_(cap),
        moves_(work * static_cast<double>(base.pin_count())),
        random_(seed),
        monitor_(monitor) {}

  /// Builds a partition from scratch. The rough position of the pieces is decided on the coarse
  /// levels, which are small, so several partitions are made there and combined.
  Scored create() {
    constexpr double nodes_per_piece = 400;
    double bulk = 0;
    for (Vertex node = 0; node < base_.node_count(); ++node) bulk += base_.node(node).bulk;
    const Hierarchy hierarchy(base_, {}, cap_ / 4,
                              static_cast<std::size_t>(nodes_per_piece * bulk / cap_), random_,
                              monitor_);
    const Hypergraph& middle = hierarchy.top();
    Scored best = fresh_cycle(middle);
    const auto rivals = static_cast<std::size_t>(
        std::min(moves_ / static_cast<double>(3 * middle.pin_count() + 1), 8.0));
    for (std::size_t rival = 0; rival < rivals; ++rival) {
      monitor_.report(share(rival + 1, rivals + 2));
      best = cross(middle, best, fresh_cycle(middle));
    }
    return descend(hierarchy, std::move(best), warm);
  }

  /// No worse than either of two partitions, and free to take any stretch of boundary from each.
  Scored cross(const Scored& first, const Scored& second) { return cross(base_, first, second); }

  [[nodiscard]] Scored scored(Labels labels) const {
    const double cost = Partition(base_, labels).cost();
    return {std::move(labels), cost};
  }

 private:
  // First temperatures, in units of the mean cost of a cut net.
  static constexpr double hot = 1.2;
  static constexpr double warm = 0.6;

  Scored fresh_cycle(const Hypergraph& graph) {
    const Hierarchy hierarchy(graph, {}, cap_ / 2, 0, random_, monitor_);
    Labels alone(hierarchy.top().node_count());
    std::iota(alone.begin(), alone.end(), 0);
    return descend(hierarchy, anneal(hierarchy.top(), std::move(alone), hot), hot);
  }

  Scored cross(const Hypergraph& graph, const Scored& first, const Scored& second) {
    Zones zones(graph.node_count());
    for (Vertex node = 0; node < zones.size(); ++node) {
      zones[node] = std::uint64_t{first.labels[node]} << 32U | second.labels[node];
    }
    const Hierarchy hierarchy(graph, std::move(zones), cap_ / 2, 0, random_, monitor_);
    Labels start = hierarchy.to_top(second.cost < first.cost ? second.labels : first.labels);
    return descend(hierarchy, anneal(hierarchy.top(), std::move(start), warm), warm);
  }

  // In a graph without bottlenecks most nets are cut, and a few sweeps cannot repair the damage
  // that a high temperature does. So if annealing a level does not lower the cost, the next level
  // starts cooler. After two such levels in a row, the finer ones only inherit the labels.
  Scored descend(const Hierarchy& hierarchy, Scored scored, double temperature) {
    constexpr double cooler = 0.4;
    int failures = 0;
    for (std::size_t level = hierarchy.height(); level-- > 0;) {
      const double before = scored.cost;
      scored.labels = hierarchy.down_to(level, scored.labels);
      if (failures == 2) continue;
      scored = anneal(hierarchy.level(level), std::move(scored.labels), temperature);
      failures = scored.cost < before ? 0 : failures + 1;
      if (failures > 0) temperature *= cooler;
    }
    return scored;
  }

  Scored anneal(const Hypergraph& graph, Labels labels, double temperature) {
    Partition partition(graph, labels);
    const double before = partition.cost();
    const auto cut = static_cast<double>(partition.cut_nets().size());
    if (cut == 0) return {std::move(labels), before};
    const double heat = temperature * before / cut;
    const auto sweeps = static_cast<std::size_t>(std::clamp(moves_ / cut, 4.0, 60.0));
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
      partition.sweep(heat * (1 - 0.9 * share(sweep, sweeps)), cap_, random_, monitor_);
    }
    partition.sweep(0, cap_, random_, monitor_);
    const double after = partition.cost();
    return after <= before ? Scored{partition.labels(), after} : Scored{std::move(labels), before};
  }

  const Hypergraph& base_;
  Vertex cap_;
  double moves_;
  Random random_;
  Monitor& monitor_;
};

}  // namespace collinf::detail
