// Any type with vertex_count() and neighbors(v) is a graph to collinf.
#include <collinf/collinf.hpp>
#include <iostream>
#include <vector>

struct Friendships {
  std::vector<std::vector<int>> friends_of;

  [[nodiscard]] std::size_t vertex_count() const { return friends_of.size(); }
  [[nodiscard]] const std::vector<int>& neighbors(std::size_t person) const {
    return friends_of[person];
  }
};

static_assert(collinf::Adjacency<Friendships>);

int main() {
  // Two triangles, and person 3 between them.
  const Friendships people{{{1, 2}, {2}, {3}, {4}, {5, 6}, {6}, {}}};
  const collinf::Result result = collinf::dismantle(people, {.max_component = 3});
  for (const collinf::Vertex person : result.vertices) std::cout << "remove " << person << '\n';
}
