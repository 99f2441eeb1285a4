#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "src/methods/separator/clustering.hpp"

namespace collinf::detail {

/// A hypergraph and ever coarser versions of it, its *levels*. Level 0 is the hypergraph itself.
class Hierarchy {
 public:
  /// Coarsens until `fewest_nodes` are left, or until few more can merge.
  Hierarchy(const Hypergraph& base, Zones zones, Vertex most_bulk, std::size_t fewest_nodes,
            Random& random, Monitor& monitor)
      : base_(base) {
    while (top().node_count() > fewest_nodes) {
      Clusters clusters = Clustering(top(), zones, most_bulk).run(random, monitor);
      if (clusters.count >= top().node_count() - top().node_count() / 8) break;
      if (!zones.empty()) zones = raised(zones, clusters);
      Hypergraph coarse = contract(top(), clusters, monitor);
      levels_.push_back({std::move(coarse), std::move(clusters)});
    }
  }

  [[nodiscard]] std::size_t height() const { return levels_.size(); }
  [[nodiscard]] const Hypergraph& top() const { return level(height()); }
  [[nodiscard]] const Hypergraph& level(std::size_t index) const {
    return index == 0 ? base_ : levels_[index - 1].graph;
  }

  /// Maps a value for each node of level 0 to one for each node of the top level. Nodes merge only
  /// within a zone, so all nodes of a zone must have the same value.
  [[nodiscard]] Buffer<Vertex> to_top(Buffer<Vertex> values) const {
    for (const Level& coarse : levels_) values = raised(values, coarse.clusters);
    return values;
  }

  /// A level's values for those of the level above it.
  [[nodiscard]] Buffer<Vertex> down_to(std::size_t index, const Buffer<Vertex>& above) const {
    Buffer<Vertex> values = levels_[index].clusters.of;
    for (Vertex& value : values) value = above[value];
    return values;
  }

 private:
  struct Level {
    Hypergraph graph;
    Clusters clusters;  // Of the level below.
  };

  template <class Values>
  static Values raised(const Values& values, const Clusters& clusters) {
    Values coarse(clusters.count);
    for (std::size_t node = 0; node < values.size(); ++node) {
      coarse[clusters.of[node]] = values[node];
    }
    return coarse;
  }

  const Hypergraph& base_;
  std::vector<Level> levels_;
};

}  // namespace collinf::detail
