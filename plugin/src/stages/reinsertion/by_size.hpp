#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "src/stages/reinsertion/keys.hpp"
#include "src/support/buckets.hpp"
#include "src/support/cost_heap.hpp"
#include "src/support/parallel.hpp"

namespace collinf::detail {

/// Puts back, one at a time, the vertex that makes the smallest component for its cost; first among
/// those that fit under the cap.
///
/// That size only grows, so a queue of old sizes serves: survey the top, and queue it again if it
/// has grown. But each step of a giant component would outdate all its neighbours, at quadratic
/// cost. So a vertex whose size is mostly one *dominant* component is *attached* to that, in a
/// queue of its own under the rest of its size, and only each such queue's best stands in the main
/// one. With uneven costs that ranks attached vertices by the growth that they cause, which is what
/// the area asks for.
class SizeRule {
 public:
  SizeRule(Quotient& quotient, const CostTable& costs, Vertex cap, Monitor& monitor)
      : quotient_(quotient),
        monitor_(monitor),
        key_(quotient, costs),
        cap_(cap),
        places_(quotient.removed_count()),
        queue_of_(quotient.node_count(), none),
        buckets_(monitor.threads()),
        in_bucket_(places_.size()),
        workers_(monitor.threads()) {}

  /// Ends with the first vertex that makes a component above `last_size`.
  std::vector<Return> run(Vertex last_size = no_vertex) {
    returns_.reserve(places_.size());
    bucket_.reserve(places_.size());
    for (Vertex first = 0; first < places_.size(); first += batch_size) {
      bucket_.resize(std::min(batch_size, places_.size() - first));
      std::iota(bucket_.begin(), bucket_.end(), first);
      survey_all(bucket_, [&](Vertex node, std::size_t worker) {
        queue_for_later(node, {none, quotient_.survey(node, worker).size}, worker);
      });
    }
    while (returns_.size() < places_.size() &&
           (returns_.empty() || returns_.back().size <= last_size)) {
      while (top_.empty()) open_next_bucket();
      top_.look_ahead([&](VertexSpan nodes) { warm_cache(nodes); });
      const Costed top = top_.top();
      top_.pop();
      if (claims(top)) consider(top);
    }
    for (Return& entry : returns_) entry.vertex = quotient_.vertex_of(entry.vertex);
    return std::move(returns_);
  }

 private:
  static constexpr Vertex none = no_vertex;
  static constexpr Vertex returned = no_vertex - 1;
  static constexpr Vertex too_large = Vertex{1} << 31U;
  // Attaching pays when the rest of the size is under this fraction of the component.
  static constexpr Vertex dominance = 8;
  static constexpr std::size_t batch_size = std::size_t{1} << 16U;

  struct Place {
    Vertex dominant = none;  // The root where the node is attached, `none` or `returned`.
    Vertex size = 0;         // A lower bound, not counting the dominant component.
  };

  struct Surveyed {
    Vertex node;
    Place place;  // Unused for an attached node, which was in the bucket as its component's best.
  };

  struct alignas(64) Worker {
    std::vector<Surveyed> unfiled;
  };

  // Wide buckets hold many nodes each, which can then be surveyed in memory order.
  [[nodiscard]] std::size_t bucket_of(Vertex key) const {
    return key_.are_even() ? leading_bits_bucket<3>(key) : key >> 21U;
  }

  // With even costs, those that fit come first anyway.
  [[nodiscard]] Costed entry_for(Vertex size, Vertex node) const {
    return {key_(size, node) | (!key_.are_even() && size > cap_ ? too_large : 0), node};
  }

  // A node that does not fit must not hide one that does, behind it at the same component.
  [[nodiscard]] bool must_wait(Vertex size) const {
    return !key_.are_even() && size > cap_ && open_ < bucket_of(too_large);
  }

  Quotient::Survey survey(Vertex node) {
    monitor_.tick(quotient_.neighbors(node).size());
    return quotient_.survey(node);
  }

  void push(Costed entry) {
    const std::size_t bucket = bucket_of(entry.cost());
    if (bucket <= open_) return top_.push(entry);
    buckets_.push(bucket, entry.node());
  }

