#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "collinf/graph.hpp"
#include "src/support/monitor.hpp"
#include "src/support/vertex_set.hpp"

// Exact elimination for long, thin graphs: ladders, chains of cliques, rings with a few chords.
// Listed breadth first, such a graph has each vertex's neighbours close before it. The part of a
// matrix from each row's first entry to the diagonal is its *envelope*, and elimination fills in
// nothing outside it.

namespace collinf::detail {

/// One component, whose vertices are consecutive in `graph`, renumbered from 0.
struct ComponentView {
  const Graph& graph;
  Vertex first;
  Vertex size;

  [[nodiscard]] Vertex degree(Vertex member) const { return graph.degree(first + member); }
  /// These are not renumbered.
  [[nodiscard]] VertexSpan neighbors(Vertex member) const {
    return graph.neighbors(first + member);
  }
};

/// The factors L D L' of H(r) = (r^2 - 1) I - r A + D.
class Envelope {
 public:
  /// The multiplications that one `factorize` takes, or infinity if the memory would be too much.
  static double cost(const ComponentView& part) {
    double entries = 0;
    double products = 0;
    for (Vertex row = 0; row < part.size; ++row) {
      const double width = row - first_column(part, row) + 1;
      entries += width;
      products += width * width / 2;
    }
    return entries > 64.0 * part.size + 1e6 ? std::numeric_limits<double>::infinity() : products;
  }

  explicit Envelope(const ComponentView& part) : part_(part), pivots_(part.size) {
    starts_.push_back(0);
    for (Vertex row = 0; row < part.size; ++row) {
      starts_.push_back(starts_.back() + row - first_column(part, row));
    }
    entries_.resize(starts_.back());
  }

  /// Factorizes at r = 1 + growth. Fails unless H(r) is positive definite.
  bool factorize(double growth, Monitor& monitor) {
    std::fill(entries_.begin(), entries_.end(), 0.0);
    for (Vertex row = 0; row < part_.size; ++row) {
      const std::span<double> own = entries_of(row);
      const std::size_t first = row - own.size();
      for (const Vertex neighbor : part_.neighbors(row)) {
        if (neighbor - part_.first < row) own[neighbor - part_.first - first] = -1 - growth;
      }
      for (std::size_t i = 1; i < own.size(); ++i) {
        const std::span<const double> other = entries_of(first + i);
        const std::size_t shared = std::min(i, other.size());
        own[i] -= dot(own.subspan(i - shared, shared), other.last(shared));
      }
      double pivot = growth * (growth + 2) + part_.degree(row);
      for (std::size_t i = 0; i < own.size(); ++i) {
        const double scaled = own[i];
        own[i] /= pivots_[first + i];
        pivot -= scaled * own[i];
      }
      if (!(pivot > 0)) return false;
      pivots_[row] = pivot;
      monitor.tick(own.size() * own.size() / 4 + 1);
    }
    return true;
  }

  /// Replaces x by the y with H(r) y = x.
  void solve(std::span<double> x) {
    for (Vertex row = 0; row < part_.size; ++row) {
      const std::span<const double> own = entries_of(row);
      x[row] -= dot(own, x.subspan(row - own.size(), own.size()));
    }
    for (Vertex row = 0; row < part_.size; ++row) x[row] /= pivots_[row];
    for (Vertex row = part_.size; row-- > 0;) {
      const std::span<const double> own = entries_of(row);
      for (std::size_t i = 0; i < own.size(); ++i) x[row - own.size() + i] -= own[i] * x[row];
    }
  }

 private:
  static Vertex first_column(const ComponentView& part, Vertex row) {
    return std::min(row, part.neighbors(row).front() - part.first);
  }

  static double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  }

  std::span<double> entries_of(std::size_t row) {
    return {entries_.data() + starts_[row], starts_[row + 1] - starts_[row]};
  }

  ComponentView part_;
  std::vector<std::size_t> starts_;
  std::vector<double> entries_;
  std::vector<double> pivots_;
};

}  // namespace collinf::detail
