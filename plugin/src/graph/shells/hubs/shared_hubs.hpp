#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "src/graph/shells/hubs/choice.hpp"
#include "src/graph/shells/hubs/landmarks.hpp"
#include "src/support/marks.hpp"

// A hub adjacent to nearly all of its component, like a site's home page, has a nearly empty shell
// and so a low score, and CI does not remove it. Costs and `keep` leave smaller hubs in place too.
// All vertices near such hubs have nearly the same huge shell, so the excess of the common part is
// summed only once:
//
//     shell(v) = what the hubs put on it - those of them that are nearer to v + what v adds
//
// The first term is *shared*. The others come from a short search that does not pass the hubs.

namespace collinf::detail {

/// What many shells have in common: the neighbours of one hub, or else what a label reaches.
struct SharedPart {
  Vertex hub = no_vertex;
  Landmarks::Label label = 0;
  /// Hubs whose excess is subtracted, as they are nearer than the shell, or added, as they are on
  /// it but not in the common part. Nearly every removal changes a hub's excess, so they are listed
  /// by index and their excess is read afresh.
  VertexList nearer{};
  VertexList farther{};

  bool operator==(const SharedPart&) const = default;
};

/// For radius 2 and 3 in an undirected graph. Elsewhere it never starts.
class SharedHubs {
 public:
  struct Split {
    SharedPart shared;
    std::int64_t own = 0;
  };

  SharedHubs(const LiveGraph& graph, std::int64_t radius)
      : graph_(graph), radius_(radius), landmarks_(graph, radius) {}

  /// Notes the arcs that a plain search followed, and starts sharing hubs that have cost enough.
  /// Returns whether most of that work was a hub's.
  bool note_search(Vertex center, std::uint32_t shell, std::size_t work) {
    if (radius_ != 2 || graph_.is_directed()) return note_any_search(work);
    if (work < HubTuning::least_shell) return false;
    const Vertex hub = dominant_hub(graph_, center, shell);
    if (hub == no_vertex) return false;
    const std::size_t list_length = std::max(graph_.node(hub).length, HubTuning::least_list);
    if ((wasted_[hub] += work) >= HubTuning::readings * list_length) share(hub);
    return true;
  }

  /// Notes the arcs that a search at radius 3 followed. Such a search meets every large hub, so all
  /// are shared at once, when searches have cost enough. Returns whether they are shared.
  bool note_any_search(std::size_t work) {
    if (radius_ != 3 || graph_.is_directed()) return false;
    if (!landmarks_.empty()) return true;
    if ((wasted_[no_vertex] += work) < HubTuning::readings * graph_.size()) return false;
    wasted_.clear();
    const VertexList hubs = outstanding_hubs(graph_, landmarks_.room());
    if (hubs.empty()) return false;
    landmarks_.add(hubs);
    seen_ = Marks(graph_.vertex_count());
    return true;
  }

  [[nodiscard]] bool is_used() const { return !neighborhoods_.empty() || !landmarks_.empty(); }
  [[nodiscard]] const Landmarks& landmarks() const { return landmarks_; }

  /// Takes apart the shell of a vertex of positive excess; null if no shared hub is near it. The
  /// result lasts until the next call.
  const Split* split(Vertex center) {
    if (!is_used()) return nullptr;
    split_.shared.nearer.clear();
    split_.shared.farther.clear();
    split_.own = 0;
    work_ = 0;
    if (!(radius_ == 2 ? split_at_two(center) : split_at_three(center))) return nullptr;
    std::sort(split_.shared.nearer.begin(), split_.shared.nearer.end());
    std::sort(split_.shared.farther.begin(), split_.shared.farther.end());
    return &split_;
  }

  /// The arcs that the last split followed.
  [[nodiscard]] std::size_t work() const { return work_; }

  std::int64_t excess_of(const SharedPart& part) {
    std::int64_t sum =
        part.label == 0 ? excess_beside(part.hub) : landmarks_.shell_excess(part.label);
    for (const Vertex hub : part.nearer) sum -= graph_.node(hub).excess;
    for (const Vertex hub : part.farther) sum += graph_.node(hub).excess;
    return sum;
  }

  /// Call before the graph makes a removal; at radius 3, not a landmark's. A shell's excess is its
  /// shared part plus `Split::own`. If the shared part loses excess that was not on the vertex's
  /// true shell, `own` must rise, so this calls `raise(vertex, amount)` with an upper bound.
  /// `part_of(vertex)` gives a vertex's shared part, or null to skip the vertex.
  template <class PartOf, class Raise>
  void before_removal(Vertex removed, const PartOf& part_of, const Raise& raise) {
    const auto raise_near = [&](Vertex loser, std::uint32_t loss) {
      search_locally(loser, radius_ - 1, [&](Vertex vertex, std::int64_t /*distance*/) {
        const SharedPart* part = part_of(vertex);
        if (part != nullptr && is_on_shell(loser, *part)) raise(vertex, loss);
      });
    };
    if (radius_ == 3) raise_near(removed, graph_.node(removed).excess);
    for (const Vertex neighbor : graph_.neighbors(removed)) {
      if (!graph_.is_hub(neighbor) && graph_.node(neighbor).excess != 0) raise_near(neighbor, 1);
    }
    landmarks_.before_removal(removed, [&](Vertex loser, Landmarks::Label old) {
      search_locally(loser, radius_, [&](Vertex vertex, std::int64_t /*distance*/) {
        const SharedPart* part = part_of(vertex);
        if (part != nullptr && landmarks_.is_on_shell(part->label, old) &&
            !is_on_shell(loser, *part))
          raise(vertex, graph_.node(loser).excess);
      });
    });
  }

