#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/methods/best/pairs/knapsack.hpp"
#include "src/stages/annealing/crossover.hpp"
#include "src/stages/annealing/kernel.hpp"
#include "src/support/pairs.hpp"

namespace collinf::detail {

/// The set of fewest pairs so far that is within the limit on cost.
///
/// It learns from any other set by crossover, even from a worse one or one over the limit. Choosing
/// one set for each part is then a knapsack problem.
class PairsIncumbent {
 public:
  PairsIncumbent(const Kernel& kernel, double limit, Monitor& monitor)
      : kernel_(&kernel), limit_(limit) {
    keep({}, monitor);
  }

  [[nodiscard]] const VertexList& set() const { return set_; }
  [[nodiscard]] std::int64_t pairs() const { return pairs_; }

  void cross_with(VertexSpan other, Monitor& monitor) {
    const Graph& graph = kernel_->graph();
    Components components(graph, other, monitor);
    const std::vector<Piece> pieces = pieces_of(components);
    Crossover crossover(set_, other, std::move(components), kernel_->costs());
    // The pairs that taking the other set saves in each part.
    Buffer<std::int64_t> gains(graph.vertex_count());
    for (const Piece piece : pieces_) gains[crossover.part_of(piece.root)] += piece.pairs;
    for (const Piece piece : pieces) gains[crossover.part_of(piece.root)] -= piece.pairs;
    const VertexSet taken = choose_parts(crossover, gains);
    VertexList mixed = crossover.mix([&](Vertex part) { return taken.contains(part); });
    std::int64_t pairs = pairs_;
    VertexList roots;
    taken.list_into(roots);
    for (const Vertex root : roots) pairs -= gains[root];
    if (!roots.empty() && pairs <= pairs_ && kernel_->costs().total(mixed) <= limit_) {
      keep(std::move(mixed), monitor);
    }
  }

 private:
  struct Piece {
    Vertex root;
    std::int64_t pairs;
  };

  static std::int64_t sum_of(const std::vector<Piece>& pieces) {
    std::int64_t pairs = 0;
    for (const Piece piece : pieces) pairs += piece.pairs;
    return pairs;
  }

  std::vector<Piece> pieces_of(Components& components) const {
    const Buffer<Vertex> sizes = kernel_->sizes_by_root(components);
    std::vector<Piece> pieces;
    for (Vertex root = 0; root < sizes.size(); ++root) {
      if (sizes[root] > 1) pieces.push_back({root, pairs_among(sizes[root])});
    }
    return pieces;
  }

  // Each part starts with its cheaper set, and the other is an item if it has fewer pairs.
  [[nodiscard]] VertexSet choose_parts(const Crossover& crossover,
                                       const Buffer<std::int64_t>& gains) const {
    VertexSet taken(gains.size());
    double capacity = limit_ - kernel_->costs().total(set_);
    std::vector<Item> items;
    for (Vertex root = 0; root < gains.size(); ++root) {
      Item item{crossover.cost_change(root), gains[root], root};
      if (item.cost < 0 || (item.cost == 0 && item.gain > 0)) {
        taken.insert(root);
        capacity -= item.cost;
        item = {-item.cost, -item.gain, root};
      }
      if (item.gain > 0) items.push_back(item);
    }
    for (const Item& item : pack(std::move(items), capacity)) {
      if (!taken.insert(item.id)) taken.erase(item.id);
    }
    return taken;
  }

  void keep(VertexList set, Monitor& monitor) {
    Components components(kernel_->graph(), set, monitor);
    pieces_ = pieces_of(components);
    set_ = std::move(set);
    pairs_ = sum_of(pieces_);
  }

  const Kernel* kernel_;
  double limit_;
  VertexList set_;
  std::vector<Piece> pieces_;
  std::int64_t pairs_ = 0;
};

}  // namespace collinf::detail
