#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "src/stages/cuts/cut_network.hpp"

// Give each unit of cost a price, and let each node earn its value if it is cut off. The cut that
// earns most at that price is a minimum cut (Hayrapetyan, Kempe, Pál and Svitkina, "Unbalanced
// graph cuts", 2005), and it only grows as the price falls. In a plot of value against cost these
// cuts are the *corners* of the upper hull of all cuts. So each is the best for its own cost, and
// no cut lies above the line between two of them.

namespace collinf::detail {

/// A node that a cut must hold, or must not.
struct Fixing {
  Vertex node;
  bool is_cut_off;
};

class PricedCuts {
 public:
  struct Corner {
    std::size_t size = 0;  ///< Its nodes are the first so many of `order()`.
    double cost = 0;
    double value = 0;
  };

  PricedCuts(const CutNetwork& network, double limit, Monitor& monitor)
      : network_(network),
        limit_(limit),
        monitor_(monitor),
        places_(network.size()),
        residual_(network.costs().size()),
        excess_(network.size()),
        heights_(network.size()) {}

  [[nodiscard]] VertexSpan order() const { return order_; }
  /// The arcs that it has read.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// The corners within the limit, by rising cost, and then the first beyond it, if there is one.
  /// None if the fixings cannot be met. Unless it `wants_all`, only the last two are sure to be
  /// there.
  std::vector<Corner> corners(std::span<const Fixing> fixings, bool wants_all) {
    const VertexList inside = tied_to(fixings, true);
    const VertexList outside = tied_to(fixings, false);
    const VertexSet is_outside(network_.size(), outside);
    if (std::any_of(inside.begin(), inside.end(), [&](Vertex v) { return is_outside.contains(v); }))
      return {};
    order_ = inside;
    const VertexSet is_inside(network_.size(), inside);
    for (Vertex node = 0; node < network_.size(); ++node) {
      if (!is_inside.contains(node) && !is_outside.contains(node)) order_.push_back(node);
    }
    order_.insert(order_.end(), outside.begin(), outside.end());
    for (Vertex place = 0; place < order_.size(); ++place) places_[order_[place]] = place;
    const Corner most = grown({}, order_.size() - outside.size());
    std::vector<Corner> found{best_between(grown({}, inside.size()), most, HUGE_VAL)};
    if (found.front().cost > limit_) return {};
    // The best cut at the slope between two corners is another corner, unless they are neighbours.
    for (std::vector<Corner> above{most}; !above.empty() && found.back().cost <= limit_;) {
      const Corner low = found.back();
      const Corner high = above.back();
      const double price = (high.value - low.value) / (high.cost - low.cost);
      if (high.cost > low.cost && price > 0 && (wants_all || high.cost > limit_)) {
        const Corner middle = best_between(low, high, price);
        if (middle.value - low.value - price * (middle.cost - low.cost) > rounding * high.value) {
          above.push_back(middle);
          continue;
        }
      }
      found.push_back(high);
      above.pop_back();
    }
    return found;
  }

 private:
  using Arc = CutNetwork::Arc;
  static constexpr double rounding = 1e-12;
  static constexpr Vertex stuck = no_vertex;

  // The nodes fixed on one side, and those that links which cannot be closed put there too.
  VertexList tied_to(std::span<const Fixing> fixings, bool is_cut_off) {
    VertexSet listed(network_.size());
    VertexList nodes;
    const auto add = [&](Vertex node) {
      if (listed.insert(node)) nodes.push_back(node);
    };
    if (!is_cut_off) add(CutNetwork::source);
    for (const Fixing& fixing : fixings) {
      if (fixing.is_cut_off == is_cut_off) add(fixing.node);
    }
    for (std::size_t next = 0; next < nodes.size();
         ++next) {  // NOLINT(modernize-loop-convert): it grows.
      for_each_arc(nodes[next], [&](Arc arc, Vertex other) {
        if (network_.cost(is_cut_off ? arc : network_.twin(arc)) == HUGE_VAL) add(other);
      });
    }
    return nodes;
  }

  template <class Visit>
  void for_each_arc(Vertex node, const Visit& visit) {
    const Arc end = network_.end(node);
    for (Arc arc = network_.begin(node); arc < end; ++arc) visit(arc, network_.other(arc));
    work_ += end - network_.begin(node);
    monitor_.tick(end - network_.begin(node));
  }

