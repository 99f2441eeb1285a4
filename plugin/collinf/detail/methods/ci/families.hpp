#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "collinf/detail/methods/ci/anchors.hpp"
#include "collinf/detail/methods/ci/contenders.hpp"
#include "collinf/detail/methods/ci/regions.hpp"

// Beside an anchor thousands of vertices all but tie, and each removal lowers them all, so a queue
// would score them all again each time. Instead, those with the same region, the same hubs
// and the same excess and cost form a *family*. Their shells are a shared part plus each one's own
// part, so their order changes only near a removal, and the family competes as one.

namespace collinf::detail {

class Families {
 public:
  Families(const PricedGraph& graph, Contenders& queue, Monitor& monitor)
      : graph_(graph),
        queue_(queue),
        monitor_(monitor),
        anchors_(graph),
        regions_(graph),
        seats_(graph.vertex_count()) {}

  void adopt(Vertex anchor) {
    if (anchors_.adopt(anchor)) regions_.add_anchor(anchor);
  }

  /// Takes in a vertex from the queue, if it has an anchor.
  bool enrol(Vertex vertex) {
    const Vertex anchor = anchors_.anchor_of(vertex);
    if (anchor == no_vertex) return false;
    const std::int64_t own = describe(vertex, anchor);
    seat(vertex, own);
    return true;
  }

  /// A bound on the best member of any family.
  [[nodiscard]] Contender leader() const {
    return ranking_.empty() ? Contender{} : ranking_.rbegin()->first;
  }

  /// Takes out the leader if its bound is its score. Otherwise lowers a bound, and returns
  /// `no_vertex`.
  Vertex confirm_leader() {
    const auto [claim, family] = *ranking_.rbegin();
    if (const Contender now = bound_of(*family, family->members.front()); now < claim) {
      rank(*family, now);
      return no_vertex;
    }
    const Member first = family->members.front();
    const std::int64_t own = describe(first.vertex, family->region().anchor);
    const bool is_exact = own == first.own && description_ == *family->description;
    unseat(first.vertex);
    if (is_exact) return first.vertex;
    seat(first.vertex, own);
    return no_vertex;
  }

  void before_removal(Vertex removed) {
    if (!ranking_.empty()) {
      dismiss_neighbors(removed);
      raise_own_parts(removed);
    }
    // Last, because a bound needs all of its parts from the same moment.
    regions_.before_removal(removed);
  }

 private:
  struct Member {
    std::int64_t own;  // An upper bound: what it reaches outside may have shrunk.
    Vertex vertex;

    bool operator<(const Member& other) const {
      return own != other.own ? own < other.own : vertex > other.vertex;
    }
  };

  struct Family {
    // The region, the excess, two halves of a cost, the number of nearer hubs, and the hubs.
    const VertexList* description = nullptr;
    InsideExcess* inside = nullptr;
    std::vector<Member> members;  // A heap.
    Contender claim;              // Its entry in the ranking. Scores only fall, so it stays valid.

    [[nodiscard]] Region region() const { return {(*description)[0], (*description)[1]}; }
    [[nodiscard]] VertexSpan hubs() const { return VertexSpan(*description).subspan(6); }
    [[nodiscard]] VertexSpan nearer() const { return hubs().first((*description)[5]); }
    [[nodiscard]] VertexSpan farther() const { return hubs().subspan((*description)[5]); }
  };

  struct Seat {
    Family* family = nullptr;
    std::uint32_t place = 0;
  };

  using Ranked = std::pair<Contender, Family*>;

  // They lose excess, and so go back to the queue.
  void dismiss_neighbors(Vertex removed) {
    for (const Vertex neighbor : graph_.neighbors(removed)) {
      const auto [family, place] = seats_[neighbor];
      if (family == nullptr) continue;
      const std::uint32_t shell = bound_of(*family, family->members[place]).shell;
      const std::uint64_t key =
          graph_.prices().yield(std::uint64_t{graph_.node(neighbor).excess - 1} * shell, neighbor);
      unseat(neighbor);
      queue_.push({key, neighbor, shell, shell});
    }
  }