  /// Before a landmark is removed at radius 3. No shared part holds after this.
  void forget() {
    landmarks_.clear();
    wasted_.clear();
  }

 private:
  // What was last found true of a vertex. Removals make neither false.
  struct Notes {
    Vertex beside = no_vertex;       // A shared hub that it touches.
    Vertex enclosed_by = no_vertex;  // One that touches all its neighbours.
  };

  // A shared hub's neighbours. Their total excess is the hub's `neighbor_excess`, which is too high
  // by the `LiveGraph::lag` of each hub among them, so those hubs are listed.
  struct Neighborhood {
    VertexList hubs;
    std::uint32_t excess = 0;
    std::uint32_t total_then = 0;
  };

  struct Stored {
    VertexList list;
    std::size_t readings = 0;
  };

  void share(Vertex hub) {
    if (neighborhoods_.empty()) {
      notes_.resize(graph_.vertex_count());
      is_shared_ = VertexSet(graph_.vertex_count());
      seen_ = Marks(graph_.vertex_count());
    }
    if (!is_shared_.insert(hub)) return;
    VertexList& hubs = neighborhoods_[hub].hubs;
    for (const Vertex neighbor : graph_.neighbors(hub)) {
      notes_[neighbor].beside = hub;
      if (graph_.is_hub(neighbor)) hubs.push_back(neighbor);
    }
  }

  std::uint32_t excess_beside(Vertex hub) {
    auto& [hubs, excess, total_then] = neighborhoods_.at(hub);
    // Every removal lowers the total, so it tells whether there was one.
    if (std::exchange(total_then, graph_.total_excess()) == graph_.total_excess()) return excess;
    std::erase_if(hubs, [&](Vertex other) { return !graph_.is_hub(other); });
    excess = graph_.neighbor_excess(hub);
    for (const Vertex other : hubs) excess -= graph_.lag(other);
    return excess;
  }

  bool is_beside(Vertex vertex, Vertex hub) {
    if (notes_[vertex].beside == hub) return true;
    if (!graph_.are_adjacent(vertex, hub)) return false;
    notes_[vertex].beside = hub;
    return true;
  }

  bool is_on_shell(Vertex vertex, const SharedPart& part) {
    return part.label == 0 ? is_beside(vertex, part.hub)
                           : landmarks_.is_on_shell(part.label, landmarks_.label(vertex));
  }

  // A vertex nearer to `center` than the radius is not on its shell. If the shared part counts it,
  // this subtracts it again.
  void leave_out(Vertex vertex, Vertex center) {
    if (graph_.node(vertex).excess == 0 || !is_on_shell(vertex, split_.shared)) return;
    if (graph_.is_hub(vertex) && (vertex != center || radius_ == 3)) {
      split_.shared.nearer.push_back(vertex);
    } else {
      split_.own -= graph_.node(vertex).excess;
    }
  }

  // Calls `visit(vertex, distance)` along the paths that pass through no landmark.
  template <class Visit>
  void search_locally(Vertex center, std::int64_t depth, const Visit& visit) {
    if (depth == 1) {
      for (const Vertex neighbor : graph_.neighbors(center)) visit(neighbor, 1);
      return;
    }
    seen_.clear();
    seen_.insert(center);
    found_.assign(1, center);
    std::size_t next = 0;
    for (std::int64_t distance = 1; distance <= depth; ++distance) {
      for (const std::size_t end = found_.size(); next < end; ++next) {
        work_ += graph_.node(found_[next]).length;
        for (const Vertex neighbor : graph_.neighbors(found_[next])) {
          if (!seen_.insert(neighbor)) continue;
          visit(neighbor, distance);
          if (distance < depth && !landmarks_.contains(neighbor)) found_.push_back(neighbor);
        }
      }
    }
  }

  bool split_at_three(Vertex center) {
    const Landmarks::Label label = split_.shared.label = landmarks_.label(center);
    if (label == 0 || landmarks_.contains(center)) return false;
    leave_out(center, center);
    search_locally(center, 3, [&](Vertex vertex, std::int64_t distance) {
      if (distance < 3) return leave_out(vertex, center);
      if (landmarks_.is_in_ball(label, landmarks_.label(vertex))) return;
      if (landmarks_.contains(vertex)) return split_.shared.farther.push_back(vertex);
      split_.own += graph_.node(vertex).excess;
    });
    return true;
  }