  Corner grown(Corner cut, std::size_t size) {
    for (std::size_t place = cut.size; place < size; ++place) {
      cut.value += network_.value(order_[place]);
      for_each_arc(order_[place], [&](Arc arc, Vertex other) {
        if (places_[other] >= size) cut.cost += network_.cost(arc);
        if (places_[other] < cut.size) cut.cost -= network_.cost(network_.twin(arc));
      });
    }
    cut.size = size;
    return cut;
  }

  // Each node between the two cuts starts with its value over the price as excess, which drains out
  // of the larger cut as far as the arcs allow, by Goldberg and Tarjan's pushes and relabels. The
  // nodes that are then stuck belong to the best cut, and move to the front.
  Corner best_between(Corner low, Corner high, double price) {
    const std::span open = std::span(order_).subspan(low.size, high.size - low.size);
    for (const Vertex node : open) {
      excess_[node] = network_.value(node) / price;
      heights_[node] = stuck;
      for_each_arc(node, [&](Arc arc, Vertex other) {
        const bool is_inside = places_[other] < low.size;
        residual_[arc] = is_inside ? 0 : network_.cost(arc);
        if (is_inside) excess_[node] += network_.cost(network_.twin(arc));
        if (is_inside || places_[other] >= high.size) {
          heights_[other] = is_inside ? stuck : 0;
          residual_[network_.twin(arc)] = 0;
        }
      });
    }
    while (measure_heights(open)) drain(open.size());
    const auto end = std::stable_partition(open.begin(), open.end(),
                                           [&](Vertex v) { return heights_[v] == stuck; });
    for (std::size_t place = low.size; place < high.size; ++place)
      places_[order_[place]] = static_cast<Vertex>(place);
    return grown(low, low.size + static_cast<std::size_t>(end - open.begin()));
  }

  // A height is the distance to the outside. Queues the nodes with excess that can get there, the
  // highest first so that one sweep carries it all, and returns whether there are any.
  bool measure_heights(VertexSpan open) {
    queue_.clear();
    for (const Vertex node : open) {
      heights_[node] = stuck;
      for_each_arc(node, [&](Arc arc, Vertex other) {
        if (residual_[arc] > 0 && heights_[other] == 0) heights_[node] = 1;
      });
      if (heights_[node] == 1) queue_.push_back(node);
    }
    for (std::size_t next = 0; next < queue_.size();
         ++next) {  // NOLINT(modernize-loop-convert): it grows.
      const Vertex height = heights_[queue_[next]] + 1;
      for_each_arc(queue_[next], [&](Arc arc, Vertex other) {
        if (heights_[other] != stuck || residual_[network_.twin(arc)] <= 0) return;
        heights_[other] = height;
        queue_.push_back(other);
      });
    }
    std::erase_if(queue_, [&](Vertex node) { return excess_[node] <= 0; });
    std::reverse(queue_.begin(), queue_.end());
    return !queue_.empty();
  }

  // Excess that is stuck would climb for long, so heights are measured afresh after a few relabels.
  void drain(std::size_t open_count) {
    std::size_t relabels = 0;
    for (std::size_t next = 0; next < queue_.size() && 4 * relabels <= open_count; ++next) {
      const Vertex node = queue_[next];
      Vertex lowest = stuck;
      for_each_arc(node, [&](Arc arc, Vertex other) {
        if (residual_[arc] <= 0 || excess_[node] <= 0) return;
        if (heights_[other] >= heights_[node])
          return void(lowest = std::min(lowest, heights_[other]));
        const double amount = std::min(excess_[node], residual_[arc]);
        excess_[node] -= amount;
        residual_[arc] -= amount;
        if (heights_[other] == 0) return;
        residual_[network_.twin(arc)] += amount;
        if (excess_[other] <= 0) queue_.push_back(other);
        excess_[other] += amount;
      });
      if (excess_[node] <= 0) continue;
      ++relabels;
      heights_[node] = lowest == stuck ? stuck : lowest + 1;
      if (lowest != stuck) queue_.push_back(node);
    }
  }

  const CutNetwork& network_;
  double limit_;
  Monitor& monitor_;
  VertexList order_;
  Buffer<Vertex> places_;  // In the order.
  Buffer<double> residual_;
  Buffer<double> excess_;
  Buffer<Vertex> heights_;
  VertexList queue_;
  std::size_t work_ = 0;
};

}  // namespace collinf::detail
