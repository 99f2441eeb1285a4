#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "src/methods/best/operator.hpp"
#include "src/methods/best/size/smallest_set.hpp"

namespace collinf::detail {

/// The cheapest cuts that leave no piece of a tree above the cap, by dynamic programming from the
/// leaves up. For a subtree it keeps the least cost for each size of its root's piece, but only
/// where no smaller piece is as cheap. That takes at most N times the cap steps, and mostly far
/// fewer.
class ExactTrees {
 public:
  ExactTrees(const Graph& graph, const CostTable& costs, Vertex cap, Monitor& monitor)
      : graph_(graph),
        costs_(costs),
        cap_(cap),
        monitor_(monitor),
        tables_(graph.vertex_count()),
        by_size_(std::min(cap, graph.vertex_count()) + std::size_t{1}) {}

  /// Appends the cuts for a tree, whose vertices are listed breadth first. Returns false if that
  /// takes too much memory or time.
  bool cut(const VertexList& tree, VertexList& cuts) {
    links_.assign(1, {});
    for (auto vertex = tree.rbegin(); vertex != tree.rend(); ++vertex) {
      Table table{{0, 1, none}};
      Choice removed{costs_.cost(*vertex), 0, link(cut_mark, *vertex)};
      // Only its children have tables yet.
      for (const Vertex child : graph_.neighbors(*vertex)) {
        const Table below = std::exchange(tables_[child], {});
        if (below.empty()) continue;
        removed = {removed.cost + below.back().cost, 0, join(removed.cuts, below.back().cuts)};
        merge(table, below);
        if (links_.size() > most_links || work_ > most_work) return false;
      }
      if (!costs_.is_kept(*vertex)) {
        std::erase_if(table, [&](const Choice& choice) { return choice.cost >= removed.cost; });
        table.insert(table.begin(), removed);
      }
      tables_[*vertex] = std::move(table);
    }
    list_cuts(std::exchange(tables_[tree.front()], {}).back().cuts, cuts);
    return true;
  }

 private:
  // Half a gigabyte, and several seconds.
  static constexpr std::size_t most_links = std::size_t{1} << 26U;
  static constexpr double most_work = 4e9;

  // Sets of cuts share their parts: a link is one vertex, or the union of two earlier links.
  struct Link {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
  };
  static constexpr std::uint32_t none = 0;
  static constexpr std::uint32_t cut_mark = no_vertex;

  struct Choice {
    double cost;
    Vertex size;  // Of the root's piece; 0 if the root is cut.
    std::uint32_t cuts;
  };
  using Table = std::vector<Choice>;  // By rising size and falling cost.

  struct Cheapest {
    double cost = HUGE_VAL;
    Link cuts{};
  };

  std::uint32_t link(std::uint32_t first, std::uint32_t second) {
    links_.push_back({first, second});
    return static_cast<std::uint32_t>(links_.size() - 1);
  }

  std::uint32_t join(std::uint32_t first, std::uint32_t second) {
    return first == none || second == none ? first + second : link(first, second);
  }

  void merge(Table& table, const Table& child) {
    sizes_.clear();
    for (const Choice& own : table) {
      for (const Choice& other : child) {
        if (own.size + other.size > cap_) break;
        Cheapest& cheapest = by_size_[own.size + other.size];
        if (own.cost + other.cost >= cheapest.cost) continue;
        if (cheapest.cost == HUGE_VAL) sizes_.push_back(own.size + other.size);
        cheapest = {own.cost + other.cost, {own.cuts, other.cuts}};
      }
    }
    work_ += static_cast<double>(table.size() * child.size());
    monitor_.tick(table.size() * child.size());
    if (!std::is_sorted(sizes_.begin(), sizes_.end())) std::sort(sizes_.begin(), sizes_.end());
    table.clear();
    for (const Vertex size : sizes_) {
      const auto [cost, cuts] = std::exchange(by_size_[size], {});
      if (table.empty() || cost < table.back().cost) {
        table.push_back({cost, size, join(cuts.first, cuts.second)});
      }
    }
  }

  void list_cuts(std::uint32_t top, VertexList& cuts) const {
    for (std::vector<std::uint32_t> stack{top}; !stack.empty();) {
      const std::uint32_t next = stack.back();
      stack.pop_back();
      const auto [first, second] = links_[next];
      if (first == cut_mark) {
        cuts.push_back(second);
      } else if (next != none) {
        stack.insert(stack.end(), {first, second});
      }
    }
  }

  const Graph& graph_;
  const CostTable& costs_;
  Vertex cap_;
  Monitor& monitor_;
  std::vector<Table> tables_;
  std::vector<Cheapest> by_size_;
  VertexList sizes_;
  std::deque<Link> links_;
  double work_ = 0;
};

/// Puts back every removed vertex that closes no cycle, and cuts the trees that this makes in the
/// cheapest way. If all go back, the graph is a forest, and the set is proved the cheapest.
inline void recut_trees(SmallestSet& best, const Turn& turn) {
  const Graph& graph = best.problem.graph;
  CycleCounter components(graph, best.set, turn.monitor);
  VertexList set = best.set;
  turn.random.shuffle(set);
  std::erase_if(set, [&](Vertex vertex) {
    turn.monitor.tick(graph.degree(vertex));
    if (components.cycles_with(vertex) > 0) return false;
    components.put_back(vertex);
    return true;
  });
  const bool is_forest = set.empty();
  ExactTrees trees(graph, best.problem.costs, best.problem.cap, turn.monitor);
  const auto cut = [&](const VertexList& tree) { return trees.cut(tree, set); };
  if (!for_each_oversized(graph, set, best.problem.cap, turn.monitor, cut)) return;
  best.offer(set);
  best.is_proved = is_forest;
}

}  // namespace collinf::detail