  // Two steps from a removal, own parts rise by what the shared part is about to lose.
  void raise_own_parts(Vertex removed) {
    for (const Vertex neighbor : graph_.neighbors(removed)) {
      if (graph_.is_hub(neighbor) || graph_.node(neighbor).excess == 0) continue;
      for (const Vertex other : graph_.neighbors(neighbor)) {
        const auto [family, place] = seats_[other];
        if (family == nullptr || !regions_.is_in(neighbor, family->region())) continue;
        ++family->members[place].own;
        sift_up(*family, place);
      }
    }
  }

  std::int64_t describe(Vertex vertex, Vertex anchor) {
    // Free vertices all tie, whatever their shells, so each is a family of its own.
    const double cost = graph_.prices().cost(vertex);
    const std::uint64_t bits =
        cost > 0 ? std::bit_cast<std::uint64_t>(cost) : ~std::uint64_t{vertex};
    const auto& [region, nearer, farther, own] = regions_.split(vertex, anchor, monitor_);
    description_ = {region.anchor,
                    region.wing,
                    graph_.node(vertex).excess,
                    static_cast<Vertex>(bits >> 32U),
                    static_cast<Vertex>(bits),
                    static_cast<Vertex>(nearer.size())};
    description_.insert(description_.end(), nearer.begin(), nearer.end());
    description_.insert(description_.end(), farther.begin(), farther.end());
    return own;
  }

  [[nodiscard]] Contender bound_of(const Family& family, Member member) const {
    std::int64_t shell = member.own + family.inside->now() + regions_.wing_excess(family.region());
    for (const Vertex hub : family.nearer()) shell -= graph_.node(hub).excess;
    for (const Vertex hub : family.farther()) shell += graph_.node(hub).excess;
    const auto bound =
        static_cast<std::uint32_t>(std::min<std::int64_t>(shell, graph_.total_excess()));
    return contender(graph_, member.vertex, bound, bound);
  }

  void rank(Family& family, const Contender& claim) {
    auto entry = ranking_.extract({family.claim, &family});
    family.claim = claim;
    if (entry.empty()) {
      ranking_.emplace(claim, &family);
    } else {
      entry.value().first = claim;
      ranking_.insert(std::move(entry));
    }
  }

  // Joins the family that was last described.
  void seat(Vertex vertex, std::int64_t own) {
    const auto [entry, is_new] = families_.try_emplace(description_);
    Family& family = entry->second;
    if (is_new) family = {&entry->first, &regions_.inside(description_.front()), {}, {}};
    const Contender bound = bound_of(family, {own, vertex});
    if (bound.key == 0) {
      if (is_new) families_.erase(entry);
      return;
    }
    family.members.push_back({own, vertex});
    sift_up(family, family.members.size() - 1);
    if (family.claim < bound) rank(family, bound);
  }

  void unseat(Vertex vertex) {
    const auto [family, place] = std::exchange(seats_[vertex], {});
    std::vector<Member>& members = family->members;
    members[place] = members.back();
    members.pop_back();
    if (place < members.size()) sift_up(*family, sink(*family, place));
    if (!members.empty()) return;
    ranking_.erase({family->claim, family});
    families_.erase(families_.find(*family->description));
  }

  void put(Family& family, std::size_t place, Member member) {
    family.members[place] = member;
    seats_[member.vertex] = {&family, static_cast<std::uint32_t>(place)};
  }

  void sift_up(Family& family, std::size_t place) {
    const Member member = family.members[place];
    for (; place > 0 && family.members[(place - 1) / 2] < member; place = (place - 1) / 2) {
      put(family, place, family.members[(place - 1) / 2]);
    }
    put(family, place, member);
  }

  // Returns where the member ends up.
  std::size_t sink(Family& family, std::size_t place) {
    std::vector<Member>& members = family.members;
    const Member member = members[place];
    for (std::size_t child = 2 * place + 1; child < members.size(); child = 2 * place + 1) {
      if (child + 1 < members.size() && members[child] < members[child + 1]) ++child;
      if (!(member < members[child])) break;
      put(family, std::exchange(place, child), members[child]);
    }
    members[place] = member;
    return place;
  }

  const PricedGraph& graph_;
  Contenders& queue_;
  Monitor& monitor_;
  Anchors anchors_;
  Regions regions_;
  Buffer<Seat> seats_;
  std::map<VertexList, Family> families_;
  std::set<Ranked> ranking_;
  VertexList description_;
};

}  // namespace collinf::detail
