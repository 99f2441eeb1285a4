#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "collinf/adjacency.hpp"
#include "collinf/detail/buffer.hpp"

namespace collinf::detail {

using VertexList = std::vector<Vertex>;
using VertexSpan = std::span<const Vertex>;

/// One bit a vertex, so that it stays in cache when nothing else of a large graph does.
class VertexSet {
 public:
  explicit VertexSet(std::size_t vertex_count, VertexSpan members = {})
      : words_(vertex_count / 64 + 1) {
    for (const Vertex vertex : members) insert(vertex);
  }

  [[nodiscard]] bool contains(Vertex vertex) const {
    return ((words_[vertex / 64] >> (vertex % 64)) & 1U) != 0;
  }

  /// Returns whether the vertex is new to the set.
  bool insert(Vertex vertex) {
    const bool is_new = !contains(vertex);
    words_[vertex / 64] |= std::uint64_t{1} << (vertex % 64);
    return is_new;
  }

  /// Inserts distinct vertices, lists the new ones at `fresh`, and returns how many those are.
  std::size_t insert_all(VertexSpan vertices, Vertex* fresh) {
    // Whether a vertex is new is unpredictable, so write it anyway and advance if it was.
    std::size_t count = 0;
    for (const Vertex vertex : vertices) {
      fresh[count] = vertex;
      count += static_cast<std::size_t>(!contains(vertex));
    }
    // Afterwards, so that no read waits for the write before it.
    for (const Vertex vertex : VertexSpan(fresh, count)) insert(vertex);
    return count;
  }

  void prefetch_vertex(Vertex vertex) const { prefetch(&words_[vertex / 64]); }

  void erase(Vertex vertex) { words_[vertex / 64] &= ~(std::uint64_t{1} << (vertex % 64)); }

  /// Lists the members, in index order.
  template <class List>
  void list_into(List& members) const {
    members.clear();
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
        members.push_back(static_cast<Vertex>(64 * i) +
                          static_cast<Vertex>(std::countr_zero(word)));
      }
    }
  }

  /// Empties the set, given a list of all its members.
  void clear(VertexSpan members) {
    if (members.size() > words_.size() / 4) {
      words_.assign(words_.size(), 0);
    } else {
      for (const Vertex vertex : members) words_[vertex / 64] = 0;
    }
  }

 private:
  Buffer<std::uint64_t> words_;
};

}  // namespace collinf::detail
