#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "src/contagion/arc_lists.hpp"
#include "src/support/random.hpp"

namespace collinf::detail::page {

/// A connected graph as a physical system, in which edges pull and all vertices repel each other.
struct Springs {
  ArcLists<double> arcs{};        ///< Each edge from both ends, with its stiffness.
  std::vector<double> charges{};  ///< How many of the original vertices each stands for.

  [[nodiscard]] Vertex size() const { return arcs.vertex_count(); }
};

/// The cluster of each vertex, numbered from 0. A cluster is a pair of neighbours, and any vertices
/// beside them that found no partner. Pairs alone would shrink a star by one vertex at a time.
inline std::vector<Vertex> clusters_of(const Springs& springs, Random& random) {
  std::vector<Vertex> clusters(springs.size(), no_vertex);
  std::vector<Vertex> order(springs.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  // Light partners are preferred, so that the clusters stay alike in size.
  const auto partner_of = [&](Vertex vertex, bool is_clustered) {
    Vertex best = no_vertex;
    double best_pull = -1;
    springs.arcs.for_each_arc(vertex, [&](Vertex other, double stiffness) {
      const double pull = stiffness / springs.charges[other];
      if ((clusters[other] != no_vertex) != is_clustered || pull <= best_pull) return;
      best = other;
      best_pull = pull;
    });
    return best;
  };
  Vertex count = 0;
  for (const Vertex vertex : order) {
    if (clusters[vertex] != no_vertex) continue;
    const Vertex partner = partner_of(vertex, false);
    if (partner != no_vertex) clusters[vertex] = clusters[partner] = count++;
  }
  for (const Vertex vertex : order) {
    if (clusters[vertex] == no_vertex) clusters[vertex] = clusters[partner_of(vertex, true)];
  }
  return clusters;
}

/// A vertex for each cluster. Charges add up, and so do the springs between two clusters.
inline Springs contracted(const Springs& fine, const std::vector<Vertex>& clusters) {
  std::vector<std::vector<Vertex>> members(*std::max_element(clusters.begin(), clusters.end()) + 1);
  for (Vertex vertex = 0; vertex < fine.size(); ++vertex)
    members[clusters[vertex]].push_back(vertex);
  Springs coarse{.charges = std::vector<double>(members.size())};
  std::vector<Vertex> last_tail(members.size(), no_vertex);
  std::vector<std::size_t> last_arc(members.size());
  for (Vertex tail = 0; tail < members.size(); ++tail) {
    for (const Vertex member : members[tail]) {
      coarse.charges[tail] += fine.charges[member];
      fine.arcs.for_each_arc(member, [&](Vertex other, double stiffness) {
        const Vertex head = clusters[other];
        if (head == tail) return;
        if (last_tail[head] != tail) {
          last_tail[head] = tail;
          last_arc[head] = coarse.arcs.heads.size();
          coarse.arcs.append(head, 0, true);
        }
        coarse.arcs.figures[last_arc[head]] += stiffness;
      });
    }
    coarse.arcs.end_list();
  }
  return coarse;
}

}  // namespace collinf::detail::page
