#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "src/graph/shells/live_graph.hpp"
#include "src/support/vectors.hpp"

// A few hubs serve as *landmarks*, as in distance labelling. A vertex's *label* has a bit for each
// landmark beside it, and at radius 3 another for each within two steps. Two labels then tell
// whether a path through a landmark joins their vertices. Vertices with one label form a *class*,
// so all that a vertex reaches by way of landmarks is a sum over classes, however large they are.

namespace collinf::detail {

class Landmarks {
 public:
  using Label = std::uint32_t;

  Landmarks(const LiveGraph& graph, std::int64_t radius)
      : graph_(graph), has_two_steps_(radius == 3) {}

  [[nodiscard]] std::size_t room() const {
    return (has_two_steps_ ? half : 2 * half) - landmarks_.size();
  }
  [[nodiscard]] bool empty() const { return landmarks_.empty(); }
  [[nodiscard]] bool contains(Vertex vertex) const {
    return !empty() && is_landmark_.contains(vertex);
  }
  [[nodiscard]] Label label(Vertex vertex) const { return labels_[vertex]; }
  [[nodiscard]] Label bit_of(Vertex hub) const {
    return contains(hub) ? Label{1} << (std::find(landmarks_.begin(), landmarks_.end(), hub) -
                                        landmarks_.begin())
                         : 0;
  }

  /// Whether the shortest path through a landmark between these labels is as long as the radius.
  [[nodiscard]] bool is_on_shell(Label center, Label other) const {
    return is_in_ball(center, other) && (other & inner_mask(center)) == 0;
  }
  /// The same, or shorter.
  [[nodiscard]] bool is_in_ball(Label center, Label other) const {
    return (other & ball_mask(center)) != 0;
  }
  /// The excess of all vertices for which `is_on_shell` holds.
  [[nodiscard]] std::uint32_t shell_excess(Label center) const {
    return excess_meeting(ball_mask(center)) - excess_meeting(inner_mask(center));
  }

  /// At radius 3, the excess of those of some vertices that are over two steps from a landmark.
  [[nodiscard]] std::uint32_t excess_far_from(Vertex hub, VertexSpan vertices) const {
    const Label bit = bit_of(hub) << half;
    std::uint32_t sum = 0;
    for (const Vertex vertex : vertices) {
      if ((labels_[vertex] & bit) == 0) sum += graph_.node(vertex).excess;
    }
    return sum;
  }

  /// Those of `vertices` that no path through a landmark puts within the radius of a vertex
  /// labelled `center`. The result is stored in the buffer `room`.
  VertexSpan beyond(Label center, VertexSpan vertices, VertexList& room) const {
    if (room.size() < vertices.size()) room.resize(vertices.size());
    const Label mask = ball_mask(center);
    Vertex* end = room.data();
    for (const Vertex vertex : vertices) {
      *end = vertex;
      end += static_cast<int>((labels_[vertex] & mask) == 0);
    }
    return {room.data(), end};
  }

  void add(VertexSpan hubs) {
    if (empty()) is_landmark_ = VertexSet(graph_.vertex_count());
    labels_.resize(graph_.vertex_count());
    for (const Vertex hub : hubs) {
      if (!is_landmark_.insert(hub)) continue;
      landmarks_.push_back(hub);
      const Label bit = bit_of(hub);
      for (const Vertex neighbor : graph_.neighbors(hub)) {
        if (graph_.node(neighbor).length != 0) labels_[neighbor] |= bit;
      }
    }
    class_of_.resize(labels_.size());
    index_.clear();
    class_labels_.clear();
    class_excess_.clear();
    for (Vertex vertex = 0; vertex < labels_.size(); ++vertex) {
      if (has_two_steps_) labels_[vertex] |= reached_from(vertex, beside(~Label{0})) << half;
      if (graph_.node(vertex).excess != 0) join_class(vertex);
    }
  }

  void clear() {
    landmarks_.clear();
    labels_.clear();
  }

  /// Updates labels and classes for a removal; call it before the graph makes that removal. At
  /// radius 3, `removed` must not be a landmark, and `relabelled(neighbor, old_label)` is called
  /// for each neighbour that is no longer within two steps of some landmark.
  template <class Relabelled>
  void before_removal(Vertex removed, const Relabelled& relabelled) {
    if (empty()) return;
    class_excess_[class_of_[removed]] -= graph_.node(removed).excess;
    const Label passed_on = has_two_steps_ ? beside(labels_[removed]) : 0;
    const Label own = bit_of(removed);
    labels_[removed] = 0;
    for (const Vertex neighbor : graph_.neighbors(removed)) {
      if (graph_.node(neighbor).excess == 0) continue;
      const Label lost = own | (passed_on & ~reached_from(neighbor, passed_on)) << half;
      if (lost != 0) {
        class_excess_[class_of_[neighbor]] -= graph_.node(neighbor).excess;
        const Label old = std::exchange(labels_[neighbor], labels_[neighbor] & ~lost);
        join_class(neighbor);
        if (has_two_steps_) relabelled(neighbor, old);
      }
      --class_excess_[class_of_[neighbor]];
    }
  }

 private:
  static constexpr unsigned half = 16;

  static Label beside(Label label) { return label & ((Label{1} << half) - 1); }
  // A path of three steps has its landmark one step from one end, and two from the other.
  [[nodiscard]] Label ball_mask(Label center) const {
    return has_two_steps_ ? center << half | center >> half : center;
  }
  [[nodiscard]] Label inner_mask(Label center) const { return has_two_steps_ ? beside(center) : 0; }

  // Which of the landmarks in `wanted` are within two steps. Equal scores remove the lowest index
  // first, so a neighbour that still remains is found sooner by scanning from the highest.
  [[nodiscard]] Label reached_from(Vertex vertex, Label wanted) const {
    Label reached = labels_[vertex] & wanted;
    const VertexSpan neighbors = graph_.neighbors(vertex);
    for (auto next = neighbors.rbegin(); reached != wanted && next != neighbors.rend(); ++next) {
      reached |= labels_[*next] & wanted;
    }
    return reached;
  }

  void join_class(Vertex vertex) {
    const auto next = static_cast<std::uint32_t>(index_.size());
    const std::uint32_t index = index_.try_emplace(labels_[vertex], next).first->second;
    if (index == class_labels_.size()) {
      class_labels_.resize(index + widest_vector);
      class_excess_.resize(index + widest_vector);
    }
    class_labels_[index] = labels_[vertex];
    class_excess_[index] += graph_.node(vertex).excess;
    class_of_[vertex] = index;
  }

  [[nodiscard]] std::uint32_t excess_meeting(Label mask) const {
    std::uint32_t total = 0;
    if (mask == 0) return total;
    with_vectors([&](auto width) {
      using Lanes = Vector<std::uint32_t, width>;
      Lanes sum;
      for (std::size_t i = 0; i < class_labels_.size(); i += width) {
        const Lanes shared = Lanes::load(&class_labels_[i]) & mask;
        sum = sum + if_less(Lanes(), shared, Lanes::load(&class_excess_[i]), Lanes());
      }
      total = sum.sum();
    });
    return total;
  }

  const LiveGraph& graph_;
  bool has_two_steps_;
  VertexList landmarks_;
  VertexSet is_landmark_{0};
  Buffer<Label> labels_;
  Buffer<std::uint32_t> class_of_;
  std::unordered_map<Label, std::uint32_t> index_;
  Buffer<Label> class_labels_;
  Buffer<std::uint32_t> class_excess_;
};

}  // namespace collinf::detail