  void enqueue(Vertex size, Vertex node) {
    places_[node] = {none, size};
    push(entry_for(size, node));
  }

  // Surveys a bucket in one batch, so that only keys that are still low reach the heap.
  void open_next_bucket() {
    if (!buckets_.has_any(++open_)) return;
    buckets_.open(open_, [&](VertexSpan chunk) {
      for (const Vertex node : chunk) in_bucket_.insert(node);
    });
    in_bucket_.list_into(bucket_);
    in_bucket_.clear(bucket_);
    for (VertexSpan rest = bucket_; !rest.empty();) {
      const VertexSpan batch = rest.first(std::min(rest.size(), batch_size));
      rest = rest.subspan(batch.size());
      survey_all(batch, [&](Vertex node, std::size_t worker) {
        if (is_in_open_bucket(node)) {
          queue_for_later(node, place_for(quotient_.survey(node, worker)), worker);
        } else if (places_[node].dominant < returned) {
          workers_[worker].unfiled.push_back({node, {}});
        }
      });
    }
    monitor_.report(share(returns_.size(), places_.size()));
  }

  [[nodiscard]] bool is_in_open_bucket(Vertex node) const {
    const Place place = places_[node];
    return place.dominant == none && bucket_of(entry_for(place.size, node).cost()) == open_;
  }

  // For nodes that are about to be put back.
  void warm_cache(VertexSpan nodes) {
    for (const Vertex node : nodes) prefetch(&places_[node]);
    quotient_.warm_cache(nodes, 0, [&](Vertex root) {
      quotient_.prefetch_component(root);
      prefetch(&queue_of_[root]);
    });
  }

  // Any worker may call this. What is not for a later bucket waits for the calling thread.
  void queue_for_later(Vertex node, Place place, std::size_t worker) {
    const std::size_t bucket = bucket_of(entry_for(place.size, node).cost());
    if (place.dominant != none || bucket <= open_) {
      workers_[worker].unfiled.push_back({node, place});
    } else {
      places_[node] = place;
      buckets_.push(bucket, node, worker);
    }
  }

  template <class Survey>
  void survey_all(VertexSpan nodes, const Survey& survey_one) {
    parallel_for(
        monitor_, nodes.size(), 512, [&](std::size_t i, std::size_t end, std::size_t worker) {
          for (const std::size_t begin = i; i < end; ++i) {
            if ((i - begin) % 64 == 0) {
              const VertexSpan group = nodes.subspan(i, std::min<std::size_t>(end - i, 64));
              for (const Vertex node : group) prefetch(&places_[node]);
              quotient_.warm_cache(group, worker);
            }
            survey_one(nodes[i], worker);
          }
        });
    file_the_rest();
  }

  // In the order of the nodes, or which thread surveyed what could decide between uneven costs.
  void file_the_rest() {
    std::vector<Surveyed> all;
    for (auto& [unfiled] : workers_) {
      const auto added = all.insert(all.end(), unfiled.begin(), unfiled.end());
      std::inplace_merge(all.begin(), added, all.end(),
                         [](const Surveyed& a, const Surveyed& b) { return a.node < b.node; });
      unfiled.clear();
    }
    for (const auto [node, place] : all) {
      if (places_[node].dominant < returned) {
        enter_best(places_[node].dominant);
      } else {
        file(node, place);
      }
    }
  }

  // Whether an entry is the node's current one. If so, the node now has none.
  bool claims(Costed entry) {
    Place& place = places_[entry.node()];
    if (place.dominant == none) return entry_for(place.size, entry.node()) == entry;
    if (place.dominant == returned ||
        entry_for(quotient_.size(place.dominant) + place.size, entry.node()) != entry) {
      return false;
    }
    vacated_ = std::exchange(place.dominant, none);
    return true;
  }

  void consider(Costed entry) {
    const Vertex node = entry.node();
    quotient_.warm_cache({&node, 1});
    const Quotient::Survey around = survey(node);
    if (entry_for(around.size, node) == entry) {
      put_back(entry.node(), around);
      if (returns_.size() == places_.size()) return;
      if (vacated_ != around.largest) enter_best(around.largest);
    } else {
      file(entry.node(), place_for(around));
    }
    if (vacated_ != none) enter_best(std::exchange(vacated_, none));
  }

