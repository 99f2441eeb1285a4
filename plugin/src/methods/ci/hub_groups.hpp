#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>

#include "src/graph/shells/hubs/shared_hubs.hpp"
#include "src/methods/ci/lazy_queue.hpp"
#include "src/support/indexed_heap.hpp"
#include "src/support/random.hpp"

// Near shared hubs thousands of vertices all but tie, and each removal lowers them all, so a lazy
// queue would score them all again each time. Instead, those with the same shared part, excess and
// cost form a *group*. Their order depends on their own parts alone, so it changes only near a
// removal, and the group competes as one.

namespace collinf::detail {

class HubGroups {
 public:
  HubGroups(const CostedGraph& graph, std::int64_t radius, LazyQueue& queue, Monitor& monitor)
      : graph_(graph), radius_(radius), queue_(queue), monitor_(monitor), hubs_(graph, radius) {}

  SharedHubs& hubs() { return hubs_; }
  [[nodiscard]] std::size_t taken() const { return taken_; }

  /// Takes in a vertex from the queue, if a shared hub is near it.
  bool take(Vertex vertex) {
    const SharedHubs::Split* split = hubs_.split(vertex);
    if (split == nullptr) return false;
    monitor_.tick(hubs_.work());
    ++taken_;
    queue_.withdraw(vertex);
    join(vertex, *split);
    return true;
  }

  /// A bound on the best member of any group.
  [[nodiscard]] Candidate leader() const {
    return ranking_.empty() ? Candidate{} : ranking_.top().bound;
  }

  /// Takes out the leader if its bound is its score. Otherwise lowers a bound.
  std::optional<Candidate> confirm_leader() {
    const Ranked top = ranking_.top();
    Group& group = *top.group;
    const Member first = group.members.top();
    const Candidate now = bound_of(group, first);
    if (now < top.bound) {
      ranking_.replace(0, {now, &group, &group.place});
      return {};
    }
    const SharedHubs::Split* split = hubs_.split(first.vertex);
    monitor_.tick(hubs_.work());
    if (split == nullptr) {
      dismiss(first.vertex);
      return {};
    }
    const bool is_alike = split->shared == group.key->shared;
    if (is_alike && split->own != first.own) {
      group.members.replace(0, {split->own, first.vertex, first.place});
      return {};
    }
    leave(first.vertex);
    if (is_alike) return now;
    join(first.vertex, *split);
    return {};
  }

  void before_removal(Vertex removed) {
    if (!hubs_.is_used()) return;
    if (radius_ == 3 && hubs_.landmarks().contains(removed)) {
      while (!ranking_.empty()) dismiss(ranking_.top().group->members.top().vertex);
      return hubs_.forget();
    }
    memberships_.resize(graph_.vertex_count());
    // They lose excess, and at radius 3 their shells may grow.
    for (const Vertex neighbor : graph_.neighbors(removed)) {
      if (memberships_[neighbor].group != nullptr) dismiss(neighbor);
    }
    const auto part_of = [&](Vertex vertex) {
      return memberships_[vertex].group == nullptr ? nullptr
                                                   : &memberships_[vertex].group->key->shared;
    };
    hubs_.before_removal(removed, part_of, [&](Vertex vertex, std::uint32_t amount) {
      auto& [group, place] = memberships_[vertex];
      group->members.replace(place, {group->members[place].own + amount, vertex, &place});
    });
  }

 private:
  struct Member {
    std::int64_t own;  // An upper bound.
    Vertex vertex;
    std::uint32_t* place;

    bool operator<(const Member& other) const {
      return own != other.own ? own < other.own : vertex > other.vertex;
    }
  };

  struct Key {
    SharedPart shared;
    std::uint32_t excess = 0;
    double cost = 0;

    bool operator==(const Key&) const = default;
  };

  struct HashKey {
    std::size_t operator()(const Key& key) const {
      std::uint64_t hash = std::hash<double>()(key.cost);
      const auto mix = [&](std::uint32_t value) { hash = Random(hash + value).next(); };
      for (const std::uint32_t value : {key.shared.hub, key.shared.label, key.excess}) mix(value);
      for (const Vertex hub : key.shared.nearer) mix(hub);
      for (const Vertex hub : key.shared.farther) mix(hub);
      return static_cast<std::size_t>(hash);
    }
  };

  struct Group {
    const Key* key = nullptr;
    IndexedHeap<Member> members;
    std::uint32_t place = 0;  // In the ranking.
    std::int64_t shared = 0;
    std::uint32_t shared_at = no_vertex;  // The number of removals when `shared` was summed.
  };

  // Members' scores only fall, so a bound stays valid.
  struct Ranked {
    Candidate bound;
    Group* group;
    std::uint32_t* place;

    bool operator<(const Ranked& other) const { return bound < other.bound; }
  };

  struct Membership {
    Group* group = nullptr;
    std::uint32_t place = 0;
  };

  Candidate bound_of(Group& group, const Member& member) {
    if (std::exchange(group.shared_at, queue_.removals()) != queue_.removals()) {
      group.shared = hubs_.excess_of(group.key->shared);
    }
    const std::uint32_t all = graph_.total_excess();
    const auto shell =
        static_cast<std::uint32_t>(std::min<std::int64_t>(group.shared + member.own, all));
    return candidate(graph_, member.vertex, shell, radius_ == 2 ? shell : all);
  }

  void join(Vertex vertex, const SharedHubs::Split& split) {
    memberships_.resize(graph_.vertex_count());
    // Free vertices all tie, whatever their shells, so each is a group of its own.
    const double cost = graph_.costs().cost(vertex);
    const auto [entry, is_new] = groups_.try_emplace(
        {split.shared, graph_.node(vertex).excess, cost > 0 ? cost : -1.0 - vertex});
    Group& group = entry->second;
    group.key = &entry->first;
    memberships_[vertex].group = &group;
    const Member member{split.own, vertex, &memberships_[vertex].place};
    group.members.push(member);
    const Ranked ranked{bound_of(group, member), &group, &group.place};
    if (is_new) {
      ranking_.push(ranked);
    } else if (ranking_[group.place] < ranked) {
      ranking_.replace(group.place, ranked);
    }
  }

  void leave(Vertex vertex) {
    Group& group = *std::exchange(memberships_[vertex].group, nullptr);
    group.members.erase(memberships_[vertex].place);
    if (!group.members.empty()) return;
    ranking_.erase(group.place);
    groups_.erase(groups_.find(*group.key));
  }

  void dismiss(Vertex vertex) {
    const auto [group, place] = memberships_[vertex];
    queue_.push(bound_of(*group, group->members[place]));
    leave(vertex);
  }

  const CostedGraph& graph_;
  std::int64_t radius_;
  LazyQueue& queue_;
  Monitor& monitor_;
  SharedHubs hubs_;
  std::size_t taken_ = 0;
  Buffer<Membership> memberships_;
  std::unordered_map<Key, Group, HashKey> groups_;
  IndexedHeap<Ranked> ranking_;
};

}  // namespace collinf::detail
