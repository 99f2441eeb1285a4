#pragma once

#include <cstddef>
#include <utility>

#include "collinf/detail/support/vertex_set.hpp"

namespace collinf::detail {

/// The set of removals that a search is changing. It notes the changes, so that a class that keeps
/// gains for it can catch up with several at once.
class PickedSet {
 public:
  PickedSet(Vertex vertex_count, VertexSpan removed)
      : vertex_count_(vertex_count),
        is_removed_(vertex_count, removed),
        removed_(removed.begin(), removed.end()) {}

  [[nodiscard]] const VertexList& removed() const { return removed_; }
  [[nodiscard]] bool is_removed(Vertex vertex) const { return is_removed_.contains(vertex); }

  void remove(Vertex vertex) {
    is_removed_.insert(vertex);
    removed_.push_back(vertex);
    changed_.push_back(vertex);
  }

  void put_back(Vertex vertex) {
    is_removed_.erase(vertex);
    std::erase(removed_, vertex);
    changed_.push_back(vertex);
  }

  void assign(const VertexList& set) {
    const VertexSet wanted(vertex_count_, set);
    for (const Vertex vertex : removed_) {
      if (!wanted.contains(vertex)) changed_.push_back(vertex);
    }
    for (const Vertex vertex : set) {
      if (!is_removed(vertex)) changed_.push_back(vertex);
    }
    is_removed_ = wanted;
    removed_ = set;
  }

 protected:
  /// The vertices that have joined or left since the last call, some perhaps twice.
  VertexList take_changes() { return std::exchange(changed_, {}); }

 private:
  Vertex vertex_count_;
  VertexSet is_removed_;
  VertexList removed_;
  VertexList changed_;
};

}  // namespace collinf::detail