  [[nodiscard]] Place place_for(const Quotient::Survey& around) const {
    const Vertex rest = around.size - quotient_.size(around.largest);
    if (rest > quotient_.size(around.largest) / dominance || must_wait(around.size))
      return {none, around.size};
    return {around.largest, rest};
  }

  void file(Vertex node, Place place) {
    const auto [dominant, rest] = place;
    if (dominant == none) return enqueue(rest, node);
    if (queue_of_[dominant] == none) {
      queue_of_[dominant] = static_cast<Vertex>(queues_.size());
      queues_.emplace_back();
    }
    LookaheadHeap& queue = attach(node, dominant, rest);
    if (queue.top().node() == node && dominant != vacated_) enter_best(dominant);
  }

  LookaheadHeap& attach(Vertex node, Vertex dominant, Vertex rest) {
    places_[node] = {dominant, rest};
    LookaheadHeap& queue = queues_[queue_of_[dominant]];
    queue.push({key_(rest, node), node});
    return queue;
  }

  [[nodiscard]] bool is_attached(Costed entry, Vertex dominant) const {
    const Place place = places_[entry.node()];
    return place.dominant == dominant && key_(place.size, entry.node()) == entry.cost();
  }

  // Enters a component's best attached node in the main queue.
  void enter_best(Vertex dominant) {
    if (queue_of_[dominant] == none) return;
    LookaheadHeap& queue = queues_[queue_of_[dominant]];
    for (; !queue.empty(); queue.pop()) {
      queue.look_ahead([&](VertexSpan nodes) { warm_cache(nodes); });
      if (!is_attached(queue.top(), dominant)) continue;
      const Vertex node = queue.top().node();
      const Vertex size = quotient_.size(dominant) + places_[node].size;
      if (must_wait(size)) {
        enqueue(size, node);
        continue;
      }
      quotient_.prefetch_list(node);
      return push(entry_for(size, node));
    }
  }

  void put_back(Vertex node, const Quotient::Survey& around) {
    places_[node].dominant = returned;
    returns_.push_back({node, around.size});
    for (const Vertex root : around.roots) prefetch(&queue_of_[root]);
    if (queue_of_[around.largest] != none) {
      quotient_.warm_cache_beside(around.roots, [&](Vertex other) { prefetch(&places_[other]); });
    }
    for (const Vertex root : around.roots) {
      if (root == around.largest) continue;
      close_queue(root);
      const Vertex queue = queue_of_[around.largest];
      if (queue == none) continue;
      // Whichever is less work: correcting the attached sizes, or giving them up.
      if (queues_[queue].size() * dominance < quotient_.size(root)) {
        close_queue(around.largest);
      } else {
        discount(root, around.largest);
      }
    }
    quotient_.put_back(node, around);
  }

  void close_queue(Vertex root) {
    if (queue_of_[root] == none) return;
    LookaheadHeap queue = std::move(queues_[std::exchange(queue_of_[root], none)]);
    for (; !queue.empty(); queue.pop()) {
      const Costed entry = queue.top();
      if (is_attached(entry, root))
        enqueue(quotient_.size(root) + places_[entry.node()].size, entry.node());
    }
  }

  // A component that joins the dominant one is no longer part of the rest.
  void discount(Vertex root, Vertex dominant) {
    const Vertex size = quotient_.size(root);
    quotient_.for_each_beside(root, [&](Vertex node) {
      const Place place = places_[node];
      if (place.dominant != dominant || place.size == 1) return;
      attach(node, dominant, place.size - std::min(size, place.size - 1));
    });
  }

  Quotient& quotient_;
  Monitor& monitor_;
  HarmKeys key_;
  Vertex cap_;
  Buffer<Place> places_;
  Buffer<Vertex> queue_of_;
  std::vector<LookaheadHeap> queues_;
  Vertex vacated_ = none;  // Where the node under consideration was attached.
  Buckets buckets_;
  VertexSet in_bucket_;
  Buffer<Vertex> bucket_;
  std::vector<Worker> workers_;
  std::size_t open_ = 0;
  LookaheadHeap top_;
  std::vector<Return> returns_;
};

}  // namespace collinf::detail
