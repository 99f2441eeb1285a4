#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "src/graph/messages/shrinking_core.hpp"
#include "src/graph/subgraph.hpp"
#include "src/methods/ci_p/eigenvector.hpp"

namespace collinf::detail {

/// The leading non-backtracking eigenvector of a graph less some vertices, on its 2-core.
class Spectrum {
 public:
  /// Vertices of the core that form one component.
  struct Part {
    Vertex begin;
    Vertex end;
    double eigenvalue;
  };

  /// `sums` has an entry for each vertex: a guess at CI_IN on entry, or zeros; a better one on
  /// exit. Throws `NotConverged` rather than give a vector that fails the equations.
  Spectrum(const Graph& graph, VertexSpan removed, std::span<double> sums, double tolerance,
           Monitor& monitor) {
    list_components(graph, two_core(graph, removed, monitor), monitor);
    core_ = subgraph(graph, vertices_, monitor);
    for (const Vertex vertex : vertices_) sums_.push_back(sums[vertex]);
    for (Part& part : parts_) {
      part.eigenvalue = solve(part, tolerance, monitor);
      eigenvalue_ = std::max(eigenvalue_, part.eigenvalue);
    }
    for (std::size_t i = 0; i < vertices_.size(); ++i) sums[vertices_[i]] = sums_[i];
    std::erase_if(parts_, [&](const Part& part) { return part.eigenvalue < eigenvalue_ * tied; });
  }

  [[nodiscard]] double eigenvalue() const { return eigenvalue_; }
  /// The components that have the leading eigenvalue. None in a forest.
  [[nodiscard]] const std::vector<Part>& leading() const { return parts_; }
  [[nodiscard]] const Graph& core() const { return core_; }
  [[nodiscard]] Vertex vertex_of(Vertex member) const { return vertices_[member]; }
  /// CI_IN. Its largest value in a component is 1.
  [[nodiscard]] double sum(Vertex member) const { return sums_[member]; }

  /// L(from -> to), in a leading component.
  [[nodiscard]] double message(Vertex from, Vertex to) const {
    if (eigenvalue_ == 1) return sums_[from] / 2;
    return std::max(0.0, eigenvalue_ * sums_[from] - sums_[to]) / (eigenvalue_ * eigenvalue_ - 1);
  }

  /// CI_P, using R(k -> i) = L(i -> k).
  [[nodiscard]] double propagation(Vertex member) const {
    double score = 0;
    for (const Vertex other : core_.neighbors(member)) {
      score += std::sqrt(message(member, other) * message(other, member));
    }
    return score;
  }

  /// The sum of the squares of the messages within a component of the core.
  [[nodiscard]] double squares(const Part& part) const {
    double sum = 0;
    for (Vertex member = part.begin; member < part.end; ++member) {
      for (const Vertex other : core_.neighbors(member)) sum += std::pow(message(member, other), 2);
    }
    return sum;
  }

 private:
  static constexpr double tied = 1 - 1e-11;

  void list_components(const Graph& graph, const VertexList& members, Monitor& monitor) {
    VertexSet unlisted(graph.vertex_count(), members);
    for (const Vertex root : members) {
      const auto begin = static_cast<Vertex>(vertices_.size());
      append_component(graph, root, vertices_, monitor, [&](Vertex vertex) {
        const bool is_new = unlisted.contains(vertex);
        unlisted.erase(vertex);
        return is_new;
      });
      const auto end = static_cast<Vertex>(vertices_.size());
      if (end > begin) parts_.push_back({begin, end, 0});
    }
  }

  // Returns 0 for a component that cannot lead.
  double solve(const Part& part, double tolerance, Monitor& monitor) {
    const std::span<double> x(&sums_[part.begin], part.end - part.begin);
    Vertex highest = 0;
    for (Vertex i = part.begin; i < part.end; ++i) highest = std::max(highest, core_.degree(i));
    if (highest - 1 < eigenvalue_ * tied) return 0;
    if (highest == 2) {
      std::fill(x.begin(), x.end(), 1.0);
      return 1;
    }
    // The lead may have passed to a region where the guess has all but vanished.
    for (double& entry : x) entry += 1e-4;
    const auto [eigenvalue, converged] =
        EigenSolver({core_, part.begin, part.end - part.begin}, x, monitor)
            .solve(tolerance, 10'000 + 20 * x.size());
    if (!converged) throw NotConverged();
    return eigenvalue;
  }

  VertexList vertices_;
  std::vector<Part> parts_;
  Graph core_;
  std::vector<double> sums_;
  double eigenvalue_ = 0;
};

}  // namespace collinf::detail
