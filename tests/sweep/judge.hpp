#pragma once

#include <cmath>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "collinf/collinf.hpp"
#include "support/pieces.hpp"
#include "support/plain.hpp"

// Checks answers on graphs of any size, with igraph and the plain definitions.

namespace sweep {

using support::Edges;
using support::Vertex;
using support::Vertices;

class WrongAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void expect(bool holds, const std::string& claim) {
  if (!holds) throw WrongAnswer("expected " + claim);
}

class Judge {
 public:
  explicit Judge(const Edges& edges) : edges_(edges), graph_(edges) {}

  [[nodiscard]] const plain::Graph& graph() const { return graph_; }

  void check(const collinf::Options& options, const collinf::Result& result) const {
    const Vertices& order = result.vertices;
    const Vertices& largest = result.largest_component;
    expect(largest.size() == order.size() + 1, "a curve entry for each removal");
    expect(std::set(order.begin(), order.end()).size() == order.size(), "distinct vertices");
    for (const std::size_t removed : {order.size() / 2, order.size() * 9 / 10, order.size()}) {
      expect(support::largest_without(edges_, support::first(order, removed)) == largest[removed],
             "igraph's largest component after " + std::to_string(removed));
    }
    if (options.objective == collinf::Objective::pairs) {
      expect(support::pairs_without(edges_, order) == result.pairs.back(), "igraph's pairs");
    }
    if (options.count) {
      const std::int64_t candidates = edges_.size - std::ssize(options.keep);
      expect(std::ssize(order) == std::min(*options.count, candidates), "the count");
    } else if (options.budget) {
      expect(result.cost.back() <= *options.budget * (1 + 1e-12), "the budget to hold");
    } else if (options.stop != collinf::Stop::lambda) {
      expect(largest.back() <= result.max_component, "the cap to hold");
      expect(order.empty() || largest[order.size() - 1] > result.max_component,
             "the last removal to be needed");
    } else {
      check_lambda_stop(options, order);
    }
  }

  void check_leaders(const Vertices& by_largest, const Vertices& by_pairs,
                     const std::vector<Vertices>& rivals) const {
    for (std::size_t i = 0; i < rivals.size(); ++i) {
      const std::string rival = " than entry " + std::to_string(i);
      expect(support::largest_without(edges_, by_largest) <=
                 support::largest_without(edges_, rivals[i]),
             "no larger a component" + rival);
      expect(support::pairs_without(edges_, by_pairs) <= support::pairs_without(edges_, rivals[i]),
             "no more pairs" + rival);
    }
  }

  /// At a few points of a CI order, no vertex beats the one removed next. Where scoring all would
  /// be quadratic, its rivals are those that follow it and a random few.
  void check_ci_order(const Vertices& order, std::int64_t radius) const {
    plain::Graph rest = graph_;
    std::size_t removed = 0;
    for (const std::size_t point : {order.size() / 100, order.size() / 8, order.size() / 2}) {
      rest.remove_all({order.data() + removed, point - removed});
      removed = point;
      if (point == order.size()) return;
      const std::int64_t best = rest.score(order[point], radius);
      Vertices rivals = sample();
      for (std::size_t i = point; i < std::min(point + 20, order.size()); ++i) {
        rivals.push_back(order[i]);
      }
      for (const Vertex rival : rivals) {
        const std::int64_t score = rest.score(rival, radius);
        if (score < best || (score == best && rival >= order[point])) continue;
        return expect(has_run_dry(support::first(order, point + 1), radius),
                      "the highest score at removal " + std::to_string(point));
      }
    }
  }

  void check_scores(const std::vector<std::int64_t>& scores, std::int64_t radius) const {
    for (const Vertex vertex : sample()) {
      expect(scores[vertex] == graph_.score(vertex, radius),
             "the definition's score at " + std::to_string(vertex));
    }
  }

  void check_curve(const Vertices& order, const collinf::Curve& curve) const {
    for (const std::size_t removed : {std::size_t{0}, order.size() / 2, order.size()}) {
      expect(support::two_largest(edges_, support::first(order, removed)) ==
                 std::pair(curve.largest_component[removed], curve.second_largest[removed]),
             "igraph's two largest components after " + std::to_string(removed));
    }
  }

  void check_outbreak(const collinf::Outbreak& found, double beta, double gamma) const {
    expect(found.converged, "convergence");
    const std::vector<double> expected = plain::outbreak(graph_, beta, gamma);
    for (Vertex vertex = 0; vertex < edges_.size; ++vertex) {
      expect(std::abs(found.probability[vertex] - expected[vertex]) < 1e-6,
             "the plain iteration's probability at " + std::to_string(vertex));
    }
  }

 private:
  static constexpr Vertex all_up_to = 2000;

  [[nodiscard]] Vertices sample() const {
    support::Random random(edges_.size);
    Vertices vertices(edges_.size <= all_up_to ? edges_.size : 30);
    for (Vertex i = 0; i < vertices.size(); ++i) {
      vertices[i] = edges_.size <= all_up_to ? i : random.below(edges_.size);
    }
    return vertices;
  }

  // Whether CI handed over to finishing: at the first removal without a score, nothing had one.
  [[nodiscard]] bool has_run_dry(const Vertices& order, std::int64_t radius) const {
    plain::Graph rest = graph_;
    for (const Vertex vertex : order) {
      if (rest.score(vertex, radius) == 0) {
        const Vertices others = sample();
        return std::all_of(others.begin(), others.end(),
                           [&](Vertex other) { return rest.score(other, radius) == 0; });
      }
      rest.set_present(vertex, false);
    }
    return false;
  }

  void check_lambda_stop(const collinf::Options& options, const Vertices& order) const {
    plain::Graph rest = graph_;
    rest.remove_all(order);
    if (options.method == collinf::Method::ci || options.method == collinf::Method::hda) {
      std::int64_t room = 0;
      for (Vertex vertex = 0; vertex < edges_.size; ++vertex) room += graph_.degree(vertex);
      for (Vertex vertex = 0; vertex < edges_.size; ++vertex) {
        room -= rest.score(vertex, options.radius.value_or(2));
      }
      return expect(room >= 0, "the estimate to be 1 or less");
    }
    const auto [labels, sizes] = rest.components();
    std::vector<std::int64_t> arcs(sizes.size());
    for (Vertex vertex = 0; vertex < edges_.size; ++vertex) {
      if (rest.has(vertex)) arcs[labels[vertex]] += rest.degree(vertex);
    }
    for (std::size_t label = 0; label < sizes.size(); ++label) {
      expect(arcs[label] / 2 <= sizes[label], "no component with two cycles");
    }
  }

  const Edges& edges_;
  plain::Graph graph_;
};

}  // namespace sweep
