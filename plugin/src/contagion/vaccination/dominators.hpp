#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "src/contagion/sampler.hpp"

// A vertex *dominates* another if every live path from the first cases to the other passes through
// it. Protecting a vertex thus saves exactly those that it dominates, which are its subtree in the
// dominator tree, and one search of a sample gives that for every vertex at once.

namespace collinf::detail {

/// Finds the dominator tree of one outbreak by the SEMI-NCA algorithm (Georgiadis, Tarjan and
/// Werneck, "Finding Dominators in Practice", 2006).
class Dominators {
 public:
  /// The vertices that a live arc reaches are numbered from 1, depth first. Number 0 is a root with
  /// an arc to each first case.
  struct Node {
    Vertex vertex;
    Vertex dominator;  ///< The nearest, by number; until that is known, the parent in the search.
    Vertex semi;       ///< The semidominator.
    Vertex ancestor;   ///< A shortcut up the search tree,
    Vertex least;      ///< and the least semidominator that it passes.
    Vertex last_arc;   ///< Of those that arrive from higher numbers.
    double saved;      ///< The value of its subtree.
  };

  explicit Dominators(const Sampler& sampler)
      : sampler_(&sampler), numbers_(sampler.vertex_count()) {}

  /// `value_of(vertex)` is negative for a protected vertex, which saves nothing.
  template <class ValueOf>
  void search(Sample sample, VertexSpan first_cases, const ValueOf& value_of) {
    explore(sample, first_cases, value_of);
    const auto count = static_cast<Vertex>(nodes_.size());
    for (Vertex number = count; --number > 0;) {
      Node& node = nodes_[number];
      numbers_[node.vertex] = 0;
      for (Vertex arc = node.last_arc; arc != no_vertex; arc = arcs_[arc].previous) {
        node.semi = std::min(node.semi, least_above(arcs_[arc].tail, number));
      }
      node.least = node.semi;
    }
    for (Vertex number = 1; number < count; ++number) {
      Node& node = nodes_[number];
      while (node.dominator > node.semi) node.dominator = nodes_[node.dominator].dominator;
    }
    for (Vertex number = count; --number > 0;) {
      nodes_[nodes_[number].dominator].saved += nodes_[number].saved;
    }
  }

  [[nodiscard]] double cases() const { return nodes_.front().saved; }
  [[nodiscard]] std::span<const Node> touched() const { return std::span(nodes_).subspan(1); }
  /// The vertices that the search met, and the arcs that it had to store.
  [[nodiscard]] std::size_t work() const { return nodes_.size() + arcs_.size(); }

 private:
  struct Pending {
    Vertex head;
    Vertex tail;  // By number.
  };

  struct Arc {
    Vertex tail;  // By number.
    Vertex previous;
  };

  template <class ValueOf>
  void explore(Sample sample, VertexSpan first_cases, const ValueOf& value_of) {
    nodes_.assign(1, Node{});
    arcs_.clear();
    for (const Vertex vertex : first_cases) stack_.push_back({vertex, 0});
    while (!stack_.empty()) {
      const auto [vertex, tail] = stack_.back();
      stack_.pop_back();
      if (numbers_[vertex] != 0) {
        Node& node = nodes_[numbers_[vertex]];
        if (tail < numbers_[vertex]) {
          node.semi = std::min(node.semi, tail);
        } else {
          arcs_.push_back({tail, std::exchange(node.last_arc, static_cast<Vertex>(arcs_.size()))});
        }
        continue;
      }
      const auto number = numbers_[vertex] = static_cast<Vertex>(nodes_.size());
      const double value = value_of(vertex);
      nodes_.push_back({vertex, tail, tail, tail, 0, no_vertex, std::max(value, 0.0)});
      if (value < 0) continue;
      sampler_->for_each_live(sample, vertex, [&](Vertex head) {
        sampler_->prefetch_row(head);
        prefetch(&numbers_[head]);
        stack_.push_back({head, number});
      });
    }
  }

  // The least semidominator on the search tree's path from `number` up to, but without, the first
  // number that is not above `limit`. It halves the path as it goes.
  Vertex least_above(Vertex number, Vertex limit) {
    Vertex least = no_vertex;
    while (number > limit) {
      Node& node = nodes_[number];
      if (node.ancestor > limit) {
        node.least = std::min(node.least, nodes_[node.ancestor].least);
        node.ancestor = nodes_[node.ancestor].ancestor;
      }
      least = std::min(least, node.least);
      number = node.ancestor;
    }
    return least;
  }

  const Sampler* sampler_;
  Buffer<Vertex> numbers_;  // 0 between searches.
  Buffer<Node> nodes_;
  Buffer<Arc> arcs_;
  Buffer<Pending> stack_;
};

}  // namespace collinf::detail
