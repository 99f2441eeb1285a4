#pragma once

#include <cstddef>
#include <stdexcept>
#include <vector>

#include "src/graph/lines.hpp"

namespace collinf::detail::page {

/// A plan of edges, by their ends, which is how a page names and draws them.
struct Cuts {
  /// `plan` and `keep` are the caller's edges. Throws `std::invalid_argument`.
  Cuts(const Lines& lines, VertexSpan plan, VertexSpan keep) {
    const VertexList order = lines.middles_of("the result", plan, 0, false);
    if (order.size() < plan.size())
      throw std::invalid_argument("the result has been changed: it repeats an edge");
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Edge ends = lines.ends(order[i]);
      // A line's second listing mirrors its first.
      chosen.push_back(plan[i] == lines.first_edge(order[i]) ? ends : Edge{ends.to, ends.from});
    }
    const VertexSet is_chosen(lines.size(), order);
    for (Vertex line = 0; line < lines.size(); ++line) {
      if (!is_chosen.contains(line)) left.push_back(lines.ends(line));
    }
    for (const Vertex line : lines.middles_of("keep", keep, 0, true))
      kept.push_back(lines.ends(line));
  }

  [[nodiscard]] std::size_t edge_count() const { return chosen.size() + left.size(); }

  std::vector<Edge> chosen;  ///< In order.
  std::vector<Edge> left;    ///< All the others.
  std::vector<Edge> kept;    ///< Those that might not be chosen.
};

}  // namespace collinf::detail::page