  bool split_at_two(Vertex center) {
    const Vertex hub = main_hub(graph_, center, is_shared_);
    if (hub == no_vertex) return false;
    const Landmarks::Label label = landmarks_.contains(hub) ? landmarks_.label(center) : 0;
    const bool has_several = (label & (label - 1)) != 0;
    split_.shared.hub = has_several ? no_vertex : hub;
    split_.shared.label = has_several ? label : 0;
    leave_out(center, center);
    seen_.clear();
    for (const Vertex neighbor : graph_.neighbors(center)) {
      seen_.insert(neighbor);
      leave_out(neighbor, center);
    }
    VertexList costly;
    for (const Vertex neighbor : graph_.neighbors(center)) {
      if (neighbor == hub || notes_[neighbor].enclosed_by == hub) continue;
      if (has_several && landmarks_.contains(neighbor)) continue;
      const VertexSpan reached = outside(neighbor, hub);
      add_unseen(reached, hub);
      if (deserves_landmark(neighbor, reached.size())) costly = {hub, neighbor};
    }
    if (!costly.empty()) landmarks_.add(costly);
    work_ += graph_.node(center).length;
    return true;
  }

  // Adding a landmark relabels the whole graph. So a hub becomes one only after splits have read as
  // many arcs from its list as that would take.
  bool deserves_landmark(Vertex hub, std::size_t work) {
    if (work <= HubTuning::landmark_gain || landmarks_.room() < 2) return false;
    std::size_t& read = read_[hub];
    if ((read += work) < graph_.size()) return false;
    read = 0;
    return true;
  }

  void add_unseen(VertexSpan vertices, Vertex hub) {
    work_ += vertices.size();
    if (split_.shared.label != 0)
      vertices = landmarks_.beyond(split_.shared.label, vertices, beyond_);
    const std::uint32_t large = std::max(HubTuning::landmark_gain, graph_.node(hub).excess / 4);
    std::uint32_t sum = 0;
    for (const Vertex vertex : vertices) {
      // Whether a vertex counts is unpredictable, so that takes no branch.
      const std::uint32_t excess =
          graph_.node(vertex).excess * static_cast<std::uint32_t>(seen_.insert(vertex));
      if (excess > large) {
        split_.shared.farther.push_back(vertex);
      } else {
        sum += excess;
      }
    }
    split_.own += sum;
  }

  // A vertex's neighbours that are not the hub's, and perhaps some that are removed by now.
  VertexSpan outside(Vertex vertex, Vertex hub) {
    const std::uint64_t pair = std::uint64_t{hub} << 32U | vertex;
    const bool is_long = graph_.node(vertex).length > HubTuning::stored_list;
    if (is_long) {
      if (const auto stored = outside_.find(pair); stored != outside_.end()) {
        auto& [list, readings] = stored->second;
        if (++readings % HubTuning::readings == 0) {
          std::erase_if(list, [&](Vertex other) { return graph_.node(other).excess == 0; });
        }
        return list;
      }
    }
    found_.clear();
    const Landmarks::Label bit = landmarks_.bit_of(hub);
    for (const Vertex other : graph_.neighbors(vertex)) {
      if (other == hub ||
          (bit == 0 ? notes_[other].beside == hub : (landmarks_.label(other) & bit) != 0))
        continue;
      if (graph_.node(other).excess != 0 && (bit != 0 || !is_beside(other, hub)))
        found_.push_back(other);
    }
    work_ += graph_.node(vertex).length;
    if (found_.empty()) notes_[vertex].enclosed_by = hub;
    // `enclosed_by` remembers only one shared hub, so another may overwrite it. If `vertex` is
    // itself a hub, reading its list again would be slow, so even an empty result is cached.
    if (is_long && (!found_.empty() || graph_.is_hub(vertex))) store(pair);
    return found_;
  }

  // Caches `found_`. The cache is emptied when it would exceed four times the size of the graph.
  void store(std::uint64_t pair) {
    constexpr std::size_t overhead = 16;
    stored_ += found_.size() + overhead;
    if (stored_ > 4 * graph_.size()) {
      outside_.clear();
      stored_ = found_.size() + overhead;
    }
    outside_.emplace(pair, Stored{found_});
  }

  const LiveGraph& graph_;
  std::int64_t radius_;
  std::unordered_map<Vertex, std::size_t> wasted_;  // By plain searches, for each hub.
  std::unordered_map<Vertex, std::size_t> read_;    // By splits, for each hub.
  VertexSet is_shared_{0};
  std::unordered_map<Vertex, Neighborhood> neighborhoods_;
  Landmarks landmarks_;
  Buffer<Notes> notes_;
  std::unordered_map<std::uint64_t, Stored> outside_;
  std::size_t stored_ = 0;
  Split split_;
  std::size_t work_ = 0;
  Marks seen_{0};
  VertexList found_;
  VertexList beyond_;
};

}  // namespace collinf::detail
