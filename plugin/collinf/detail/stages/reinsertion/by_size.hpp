#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "collinf/detail/stages/reinsertion/keys.hpp"
#include "collinf/detail/support/bands.hpp"
#include "collinf/detail/support/cost_heap.hpp"
#include "collinf/detail/support/parallel.hpp"

namespace collinf::detail {

/// Puts back, one at a time, the vertex that makes the smallest component for its cost; first among
/// those that fit under the cap.
///
/// That size only grows, so a queue of old sizes serves: survey the top, and queue it again if it
/// has grown. But each step of a giant component would outdate all its neighbours, at quadratic
/// cost. So a vertex whose size is mostly one component, its *anchor*, is *parked* there under the
/// rest of its size, and only each anchor's best parked vertex stands in the main queue. With
/// uneven costs that ranks parked vertices by the growth that they cause, which is what the area
/// asks for.
class SizeRule {
 public:
  SizeRule(Quotient& quotient, const Prices& prices, Vertex cap, Monitor& monitor)
      : quotient_(quotient),
        monitor_(monitor),
        key_(quotient, prices),
        cap_(cap),
        places_(quotient.removed_count()),
        lot_of_(quotient.node_count(), none),
        in_band_(places_.size()) {}

  std::vector<Return> run() {
    returns_.reserve(places_.size());
    band_.reserve(places_.size());
    for (Vertex node = 0; node < places_.size(); ++node) enqueue(survey(node).size, node);
    while (returns_.size() < places_.size()) {
      while (top_.empty()) open_next_band();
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
  // Parking pays when the rest of the size is under this fraction of the component.
  static constexpr Vertex dominance = 8;
  static constexpr std::size_t batch_size = std::size_t{1} << 16U;

  struct Place {
    Vertex anchor = none;  // The root where the node is parked, `none` or `returned`.
    Vertex size = 0;       // A lower bound, not counting the anchor.
  };

  // Wide bands hold many nodes each, which can then be surveyed in memory order.
  [[nodiscard]] std::size_t band_of(Vertex key) const {
    return key_.are_even() ? leading_bits_band<3>(key) : key >> 21U;
  }

  // With even costs, those that fit come first anyway.
  [[nodiscard]] Costed entry_for(Vertex size, Vertex node) const {
    return {key_(size, node) | (!key_.are_even() && size > cap_ ? too_large : 0), node};
  }

  // A node that does not fit must not hide one that does, behind it at the same anchor.
  [[nodiscard]] bool must_wait(Vertex size) const {
    return !key_.are_even() && size > cap_ && open_ < band_of(too_large);
  }

  Quotient::Survey survey(Vertex node) {
    monitor_.tick(quotient_.neighbors(node).size());
    return quotient_.survey(node);
  }

  void push(Costed entry) {
    const std::size_t band = band_of(entry.cost());
    if (band <= open_) return top_.push(entry);
    if (band >= bands_.size()) bands_.resize(band + 1);
    bands_[band].push(entry.node());
  }

  void enqueue(Vertex size, Vertex node) {
    places_[node] = {none, size};
    push(entry_for(size, node));
  }

  // Surveys a band in one batch, so that only keys that are still low reach the heap.
  void open_next_band() {
    if (bands_[++open_].empty()) return;
    while (!bands_[open_].empty()) {
      for (const Vertex node : bands_[open_].pop_chunk()) in_band_.insert(node);
    }
    in_band_.list_into(band_);
    in_band_.clear(band_);
    for (VertexSpan rest = band_; !rest.empty();) {
      const VertexSpan batch = rest.first(std::min(rest.size(), batch_size));
      rest = rest.subspan(batch.size());
      survey_all(batch);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        const Place place = places_[batch[i]];
        if (is_in_open_band(batch[i])) file(batch[i], surveyed_[i]);
        if (place.anchor < returned) advertise(place.anchor);
      }
    }
    monitor_.report(share(returns_.size(), places_.size()));
  }

  [[nodiscard]] bool is_in_open_band(Vertex node) const {
    const Place place = places_[node];
    return place.anchor == none && band_of(entry_for(place.size, node).cost()) == open_;
  }

  void survey_all(VertexSpan nodes) {
    surveyed_.resize(nodes.size());
    parallel_for(
        monitor_, nodes.size(), 512, [&](std::size_t i, std::size_t end, std::size_t worker) {
          for (const std::size_t begin = i; i < end; ++i) {
            if ((i - begin) % 64 == 0) {
              const VertexSpan group = nodes.subspan(i, std::min<std::size_t>(end - i, 64));
              for (const Vertex node : group) prefetch(&places_[node]);
              quotient_.warm_cache(group);
            }
            if (is_in_open_band(nodes[i]))
              surveyed_[i] = place_for(quotient_.survey(nodes[i], worker));
          }
        });
  }

  // Whether an entry is the node's current one. If so, the node now has none.
  bool claims(Costed entry) {
    Place& place = places_[entry.node()];
    if (place.anchor == none) return entry_for(place.size, entry.node()) == entry;
    if (place.anchor == returned ||
        entry_for(quotient_.size(place.anchor) + place.size, entry.node()) != entry) {
      return false;
    }
    vacated_ = std::exchange(place.anchor, none);
    return true;
  }

  void consider(Costed entry) {
    const Vertex node = entry.node();
    quotient_.warm_cache({&node, 1});
    const Quotient::Survey around = survey(node);
    if (entry_for(around.size, node) == entry) {
      put_back(entry.node(), around);
      if (returns_.size() == places_.size()) return;
      if (vacated_ != around.largest) advertise(around.largest);
    } else {
      file(entry.node(), place_for(around));
    }
    if (vacated_ != none) advertise(std::exchange(vacated_, none));
  }

  [[nodiscard]] Place place_for(const Quotient::Survey& around) const {
    const Vertex rest = around.size - quotient_.size(around.largest);
    if (rest > quotient_.size(around.largest) / dominance || must_wait(around.size))
      return {none, around.size};
    return {around.largest, rest};
  }

  void file(Vertex node, Place place) {
    const auto [anchor, rest] = place;
    if (anchor == none) return enqueue(rest, node);
    if (lot_of_[anchor] == none) {
      lot_of_[anchor] = static_cast<Vertex>(lots_.size());
      lots_.emplace_back();
    }
    CostHeap& lot = park(node, anchor, rest);
    if (lot.top().node() == node && anchor != vacated_) advertise(anchor);
  }

  CostHeap& park(Vertex node, Vertex anchor, Vertex rest) {
    places_[node] = {anchor, rest};
    CostHeap& lot = lots_[lot_of_[anchor]];
    lot.push({key_(rest, node), node});
    return lot;
  }

  [[nodiscard]] bool is_parked(Costed entry, Vertex anchor) const {
    const Place place = places_[entry.node()];
    return place.anchor == anchor && key_(place.size, entry.node()) == entry.cost();
  }

  // Enters a component's best parked node in the main queue.
  void advertise(Vertex anchor) {
    if (lot_of_[anchor] == none) return;
    CostHeap& lot = lots_[lot_of_[anchor]];
    for (; !lot.empty(); lot.pop()) {
      if (!is_parked(lot.top(), anchor)) continue;
      const Vertex node = lot.top().node();
      const Vertex size = quotient_.size(anchor) + places_[node].size;
      if (must_wait(size)) {
        enqueue(size, node);
        continue;
      }
      quotient_.prefetch_list(node);
      return push(entry_for(size, node));
    }
  }

  void put_back(Vertex node, const Quotient::Survey& around) {
    places_[node].anchor = returned;
    returns_.push_back({node, around.size});
    for (const Vertex root : around.roots) prefetch(&lot_of_[root]);
    if (lot_of_[around.largest] != none) {
      quotient_.warm_cache_beside(around.roots, [&](Vertex other) { prefetch(&places_[other]); });
    }
    for (const Vertex root : around.roots) {
      if (root == around.largest) continue;
      close_lot(root);
      const Vertex lot = lot_of_[around.largest];
      if (lot == none) continue;
      // Whichever is less work: correcting the parked sizes, or giving them up.
      if (lots_[lot].size() * dominance < quotient_.size(root)) {
        close_lot(around.largest);
      } else {
        discount(root, around.largest);
      }
    }
    quotient_.put_back(node, around);
  }

  void close_lot(Vertex root) {
    if (lot_of_[root] == none) return;
    CostHeap lot = std::move(lots_[std::exchange(lot_of_[root], none)]);
    for (; !lot.empty(); lot.pop()) {
      const Costed entry = lot.top();
      if (is_parked(entry, root))
        enqueue(quotient_.size(root) + places_[entry.node()].size, entry.node());
    }
  }

  // A component that joins the anchor is no longer part of the rest.
  void discount(Vertex root, Vertex anchor) {
    const Vertex size = quotient_.size(root);
    quotient_.for_each_beside(root, [&](Vertex node) {
      const Place place = places_[node];
      if (place.anchor != anchor || place.size == 1) return;
      park(node, anchor, place.size - std::min(size, place.size - 1));
    });
  }

  Quotient& quotient_;
  Monitor& monitor_;
  HarmKeys key_;
  Vertex cap_;
  Buffer<Place> places_;
  Buffer<Vertex> lot_of_;
  std::vector<CostHeap> lots_;
  Vertex vacated_ = none;  // The anchor of the node under consideration.
  std::vector<Band> bands_;
  VertexSet in_band_;
  Buffer<Vertex> band_;
  std::vector<Place> surveyed_;
  std::size_t open_ = 0;
  CostHeap top_;
  std::vector<Return> returns_;
};

}  // namespace collinf::detail
