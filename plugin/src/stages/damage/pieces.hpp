#pragma once

#include <cstddef>
#include <utility>

#include "src/stages/damage/structure.hpp"

namespace collinf::detail {

/// `Components` that also knows each one's value, and whether it has supply.
class Pieces {
 public:
  /// What putting a node back would make.
  struct Merger {
    double value = 0;
    double restored = 0;  ///< The value that would get its supply back.
    bool changes_nothing = true;
  };

  Pieces(const Structure& structure, VertexSpan removed, Monitor& monitor)
      : structure_(structure),
        components_(structure.graph, removed, monitor),
        values_(structure.values.size()),
        supplied_(values_.size()) {
    for (Vertex node = 0; node < values_.size(); ++node) {
      if (!is_removed(node)) values_[root_of(node)] += structure.values[node];
    }
    if (!structure.sources) return;
    for (const Vertex source : *structure.sources) supplied_.insert(root_of(source));
  }

  [[nodiscard]] bool is_removed(Vertex node) const { return components_.is_removed(node); }
  Vertex root_of(Vertex node) { return components_.sets().find(node); }
  bool is_root(Vertex node) { return !is_removed(node) && root_of(node) == node; }
  /// 0 for a removed node.
  double value_around(Vertex node) { return values_[root_of(node)]; }
  bool has_supply(Vertex node) { return supplied_.contains(root_of(node)); }
  VertexSpan roots_beside(Vertex node) { return components_.roots_beside(node); }

  Merger merger_for(Vertex node) {
    Merger merger{structure_.values[node], structure_.values[node]};
    const VertexSpan roots = roots_beside(node);
    bool has_source = false;
    for (const Vertex root : roots) {
      merger.value += values_[root];
      has_source |= supplied_.contains(root);
      if (!supplied_.contains(root)) merger.restored += values_[root];
    }
    if (!has_source) merger.restored = 0;
    merger.changes_nothing = roots.size() <= 1 && structure_.values[node] == 0;
    return merger;
  }

  /// Returns the root of its piece.
  Vertex put_back(Vertex node) {
    const double value = merger_for(node).value;
    bool has_source = false;
    for (const Vertex root : roots_beside(node)) has_source |= supplied_.contains(root);
    const Vertex root = components_.put_back(node);
    values_[root] = value;
    if (has_source) supplied_.insert(root);
    return root;
  }

 private:
  const Structure& structure_;
  Components components_;
  Buffer<double> values_;  // At each root.
  VertexSet supplied_;     // Likewise.
};

}  // namespace collinf::detail
